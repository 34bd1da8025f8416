// Andrew Simper's trapezoidal state-variable filter, which stays stable however fast its coefficients move.
import { SvfCall, SvfMode, SvfPort } from "../generated/calls";
import { tanDenominator, tanNumerator } from "../maths/functions";
import { add, div, flush, mul, mulAdd, ONE, scale, splat, sub, ZERO } from "../maths/vector";
import { Span } from "../runtime/span";
import { cutoffAngles, reportRinging } from "./common";

@unmanaged
class State {
  band: v128;
  low: v128;
}

export function stateBytes(): usize {
  return offsetof<State>();
}

/** 1 / Q. */
function dampingOf(resonance: v128): v128 {
  return scale(mulAdd(resonance, splat(-0.985), ONE), Mathf.SQRT2);
}

function tap(mode: i32, input: v128, dampedBand: v128, low: v128): v128 {
  if (mode === SvfMode.Lowpass) return low;
  if (mode === SvfMode.Bandpass) return dampedBand;
  const notch = sub(input, dampedBand);
  return mode === SvfMode.Notch ? notch : sub(notch, low);
}

export function render(call: SvfCall): void {
  const state = call.state<State>();
  const input = call.input;
  const output = call.output.open();
  const resonance = call.resonance;
  const angles = cutoffAngles(call, SvfPort.cutoff);
  const moving = !(angles.steady && resonance.steady);
  const mode = call.mode;

  let bandState = state.band;
  let lowState = state.low;
  let damping = ZERO;
  let a1 = ZERO;
  let a2 = ZERO;
  let a3 = ZERO;
  for (let i = 0; i < Span.frames; i++) {
    if (moving || i === 0) {
      const g = div(tanNumerator(angles.at(i)), tanDenominator(angles.at(i)));
      damping = dampingOf(resonance.at(i));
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
  state.band = flush(bandState);
  state.low = flush(lowState);
  reportRinging(call, input, bandState, lowState);
}
