import { describe, expect, test } from "vitest";
import { decayTimes } from "../../../src-shared/catalogue/effects/reverbs";
import { between, db, largestDifference, mean, peak, rms } from "../../support/measure";
import { around, impulseResponse, rt60 } from "../../support/response";

const WET = { dry: 0, wet: 1, damping: 0 };

describe.each([
  ["reverb", { roomSize: 0.25 }, { roomSize: 0.7 }, 0.2],
  ["hall", { decay: 0.8, size: 0.2 }, { decay: 4, size: 1 }, 0.3],
])("%s", (type, short, long, density) => {
  test.each([22050, 48000, 96000])("falls 60 dB in its stated time at %i Hz", (rate) => {
    for (const room of [short, long]) {
      const { bass } = decayTimes(room);
      const { left } = impulseResponse(type, { ...WET, ...room }, bass, rate);
      expect(Math.abs(rt60(around(left, 1000, rate, 1), rate) / bass - 1)).toBeLessThan(0.05);
    }
  });

  test.each([44100, 96000])("damping halves the time at 4 kHz and spares the bass at %i Hz", (rate) => {
    const params = { ...WET, ...long, damping: 0.5 };
    const { bass, treble } = decayTimes(params);
    const { left } = impulseResponse(type, params, bass, rate);
    expect(Math.abs(rt60(around(left, 4000, rate, 10), rate) / treble - 1)).toBeLessThan(0.1);
    expect(Math.abs(rt60(around(left, 300, rate, 1), rate) / bass - 1)).toBeLessThan(0.1);
  });

  test("has the power of its input, in a small room or a large one", () => {
    for (const room of [short, long]) {
      const { left, right } = impulseResponse(type, { ...WET, ...room, ...(room.decay && { modulation: 0 }) }, 3);
      for (const side of [left, right]) expect(Math.abs(db(rms(side) * Math.sqrt(side.length)))).toBeLessThan(1.5);
    }
  });

  test("has unrelated sides at full width, and equal ones at none", () => {
    const { left, right } = impulseResponse(type, WET, 1);
    expect(Math.abs(mean(left.map((sample, at) => sample * right[at])) / (rms(left) * rms(right)))).toBeLessThan(0.1);
    const mono = impulseResponse(type, { ...WET, width: 0 }, 0.3);
    expect(largestDifference(mono.left, mono.right)).toBe(0);
  });

  test("waits for its pre-delay, and passes the dry sound at once", () => {
    const onset = (preDelay) =>
      impulseResponse(type, { ...WET, preDelay }, 0.4).left.findIndex((x) => Math.abs(x) > 1e-3);
    expect(Math.abs(onset(0.25) - onset(0.125) - 6000)).toBeLessThan(20);
    const { left } = impulseResponse(type, { wet: 0, dry: 0.5 }, 0.2);
    expect([left[0], peak(left.subarray(1))]).toEqual([0.5, 0]);
  });

  test("grows towards the density of noise", () => {
    const tail = between(impulseResponse(type, WET, 0.5).left, 0.4);
    const deviation = rms(tail);
    // Of Gaussian noise, 31.7% lies beyond one standard deviation.
    expect(mean(tail.map((sample) => Math.abs(sample) > deviation))).toBeGreaterThan(density);
  });
});
