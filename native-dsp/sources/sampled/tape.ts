// What src-main/prepare/samples/granular.ts writes.
import { Floats } from "./floats";

const OCTAVES: i32 = 5;
/** The strip after the octaves holds the frames as they are, for grains that need no interpolation. */
export const PLAIN_STRIP: i32 = OCTAVES;
/** In frames of the file for each frame of output. A span at this speed stays within the guard at the file's ends. */
export const MAX_GRAIN_STEP: f32 = 64;
/** Read no faster than this, an octave folds nothing back below a third of the output's rate. */
const OCTAVE_STEP: f32 = 1.3;

/** A file as a circle, in strips: with its whole band and with four lower octaves of it, each oversampled twice. */
@unmanaged
export class Tape {
  private pool: Floats;
  frames: i32;
  sampleRate: f32;
  root: f32;

  get stereo(): bool {
    return changetype<usize>(this.strip(0, 0)) !== changetype<usize>(this.strip(1, 0));
  }

  strip(side: i32, octave: i32): Floats {
    return this.pool.from(load<i32>(changetype<usize>(this) + offsetof<Tape>() + 4 * (side * (OCTAVES + 1) + octave)));
  }

  wrap(position: f64): f64 {
    const frames = <f64>this.frames;
    if (position >= 0 && position < frames) return position;
    const wrapped = position - frames * Math.floor(position / frames);
    return wrapped >= 0 && wrapped < frames ? wrapped : 0;
  }
}

/** A strip's frames for each frame of the file: 2^(1 - octave), written straight into a float's exponent. */
export function finenessOf(octave: i32): f32 {
  return octave === PLAIN_STRIP ? 1 : reinterpret<f32>((128 - octave) << 23);
}

export function octaveFor(step: f32, position: f64): i32 {
  if (step === 1 && position === Math.floor(position)) return PLAIN_STRIP;
  // Floats that are an octave apart differ by 2^23 as integers.
  const above = (reinterpret<i32>(step) & i32.MAX_VALUE) - reinterpret<i32>(OCTAVE_STEP) + ((1 << 23) - 1);
  return min(max(above >> 23, 0), OCTAVES - 1);
}
