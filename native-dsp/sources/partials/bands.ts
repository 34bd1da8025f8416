// The bands' envelopes, four bands to a vector. Each is a closed function of the note's age, so it cannot drift.
import { add, choose, clamp, div, lerp, less, lowestLane, min, mulAdd, splat, sub } from "../../maths/vector";
import { after } from "../../runtime/layout";
import { MAX_BANDS, Row, Voice } from "./voice";

export const FLOOR_DB: f32 = -60;

/** src-main/prepare/formula/additive.ts writes them. */
export enum Column {
  Frequency,
  Lever,
  AttackTime,
  AttackDb,
  DecayTime,
  DecayDb,
  SustainTime,
  SustainDb,
  ReleaseStart,
  ReleaseTime,
  ReleaseDb,
}

const HEADER_BYTES: i32 = 16;

function progress(elapsed: v128, length: v128): v128 {
  return clamp(div(elapsed, length), 0, 1);
}

function soonerOf(best: v128, corner: v128, after: v128): v128 {
  return choose(less(after, corner), min(best, corner), best);
}

@unmanaged
export class Bands {
  private size: f32;
  root: f32;

  get count(): i32 {
    return <i32>this.size;
  }

  column(column: i32): Row {
    return after<Row, Bands>(this, HEADER_BYTES + 4 * MAX_BANDS * column);
  }

  private field(column: i32, group: i32): v128 {
    return this.column(column).group(group);
  }

  private releaseStart(voice: Voice, group: i32): v128 {
    return min(this.field(Column.ReleaseStart, group), splat(voice.keyUp));
  }

  /** Writes each band's dB at the voice's age. */
  renderEnvelopes(voice: Voice, output: Row): void {
    const age = splat(<f32>voice.age);
    for (let group = 0; 4 * group < this.count; group++) {
      const released = this.releaseStart(voice, group);
      let elapsed = min(age, released);
      let from = voice.origins.group(group);
      let level = from;
      for (let stage: i32 = Column.AttackTime; stage <= Column.SustainTime; stage += 2) {
        const length = this.field(stage, group);
        const target = this.field(stage + 1, group);
        level = mulAdd(sub(target, from), progress(elapsed, length), level);
        elapsed = sub(elapsed, length);
        from = target;
      }
      const fallen = progress(sub(age, released), this.field(Column.ReleaseTime, group));
      output.setGroup(group, lerp(level, this.field(Column.ReleaseDb, group), fallen));
    }
  }

  /** Seconds until any envelope turns a corner, or infinity if all hold or have ended. */
  untilCorner(voice: Voice): f32 {
    const age = splat(<f32>voice.age);
    let next = splat(Infinity);
    for (let group = 0; 4 * group < this.count; group++) {
      const released = this.releaseStart(voice, group);
      let corner = splat(0);
      for (let stage: i32 = Column.AttackTime; stage <= Column.SustainTime; stage += 2) {
        corner = add(corner, this.field(stage, group));
        next = soonerOf(next, min(corner, released), age);
      }
      next = soonerOf(next, add(released, this.field(Column.ReleaseTime, group)), age);
    }
    return lowestLane(sub(next, age));
  }
}
