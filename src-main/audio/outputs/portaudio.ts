import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import type * as Naudiodon from "naudiodon";
import { messageOf, UserError } from "../../../src-shared/errors";
import type { AudioSettings } from "../../../src-shared/protocol/audio";
import type { Output, Render } from "./output";

const QUEUED_BUFFERS = 2;
/** A device that has gone never lets its stream finish. */
const CLOSE_MILLISECONDS = 500;

export interface AudioDevice {
  id: number;
  name: string;
  isDefault: boolean;
}

/** The addon keeps its state in globals, so only one thread at a time may load it. */
function naudiodon(): typeof Naudiodon {
  try {
    return createRequire(import.meta.url)("naudiodon");
  } catch (error) {
    throw new UserError(`PortAudio cannot be loaded (${messageOf(error).split(/\.? (Require stack|Tried):/)[0]})`);
  }
}

export function outputDevices(): AudioDevice[] {
  const addon = naudiodon();
  const { HostAPIs, defaultHostAPI } = addon.getHostAPIs();
  // Windows' default API has a long delay.
  const preferred = HostAPIs.find((api) => api.type === "WASAPI" && api.deviceCount > 0) ?? HostAPIs[defaultHostAPI];
  return addon
    .getDevices()
    .filter((device) => device.maxOutputChannels >= 2)
    .map(({ id, name, hostAPIName }) => ({
      id,
      name: `${name} (${hostAPIName})`,
      isDefault: id === preferred?.defaultOutput,
    }));
}

export function openPortAudio(device: AudioDevice, settings: AudioSettings, render: Render): Output {
  const addon = naudiodon();
  const stream = addon.AudioIO({
    outOptions: {
      deviceId: device.id,
      sampleRate: settings.sampleRate,
      channelCount: 2,
      sampleFormat: addon.SampleFormatFloat32,
      framesPerBuffer: settings.bufferFrames,
      maxQueue: QUEUED_BUFFERS,
      closeOnError: false,
    },
  });
  let open = true;
  let bytes: Buffer | undefined;
  // The addon copies each buffer, and calls back when there is room for the next.
  const pump = (): void => {
    if (!open) return;
    const samples = render();
    bytes ??= Buffer.from(samples.buffer);
    stream.write(bytes, pump);
  };
  stream.start();
  pump();
  return {
    async close() {
      open = false;
      await Promise.race([new Promise<void>((resolve) => stream.quit(resolve)), sleep(CLOSE_MILLISECONDS)]);
    },
  };
}
