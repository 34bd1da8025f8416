import { PadsynthCall, PadsynthPort } from "../generated/calls";
import { add, anyLane, choose, clamp, div, less, mul, mulAdd, ONE, scale, sub, ZERO } from "../maths/vector";
import { after } from "../runtime/layout";
import { newSignal } from "../runtime/signal";
import { Span } from "../runtime/span";
import { mipmapLevel, partialLimit } from "./mipmap";
import { renderIncrements, renderPositions } from "./pitch";
import { SplineReader, SplineTable } from "./spline-table";

/** The place in the table is a count of cycles and a phase: one number would be too coarse to keep low notes in tune. */
@unmanaged
class Playhead {
  cycle: v128;
  phase: v128;
  lastPosition: v128;

  reader(side: i32): SplineReader {
    return after<SplineReader, Playhead>(this, offsetof<Playhead>() + side * offsetof<SplineReader>());
  }
}

const increments = newSignal();
const positions = newSignal();
const leftCycles = newSignal();
const rightCycles = newSignal();
const noShift = newSignal();

export function stateBytes(): usize {
  return offsetof<Playhead>() + 2 * offsetof<SplineReader>();
}

/** The table's count of cycles is a power of two. */
function countCycles(playhead: Playhead, table: SplineTable): void {
  const wrap = i32x4.splat(table.cycles - 1);
  const half = i32x4.splat(table.cycles >> 1);
  let cycle = playhead.cycle;
  let last = playhead.lastPosition;
  leftCycles.open();
  rightCycles.open();
  for (let i = 0; i < Span.frames; i++) {
    // A set mask is -1.
    cycle = i32x4.sub(cycle, less(positions.at(i), last));
    last = positions.at(i);
    leftCycles.set(i, f32x4.convert_i32x4_s(v128.and(cycle, wrap)));
    rightCycles.set(i, f32x4.convert_i32x4_s(v128.and(i32x4.add(cycle, half), wrap)));
  }
  playhead.cycle = cycle;
  playhead.lastPosition = last;
}

/** The two sides are unrelated, so they are mixed at constant power. */
function applyWidthAndLevel(call: PadsynthCall): void {
  const left = call.output;
  const right = call.outputRight;
  const steady = call.width.steady && call.level.steady;
  let own = ZERO;
  let other = ZERO;
  for (let i = 0; i < Span.frames; i++) {
    if (i === 0 || !steady) {
      const narrowing = sub(ONE, clamp(call.width.at(i), 0, 1));
      own = div(call.level.at(i), f32x4.sqrt(mulAdd(narrowing, narrowing, ONE)));
      other = mul(own, narrowing);
    }
    const near = left.at(i);
    const far = right.at(i);
    left.set(i, add(mul(near, own), mul(far, other)));
    right.set(i, add(mul(far, own), mul(near, other)));
  }
}

export function render(call: PadsynthCall): void {
  const playhead = call.state<Playhead>();
  if (anyLane(call.fresh)) {
    playhead.cycle = choose(call.fresh, i32x4.shr_u(call.seed(0), 8), playhead.cycle);
    playhead.phase = choose(call.fresh, call.seed(1), playhead.phase);
  }
  if (!call.resource) {
    call.output.hold(ZERO);
    call.outputRight.hold(ZERO);
    return;
  }
  const table = changetype<SplineTable>(call.resource);
  renderIncrements(call, PadsynthPort.octave, increments);
  noShift.hold(ZERO);
  playhead.phase = renderPositions(playhead.phase, increments, ONE, noShift, positions);
  countCycles(playhead, table);
  // An oscillator lets partials fold down to the edge of hearing. Here nothing passes half the rate.
  const level = mipmapLevel(scale(increments.peak(), 2 * partialLimit()));
  playhead.reader(0).render(table, level, call.fresh, leftCycles, positions, call.output);
  playhead.reader(1).render(table, level, call.fresh, rightCycles, positions, call.outputRight);
  applyWidthAndLevel(call);
}
