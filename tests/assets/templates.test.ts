import { expect, test } from "vitest";
import { Library } from "../../src-main/library/library";
import { keyToHz } from "../../src-shared/pitch";
import { withValues } from "../../src-shared/sound/address";
import { amplitudeAt, between, cents, db, largestDifference, peak, rms, strongestHz } from "../support/measure";
import { heldNote, Rig } from "../support/rig";

const library = new Library("no such folder");
const C4 = keyToHz(60);

function template(name, values = {}) {
  return withValues(library.open(name, "factory/templates").sound, { "out.limiter": "off", ...values });
}

const held = (name, values, key = 60) => heldNote(template(name, values), key, 1.5);
const settled = (name, values, key) => between(held(name, values, key), 1);
const gainDb = (samples, reference, hz) => db(amplitudeAt(samples, hz) / amplitudeAt(reference, hz));
const sumOf = (parts) => parts[0].map((_, at) => parts.reduce((sum, part) => sum + part[at], 0));

function expectSilentChange(name, values, change) {
  expect(largestDifference(held(name, values), held(name, { ...values, ...change }))).toBeLessThan(1e-5);
}

function expectChange(name, values, change) {
  expect(largestDifference(held(name, values), held(name, { ...values, ...change }))).toBeGreaterThan(1e-4);
}

/** Each operator is heard, and only by way of the one below it. */
function expectStack(name, prefix, values = {}) {
  for (const number of [2, 3, 4]) {
    const mute = { [`${prefix}${number}.level`]: 0 };
    expectChange(name, values, mute);
    expectSilentChange(name, { ...values, [`${prefix}${number - 1}.level`]: 0 }, mute);
  }
}

/** The gains of a mixer that let one channel through. */
function solo(channel, channels) {
  return Object.fromEntries(channels.filter((other) => other !== channel).map((other) => [`mixer.gain${other}`, 0]));
}

/** The first 0.05 s of a very short note, and of whatever sounds at the later times, as gains against it. */
function repeats(sound, times) {
  const { left } = new Rig(sound).on(60).off(60, 0.02).run(1.5);
  return times.map((time) => rms(between(left, time, time + 0.05)) / rms(between(left, 0, 0.05)));
}

const near = (...values) => values.map((value) => expect.closeTo(value, 2));

test("Filtered Stack is four operators in a row, into a filter that follows the key", () => {
  const name = "Filtered Stack";
  expectStack(name, "op");
  const butterworth = -10 * Math.log10(1 + ((7 * C4) / 1300) ** 8);
  for (const key of [48, 60]) {
    const open = settled(name, { "filter.cutoff": 20000 }, key);
    expect(gainDb(settled(name, {}, key), open, 7 * keyToHz(key))).toBeCloseTo(butterworth, 0);
  }
});

test("Four Filtered Stacks is the sum of four stacks, each with its own pitch and filter", () => {
  const name = "Four Filtered Stacks";
  const channels = [1, 2, 3, 4];
  const alone = channels.map((channel) => held(name, solo(channel, channels)));
  expect(largestDifference(held(name), sumOf(alone))).toBeLessThan(1e-5);
  Object.entries({ a: 1, b: 2, c: 3, d: 0.5 }).forEach(([stack, ratio], index) => {
    const only = solo(index + 1, channels);
    expect(Math.abs(cents(strongestHz(settled(name, { ...only, [`${stack}1.index`]: 0 })), ratio * C4))).toBeLessThan(
      1,
    );
    expectStack(name, stack, only);
    expect(peak(settled(name, { ...only, [`${stack}Filter.cutoff`]: 20 }))).toBeLessThan(0.01 * peak(alone[index]));
  });
});

test("Two Filter Organ filters each oscillator by itself, and delays both", () => {
  const name = "Two Filter Organ";
  // The lower square has only odd harmonics of the note, and the upper one only even ones.
  const harmonics = { lowFilter: 5 * C4, highFilter: 6 * C4 };
  for (const filter of Object.keys(harmonics)) {
    const closed = settled(name, { [`${filter}.cutoff`]: 200 });
    for (const [owner, hz] of Object.entries(harmonics)) {
      const change = gainDb(closed, settled(name), hz);
      if (owner === filter) expect(change).toBeLessThan(-15);
      else expect(change).toBeCloseTo(0, 1);
    }
  }
  for (const muted of ["low.level", "high.level"])
    expect(repeats(template(name, { [muted]: 0 }), [0.15, 0.24, 0.48])).toEqual(near(0, 0.3, 0.075));
});

test("Delay and Echo repeats one oscillator once, and the other again and again", () => {
  const times = [0.15, 0.3, 0.4, 0.8, 1.2];
  expect(repeats(template("Delay and Echo", { "second.level": 0 }), times)).toEqual(near(0.6, 0, 0, 0, 0));
  expect(repeats(template("Delay and Echo", { "first.level": 0 }), times)).toEqual(near(0, 0, 0.4, 0.2, 0.1));
});

test("Resonance Rider puts sidebands on the harmonic at the cutoff, and hardly on those far below", () => {
  const riderHz = C4 / 32;
  const sidebandDb = (values, hz) => {
    const samples = between(heldNote(template("Resonance Rider", values), 60, 2.2), 0.2);
    return db(amplitudeAt(samples, hz + riderHz) / amplitudeAt(samples, hz));
  };
  expect(sidebandDb({}, 4 * C4)).toBeGreaterThan(-15);
  expect(sidebandDb({}, C4)).toBeLessThan(sidebandDb({}, 4 * C4) - 10);
  expect(sidebandDb({ "rider.level": 0 }, 4 * C4)).toBeLessThan(-80);
  expect(peak(held("Resonance Rider", { "saw.level": 0 }))).toBe(0);
});

test("Three Paths mixes an envelope, a ladder, and a ladder with an envelope into a delay", () => {
  const name = "Three Paths";
  const channels = [1, 2, 3];
  const owners = {
    "firstAmp.attack": 1,
    "secondLadder.resonance": 2,
    "thirdLadder.resonance": 3,
    "thirdAmp.attack": 3,
  };
  for (const channel of channels) {
    const only = solo(channel, channels);
    for (const [address, owner] of Object.entries(owners))
      (owner === channel ? expectChange : expectSilentChange)(name, only, { [address]: 0.8 });
    expect(repeats(template(name, only), [0.2, 0.3])).toEqual(near(0, 0.3));
  }
  const alone = channels.map((channel) => held(name, solo(channel, channels)));
  expect(largestDifference(held(name), sumOf(alone))).toBeLessThan(1e-5);
});
