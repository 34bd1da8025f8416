import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeMidi } from "midi-file";
import { expect, test } from "vitest";
import { keyToHz } from "../../../src-shared/pitch";
import { readWav, SHARED, scratchFolder, testWithShared, timbrel } from "../../support/environment";
import { amplitudeAt, between, endTime, peak, rms } from "../../support/measure";
import { patch } from "../../support/rig";
import { writeSound } from "../../support/studio";

const sine = patch({ osc: ["oscillator", { level: 0.2 }], amp: ["envelope", { velocity: 1 }] }, "osc amp, amp out");

function render(sound, ...args) {
  const path = join(scratchFolder(), "out.wav");
  const { status, stderr } = timbrel([
    "render",
    typeof sound === "string" ? sound : writeSound(sound),
    "-o",
    path,
    ...args,
  ]);
  expect([status, stderr]).toEqual([0, ""]);
  return readWav(path);
}

function midiFile(events) {
  const path = join(scratchFolder(), "song.mid");
  const track = [
    ...events.map((event) => ({ channel: 0, velocity: 127, ...event })),
    { deltaTime: 0, type: "endOfTrack", meta: true },
  ];
  writeFileSync(
    path,
    Buffer.from(writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: 100 }, tracks: [track] })),
  );
  return path;
}

test("notes are numbers, names or frequencies, and the flags apply", () => {
  const notes = ["60", "A5", "350Hz"].flatMap((note) => ["--note", note]);
  const { rate, left } = render(
    sine,
    ...notes,
    "--velocity",
    "127",
    "--rate",
    "44100",
    "--bits",
    "32",
    "--duration",
    "0,5",
    "--set",
    "osc.level=0,1",
  );
  expect([rate, left.length]).toEqual([44100, 22050]);
  for (const hz of [keyToHz(60), 880, 350]) expect(amplitudeAt(left, hz, rate)).toBeCloseTo(0.1, 3);
});

test("a seed repeats, and another differs", () => {
  const [first, again, other] = ["1", "1", "2"].map(
    (seed) => render(sine, "--set", "osc.wave=noise", "--hold", "0.01", "--seed", seed).left,
  );
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test("the whole tail is rendered, and a note that never ends is ended", () => {
  const { left } = render(sine, "--hold", "0.5", "--set", "amp.release=3");
  expect(endTime(left, 1e-6)).toBeCloseTo(3.5, 2);
  expect(left.length / 48000).toBeLessThan(3.52);
  const unended = render(sine, "--midi", midiFile([{ deltaTime: 0, type: "noteOn", noteNumber: 60 }])).left;
  expect(unended.length / 48000).toBeCloseTo(1.05, 1);
});

test("a MIDI file keeps its tempo changes and its pedal", () => {
  const song = midiFile([
    { deltaTime: 0, type: "controller", controllerType: 64, value: 127 },
    { deltaTime: 100, type: "setTempo", meta: true, microsecondsPerBeat: 1000000 },
    { deltaTime: 50, type: "noteOn", noteNumber: 69 },
    { deltaTime: 10, type: "noteOff", noteNumber: 69 },
    { deltaTime: 90, type: "controller", controllerType: 64, value: 0 },
  ]);
  const { left } = render(sine, "--midi", song, "--bits", "32");
  expect(left.findIndex((sample) => sample !== 0)).toBe(48001);
  expect(endTime(left)).toBeCloseTo(2.05, 2);
});

testWithShared("the Bach prelude and fugue plays whole", () => {
  const { left } = render(
    join(SHARED, "examples/subtractive.sound.json"),
    "--midi",
    join(SHARED, "testdata/midi/bach-bwv846.mid"),
  );
  expect(endTime(left)).toBeCloseTo(225.558 + 0.1, 1);
  expect(peak(left)).toBeLessThan(0.89);
  for (let start = 0; start < 220; start += 10) expect(rms(between(left, start, start + 10))).toBeGreaterThan(0.01);
});

test("a sound is found by name, and in a bank file", () => {
  const bank = join(scratchFolder(), "two.bank.json");
  writeFileSync(bank, JSON.stringify({ format: "timbrel-bank", version: 1, sounds: [{ ...sine, name: "C# sine" }] }));
  expect(peak(render(`${bank}#C# sine`, "--velocity", "127").left)).toBeCloseTo(0.2, 3);
  expect(rms(render("Round Bass").left)).toBeGreaterThan(0.01);
});

test.each([
  [["missing.sound.json"], "missing.sound.json: no such file or directory"],
  [["broken.json"], "broken.json: line 2, column 14: not valid JSON"],
  [["No such sound"], "No such sound: no such file, and no sound of that name"],
  [["Round Bass", "--midi", "broken.json"], "broken.json: not a MIDI file"],
  [["Round Bass", "--set", "filter.colour=1"], 'filter.colour: unknown parameter "colour"'],
  [["Round Bass", "--note", "H9"], "'H9' is invalid"],
  [["Round Bass", "-o", "."], ".: this is not a plain file"],
  [["Round Bass", "--rate", "8000"], "from 22050 to 192000"],
  [["Round Bass", "-o", "absent/out.wav"], "absent/out.wav: no such file or directory"],
])("render %j fails in one line and harms no file", (args, message) => {
  const home = scratchFolder();
  writeFileSync(join(home, "broken.json"), '{\n  "modules": oops }');
  writeFileSync(join(home, "out.wav"), "precious");
  const { status, stdout, stderr } = timbrel(["render", "-o", "out.wav", ...args], home);
  expect([status, stdout, stderr.trim().split("\n").length]).toEqual([1, "", 1]);
  expect(stderr).toContain(message);
  expect(readFileSync(join(home, "out.wav"), "utf8")).toBe("precious");
  expect(readdirSync(home)).toEqual(["broken.json", "out.wav"]);
});

test("control characters in a name do not reach the terminal", () => {
  const library = scratchFolder();
  const bank = join(library, "odd.bank.json");
  const sounds = [{ ...sine, name: "Red\u001b[31m\nlead" }];
  writeFileSync(bank, JSON.stringify({ format: "timbrel-bank", version: 1, sounds }));
  expect(timbrel(["sounds", "--library", library]).stdout).toContain("Red [31m lead");
  expect(timbrel(["render", `${bank}#Blue`, "-o", "out.wav"], library).stderr).toContain("Red [31m lead");
});

test("the lists print only JSON", () => {
  const json = (command) => JSON.parse(timbrel([command, "--json"]).stdout);
  const svf = json("modules").find(({ type }) => type === "svf");
  expect(svf.params[0]).toMatchObject({
    id: "mode",
    default: "lowpass",
    choices: ["lowpass", "highpass", "bandpass", "notch"],
  });
  expect(svf.params[1]).toMatchObject({ id: "cutoff", min: 20, max: 20000, default: 1000, unit: "Hz" });
  expect(json("sounds")).toContainEqual({
    name: "Round Bass",
    bank: expect.any(String),
    tags: expect.arrayContaining(["bass"]),
  });
  expect(json("devices")).toMatchObject({
    audio: expect.any(Array),
    midi: expect.any(Array),
    serial: expect.any(Array),
  });
});
