import { z } from "zod";
import { messageOf, UserError } from "../../../src-shared/errors";
import { BIT_DEPTHS, type BitDepth } from "../../../src-shared/protocol/audio";
import { KEPT_SECONDS } from "../../../src-shared/protocol/takes";
import { RecentSound } from "../../audio/recent-sound";
import { Recording, saveTake } from "../../audio/recording";
import { WavEncoder } from "../../formats/wav-writer";
import type { Handlers, Host } from "../host";
import { Setting } from "../settings";
import { takesFolder } from "../takes/folder";

const bitsSetting = new Setting<BitDepth>("recordBits", z.literal(BIT_DEPTHS), 24);

export function recorder(host: Host): Handlers<"record" | "setRecordBits" | "keepRecent"> {
  const { audio, store, windows, settings, library, editor } = host;
  let take: { recording: Recording; ended: Promise<void> } | undefined;
  let switching: Promise<unknown> = Promise.resolve();

  const show = (change: Partial<typeof store.state.recorder>): void =>
    store.update((state) => Object.assign(state.recorder, change));

  const watch = async (recording: Recording): Promise<void> => {
    const timer = setInterval(() => show({ seconds: Math.floor(recording.seconds) }), 100);
    try {
      await recording.finished;
      if (recording.lostFrames > 0) windows.notify("warning", `The disk was too slow: ${recording.path} has a gap.`);
      else windows.notify("success", `Recorded ${recording.path}`);
    } catch (error) {
      const kept = `Its first ${recording.seconds.toFixed(1)} seconds are kept.`;
      windows.notify("error", `Recording stopped. ${messageOf(error)}. ${kept}`);
    }
    clearInterval(timer);
    take = undefined;
    show({ file: null, seconds: 0 });
  };

  /** Resolves to the take's path. */
  const setRecording = async (on: boolean): Promise<string | undefined> => {
    if (on && !take) {
      const encoder = new WavEncoder(store.state.audio.status.sampleRate, store.state.recorder.bits);
      const recording = await Recording.start(audio.played, takesFolder(library.folder), editor.sound.name, encoder);
      take = { recording, ended: watch(recording) };
      show({ file: recording.path });
    }
    const path = take?.recording.path;
    if (!on) {
      take?.recording.stop();
      await take?.ended;
    }
    return path;
  };

  const record = ({ on }: { on: boolean }): Promise<string | undefined> => {
    const done = switching.then(() => setRecording(on));
    switching = done.catch(() => undefined);
    return done;
  };

  const recent = new RecentSound(audio.played, KEPT_SECONDS, store.state.audio.status.sampleRate);
  store.subscribe((state) => recent.followRate(state.audio.status.sampleRate));
  host.onClose(() => recent.close());

  /** Resolves to the paths: a WAV file has one rate, so there is a take for each that was in use. */
  const keepRecent = async (): Promise<string[]> => {
    const paths: string[] = [];
    for (const { sampleRate, pieces } of recent.stretches()) {
      const encoder = new WavEncoder(sampleRate, store.state.recorder.bits);
      paths.push(await saveTake(takesFolder(library.folder), editor.sound.name, encoder, pieces));
    }
    if (paths.length === 0) throw new UserError(`Nothing was played in the last ${KEPT_SECONDS} seconds.`);
    windows.notify("success", `Kept ${paths.join(" and ")}`);
    return paths;
  };

  show({ bits: bitsSetting.read(settings) });
  host.onClose(() => record({ on: false }));
  return {
    record,
    keepRecent,
    setRecordBits: ({ bits }) => {
      bitsSetting.write(settings, bits);
      show({ bits });
    },
  };
}
