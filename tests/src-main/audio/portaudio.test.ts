import { expect } from "vitest";
import { serve, testWith } from "../../support/environment";
import { amplitudeAt, cents, peak, strongestHz } from "../../support/measure";
import { startNullSink } from "../../support/pulse";
import { patch } from "../../support/rig";
import { connect } from "../../support/socket";
import { writeSound } from "../../support/studio";

const test = testWith("pulseaudio", "pactl", "parec");

async function playThroughSink() {
  const sink = await startNullSink();
  const sound = writeSound(patch({ osc: ["oscillator", { level: 0.5 }] }, "osc out"));
  const server = await serve(["--output", "portaudio", "--sound", sound], { env: sink.env });
  const client = await connect(server.url);
  expect(client.state.audio.status).toMatchObject({ output: "portaudio", bufferFrames: 128 });
  await client.send({ type: "noteOn", key: 69, velocity: 1 });
  return { sink, client, server };
}

test("a note comes out of PortAudio", async () => {
  const { sink, client, server } = await playThroughSink();
  await expect.poll(async () => amplitudeAt(await sink.listen(0.1), 440)).toBeCloseTo(0.5, 2);
  await expect.poll(async () => Math.abs(cents(strongestHz(await sink.listen(0.2)), 440))).toBeLessThan(1);
  await client.send({ type: "noteOff", key: 69 });
  await expect.poll(async () => peak(await sink.listen(0.1))).toBe(0);
  expect(await server.stop()).toBe(0);
});

test("a held note comes back after each of 50 changes of output (pitfall 16)", async () => {
  const { sink, client } = await playThroughSink();
  const { devices } = client.state.audio.status;
  for (let round = 0; round < 50; round++) {
    const wanted = {
      device: devices[round % devices.length],
      sampleRate: [48000, 44100, 96000][round % 3],
      bufferFrames: [256, 128, 512, 1024][round % 4],
    };
    // Another pitch each time, so that what is heard is from after the change.
    const semitones = round % 2 ? 0 : 12;
    await client.send({ type: "setAudio", ...wanted });
    await client.send({ type: "setParam", address: "osc.semitones", value: semitones });
    expect(client.state.audio.status).toMatchObject({ output: "portaudio", ...wanted });
    await expect
      .poll(async () => amplitudeAt(await sink.listen(0.04), semitones ? 880 : 440), { interval: 1 })
      .toBeGreaterThan(0.4);
  }
});

test("a device that is missing is named, and the default one plays", async () => {
  const { sink, client } = await playThroughSink();
  await client.send({ type: "setAudio", device: "Lost interface" });
  expect(client.notices.at(-1).text).toMatch(/"Lost interface" is not there/);
  await expect.poll(async () => amplitudeAt(await sink.listen(0.1), 440)).toBeGreaterThan(0.4);
});
