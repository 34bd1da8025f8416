import { SvfCall, SvfPort } from "../generated/calls";
import { cutoffAngles, reportRinging } from "./common";
import { TwoPole } from "./two-pole";

export function stateBytes(): usize {
  return offsetof<TwoPole>();
}

export function render(call: SvfCall): void {
  const poles = call.state<TwoPole>();
  poles.render(call.mode, call.input, cutoffAngles(call, SvfPort.cutoff), Mathf.SQRT2, call.resonance, call.output);
  reportRinging(call, call.input, poles.band, poles.low);
}
