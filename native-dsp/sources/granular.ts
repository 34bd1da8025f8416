import { GranularCall } from "../generated/calls";
import { after } from "../runtime/layout";
import { Cloud, knob } from "./sampled/cloud";
import { hasLane, laneOf } from "./sampled/floats";
import { LINE_BYTES, Line } from "./sampled/line";
import { isShown, Marks } from "./sampled/marks";
import { clearRows, leftRow, rightRow, weaveRows } from "./sampled/sides";
import { Tape } from "./sampled/tape";

export function stateBytes(): usize {
  return 0;
}

export function memoryBytes(): usize {
  return 4 * LINE_BYTES;
}

function renderLine(call: GranularCall, line: Line, lane: i32): void {
  Cloud.select(call, lane, line.scanned);
  const ica = knob(call.ica.last, lane, 0, 1);
  line.render(call.streams, ica, knob(call.stretch.last, lane, 0.05, 2), leftRow(lane), rightRow(lane));
  if (isShown(call, lane)) line.show(changetype<Marks>(call.display));
}

export function render(call: GranularCall): void {
  const voices = call.voices;
  const playable = call.resource !== 0 && changetype<Tape>(call.resource).frames > 0;
  clearRows();
  for (let lane = 0; lane < (voices.onMix ? 1 : 4); lane++) {
    const line = after<Line, usize>(call.memory, lane * LINE_BYTES);
    if (hasLane(call.fresh, lane)) line.begin(reinterpret<i32>(laneOf(call.seed(0), lane)));
    if (playable && (voices.onMix || hasLane(voices.live, lane))) renderLine(call, line, lane);
  }
  weaveRows(call.level, call.output, call.outputRight);
}
