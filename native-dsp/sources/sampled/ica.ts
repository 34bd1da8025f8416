// One-unit FastICA (Hyvarinen and Oja) with the kurtosis contrast, in steps small enough to spread over many spans.
import { firstLane, mul, mulAdd, scale, splat, sumLanes, ZERO } from "../../maths/vector";
import { after } from "../../runtime/layout";
import { addScaled, dot, Floats, newFloats } from "./floats";

export const SUB_CLOUDS: i32 = 16;
export const POINTS: i32 = 1024;
export const ITERATIONS: i32 = 16;

/** A sub-cloud that adds less than this share of their mean power to those before it is left out, not blown up. */
const LEAST_NEW_POWER: f32 = 0.02;
/** The weights' power may be this many times that of the plain sum, which bounds the harm of a wrong forecast. */
const MOST_WEIGHT_POWER: f32 = 4;

const projected = newFloats(POINTS);

function rescale(values: Floats, factor: f32, count: i32): void {
  for (let i = 0; i < count; i += 4) values.setFour(i, scale(values.four(i), factor));
}

function meanProduct(a: Floats, b: Floats): f32 {
  return dot(a, b, POINTS) / <f32>POINTS;
}

export const ICA_BYTES: i32 = 16 + 4 * SUB_CLOUDS * (3 + SUB_CLOUDS + POINTS);

@unmanaged
export class Ica {
  private meanPower: f32;
  private bestKurtosis: f32;

  private vector(index: i32): Floats {
    return after<Floats, Ica>(this, 16).from(index * SUB_CLOUDS);
  }

  // These three are directions among the whitened signals.
  private get direction(): Floats {
    return this.vector(0);
  }

  private get best(): Floats {
    return this.vector(1);
  }

  private get plainSum(): Floats {
    return this.vector(2);
  }

  /** The weights of the sub-clouds that make up a whitened signal. */
  private recipe(index: i32): Floats {
    return this.vector(3 + index);
  }

  /** A sub-cloud's forecast, which is later whitened in place. */
  signal(index: i32): Floats {
    return this.vector(3 + SUB_CLOUDS).from(index * POINTS);
  }

  clear(): void {
    memory.fill(changetype<usize>(this), 0, ICA_BYTES);
  }

  /** One step of Gram-Schmidt, which leaves the signal centred, of unit power and uncorrelated with those before. */
  whiten(index: i32): void {
    if (index === 0) this.centre();
    const signal = this.signal(index);
    const recipe = this.recipe(index);
    recipe.set(index, 1);
    for (let earlier = 0; earlier < index; earlier++) {
      const shared = meanProduct(signal, this.signal(earlier));
      addScaled(this.signal(earlier), -shared, signal, POINTS);
      addScaled(this.recipe(earlier), -shared, recipe, SUB_CLOUDS);
      this.plainSum.set(earlier, this.plainSum.at(earlier) + shared);
    }
    const power = meanProduct(signal, signal);
    const factor: f32 = power > LEAST_NEW_POWER * this.meanPower + 1e-14 ? 1 / Mathf.sqrt(power) : 0;
    rescale(signal, factor, POINTS);
    rescale(recipe, factor, SUB_CLOUDS);
    this.plainSum.set(index, power * factor);
  }

  /** The fixed-point step w = E[z (w.z)^3] - 3w. It keeps the spikiest direction met, since it may also seek a flat one. */
  iterate(iteration: i32): void {
    const direction = this.direction;
    if (iteration === 0) this.aimAtOutlier();
    const power = dot(direction, direction, SUB_CLOUDS);
    if (!(power > 1e-12)) return;
    rescale(direction, <f32>1 / Mathf.sqrt(power), SUB_CLOUDS);
    projected.clear(POINTS);
    for (let index = 0; index < SUB_CLOUDS; index++)
      addScaled(this.signal(index), direction.at(index), projected, POINTS);
    let fourth = ZERO;
    for (let i = 0; i < POINTS; i += 4) {
      const value = projected.four(i);
      projected.setFour(i, mul(mul(value, value), value));
      fourth = mulAdd(projected.four(i), value, fourth);
    }
    const kurtosis = firstLane(sumLanes(fourth)) / <f32>POINTS;
    const improved = kurtosis > this.bestKurtosis;
    if (improved) this.bestKurtosis = kurtosis;
    for (let index = 0; index < SUB_CLOUDS; index++) {
      if (improved) this.best.set(index, direction.at(index));
      direction.set(index, meanProduct(this.signal(index), projected) - 3 * direction.at(index));
    }
  }

  /** Writes the sub-clouds' weights, at the loudness and with the sign of the plain sum. Returns the correlation with it. */
  finish(weights: Floats, subClouds: i32): f32 {
    const loudness = Mathf.sqrt(dot(this.plainSum, this.plainSum, SUB_CLOUDS));
    const agreement = dot(this.best, this.plainSum, SUB_CLOUDS);
    if (!(this.bestKurtosis > 0 && loudness > 0)) {
      for (let index = 0; index < SUB_CLOUDS; index++) weights.set(index, index < subClouds ? 1 : 0);
      return 1;
    }
    weights.clear(SUB_CLOUDS);
    const factor = copysign<f32>(loudness, agreement);
    for (let index = 0; index < SUB_CLOUDS; index++) {
      addScaled(this.recipe(index), factor * this.best.at(index), weights, SUB_CLOUDS);
    }
    // Sub-clouds that agree add up in amplitude, and one of them may then stand for all.
    const plainPower = Mathf.max(<f32>subClouds, (loudness * loudness) / this.meanPower);
    const excess = dot(weights, weights, SUB_CLOUDS) / (MOST_WEIGHT_POWER * plainPower);
    if (excess > 1) rescale(weights, <f32>1 / Mathf.sqrt(excess), SUB_CLOUDS);
    return Mathf.abs(agreement) / loudness;
  }

  private centre(): void {
    let total: f32 = 0;
    let sounding = 0;
    for (let index = 0; index < SUB_CLOUDS; index++) {
      const signal = this.signal(index);
      let sum = ZERO;
      for (let i = 0; i < POINTS; i += 4) sum = f32x4.add(sum, signal.four(i));
      const shift = mul(sumLanes(sum), splat(<f32>-1 / <f32>POINTS));
      for (let i = 0; i < POINTS; i += 4) signal.addFour(i, shift);
      const power = meanProduct(signal, signal);
      total += power;
      if (power > 0) sounding++;
    }
    this.meanPower = total / <f32>max(sounding, 1);
  }

  /** The moment farthest from the centre is a start that needs no dice, and lies near a spiky direction. */
  private aimAtOutlier(): void {
    projected.clear(POINTS);
    for (let index = 0; index < SUB_CLOUDS; index++) {
      const signal = this.signal(index);
      for (let i = 0; i < POINTS; i += 4) projected.addFour(i, mul(signal.four(i), signal.four(i)));
    }
    let farthest = 0;
    for (let i = 1; i < POINTS; i++) if (projected.at(i) > projected.at(farthest)) farthest = i;
    for (let index = 0; index < SUB_CLOUDS; index++) this.direction.set(index, this.signal(index).at(farthest));
  }
}
