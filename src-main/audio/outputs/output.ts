/** Fills the next buffer and returns it, as interleaved stereo. The array is reused. */
export type Render = () => Float32Array;

export interface Output {
  close(): Promise<void>;
}
