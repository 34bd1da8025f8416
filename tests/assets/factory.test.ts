import { dirname } from "node:path";
import { expect, test } from "vitest";
import { Library } from "../../src-main/library/library";
import { between, db, largestDifference, mean, peak, rms } from "../support/measure";
import { prepared, Rig } from "../support/rig";

const library = new Library("no such folder");
const sounds = library.banks.flatMap((bank) => bank.sounds.map(({ name }) => [name, library.open(name, bank.id)]));

function chord(patch, velocity, wheel) {
  const rig = new Rig(patch).play({ type: "wheel", value: wheel });
  for (const key of patch.sound.tags.includes("bass") ? [36, 43, 48] : [60, 64, 67])
    rig.on(key, 0, velocity).off(key, 1.5);
  return { rig, left: rig.run(1.5).left };
}

test.each(sounds)("%s is level, answers to touch and the wheel, and ends", async (_name, opened) => {
  const sound = await prepared(opened.sound, dirname(opened.file));
  const { rig, left } = chord(sound, 100 / 127, 0);
  const loudest = Math.max(...[0, 0.25, 0.5, 0.75, 1].map((start) => rms(between(left, start, start + 0.4))));
  expect(Math.abs(db(loudest) + 18)).toBeLessThan(4);
  expect(peak(left)).toBeLessThan(0.89);
  expect(Math.abs(mean(left))).toBeLessThan(0.003);
  expect(largestDifference(left, chord(sound, 0.3, 0).left)).toBeGreaterThan(0.01);
  expect(largestDifference(left, chord(sound, 100 / 127, 1).left)).toBeGreaterThan(0.01);
  for (let second = 0; second < 20 && rig.engine.sounding; second++) rig.run(1);
  expect(rig.engine.sounding).toBe(false);
});
