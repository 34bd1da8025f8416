import { add, firstLane, flush, mul, offset, scale, splat, sumLanes, ZERO } from "../../maths/vector";
import { after } from "../../runtime/layout";
import { Span } from "../../runtime/span";
import { Cloud, grainLevel } from "./cloud";
import { addScaled, dot, FIRST_FOUR, Floats, newFloats } from "./floats";
import { addStreams, PADDED_FRAMES } from "./grains";
import { SUB_CLOUDS } from "./ica";
import { Marks } from "./marks";
import { Ranks } from "./ranks";
import { REMIX_BYTES, Remix } from "./remix";
import { STREAM_BYTES, Stream } from "./stream";

const MAX_STREAMS: i32 = 512;
const MAX_MARKS: i32 = 96;
/** Still several times for each frame of the window. */
const SPANS_PER_SHOWING: i32 = 5;
const HEADER_BYTES: i32 = 48;
const AGREEMENT_SECONDS: f32 = 0.3;
/** Far more than the counter of one stream moves in a note. */
const COUNTER_DISTANCE: i32 = 1 << 23;

export const LINE_BYTES: i32 = HEADER_BYTES + 4 * SUB_CLOUDS + MAX_STREAMS * STREAM_BYTES + REMIX_BYTES;

// Each holds the left side and then the right.
const subCloud = newFloats(2 * PADDED_FRAMES);
const plainSum = newFloats(2 * PADDED_FRAMES);
const nextWeights = newFloats(SUB_CLOUDS);

/** Gains for four frames of a ramp that reaches `to` at the end of the span. */
function ramp(from: f32, to: f32, frame: i32): v128 {
  return offset(scale(offset(FIRST_FOUR, <f32>(frame + 1)), (to - from) / <f32>Span.frames), from);
}

/** One voice's streams. */
@unmanaged
export class Line {
  scanned: f64;
  private seed: i32;
  private count: i32;
  /** `Ranks.reach` and `Ranks.voices` as they were in the last span. */
  private reach: i32;
  private voices: f32;
  /** Running sums of the energy that the streams have together, and that they have each by itself. */
  private together: f32;
  private apart: f32;
  /** 0 until the first span. */
  private gain: f32;
  /** Whether any grain may lie off the centre. */
  private panned: bool;
  private spansUnshown: i32;

  private get weights(): Floats {
    return after<Floats, Line>(this, HEADER_BYTES);
  }

  private stream(index: i32): Stream {
    return after<Stream, Floats>(this.weights.from(SUB_CLOUDS), index * STREAM_BYTES);
  }

  private get remix(): Remix {
    return changetype<Remix>(this.stream(MAX_STREAMS));
  }

  begin(seed: i32): void {
    this.scanned = 0;
    this.spansUnshown = 0;
    this.seed = seed;
    this.count = 0;
  }

  /** Writes a span of the first `count` streams. The count may change from one span to the next. */
  render(count: i32, ica: f32, stretchSeconds: f32, left: Floats, right: Floats): void {
    Ranks.select(count, ica > 0 ? SUB_CLOUDS : 2);
    if (count !== this.count) this.resize(count);
    this.recall();
    const subClouds = ica > 0 ? min(count, SUB_CLOUDS) : 1;
    nextWeights.set(0, 1);
    if (subClouds > 1) {
      this.remix.advance(this.stream(0), count, Ranks.reach, stretchSeconds);
      this.remix.write(ica, subClouds, nextWeights);
    } else this.stopRemix();

    const mono = this.isMono();
    const rightSide = mono ? 0 : PADDED_FRAMES;
    let apart = ZERO;
    plainSum.clear(2 * PADDED_FRAMES);
    for (let group = 0; group < subClouds; group++) {
      apart = add(apart, this.renderSubCloud(group, subClouds, mono));
      addScaled(subCloud, 1, plainSum, 2 * PADDED_FRAMES);
      for (let i = 0; i < Span.frames; i += 4) {
        const weight = ramp(this.weights.at(group), nextWeights.at(group), i);
        left.addFour(i, mul(subCloud.four(i), weight));
        right.addFour(i, mul(subCloud.four(rightSide + i), weight));
      }
      this.weights.set(group, nextWeights.at(group));
    }
    this.level(dot(plainSum, plainSum, 2 * PADDED_FRAMES), firstLane(sumLanes(apart)), left, right);
    this.scanned = Cloud.tape.wrap(this.scanned + Cloud.headStep * <f64>Span.frames);
  }

  show(marks: Marks): void {
    if (++this.spansUnshown < SPANS_PER_SHOWING) return;
    this.spansUnshown = 0;
    marks.begin();
    for (let index = 0; index < min(this.reach, MAX_MARKS); index++) {
      const stream = this.stream(index);
      if (stream.age >= stream.length) continue;
      const level = grainLevel(stream.share);
      marks.add(<f32>stream.position, level * Mathf.abs(this.weights.at(index % SUB_CLOUDS)), stream.pan);
    }
  }

  /** Returns the energy that its streams have each by itself. */
  private renderSubCloud(group: i32, subClouds: i32, mono: bool): v128 {
    let apart = ZERO;
    subCloud.clear(2 * PADDED_FRAMES);
    if (Ranks.reach > Ranks.kept) {
      const firstFading = Ranks.kept + ((((group - Ranks.kept) % subClouds) + subClouds) % subClouds);
      apart = addStreams(this.stream(firstFading), this.stream(Ranks.reach), subClouds, subCloud, mono);
      for (let i = 0; i < Span.frames; i += 4) {
        const gains = ramp(Ranks.from, Ranks.to, i);
        subCloud.setFour(i, mul(subCloud.four(i), gains));
        subCloud.setFour(PADDED_FRAMES + i, mul(subCloud.four(PADDED_FRAMES + i), gains));
      }
      apart = scale(apart, Ranks.to * Ranks.to);
    }
    return add(apart, addStreams(this.stream(group), this.stream(Ranks.kept), subClouds, subCloud, mono));
  }

  /** A stream that was left out falls in step with one that played on. */
  private recall(): void {
    for (let index = this.reach; index < Ranks.reach; index++) this.stream(index).join(this.stream(index % this.reach));
    this.reach = Ranks.reach;
  }

  /** Grains keep their places when the spread closes, so the sides agree only once those have ended. */
  private isMono(): bool {
    if (Cloud.spread > 0) this.panned = true;
    if (Cloud.tape.stereo || Cloud.spread > 0) return false;
    if (this.panned) for (let index = 0; index < this.reach; index++) if (this.stream(index).pan !== 0) return false;
    this.panned = false;
    return true;
  }

  private stopRemix(): void {
    this.remix.stop();
    for (let i = 0; i < SUB_CLOUDS; i += 4) this.weights.setFour(i, splat(1));
  }

  /** A stream that joins a held note falls in step with the first. */
  private resize(count: i32): void {
    const first = this.stream(0);
    for (let index = this.count; index < count; index++) {
      const stream = this.stream(index);
      stream.counter = this.seed + index * COUNTER_DISTANCE;
      if (this.count > 0) stream.join(first);
      else stream.begin(0);
    }
    this.reach = this.count > 0 && this.reach < this.count ? min(this.reach, count) : count;
    this.count = count;
    this.voices = Ranks.voices;
    this.together = 0;
    this.apart = 0;
    this.gain = 0;
    this.stopRemix();
  }

  /**
   * Streams that play the same thing add up in amplitude, unrelated ones in power, and which they are depends on the
   * file as well as the knobs. So their agreement is measured, and the sum is brought to the level of one stream.
   */
  private level(together: f32, apart: f32, left: Floats, right: Floats): void {
    const count = Ranks.voices;
    // Any two streams agree as much as they did, however many there are now.
    if (count !== this.voices && this.voices > 1) {
      this.together = this.apart + (Mathf.max(this.together - this.apart, 0) * (count - 1)) / (this.voices - 1);
    }
    this.voices = count;
    const kept: f32 = 1 - <f32>Span.frames / (AGREEMENT_SECONDS * Span.sampleRate);
    const sums = flush(add(scale(f32x4(this.together, this.apart, 0, 0), kept), f32x4(together, apart, 0, 0)));
    this.together = firstLane(sums);
    this.apart = f32x4.extract_lane(sums, 1);
    const agreement = this.apart > 0 ? Mathf.max(1, Mathf.min(this.together / this.apart, count)) : count;
    const gain: f32 = 1 / Mathf.sqrt(Ranks.power * agreement);
    for (let i = 0; i < Span.frames; i += 4) {
      const gains = ramp(this.gain > 0 ? this.gain : gain, gain, i);
      left.setFour(i, mul(left.four(i), gains));
      right.setFour(i, mul(right.four(i), gains));
    }
    this.gain = gain;
  }
}
