import { expect, test } from "vitest";
import { keyToHz } from "../../../src-shared/pitch";
import { amplitudeAt, between, cents, clickDb, endTime, peak, strongestHz } from "../../support/measure";
import { patch, Rig } from "../../support/rig";

const sine = (voices = {}, envelope = {}, options = {}) =>
  new Rig(
    patch({ osc: ["oscillator", { level: 0.1 }], env: ["envelope", envelope] }, "osc env, env out", { voices }),
    options,
  );
const pedal = (type, value, channel = 0) => ({ type, value, channel });
const soundingKeys = (samples, keys) => keys.filter((key) => amplitudeAt(samples, keyToHz(key)) > 0.01);
/** The note's pitch as a key number, frame by frame. */
const pitchRig = (voices) => new Rig(patch({ env: ["envelope", { release: 1 }] }, "note.pitch out 60", { voices }));
const keyAt = (samples, time) => 60 + samples[Math.round(time * 48000)];

test.each([0, 1, 63, 64, 100, 12345])("a note starts and ends on its exact frame (%i)", (frame) => {
  const rig = new Rig(patch({ env: ["envelope", { attack: 0, release: 0 }] }, "env out"));
  const { left } = rig
    .on(60, frame / 48000)
    .off(60, (frame + 777) / 48000)
    .run(0.3);
  expect([left.indexOf(1), left.lastIndexOf(1)]).toEqual([frame, frame + 776]);
});

test("256 voices sound at once", () => {
  const rig = new Rig(patch({}, "note.gate out", { voices: { polyphony: 256 } }));
  for (let note = 0; note < 300; note++) rig.on(note / 3, note / 48000);
  expect(rig.run(0.05).left.at(-1)).toBe(256);
  expect(rig.engine.voiceCount).toBe(256);
});

test("with no envelope a voice fades in 5 ms", () => {
  const { left } = new Rig(patch({ osc: ["oscillator"] }, "osc out")).on(57).off(57, 0.1011).run(0.2);
  expect(endTime(left, 0)).toBeCloseTo(0.1061, 3);
  expect(clickDb(between(left, 0.05))).toBeLessThan(-60);
});

test("a voice ends with its last envelope, even if that shapes no sound", () => {
  const rig = new Rig(
    patch({ osc: ["oscillator"], env: ["envelope", { release: 0.2 }] }, "osc out, env osc.cents 0.1"),
  );
  expect(endTime(rig.on(60).off(60, 0.1).run(1).left)).toBeCloseTo(0.305, 2);
  expect(rig.engine.sounding).toBe(false);
});

test.each([0, 9, 15])("a key pressed again under the pedal outlasts the pedal, on channel %i", (channel) => {
  const rig = sine()
    .play(pedal("sustain", 1, channel))
    .on(60, 0.01, 1, channel)
    .off(60, 0.1, channel)
    .on(60, 0.2, 1, channel);
  const { left } = rig
    .play(pedal("sustain", 0, channel), 0.3)
    .off(60, 0.6, channel)
    .run(1);
  expect(peak(between(left, 0.16, 0.2))).toBeCloseTo(0.1, 3);
  expect(peak(between(left, 0.5, 0.6))).toBeCloseTo(0.1, 3);
  expect(endTime(left)).toBeCloseTo(0.65, 2);
});

test("sostenuto holds only the keys that were down", () => {
  const rig = sine()
    .on(60)
    .play(pedal("sostenuto", 1), 0.05)
    .off(60, 0.1)
    .on(67, 0.1)
    .play(pedal("sostenuto", 1), 0.15)
    .off(67, 0.2);
  const { left } = rig.play(pedal("sostenuto", 0), 0.6).run(1);
  expect(soundingKeys(between(left, 0.3, 0.6), [60, 67])).toEqual([60]);
  expect(endTime(left)).toBeCloseTo(0.65, 2);
});

test("in mono a tapped key stays under the pedal, and gives way only to a key that is down", () => {
  const tap = (rig) => between(rig.on(64, 0.2).off(64, 0.3).run(0.8).left, 0.4);
  expect(
    soundingKeys(tap(sine({ mode: "mono" }).on(60).play(pedal("sustain", 1), 0.05).off(60, 0.1)), [60, 64]),
  ).toEqual([64]);
  expect(soundingKeys(tap(sine({ mode: "mono" }).on(60).play(pedal("sustain", 1), 0.05)), [60, 64])).toEqual([60]);
});

test("mono retriggers the envelope, and legato carries it on", () => {
  const after = (mode) =>
    peak(between(sine({ mode }, { decay: 0.1, sustain: 0.2 }).on(60).on(64, 0.3).run(0.4).left, 0.3));
  expect(after("mono")).toBeGreaterThan(0.09);
  expect(after("legato")).toBeCloseTo(0.02, 3);
});

test("glide is straight in semitones and takes its time; legato glides only between overlapping notes", () => {
  const { left } = pitchRig({ mode: "mono", glide: 0.2 }).on(60).off(60, 0.05).on(72, 0.1).run(0.5);
  expect([0.05, 0.15, 0.2, 0.31].map((time) => keyAt(left, time).toFixed(1))).toEqual(["60.0", "63.0", "66.0", "72.0"]);
  const legato = pitchRig({ mode: "legato", glide: 0.2 }).on(60).off(60, 0.05).on(72, 0.1).on(60, 0.2).run(0.5).left;
  expect([0.11, 0.3].map((time) => keyAt(legato, time).toFixed(1))).toEqual(["72.0", "66.0"]);
});

test("bend follows its range and its channel, and reaches notes that start later", () => {
  const rig = sine({ bendRange: 12 }).play({ type: "bend", value: -0.5, channel: 1 }).on(81, 0, 1, 1).on(57, 0, 1, 0);
  const { left } = rig.run(1);
  expect(cents(strongestHz(left, 48000, 400), 880)).toBeCloseTo(-600, 1);
  expect(cents(strongestHz(left, 48000, 100, 400), 220)).toBeCloseTo(0, 1);
});

test("key pressure reaches only its key", () => {
  const rig = new Rig(patch({}, "note.pressure out")).on(60).on(62).play({ type: "keyPressure", key: 62, value: 0.5 });
  expect(rig.run(0.1).left.at(-1)).toBe(0.5);
});

test("a note outlives a change of sound, ends with its key, and nothing clicks", () => {
  const rig = sine()
    .on(57)
    .load(patch({ osc: ["oscillator", { wave: "saw" }] }, "osc out"), 0.1)
    .off(57, 0.3);
  const { left } = rig.run(0.6);
  expect(peak(between(left, 0.2, 0.3))).toBeCloseTo(0.1, 3);
  expect(endTime(left)).toBeCloseTo(0.35, 2);
  expect(clickDb(between(left, 0.02))).toBeLessThan(-70);
});

test("panic silences what sounds and what is scheduled, and the next note plays", () => {
  const rig = sine({}, { release: 5 }).play(pedal("sustain", 1)).on(60);
  for (let note = 0; note < 100; note++) rig.on(40 + (note % 30), 0.2 + note * 0.01);
  const { left } = rig.play({ type: "panic" }, 0.1).run(1.5);
  expect(endTime(left, 0)).toBeLessThan(0.106);
  expect(clickDb(between(left, 0.02, 0.2))).toBeLessThan(-60);
  expect(peak(rig.on(60).run(0.1).left)).toBeCloseTo(0.1, 3);
});

test("stealing takes released voices first, oldest first, without a click", () => {
  const rig = sine({ polyphony: 4 }, { release: 5 }).on(45);
  for (let note = 0; note < 20; note++) rig.on(50 + note, 0.05 + note * 0.0413).off(50 + note, 0.08 + note * 0.0413);
  const { left } = rig.run(1.7);
  expect(soundingKeys(between(left, 1), [45, 64, 65, 66, 67, 68, 69])).toEqual([45, 67, 68, 69]);
  expect(clickDb(left)).toBeLessThan(-60);
});

test("five notes at one instant on three voices give three pitches", () => {
  const keys = [60, 64, 67, 71, 74];
  const rig = sine({ polyphony: 3 });
  for (const key of keys) rig.on(key);
  expect(soundingKeys(between(rig.run(0.4).left, 0.02), keys)).toEqual([67, 71, 74]);
});

test("times and beats agree at every rate", () => {
  for (const rate of [44100, 48000, 96000]) {
    const { left } = sine({}, { release: 0.5 }, { rate })
      .on(69)
      .on(69 + 12 * Math.log2(444 / 440))
      .play({ type: "allNotesOff" }, 1)
      .run(2);
    expect(endTime(left, 1e-6, rate)).toBeCloseTo(1.5, 2);
    // Four beats a second: the seventh eighth of a second is a node.
    expect(peak(between(left, 0.874, 0.876, rate))).toBeLessThan(0.003);
  }
});
