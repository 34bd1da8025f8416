import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { catalogue } from "../../../../src-shared/catalogue";
import { fromTravel } from "../../../../src-shared/params/travel";
import { paramValue } from "../../../../src-shared/sound/address";
import { voiceParams } from "../../../../src-shared/sound/voices";
import { cents, clickDb, peak, strongestHz } from "../../../support/measure";
import { int, morphing, oscClient, oscStudio, plain } from "../../../support/osc";
import { patch } from "../../../support/rig";
import { openStudio, writeSound } from "../../../support/studio";

test("OSC is off until it is switched on, lets its notes go when switched off, and is remembered", async () => {
  expect((await openStudio()).studio.store.state.osc).toMatchObject({ port: null, settings: { enabled: false } });
  const { client, must, state, studio, library } = await oscStudio();
  expect(state().settings.network).toBe(false);
  expect((await openStudio({ library })).studio.store.state.osc.port).toBeGreaterThan(0);
  client.send("/note", 60, 100);
  await expect.poll(() => studio.audio.meters.voices).toBe(1);
  await must({ type: "setOsc", enabled: false });
  expect(state().port).toBeNull();
  await expect.poll(() => studio.audio.meters.voices).toBe(0);
});

test("every parameter can be set as an integer and as a float; sound, window and query agree", async () => {
  const { client, studio, must, state } = await oscStudio();
  for (const { type, params } of [...catalogue, { type: "voices", params: voiceParams }]) {
    await must({ type: "setSound", sound: patch(type === "voices" ? {} : { [type]: [type] }, "") });
    for (const param of params) {
      const address = `/sound/${type}/${param.id}`;
      const isChoice = param.kind === "choice";
      const whole = isChoice ? param.choices.length - 1 : Math.floor(param.max);
      const fine = fromTravel(param, 0.37);
      const cases = isChoice
        ? [
            [int(whole), param.choices[whole]],
            [0, param.choices[0]],
            [fine, fine],
          ]
        : [
            [int(whole), Math.max(whole, param.min)],
            [fine, fine],
          ];
      for (const [sent, wanted] of cases) {
        client.send(address, sent);
        const [answer] = await client.ask(address);
        const sounds = [studio.editor.sound, studio.store.state.editor.sound];
        for (const value of [answer, ...sounds.map((sound) => paramValue(sound, `${type}.${param.id}`))])
          expect(isChoice ? value : Math.fround(value), address).toBe(isChoice ? wanted : Math.fround(wanted));
      }
    }
  }
  expect((await client.ask("/status"))[1]).toBe(0);
  expect(state().traffic.lastProblem).toBeNull();
});

test("any numeric type serves; patterns, /norm and ranges work; bad values are refused", async () => {
  const { client, studio, drops } = await oscStudio();
  for (const [sent, wanted] of [
    [1n, 1],
    [{ type: "double", value: 0.25 }, 0.25],
    [false, 0],
    [true, 1],
    [-4, 0],
  ]) {
    client.send("/sound/osc/level", sent);
    expect(await client.ask("/sound/osc/level")).toEqual([wanted]);
  }
  client.send("/sound/{osc,out}/le?el/norm", 0);
  client.send("/sound/macros/macro[!3-8]", 0.3);
  for (const bad of [Number.NaN, "loud", Uint8Array.of(1)]) client.send("/sound/out/level", bad);
  client.send("/sound/filter/mode", int(99));
  client.send("/sound/nothing/level", 1);
  await drops({ refused: 4, unknown: 1 });
  const values = ["out.level", "macros.macro2", "macros.macro3"].map((at) => paramValue(studio.editor.sound, at));
  expect(values).toEqual([0, 0.3, 0]);
});

test("a fractional note is in tune, and steps of cutoff, level and pan make no zipper noise", async () => {
  const sound = patch(
    { osc: ["oscillator", { level: 0.5 }], filter: ["svf", { cutoff: 4000 }] },
    "osc filter, filter out",
  );
  const { client, listen } = await oscStudio(sound);
  client.send("/note", 57.5, int(127));
  await expect.poll(async () => peak(await listen(0.05))).toBeGreaterThan(0.4);
  expect(Math.abs(cents(strongestHz(await listen(0.4)), 220) - 50)).toBeLessThan(1);
  for (const [address, value] of [
    ["filter/cutoff", 250],
    ["osc/level", 0.1],
    ["out/pan", 0.9],
  ]) {
    const recording = listen(0.6);
    const before = peak(await listen(0.05));
    client.send(`/sound/${address}`, value);
    const samples = await recording;
    await expect.poll(async () => Math.abs(peak(await listen(0.05)) / before - 1)).toBeGreaterThan(0.1);
    expect(clickDb(samples, 2000), address).toBeLessThan(-60);
  }
});

test("maplets, the pad, sensors and foreign addresses", async () => {
  const { client } = await oscStudio();
  client.send("/morph/tone/position", 0.5);
  expect(await client.ask("/sound/filter/cutoff")).toEqual([800]);
  client.send("/morph/tone/a", int(1));
  expect(await client.ask("/morph/tone/a")).toEqual(["bright"]);
  expect(await client.ask("/sound/filter/cutoff")).toEqual([3200]);
  client.send("/pad", 0, 0);
  expect(await client.ask("/sound/filter/cutoff")).toEqual([200]);
  client.send("/sensor", int(3), 0.25);
  client.send("/1/xy", 0.5, 0.75);
  client.send("/input/lever", 0.125);
  const names = ["sensor.3", "osc:/1/xy", "osc:/1/xy.2", "lever"];
  expect((await Promise.all(names.map((name) => client.ask(`/input/${name}`)))).flat()).toEqual([
    0.25, 0.5, 0.75, 0.125,
  ]);
});

test("/program takes a name or a number but no path, and /record writes into the library", async () => {
  const { client, studio, drops, library } = await oscStudio();
  const names = studio.library.banks.flatMap(({ sounds }) => sounds.map(({ name }) => name));
  client.send("/program", int(2));
  expect(await client.ask("/program")).toEqual([names[2]]);
  client.send("/program", names[1]);
  client.send("/program", writeSound(morphing));
  await drops({ refused: 1 });
  expect(await client.ask("/program")).toEqual([names[1]]);
  for (const on of [1, 0]) {
    client.send("/record", int(on));
    await expect.poll(() => client.ask("/record")).toEqual([on]);
  }
  expect(readdirSync(join(library, "recordings"))).toHaveLength(1);
});

test("changes from any source reach subscribers, until they leave", async () => {
  const { client, must, state } = await oscStudio();
  const [beside, listed] = [await oscClient(), await oscClient()];
  await must({ type: "setOsc", sendTo: [String(listed.port)], sendNorm: true });
  client.send("/subscribe");
  client.send("/subscribe", int(beside.port), "/sound/filter/cutoff");
  await expect.poll(() => beside.latest("/sound/filter/cutoff")).toBe(200);
  await must({ type: "setMaplet", id: "tone", position: 1 });
  for (const one of [client, beside, listed]) await expect.poll(() => one.latest("/sound/filter/cutoff")).toBe(3200);
  await must({ type: "addModule", moduleType: "oscillator", id: "sub" });
  await expect.poll(() => listed.latest("/sound/sub/level/norm")).toBe(1);
  expect(client.latest("/morph/tone/position")).toBe(1);
  expect(beside.packets.map((bytes) => plain(bytes)[1])).toEqual([200, 3200]);
  client.send("/unsubscribe");
  client.send("/unsubscribe", int(beside.port));
  await expect.poll(() => state().subscribers).toEqual([`127.0.0.1:${listed.port}`]);
});
