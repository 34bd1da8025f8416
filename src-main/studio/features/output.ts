import { type AudioSettings, audioSettingsSchema, DEFAULT_AUDIO } from "../../../src-shared/protocol/audio";
import { givenFields, type Handlers, type Host } from "../host";
import { Setting } from "../settings";

const audioSetting = new Setting("audio", audioSettingsSchema, DEFAULT_AUDIO);

export async function output(host: Host): Promise<Handlers<"setAudio">> {
  const { audio, store, windows, settings, options } = host;

  const open = async (wanted: AudioSettings): Promise<void> => {
    store.update((state) => {
      state.audio.settings = wanted;
    });
    const status = await audio.open(wanted);
    store.update((state) => {
      state.audio.status = status;
    });
    const instead = status.output === "window" ? "Sound goes to the window." : `Sound goes to ${status.device}.`;
    if (status.problem) windows.notify("warning", `${status.problem}. ${instead}`);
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
