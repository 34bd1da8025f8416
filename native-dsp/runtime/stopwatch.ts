import { Span } from "./span";

const SECOND: i32 = 1_000_000_000;

/** Within the present second, so that it fits an integer. */
export declare function nanoseconds(): i32;

function between(start: i32, end: i32): i32 {
  return end < start ? end - start + SECOND : end - start;
}

/** The time that one module's calls have taken since the engine last read it. */
@unmanaged
export class Stopwatch {
  elapsed: f32;
  frames: f32;

  /** Reading the clock takes as long as a small kernel, so a second reading measures that, to take it off. */
  stop(start: i32): void {
    const end = nanoseconds();
    const reading = between(end, nanoseconds());
    this.elapsed += <f32>max(between(start, end) - reading, 0);
    this.frames += <f32>Span.frames;
  }
}
