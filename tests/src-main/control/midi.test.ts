import { expect, test } from "vitest";
import { decodeMidi } from "../../../src-main/control/midi/decode";
import { between, clickDb, peak, strongestHz } from "../../support/measure";
import { patch } from "../../support/rig";
import { fakeMidi, openStudio } from "../../support/studio";

const sound = patch({ osc: ["oscillator", { level: 0.2 }] }, "osc out, note.wheel osc.level 0.6");

test.each([
  [[0x93, 60, 127], { type: "noteOn", channel: 3, key: 60, velocity: 1 }],
  [[0x90, 60, 0], { type: "noteOff", channel: 0, key: 60 }],
  [[0xe0, 127, 127], { type: "bend", channel: 0, value: 1 }],
  [[0xe0, 0, 64], { type: "bend", channel: 0, value: 0 }],
  [[0xe0, 0, 0], { type: "bend", channel: 0, value: -1 }],
  [[0xbf, 66, 127], { type: "sostenuto", channel: 15, value: 1 }],
  [[0xd0, 127], { type: "pressure", channel: 0, value: 1 }],
  [[0xb0, 123, 0], { type: "allNotesOff", channel: 0 }],
  [[0xfe], undefined],
])("%j is %j", (bytes, command) => {
  expect(decodeMidi(bytes)).toEqual(command);
});

test("unplugging ends a port's notes, and it plays again from another index (pitfall 13)", async () => {
  const { studio, midi, listen } = await openStudio({ sound, midi: fakeMidi(["Keys 24:0"]) });
  midi.send("Keys 24:0", [0xb0, 64, 127]);
  midi.send("Keys 24:0", [0x90, 69, 100]);
  await expect.poll(async () => peak(await listen(0.02))).toBeGreaterThan(0.1);

  midi.names.length = 0;
  await expect.poll(async () => peak(await listen(0.02))).toBe(0);

  midi.names.push("Pads 20:0", "Keys 28:0");
  await expect.poll(() => studio.store.state.midi.inputs).toEqual(["Pads", "Keys"]);
  midi.send("Keys 28:0", [0x90, 81, 100]);
  expect(strongestHz(between(await listen(0.4), 0.1))).toBeCloseTo(880, 0);
});

test("a jump of the wheel or of a knob is smoothed (pitfall 7)", async () => {
  const { midi, listen, must } = await openStudio({ sound, midi: fakeMidi(["Keys"]) });
  midi.send("Keys", [0x90, 57, 100]);
  await listen(0.2);
  const heard = listen(0.6);
  await listen(0.05);
  midi.send("Keys", [0xb0, 1, 127]);
  await listen(0.1);
  await must({ type: "setParam", address: "out.level", value: 0.2 });
  expect(clickDb(await heard, 2500)).toBeLessThan(-70);
  await expect.poll(async () => peak(await listen(0.02))).toBeCloseTo(0.16, 3);
});

test("no MIDI system is a state, not a failure", async () => {
  const backend = () => {
    throw new Error("Failed to initialise RtMidi");
  };
  const { studio } = await openStudio({ midi: { backend } });
  expect(studio.store.state.midi).toMatchObject({ available: false, inputs: [] });
});
