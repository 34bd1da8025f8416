// The PortAudio process lists its devices, and is then told on its standard input which to open, until one does.
// From then on it sends one byte for each buffer that it wants.
import type { AudioDevice } from "./output";

/** Where it answers, in lines of JSON. The addon prints to standard output. */
export const ANSWER_DESCRIPTOR = 3;
export const QUEUED_BUFFERS = 1;
export const Want = { next: 0, afterGap: 1 } as const;

export interface Answer {
  devices?: AudioDevice[];
  problem?: string;
}

/** An order is four bytes: the place in the list of the device to open, or this, to start the one that is open. */
export const START = -1;
