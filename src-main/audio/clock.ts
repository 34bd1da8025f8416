const { timeOrigin } = performance;

/** Milliseconds on a steady clock that all threads share. */
export function now(): number {
  return timeOrigin + performance.now();
}

const WINDOW_MILLISECONDS = 250;
const LONGEST_WAIT_SECONDS = 0.05;

/**
 * Maps the time of an event to a frame, with a constant delay. A device asks for its buffers unevenly, so the delay is
 * that of the furthest that rendering has lately run ahead of the clock: an event then rarely finds its frame gone.
 */
export class FrameClock {
  private lead = Number.NEGATIVE_INFINITY;
  private earlierLead = Number.NEGATIVE_INFINITY;
  private windowEnd = 0;
  private readonly origin = now();
  private time = 0;
  private nextFrame = 0;
  /** Of the latest event that had already happened, and of the one furthest in the future. */
  private lastFrame = 0;
  private furthestTime = 0;
  private furthestFrame = 0;

  constructor(private readonly sampleRate: number) {}

  /** Call it before rendering `frames` from `nextFrame` on. */
  observe(time: number, nextFrame: number, frames: number): void {
    if (time > this.windowEnd) {
      this.earlierLead = this.lead;
      this.lead = Number.NEGATIVE_INFINITY;
      this.windowEnd = time + WINDOW_MILLISECONDS;
    }
    this.lead = Math.max(this.lead, nextFrame + frames - this.framesAt(time));
    this.time = time;
    this.nextFrame = nextFrame;
  }

  /** After a gap the device is behind for good, and the old lead would only delay events. */
  forgetLead(): void {
    this.lead = Number.NEGATIVE_INFINITY;
    this.earlierLead = Number.NEGATIVE_INFINITY;
  }

  /** Frames from the next one to be rendered to the one that an event of this moment lands on. */
  get framesAhead(): number {
    return this.framesAt(this.time) + Math.max(this.lead, this.earlierLead) - this.nextFrame;
  }

  /** Events keep their order when the lead changes between two of them, and none waits out a stall of the device. */
  frameOf(time: number): number {
    const ahead = Math.max(0, this.framesAt(time) - this.framesAt(this.time));
    const latest = this.nextFrame + ahead + LONGEST_WAIT_SECONDS * this.sampleRate;
    let frame = Math.max(this.lastFrame, Math.min(this.framesAt(time) + Math.max(this.lead, this.earlierLead), latest));
    if (time >= this.furthestTime) {
      frame = Math.max(frame, this.furthestFrame);
      this.furthestTime = time;
      this.furthestFrame = frame;
    }
    if (time <= this.time) this.lastFrame = frame;
    return frame;
  }

  private framesAt(time: number): number {
    return ((time - this.origin) * this.sampleRate) / 1000;
  }
}
