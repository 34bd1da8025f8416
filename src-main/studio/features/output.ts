import {
  type AudioSettings,
  type AudioStatus,
  audioSettingsSchema,
  DEFAULT_AUDIO,
} from "../../../src-shared/protocol/audio";
import { givenFields, type Handlers, type Host } from "../host";
import { Setting } from "../settings";

const audioSetting = new Setting("audio", audioSettingsSchema, DEFAULT_AUDIO);

function destination(status: AudioStatus): string {
  return `Sound goes to ${status.output === "window" ? "the window" : status.device}.`;
}

export async function output(host: Host): Promise<Handlers<"setAudio">> {
  const { audio, store, windows, settings, options } = host;

  const show = (status: AudioStatus): void => {
    store.update((state) => {
      state.audio.status = status;
    });
    if (status.problem) windows.notify("warning", `${status.problem}. ${destination(status)}`);
  };

  audio.onMoved = (status) => {
    show(status);
    if (!status.problem && status.output !== "none") windows.notify("info", destination(status));
  };

  const open = async (wanted: AudioSettings): Promise<void> => {
    store.update((state) => {
      state.audio.settings = wanted;
    });
    show(await audio.open(wanted));
  };

  const stored = audioSetting.read(settings);
  await open({ ...stored, output: options.output ?? stored.output });

  return {
    setAudio: async (command) => {
      const change = givenFields(command);
      const wanted = { ...store.state.audio.settings, ...change };
      // A WAV file has one rate, so a take goes on in a new file.
      const splitTake = store.state.recorder.file !== null && wanted.sampleRate !== store.state.audio.status.sampleRate;
      if (splitTake) await host.dispatch({ type: "record", on: false });
      await open(wanted);
      audioSetting.write(settings, { ...audioSetting.read(settings), ...change });
      if (splitTake) await host.dispatch({ type: "record", on: true });
    },
  };
}
