import type { DeviceLatency } from "../../../src-shared/protocol/audio";

/** What an output plays from, and tells of its troubles. */
export interface Feed {
  /** Fills the next buffer and returns it, as interleaved stereo. The array is reused. */
  render(): Float32Array;
  /** Whether it has only silence to give, so that nobody minds when it is asked. */
  readonly resting: boolean;
  /** The output ran dry. */
  countGap(): void;
}

export interface Output {
  /** Frames that are rendered and have not left for the device, when the next buffer is asked for. */
  queuedFrames: number;
  latency?: DeviceLatency;
  /** Resolves if the device stops taking sound before it is closed. */
  lost?: Promise<void>;
  close(): Promise<void>;
}

export interface AudioDevice {
  name: string;
  isDefault: boolean;
}

/** A way to reach the machine's audio devices. */
export interface Driver {
  devices: AudioDevice[];
  /** Rejects if the device does not open. Once one is open, the driver belongs to that output. */
  open(name: string, feed: Feed): Promise<Output>;
  /** For a driver that opened nothing. */
  close(): Promise<void>;
}
