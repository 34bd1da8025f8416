// What the oscillator and the drawn wave share: copies of one periodic wave, with phase modulation and hard sync.
import { exp2 } from "../maths/functions";
import { choose, mul, scale } from "../maths/vector";
import { Call } from "../runtime/call";
import { newSignal, Signal } from "../runtime/signal";
import { Span } from "../runtime/span";
import { Cycle } from "./cycle";
import { addRadians, renderIncrements, renderPositions } from "./pitch";
import { Waveform } from "./waves";

const waveform = new Waveform();
const increments = newSignal();
const modulated = newSignal();
const ratios = newSignal();
const positions = newSignal();

/** Copies that started in phase would swell and sweep at every note. */
export function scatterPhase(call: Call, cycle: Cycle, copy: i32): void {
  if (copy > 0) cycle.phase = choose(call.fresh, call.seed(copy), cycle.phase);
}

/** The settings of one call. The kernel fills in the fields, calls `tune`, and then renders each copy. */
@unmanaged
export class Tone {
  wave: i32;
  /** Tables that play in place of the saw's, or 0. */
  mipmap: usize = 0;
  width!: Signal;
  feedback!: Signal;
  level!: Signal;
  private shift!: Signal;
  private synced: bool;

  tune(call: Call, octavePort: i32, phase: Signal, modulation: Signal, sync: Signal): void {
    renderIncrements(call, octavePort, increments);
    this.shift = addRadians(phase, modulation, modulated);
    this.synced = !sync.silent;
    if (!this.synced) return;
    const frames = ratios.openIf(!sync.steady);
    for (let i = 0; i < frames; i++) ratios.set(i, exp2(scale(sync.at(i), 1.0 / 12)));
  }

  render(cycle: Cycle, fresh: v128, detuneRatio: v128, output: Signal): void {
    const increment = mul(increments.peak(), detuneRatio);
    const fastest = this.synced ? mul(increment, ratios.peak()) : increment;
    if (this.mipmap) waveform.selectFrom(this.mipmap, this.wave, fastest);
    else waveform.select(this.wave, fastest);
    cycle.phase = renderPositions(cycle.phase, increments, detuneRatio, this.shift, positions);

    if (this.synced) {
      if (!this.feedback.silent) this.bendByFeedback(cycle);
      cycle.renderWithSync(waveform, fresh, positions, increment, ratios, this.width, this.level, output);
    } else if (this.feedback.silent) cycle.render(waveform, fresh, positions, this.width, this.level, output);
    else cycle.renderFedBack(waveform, positions, this.width, this.feedback, this.level, output);
  }

  /** The loop runs at the note's pitch, so the tone is the same just above a sync of zero as at it. */
  private bendByFeedback(cycle: Cycle): void {
    for (let i = 0; i < Span.frames; i++) {
      positions.set(i, cycle.fedBack(positions.at(i), this.feedback.at(i)));
      cycle.remember(waveform.sample(positions.at(i), this.width.at(i)));
    }
  }
}
