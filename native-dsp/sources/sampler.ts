import { SamplerCall } from "../generated/calls";
import { add, anyLane, choose, drop, either, flush, keep, less, scale, sub, ZERO } from "../maths/vector";
import { after } from "../runtime/layout";
import { Signal } from "../runtime/signal";
import { Span } from "../runtime/span";
import { hasLane, laneOf } from "./sampled/floats";
import { Layer, path } from "./sampled/layer";
import { isShown, Marks } from "./sampled/marks";
import { clearLane, weaveRows } from "./sampled/sides";
import { Zones } from "./sampled/zone";

const MAX_LAYERS: i32 = 16;
const LAYER_BYTES: i32 = 40;
const JUMP_SECONDS: f32 = 0.001;

/** Turns the step that a restart or an offset would make into a short slope. */
@unmanaged
class Jump {
  last: v128;
  left: v128;

  smooth(jumped: v128, output: Signal): void {
    let left = choose(jumped, sub(this.last, output.first), this.left);
    if (anyLane(f32x4.ne(left, ZERO))) {
      const decay: f32 = 1 - 1 / (JUMP_SECONDS * Span.sampleRate);
      for (let i = 0; i < Span.frames; i++) {
        output.set(i, add(output.at(i), left));
        left = scale(left, decay);
      }
    }
    this.left = flush(left);
    this.last = output.last;
  }
}

/** The zones that one voice plays. */
@unmanaged
class Note {
  /** That of the zones from which the layers were chosen, or 0. */
  layout: i32;
  count: i32;
  key: i32;
  velocity: i32;

  layer(index: i32): Layer {
    return after<Layer, Note>(this, offsetof<Note>() + index * LAYER_BYTES);
  }

  begin(key: f32, velocity: f32): void {
    this.layout = 0;
    this.count = 0;
    this.key = min(max(<i32>nearest<f32>(key), 0), 127);
    this.velocity = min(max(<i32>nearest<f32>(127 * velocity), 0), 127);
  }

  /** After an edit, a layer that still plays the same file keeps its place. */
  chooseZones(zones: Zones, skip: f32, reversed: bool): void {
    let count = 0;
    for (let index = 0; index < zones.count && count < MAX_LAYERS; index++) {
      const zone = zones.at(index);
      if (!zone.covers(this.key, this.velocity)) continue;
      const layer = this.layer(count++);
      layer.zone = index;
      layer.speed = 0;
      if (count <= this.count && layer.identity === zone.identity) continue;
      layer.identity = zone.identity;
      layer.position = skip > 0 ? Math.floor(<f64>Mathf.min(skip, 1) * <f64>zone.frames) : 0;
      layer.reversed = reversed;
      layer.leftLoop = false;
    }
    this.count = count;
    this.layout = zones.layout;
  }
}

const NOTE_BYTES: i32 = <i32>offsetof<Note>() + MAX_LAYERS * LAYER_BYTES;

export function stateBytes(): usize {
  return 2 * offsetof<Jump>();
}

export function memoryBytes(): usize {
  return 4 * NOTE_BYTES;
}

/** Returns whether it wrote the lane's rows. */
function renderNote(call: SamplerCall, note: Note, lane: i32): bool {
  const zones = changetype<Zones>(call.resource);
  const marks = changetype<Marks>(call.display);
  const shown = isShown(call, lane);
  if (note.layout !== zones.layout) note.chooseZones(zones, laneOf(call.start.first, lane), call.reverse);
  if (shown) marks.begin();
  let written = false;
  for (let index = 0; index < note.count; index++) {
    const layer = note.layer(index);
    if (!layer.render(call, lane, written)) continue;
    written = true;
    if (shown) marks.add(<f32>(zones.at(layer.zone).skipped + path.frameAt(layer.position)), 1, <f32>layer.zone);
  }
  return written;
}

export function render(call: SamplerCall): void {
  const voices = call.voices;
  const starting = either(call.fresh, voices.triggered);
  for (let lane = 0; lane < 4; lane++) {
    const note = after<Note, usize>(call.memory, lane * NOTE_BYTES);
    if (hasLane(starting, lane)) note.begin(laneOf(voices.key, lane), laneOf(voices.velocity, lane));
    if (!call.resource || !hasLane(voices.live, lane) || !renderNote(call, note, lane)) clearLane(lane);
  }
  weaveRows(call.level, call.output, call.outputRight);

  const jumped = either(drop(starting, call.fresh), keep(starting, less(ZERO, call.start.first)));
  const jump = call.state<Jump>();
  jump.smooth(jumped, call.output);
  if (call.stereo) after<Jump, Jump>(jump, offsetof<Jump>()).smooth(jumped, call.outputRight);
}
