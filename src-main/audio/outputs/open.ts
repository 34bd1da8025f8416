import { messageOf } from "../../../src-shared/errors";
import type { AudioSettings, AudioStatus } from "../../../src-shared/protocol/audio";
import type { Output, Render } from "./output";
import { type AudioDevice, openPortAudio, outputDevices } from "./portaudio";
import { openTimerOutput } from "./timer";

/** Opens the device asked for, or else the default one, or else drives the engine by the clock for the window. */
export function openOutput(settings: AudioSettings, render: Render): { output: Output; status: AudioStatus } {
  let devices: AudioDevice[] = [];
  let problem: string | undefined;
  const statusOf = (change: Partial<AudioStatus>): AudioStatus => ({
    ...settings,
    devices: devices.map((device) => device.name),
    problem,
    ...change,
  });

  if (settings.output === "portaudio") {
    try {
      devices = outputDevices();
    } catch (error) {
      problem = messageOf(error);
    }
    const named = devices.find((device) => device.name === settings.device);
    if (settings.device && !named) problem ??= `The audio device "${settings.device}" is not there`;
    if (devices.length === 0) problem ??= "No audio device was found";
    for (const device of new Set([named, devices.find((other) => other.isDefault) ?? devices.at(0)])) {
      if (!device) continue;
      try {
        return { output: openPortAudio(device, settings, render), status: statusOf({ device: device.name }) };
      } catch (error) {
        problem ??= `The audio device "${device.name}" does not open at ${settings.sampleRate} Hz (${messageOf(error)})`;
      }
    }
  }
  const output = settings.output === "none" ? "none" : "window";
  return { output: openTimerOutput(settings, render), status: statusOf({ output, device: "" }) };
}
