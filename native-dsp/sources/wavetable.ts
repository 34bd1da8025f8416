import { WavetableCall, WavetablePort } from "../generated/calls";
import { anyLane, choose, mul, scale, VECTOR_BYTES, ZERO } from "../maths/vector";
import { after } from "../runtime/layout";
import { newSignal, Signal } from "../runtime/signal";
import { Span } from "../runtime/span";
import { mipmapLevel } from "./mipmap";
import { renderIncrements, renderPositions } from "./pitch";
import { SplineReader, SplineTable } from "./spline-table";
import { addCopy, detuneRatio, firstCopy, MAX_UNISON } from "./unison";

@unmanaged
class Copy {
  phase: v128;

  get reader(): SplineReader {
    return after<SplineReader, Copy>(this, VECTOR_BYTES);
  }
}

const COPY_BYTES: usize = offsetof<Copy>() + offsetof<SplineReader>();

const increments = newSignal();
const positions = newSignal();
const cycles = newSignal();
const oneCopy = newSignal();

export function stateBytes(): usize {
  return MAX_UNISON * COPY_BYTES;
}

function copyOf(call: WavetableCall, index: i32): Copy {
  return after<Copy, usize>(call.state<usize>(), index * COPY_BYTES);
}

/** The first copy starts at the top of its cycle, and the others anywhere, so that they do not swell together. */
function scatterPhases(call: WavetableCall): void {
  for (let index = 1; index < MAX_UNISON; index++) {
    const copy = copyOf(call, index);
    copy.phase = choose(call.fresh, call.seed(index), copy.phase);
  }
}

function renderCopy(call: WavetableCall, table: SplineTable, index: i32, fastest: v128, output: Signal): void {
  const copy = copyOf(call, index);
  const ratio = detuneRatio(index, call.unison, call.detune.last);
  copy.phase = renderPositions(copy.phase, increments, ratio, call.phase, positions);
  copy.reader.render(table, mipmapLevel(mul(fastest, ratio)), call.fresh, cycles, positions, output);
}

function amplify(signal: Signal, gain: Signal): void {
  for (let i = 0; i < Span.frames; i++) signal.set(i, mul(signal.at(i), gain.at(i)));
}

export function render(call: WavetableCall): void {
  if (anyLane(call.fresh)) scatterPhases(call);
  if (!call.resource) {
    call.output.hold(ZERO);
    call.outputRight.hold(ZERO);
    return;
  }
  const table = changetype<SplineTable>(call.resource);
  const position = call.position;
  const frames = cycles.openIf(!position.steady);
  for (let i = 0; i < frames; i++) cycles.set(i, scale(position.at(i), <f32>(table.cycles - 1)));
  renderIncrements(call, WavetablePort.octave, increments);
  const fastest = increments.peak();
  if (call.stereo) {
    const first = firstCopy(call.unison);
    for (let index = first; index < call.unison - first; index++) {
      renderCopy(call, table, index, fastest, oneCopy);
      addCopy(oneCopy, index, call.unison, call.spread, call.output, call.outputRight);
    }
    amplify(call.outputRight, call.level);
  } else renderCopy(call, table, 0, fastest, call.output);
  amplify(call.output, call.level);
}
