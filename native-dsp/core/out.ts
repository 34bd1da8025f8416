import { OutCall, OutChannels } from "../generated/calls";
import { panGain } from "../maths/functions";
import { mul, ZERO } from "../maths/vector";
import { Signal } from "../runtime/signal";

export function stateBytes(): usize {
  return 0;
}

function renderSide(call: OutCall, source: Signal, right: bool, output: Signal): void {
  const level = call.level;
  const pan = call.pan;
  const frames = output.openIf(!source.steady || !level.steady || !pan.steady);
  for (let i = 0; i < frames; i++) {
    const gain = panGain(right ? f32x4.neg(pan.at(i)) : pan.at(i));
    output.set(i, mul(source.at(i), mul(level.at(i), gain)));
  }
}

export function render(call: OutCall): void {
  const left = call.swap ? call.inputRight : call.input;
  const right = call.swap ? call.input : call.inputRight;
  const channels = call.channels;
  if (channels === OutChannels.R) call.output.hold(ZERO);
  else renderSide(call, channels === OutChannels.RR ? right : left, false, call.output);
  if (channels === OutChannels.L) call.outputRight.hold(ZERO);
  else renderSide(call, channels === OutChannels.LL ? left : right, true, call.outputRight);
}
