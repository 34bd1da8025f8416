import { expect, onTestFinished, test } from "vitest";
import { RecentSound } from "../../../src-main/audio/recent-sound";
import { SampleRing } from "../../../src-main/audio/sample-ring";
import { deinterleave } from "../../support/environment";
import { amplitudeAt, between, clickDb, db, peak } from "../../support/measure";

function listener(rate) {
  const ring = new SampleRing();
  const recent = new RecentSound(ring, 60, rate);
  onTestFinished(() => recent.close());
  const play = (frames, level) => {
    ring.write(new Float32Array(2 * frames).fill(level));
    recent.catchUp();
  };
  return { recent, play };
}

test.each([22050, 192000])("the last 60 seconds are there at %i Hz", (rate) => {
  const { recent, play } = listener(rate);
  for (let second = 1; second <= 65; second++) play(rate, second);
  const [{ sampleRate, pieces }] = recent.stretches();
  expect(sampleRate).toBe(rate);
  expect(pieces.map((piece) => [piece.length, piece.at(-1)])).toEqual(
    Array.from({ length: 60 }, (_, index) => [2 * rate, index + 6]),
  );
});

test("rests are kept, the silence around them is not, and each rate has its stretch", () => {
  const { recent, play } = listener(48000);
  for (const level of [0, 1, 0, 2, 0]) play(100, level);
  recent.followRate(96000);
  play(100, 3);
  const summary = recent.stretches().map(({ sampleRate, pieces }) => [sampleRate, ...pieces.map(([first]) => first)]);
  expect(summary).toEqual([
    [48000, 1, 0, 2],
    [96000, 3],
  ]);
});

test.each([44100, 96000])("the test tone is 440 Hz at -18 dBFS, left and then right, at %i Hz", (rate) => {
  const host = new SampleRing();
  const buffer = new Float32Array(3 * rate);
  host.testTone.play(rate);
  new SampleRing(host.memory).write(buffer);
  const { left, right } = deinterleave(Buffer.from(buffer.buffer));
  expect(db(amplitudeAt(between(left, 0.1, 0.5, rate), 440, rate))).toBeCloseTo(-18, 1);
  expect(db(amplitudeAt(between(right, 0.7, 1.1, rate), 440, rate))).toBeCloseTo(-18, 1);
  expect([peak(between(left, 0.6, 1.5, rate)), peak(between(right, 0, 0.6, rate))]).toEqual([0, 0]);
  expect(clickDb(left, 5000, rate)).toBeLessThan(-60);
});
