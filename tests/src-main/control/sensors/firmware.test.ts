import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../../../src-main/paths";
import { droppedCount } from "../../../../src-shared/protocol/osc";
import { scratchFolder, serve, testWith } from "../../../support/environment";
import { freePort, oscClient, oscStudio } from "../../../support/osc";
import { openStudio } from "../../../support/studio";
import { simulatedUno, voltsOf } from "../../../support/uno";

const ARDUINO = "/usr/share/arduino/hardware/arduino/avr";
const CORE_FILES = [
  "main.cpp",
  "HardwareSerial.cpp",
  "HardwareSerial0.cpp",
  "Print.cpp",
  "abi.cpp",
  "wiring.c",
  "wiring_analog.c",
  "hooks.c",
];

function compileSketch() {
  const cwd = scratchFolder();
  const flags =
    "-std=gnu++11 -Os -w -mmcu=atmega328p -DF_CPU=16000000L -ffunction-sections -Wl,--gc-sections -o sketch.elf".split(
      " ",
    );
  const includes = [`-I${ARDUINO}/cores/arduino`, `-I${ARDUINO}/variants/standard`];
  const core = CORE_FILES.map((name) => `${ARDUINO}/cores/arduino/${name}`);
  const sketch = join(PACKAGE_ROOT, "assets/firmware/osc_sensors/osc_sensors.ino");
  execFileSync("avr-gcc", [...flags, ...includes, ...core, "-x", "c++", sketch], { cwd });
  execFileSync("avr-objcopy", ["-O", "ihex", "sketch.elf", "sketch.hex"], { cwd });
  return join(cwd, "sketch.hex");
}

testWith("avr-gcc", "socat")("the OSC sketch sends its pins over SLIP, over 1,300 times a second", async () => {
  // As floats, 384 and 438 of 1023 hold the two bytes that SLIP must escape.
  const counts = [0, 1, 384, 438, 700, 1023];
  const uno = await simulatedUno({ volts: { ...counts.map(voltsOf) } }, compileSketch());
  const { must, state } = await oscStudio(undefined, { serialPort: uno.path, baudRate: 500000 });
  for (const [channel, value] of counts.entries())
    await expect.poll(() => must({ type: "readInput", name: `sensor.${channel}` })).toBeCloseTo(value / 1023, 5);

  const [before, bytes, seconds] = [state().traffic, uno.bytesSent, uno.now.seconds];
  await uno.run(1);
  const messages = (uno.bytesSent - bytes) / 23;
  expect(messages / (uno.now.seconds - seconds)).toBeGreaterThan(1300);
  await expect.poll(() => state().traffic.received - before.received).toBeGreaterThan(messages);
  // Opening the port may cut one message in two.
  expect(droppedCount(state().traffic)).toBeLessThanOrEqual(2);
});

testWith("socat")("with --board and nothing set up, a Sharp sensor on A0 yields a distance", async () => {
  const uno = await simulatedUno({ volts: { 0: 1.3, 5: 4 } });
  const port = await freePort();
  const { stop } = await serve(["--board", uno.path, "--osc-port", String(port)]);
  const client = await oscClient(port);
  const input = (name) => {
    client.send(`/input/${name}`);
    return client.latest(`/input/${name}`);
  };
  await expect.poll(() => 10 + 70 * input("theremin.distance"), { timeout: 60_000 }).toBeCloseTo(20.1, 0);
  await expect.poll(() => input("board.A5")).toBeCloseTo(0.8, 2);
  expect(await stop()).toBe(0);
});

test("a missing board is a status, calibration says so, and the set-up is kept", async () => {
  const { studio, link, must, library } = await openStudio();
  const port = join(library, "nothing");
  await must({ type: "setBoard", enabled: true, port });
  await must({ type: "setTheremin", enabled: true, pin: "A2" });
  await expect.poll(() => studio.store.state.boards.links.board.state).toBe("fault");
  expect((await link.request({ type: "learnDeadZone" })).error).toBe("the theremin is not connected");
  expect((await link.request({ type: "setTheremin", pin: "D2" })).error).toContain("must be an analog pin");
  await studio.close();
  const again = await openStudio({ library });
  expect(again.studio.store.state.boards).toMatchObject({ board: { enabled: true, port }, theremin: { pin: "A2" } });
});
