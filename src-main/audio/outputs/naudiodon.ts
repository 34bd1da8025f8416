import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import type * as Naudiodon from "naudiodon";
import { messageOf, UserError } from "../../../src-shared/errors";
import type { AudioDevice } from "./output";

/** The GNU C library's flag for a library that stays loaded when it is closed. */
const RTLD_NODELETE = 0x1000;

const require = createRequire(import.meta.url);

/** On Linux the addon looks for PortAudio in the folder where it was built, but takes one that is already loaded. */
function preloadLibrary(): void {
  const library = join(dirname(require.resolve("naudiodon")), "build", "Release", "libportaudio.so.2");
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_NOW | RTLD_NODELETE);
  } catch {
    // Node refuses it for not being an addon, after loading it. If it did not load, the addon says so.
  }
}

export function naudiodon(): typeof Naudiodon {
  try {
    if (process.platform === "linux") preloadLibrary();
    return require("naudiodon");
  } catch (error) {
    throw new UserError(`PortAudio cannot be loaded (${messageOf(error).split(/\.? (Require stack|Tried):/)[0]})`);
  }
}

export function portAudioDevices(): (AudioDevice & { id: number })[] {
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
