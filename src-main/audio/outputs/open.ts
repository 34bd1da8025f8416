import { messageOf } from "../../../src-shared/errors";
import type { AudioSettings, AudioStatus } from "../../../src-shared/protocol/audio";
import { aplayDriver } from "./aplay";
import type { AudioDevice, Driver, Feed, Output } from "./output";
import { startPortAudio } from "./portaudio";
import { openTimerOutput } from "./timer";

export interface OpenedOutput {
  output: Output;
  status: AudioStatus;
}

/** PortAudio, or where that cannot load, `aplay`. With neither, it has no devices. */
export async function findDriver(settings: AudioSettings): Promise<Driver & { problem?: string }> {
  try {
    return await startPortAudio(settings);
  } catch (error) {
    const driver = aplayDriver(settings);
    return driver.devices.length > 0 ? driver : { ...driver, problem: messageOf(error) };
  }
}

/** The device asked for, if it is there, and then the default one. */
export function candidates(devices: AudioDevice[], wanted: string): string[] {
  const fallback = devices.find((device) => device.isDefault) ?? devices.at(0);
  const named = devices.find((device) => device.name === wanted);
  return [...new Set([named, fallback])].flatMap((device) => device?.name ?? []);
}

/** Opens the device asked for, or else the default one, or else drives the engine by the clock for the window. */
export async function openOutput(
  settings: AudioSettings,
  feed: Feed,
  found?: ReturnType<typeof findDriver>,
): Promise<OpenedOutput> {
  const driver = settings.output === "portaudio" ? await (found ?? findDriver(settings)) : undefined;
  const devices = driver?.devices.map((device) => device.name) ?? [];
  let problem = driver?.problem;
  const opened = (output: Output, change: Partial<AudioStatus>): OpenedOutput => ({
    output,
    status: { ...settings, devices, problem, deviceLatency: output.latency, ...change },
  });

  if (driver) {
    const wanted = settings.device;
    if (wanted && !devices.includes(wanted)) problem ??= `The audio device "${wanted}" is not there`;
    if (devices.length === 0) problem ??= "No audio device was found";
    for (const device of candidates(driver.devices, wanted)) {
      try {
        return opened(await driver.open(device, feed), { device });
      } catch (error) {
        problem ??= `The audio device "${device}" does not open at ${settings.sampleRate} Hz (${messageOf(error)})`;
      }
    }
    await driver.close();
  }
  const output = settings.output === "none" ? "none" : "window";
  return opened(openTimerOutput(settings, feed), { output, device: "" });
}
