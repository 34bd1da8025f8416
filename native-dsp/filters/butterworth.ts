// Two two-pole sections with the dampings of a fourth-order Butterworth. Resonance sharpens only the second.
import { ButterworthCall, ButterworthMode, ButterworthPort, SvfMode } from "../generated/calls";
import { ZERO } from "../maths/vector";
import { after } from "../runtime/layout";
import { newSignal } from "../runtime/signal";
import { cutoffAngles, reportRinging } from "./common";
import { TwoPole } from "./two-pole";

/** 2 cos(pi / 8) and 2 sin(pi / 8). */
const GENTLE_DAMPING: f32 = 1.847759;
const SHARP_DAMPING: f32 = 0.7653669;

const noResonance = newSignal();
const between = newSignal();

export function stateBytes(): usize {
  return 2 * offsetof<TwoPole>();
}

export function render(call: ButterworthCall): void {
  const gentle = call.state<TwoPole>();
  const sharp = after<TwoPole, TwoPole>(gentle, offsetof<TwoPole>());
  const angles = cutoffAngles(call, ButterworthPort.cutoff);
  const mode = call.mode === ButterworthMode.Lowpass ? SvfMode.Lowpass : SvfMode.Highpass;
  noResonance.hold(ZERO);
  gentle.render(mode, call.input, angles, GENTLE_DAMPING, noResonance, between);
  sharp.render(mode, between, angles, SHARP_DAMPING, call.resonance, call.output);
  reportRinging(call, call.input, sharp.band, sharp.low);
}
