import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readWav, SHARED, scratchFolder, testWithShared, timbrel } from "../../support/environment";
import { largestDifference, rms } from "../../support/measure";
import { writeSound } from "../../support/studio";

const EXAMPLE = join(SHARED, "examples", "morph.sound.json");

function render(sound, setting) {
  const path = join(scratchFolder(), "out.wav");
  const { stderr } = timbrel([
    "render",
    sound,
    "-o",
    path,
    "--duration",
    "0.2",
    ...(setting ? ["--set", setting] : []),
  ]);
  return stderr || readWav(path).left;
}

testWithShared("the example's maplet at 0.5, written or set, renders as a cutoff of 800 Hz", () => {
  const expected = render(EXAMPLE, "filter.cutoff=800");
  const halfway = JSON.parse(readFileSync(EXAMPLE, "utf8"));
  halfway.maplets[0].position = 0.5;
  expect(rms(expected)).toBeGreaterThan(2 * rms(render(EXAMPLE)));
  expect(largestDifference(render(writeSound(halfway)), expected)).toBe(0);
  expect(largestDifference(render(EXAMPLE, "tone.position=0.5"), expected)).toBe(0);
  expect(render(EXAMPLE, "tone.position=2")).toMatch(/tone\.position: 2 is outside 0 to 1/);
});
