import { expect, test } from "vitest";
import { characterOf, checkSound, RATE } from "../../bench/measure";
import { WavEncoder } from "../../src-main/formats/wav-writer";

/** Of a file that should last two seconds. */
function character(hz, level, seconds = 2) {
  const encoder = new WavEncoder(RATE, 32);
  const samples = Float32Array.from(
    { length: 2 * RATE * seconds },
    (_, index) => level * Math.sin((2 * Math.PI * hz * (index >> 1)) / RATE),
  );
  return characterOf(Buffer.concat([encoder.header(RATE * seconds), encoder.encode(samples)]), 2);
}

test("a peer counts only if it made the same sound for the whole time", () => {
  const own = character(440, 0.5);
  expect(own.levelDb).toBeCloseTo(-9.03, 1);
  expect(() => checkSound("Peer", character(450, 0.48), own)).not.toThrow();
  expect(() => checkSound("Peer", character(440, 0.5, 1), own)).toThrow("Peer did not make the sound");
  expect(() => checkSound("Peer", character(440, 0.25), own)).toThrow("Peer made another sound");
  expect(() => checkSound("Peer", character(220, 0.5), own)).toThrow("Peer made another sound");
});
