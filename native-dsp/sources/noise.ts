import { bipolar, nextRandom } from "../maths/random";
import { add, choose, flush, mul, mulAdd, scale, splat, sub, VECTOR_BYTES } from "../maths/vector";
import { Signal } from "../runtime/signal";
import { Span } from "../runtime/span";

const PINK_POLES: i32 = 6;
const LOWEST_POLE_HZ: f32 = 10;
/** Brings the RMS to about 0.25, so that peaks stay near 1. */
const PINK_GAIN: f32 = 0.036;

@unmanaged
export class Noise {
  private bits: v128;

  reseed(lanes: v128, seed: v128): void {
    this.bits = choose(lanes, seed, this.bits);
  }

  renderWhite(gain: Signal, output: Signal): void {
    let bits = this.bits;
    output.open();
    for (let i = 0; i < Span.frames; i++) {
      bits = nextRandom(bits);
      output.set(i, mul(bipolar(bits), gain.at(i)));
    }
    this.bits = bits;
  }

  /** Lowpasses two octaves apart, each at half the gain of the one below, add up to 3 dB an octave. */
  renderPink(gain: Signal, white: Signal, output: Signal): void {
    this.renderWhite(gain, white);
    output.open();
    let weight = PINK_GAIN * Mathf.sqrt(Span.sampleRate / LOWEST_POLE_HZ);
    let corner: f32 = (2 * Mathf.PI * LOWEST_POLE_HZ) / Span.sampleRate;
    const direct = weight / <f32>(1 << (PINK_POLES - 1));
    for (let i = 0; i < Span.frames; i++) output.set(i, scale(white.at(i), direct * 0.6));
    for (let pole = 0; pole < PINK_POLES; pole++, weight /= 2, corner *= 4) {
      const address = changetype<usize>(this) + offsetof<Noise>() + pole * VECTOR_BYTES;
      const approach = splat(1 - Mathf.exp(-corner));
      let level = v128.load(address);
      for (let i = 0; i < Span.frames; i++) {
        level = mulAdd(sub(white.at(i), level), approach, level);
        output.set(i, add(output.at(i), scale(level, weight)));
      }
      v128.store(address, flush(level));
    }
  }
}

export const NOISE_BYTES: usize = offsetof<Noise>() + PINK_POLES * VECTOR_BYTES;
