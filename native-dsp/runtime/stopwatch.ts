import { Span } from "./span";

/** The clock wraps at 30 bits, which JavaScript can return without allocating. */
const CLOCK_MASK: i32 = (1 << 30) - 1;

export declare function nanoseconds(): i32;

/** The time that one module's calls have taken since the engine last read it. */
@unmanaged
export class Stopwatch {
  elapsed: f32;
  frames: f32;

  /** Reading the clock takes as long as a small kernel, so a second reading measures that, to take it off. */
  stop(start: i32): void {
    const end = nanoseconds();
    const reading = (nanoseconds() - end) & CLOCK_MASK;
    this.elapsed += <f32>max(((end - start) & CLOCK_MASK) - reading, 0);
    this.frames += <f32>Span.frames;
  }
}
