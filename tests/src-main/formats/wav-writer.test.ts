import { expect, test } from "vitest";
import { WavEncoder } from "../../../src-main/formats/wav-writer";
import { amplitudeAt, db, peak } from "../../support/measure";

function through16Bits(samples) {
  const bytes = new WavEncoder(48000, 16).encode(samples);
  return samples.map((_, index) => bytes.readInt16LE(2 * index) / 32768);
}

test("dither keeps a tone smaller than one step, without harmonics, and leaves silence silent", () => {
  const level = 0.4 / 32768;
  const heard = through16Bits(
    Float32Array.from({ length: 1 << 17 }, (_, index) => level * Math.sin((2 * Math.PI * index) / 48)),
  );
  expect(db(amplitudeAt(heard, 1000) / level)).toBeCloseTo(0, 0);
  expect(db(amplitudeAt(heard, 3000) / level)).toBeLessThan(-25);
  expect(peak(through16Bits(new Float32Array(100)))).toBe(0);
});

test("samples beyond full scale clip and do not wrap", () => {
  expect([...through16Bits(Float32Array.of(3, -3))]).toEqual([32767 / 32768, -1]);
});

test("beyond 4 GB the header becomes RF64, at the same length", () => {
  const encoder = new WavEncoder(48000, 24);
  const large = encoder.header(1e9);
  expect(large.length).toBe(encoder.header(10).length);
  expect([large.toString("latin1", 0, 4), large.toString("latin1", 12, 16), large.readBigUInt64LE(28)]).toEqual([
    "RF64",
    "ds64",
    6000000000n,
  ]);
});
