import { VECTOR_BYTES } from "../../maths/vector";
import { Call } from "../../runtime/call";
import { Signal } from "../../runtime/signal";

export const LANES: i32 = 4;
const HOLDING: f32 = 3;
const RELEASING: f32 = 4;
const ENDED: f32 = 5;

const spare = memory.data(VECTOR_BYTES, VECTOR_BYTES);

export function laneOf(vector: v128, lane: i32): f32 {
  v128.store(spare, vector);
  return load<f32>(spare + 4 * lane);
}

export function isSet(mask: v128, lane: i32): bool {
  return ((i32x4.bitmask(mask) >> lane) & 1) !== 0;
}

/** One voice's value of a parameter at the end of the span. */
export function settingOf(signal: Signal, lane: i32): f32 {
  return laneOf(signal.last, lane);
}

/** Four rates and four levels, as both kinds of envelope have. Voices go their own ways, so it works a lane at a time. */
@unmanaged
export class Stages {
  level: v128;
  stage: v128;

  levelIn(lane: i32): f32 {
    return load<f32>(changetype<usize>(this) + 4 * lane);
  }

  setLevel(lane: i32, level: f32): void {
    store<f32>(changetype<usize>(this) + 4 * lane, level);
  }

  /** Follows the key, and returns which of the four rates and levels applies. */
  follow(call: Call, lane: i32): i32 {
    const voices = call.voices;
    if (isSet(voices.triggered, lane)) this.setStage(lane, 0);
    if (!isSet(voices.gate, lane) && this.stageIn(lane) < RELEASING) this.setStage(lane, RELEASING);
    const stage = this.stageIn(lane);
    return stage < HOLDING ? <i32>stage : stage === HOLDING ? 2 : 3;
  }

  /** Moves to `next`, or to `target` and on to the next stage if that is reached first. */
  moveTo(lane: i32, next: f32, target: f32): void {
    const arrives = (next - target) * (this.levelIn(lane) - target) <= 0;
    this.setLevel(lane, arrives ? target : next);
    const stage = this.stageIn(lane);
    if (arrives && stage !== HOLDING && stage !== ENDED) this.setStage(lane, stage + 1);
  }

  /** Mask. */
  get ended(): v128 {
    return f32x4.eq(this.stage, f32x4.splat(ENDED));
  }

  private stageIn(lane: i32): f32 {
    return load<f32>(changetype<usize>(this) + 4 * lane, VECTOR_BYTES);
  }

  private setStage(lane: i32, stage: f32): void {
    store<f32>(changetype<usize>(this) + 4 * lane, stage, VECTOR_BYTES);
  }
}
