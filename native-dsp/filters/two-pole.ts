// Andrew Simper's trapezoidal state-variable filter, which stays stable however fast its coefficients move.
import { SvfMode } from "../generated/calls";
import { tanDenominator, tanNumerator } from "../maths/functions";
import { add, div, flush, mul, mulAdd, ONE, scale, splat, sub, ZERO } from "../maths/vector";
import { Signal } from "../runtime/signal";
import { Span } from "../runtime/span";

/** The share of the damping that full resonance takes away. */
const FULL_RESONANCE: f32 = 0.985;

function tap(mode: i32, input: v128, dampedBand: v128, low: v128): v128 {
  if (mode === SvfMode.Lowpass) return low;
  if (mode === SvfMode.Bandpass) return dampedBand;
  const notch = sub(input, dampedBand);
  return mode === SvfMode.Notch ? notch : sub(notch, low);
}

@unmanaged
export class TwoPole {
  band: v128;
  low: v128;

  /** `fullDamping` is 1 / Q without resonance. */
  render(mode: i32, input: Signal, angles: Signal, fullDamping: f32, resonance: Signal, output: Signal): void {
    const moving = !(angles.steady && resonance.steady);
    let bandState = this.band;
    let lowState = this.low;
    let damping = ZERO;
    let a1 = ZERO;
    let a2 = ZERO;
    let a3 = ZERO;
    output.open();
    for (let i = 0; i < Span.frames; i++) {
      if (moving || i === 0) {
        const g = div(tanNumerator(angles.at(i)), tanDenominator(angles.at(i)));
        damping = scale(mulAdd(resonance.at(i), splat(-FULL_RESONANCE), ONE), fullDamping);
        a1 = div(ONE, mulAdd(g, add(g, damping), ONE));
        a2 = mul(g, a1);
        a3 = mul(g, a2);
      }
      const drive = sub(input.at(i), lowState);
      const band = mulAdd(a2, drive, mul(a1, bandState));
      const low = mulAdd(a3, drive, mulAdd(a2, bandState, lowState));
      bandState = sub(add(band, band), bandState);
      lowState = sub(add(low, low), lowState);
      if ((i & 15) === 15) {
        bandState = flush(bandState);
        lowState = flush(lowState);
      }
      output.set(i, tap(mode, input.at(i), mul(damping, band), low));
    }
    this.band = flush(bandState);
    this.low = flush(lowState);
  }
}
