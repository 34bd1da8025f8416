import { smoothstep } from "../../maths/functions";
import { firstLane, splat } from "../../maths/vector";
import { after } from "../../runtime/layout";
import { Span } from "../../runtime/span";
import { addScaled, dot, Floats, newFloats } from "./floats";
import { addForecast } from "./forecast";
import { ICA_BYTES, Ica, ITERATIONS, POINTS, SUB_CLOUDS } from "./ica";
import { Stream } from "./stream";

/** The analysis of a stretch is spread over this long before it. */
const LEAD_SECONDS: f32 = 0.04;
const FADE_SECONDS: f32 = 0.02;
const HEADER_BYTES: i32 = 32;

export const REMIX_BYTES: i32 = HEADER_BYTES + 2 * 4 * SUB_CLOUDS + ICA_BYTES;

const faded = newFloats(SUB_CLOUDS);

function mixOf(from: f32, to: f32, share: f32): f32 {
  return from + (to - from) * share;
}

/** The weights of a line's sub-clouds over time: one set for each stretch, found by ICA just before it. */
@unmanaged
export class Remix {
  private active: bool;
  /** Frames until the coming stretch, that stretch's length, and frames since the present one began. */
  private wait: i32;
  private length: i32;
  private age: i32;
  private tasksDone: i32;
  /** With the plain sum. */
  private oldCorrelation: f32;
  private correlation: f32;

  private get oldWeights(): Floats {
    return after<Floats, Remix>(this, HEADER_BYTES);
  }

  private get weights(): Floats {
    return this.oldWeights.from(SUB_CLOUDS);
  }

  private get ica(): Ica {
    return changetype<Ica>(this.weights.from(SUB_CLOUDS));
  }

  stop(): void {
    this.active = false;
  }

  /** Does this span's part of the analysis. Call it before the streams move on, of which the first `playing` sound. */
  advance(streams: Stream, count: i32, playing: i32, stretchSeconds: f32): void {
    const lead = <i32>(LEAD_SECONDS * Span.sampleRate);
    if (!this.active) this.start(count, lead);
    if (this.wait <= 0) {
      memory.copy(changetype<usize>(this.oldWeights), changetype<usize>(this.weights), 4 * SUB_CLOUDS);
      this.oldCorrelation = this.correlation;
      this.correlation = this.ica.finish(this.weights, min(count, SUB_CLOUDS));
      this.age = -this.wait;
      this.wait += this.length;
      this.tasksDone = 0;
    }
    const tasks = count + SUB_CLOUDS + ITERATIONS;
    const due = min(tasks, (tasks * max(0, lead - this.wait + Span.frames)) / lead);
    if (this.tasksDone === 0) this.length = <i32>(stretchSeconds * Span.sampleRate);
    for (; this.tasksDone < due; this.tasksDone++) {
      if (this.tasksDone < playing || this.tasksDone >= count) this.work(this.tasksDone, streams, count);
    }
    this.wait -= Span.frames;
    this.age += Span.frames;
  }

  /** The weights at the end of this span, between the plain sum and the least Gaussian mix, at an even loudness. */
  write(amount: f32, subClouds: i32, target: Floats): void {
    const share = firstLane(smoothstep(splat(Mathf.min(1, <f32>this.age / (FADE_SECONDS * Span.sampleRate)))));
    faded.clear(SUB_CLOUDS);
    addScaled(this.oldWeights, 1 - share, faded, SUB_CLOUDS);
    addScaled(this.weights, share, faded, SUB_CLOUDS);
    const wanted = mixOf(
      dot(this.oldWeights, this.oldWeights, SUB_CLOUDS),
      dot(this.weights, this.weights, SUB_CLOUDS),
      share,
    );
    const correlation = mixOf(this.oldCorrelation, this.correlation, share);
    // Unrelated mixes lose power half way through a fade. Mixes that are both nearly the plain sum lose none.
    const lost = Mathf.min(2, wanted / (dot(faded, faded, SUB_CLOUDS) + 1e-9));
    const fadeGain = Mathf.sqrt(mixOf(lost, 1, this.oldCorrelation * this.correlation));
    const blendGain: f32 = 1 / Mathf.sqrt(1 - 2 * amount * (1 - amount) * (1 - correlation));
    for (let index = 0; index < subClouds; index++) {
      target.set(index, blendGain * mixOf(1, fadeGain * faded.at(index), amount));
    }
  }

  private start(count: i32, lead: i32): void {
    this.active = true;
    this.wait = lead;
    this.age = lead;
    this.tasksDone = 0;
    this.oldCorrelation = 1;
    this.correlation = 1;
    for (let index = 0; index < SUB_CLOUDS; index++) {
      this.oldWeights.set(index, index < count ? 1 : 0);
      this.weights.set(index, index < count ? 1 : 0);
    }
  }

  private work(task: i32, streams: Stream, count: i32): void {
    const ica = this.ica;
    if (task === 0) ica.clear();
    if (task < count) {
      // The weights are still heard while they fade into the next ones.
      const spacing = (<f32>this.length + FADE_SECONDS * Span.sampleRate) / <f32>POINTS;
      const stream = streams.next(task);
      addForecast(stream, this.wait, spacing, POINTS, ica.signal(task % SUB_CLOUDS));
    } else if (task < count + SUB_CLOUDS) ica.whiten(task - count);
    else ica.iterate(task - count - SUB_CLOUDS);
  }
}
