import { dirname } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Library } from "../../src-main/library/library";
import { applyMaplet, applyPad } from "../../src-shared/morph/apply";
import { findModule, paramValue, withValues } from "../../src-shared/sound/address";
import { mean } from "../support/measure";
import { prepared } from "../support/rig";
import { changeDb, MIDDLE_CHORD, ownChord, playChord, sketch, stereoRms, tuning } from "./listening";

const KINDS = ["bass", "lead", "keys", "pad", "pluck", "bell", "percussion", "texture", "sequence"];
/** The modules, one of which a sound must have to carry a method's tag. */
const METHODS = {
  subtractive: ["oscillator", "shape"],
  fm: ["operator", "dx7", "oscillator"],
  additive: ["additive"],
  padsynth: ["padsynth"],
  wavetable: ["wavetable"],
  sampler: ["sampler"],
  granular: ["granular"],
  physical: ["string", "resonator"],
};
const LIMITER_THRESHOLD = 0.89;
const AUDIBLE_DB = -40;
const LONGEST_TAIL_SECONDS = 30;

const library = new Library("no such folder");
const opened = library.banks.flatMap((bank) => bank.sounds.map(({ name }) => library.open(name, bank.id)));
const sounds = opened.map(({ sound }) => sound).filter(({ tags }) => !tags.includes("template"));
const uses = (sound, types) => sound.modules.some(({ type }) => types.includes(type));

test("there are 128 sounds or more, under different names, in well-filled banks by kind", () => {
  expect(library.problems).toEqual([]);
  expect(sounds.length).toBeGreaterThanOrEqual(128);
  expect(new Set(opened.map(({ sound }) => sound.name)).size).toBe(opened.length);
  for (const kind of KINDS) {
    const bank = library.banks.find(({ id }) => id === `factory/${kind}`);
    expect(bank.sounds.length, kind).toBeGreaterThanOrEqual(12);
    for (const { name } of bank.sounds) expect(library.open(name, bank.id).sound.tags[0], name).toBe(kind);
  }
});

test.each(Object.entries(METHODS))("eight sounds or more feature %s alone", (method, types) => {
  const tagged = sounds.filter(({ tags }) => tags.includes(method));
  expect(tagged.filter(({ tags }) => !tags.includes("hybrid")).length).toBeGreaterThanOrEqual(8);
  for (const sound of tagged) expect(uses(sound, types), sound.name).toBe(true);
});

test("eight sounds or more are hybrids of several methods", () => {
  const hybrids = sounds.filter(({ tags }) => tags.includes("hybrid"));
  expect(hybrids.length).toBeGreaterThanOrEqual(8);
  for (const { name, tags } of hybrids) expect(tags.filter((tag) => tag in METHODS).length, name).toBeGreaterThan(1);
});

test.each(["formula", "shape", "dx7", "sequencer"])("several sounds use %s", (type) => {
  expect(sounds.filter((sound) => uses(sound, [type])).length).toBeGreaterThanOrEqual(3);
});

describe.each(opened.map(({ sound, file }) => [sound.name, sound, file]))("%s", (_name, sound, file) => {
  let patch = null;
  beforeAll(async () => {
    // Without the limiter, a peak shows how far it would have to act.
    patch = await prepared(withValues(sound, { "out.limiter": "off" }), dirname(file));
    return () => {
      patch = null;
    };
  });

  test("is finite, level, clear of the limiter and free of DC, and ends", () => {
    const { rig, held, loudness, peak } = playChord(patch, ownChord(sound));
    expect(Number.isFinite(stereoRms(held))).toBe(true);
    expect.soft(Math.abs(loudness + 18), "dB from -18").toBeLessThan(4);
    expect.soft(peak, "peak").toBeLessThan(LIMITER_THRESHOLD);
    if (ownChord(sound) !== MIDDLE_CHORD)
      expect.soft(playChord(patch, MIDDLE_CHORD).peak, "peak at C4").toBeLessThan(LIMITER_THRESHOLD);
    expect.soft(Math.max(Math.abs(mean(held.left)), Math.abs(mean(held.right))), "DC").toBeLessThan(0.003);
    for (let second = 0; second < LONGEST_TAIL_SECONDS && rig.engine.sounding; second++) rig.run(1);
    expect(rig.engine.sounding, "still sounding").toBeFalsy();
  });

  if (!sound.tags.includes("unpitched"))
    test("is in tune", () => {
      const key = sound.tags.includes("bass") ? 57 : 69;
      const { share, cents } = tuning(patch, key);
      expect.soft(share, "share of the power").toBeGreaterThan(0.1);
      expect.soft(Math.abs(cents), "cents").toBeLessThan(12);
    });

  test("answers to velocity, the wheel, each macro and each morph", () => {
    const plain = sketch(patch);
    const variant = (changed) => sketch({ ...patch, sound: changed });
    const changes = { velocity: sketch(patch, { velocity: 0.3 }), wheel: sketch(patch, { wheel: 1 }) };
    const { names } = findModule(sound, "macros").data;
    names.forEach((name, index) => {
      changes[`macro ${name}`] = variant(withValues(patch.sound, { [`macros.macro${index + 1}`]: 1 }));
    });
    for (const maplet of sound.maplets) {
      // The level is held, so that a morph must do more than turn it.
      const morphed = applyMaplet(patch.sound, { ...maplet, position: 1 });
      changes[`maplet ${maplet.id}`] = variant(withValues(morphed, { "out.level": paramValue(sound, "out.level") }));
    }
    expect(names.length).toBeGreaterThanOrEqual(3);
    for (const [control, changed] of Object.entries(changes))
      expect.soft(changeDb(plain, changed), control).toBeGreaterThan(AUDIBLE_DB);
  });

  test("has notes, and a morph that starts from the sound as it opens", () => {
    expect(sound.notes).toMatch(/wheel/);
    expect(sound.maplets.length).toBeGreaterThan(0);
    expect(sound.snapshots.filter(({ place }) => place).length).toBeGreaterThanOrEqual(2);
    const touched = sound.maplets.reduce(applyMaplet, applyPad(sound, sound.pad));
    for (const [address, value] of Object.entries(sound.snapshots[0].values)) {
      expect(paramValue(sound, address), address).toBe(value);
      expect(paramValue(touched, address), address).toEqual(typeof value === "number" ? expect.closeTo(value) : value);
    }
  });
});
