export interface AudioLoop {
  /** 0 is forward, 1 back and forth, 2 backward. */
  type: number;
  start: number;
  /** The last frame that is played. */
  end: number;
}

export interface Audio {
  sampleRate: number;
  /** At least one, all of one length, with full scale at 1. */
  channels: Float32Array[];
  /** A MIDI key number, with a fraction where the file gives one. */
  rootNote?: number;
  loops?: AudioLoop[];
  /** Frames in each cycle, where the file says that it is a wavetable. */
  cycleLength?: number;
  warnings: string[];
}

/** 1 GB as floats: 46 minutes of stereo at 48 kHz. */
export const MAX_SAMPLES = 2 ** 28;
