import { add, choose, equal, everyLane, lerp, mul, mulAdd, scale, splat } from "../maths/vector";
import { newSignal, Signal } from "../runtime/signal";
import { Span } from "../runtime/span";
import { feedbackDepth, Waveform } from "./waves";

const outgoing = newSignal();

/** What one running copy of a periodic wave remembers. */
@unmanaged
export class Cycle {
  phase: v128;
  private level: v128;
  private last: v128;
  private beforeLast: v128;

  /** When the pitch calls for another table, the two are cross-faded, since they differ by whole harmonics. */
  render(waveform: Waveform, fresh: v128, positions: Signal, width: Signal, gain: Signal, output: Signal): void {
    waveform.render(positions, width, gain, output);
    if (!waveform.usesTables) return;
    const level = waveform.level;
    const previous = choose(fresh, level, this.level);
    this.level = level;
    if (everyLane(equal(previous, level))) return;
    waveform.useLevel(previous);
    waveform.render(positions, width, gain, outgoing);
    waveform.useLevel(level);
    const step: f32 = 1 / <f32>Span.frames;
    for (let i = 0; i < Span.frames; i++) output.set(i, lerp(outgoing.at(i), output.at(i), splat(<f32>(i + 1) * step)));
  }

  /** Feeds back the mean of the last two samples, which keeps the loop from whistling at half the rate. */
  renderFedBack(
    waveform: Waveform,
    positions: Signal,
    width: Signal,
    feedback: Signal,
    gain: Signal,
    output: Signal,
  ): void {
    let last = this.last;
    let beforeLast = this.beforeLast;
    output.open();
    for (let i = 0; i < Span.frames; i++) {
      const depth = scale(feedbackDepth(feedback.at(i)), 0.5);
      const sample = waveform.sample(mulAdd(add(last, beforeLast), depth, positions.at(i)), width.at(i));
      beforeLast = last;
      last = sample;
      output.set(i, mul(sample, gain.at(i)));
    }
    this.last = last;
    this.beforeLast = beforeLast;
    this.level = waveform.level;
  }
}
