import { join } from "node:path";
import { z } from "zod";
import { messageOf } from "../../../src-shared/errors";
import { BIT_DEPTHS, type BitDepth } from "../../../src-shared/protocol/audio";
import { Recording } from "../../audio/recording";
import { WavEncoder } from "../../formats/wav-writer";
import type { Handlers, Host } from "../host";
import { Setting } from "../settings";

const bitsSetting = new Setting<BitDepth>("recordBits", z.literal(BIT_DEPTHS), 24);

export function recorder(host: Host): Handlers<"record" | "setRecordBits"> {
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
      windows.notify("error", `Recording stopped. ${messageOf(error)}`);
    }
    clearInterval(timer);
    take = undefined;
    show({ file: null, seconds: 0 });
  };

  /** Resolves to the take's path. */
  const setRecording = async (on: boolean): Promise<string | undefined> => {
    if (on && !take) {
      const encoder = new WavEncoder(store.state.audio.status.sampleRate, store.state.recorder.bits);
      const recording = await Recording.start(
        audio.played,
        join(library.folder, "recordings"),
        editor.sound.name,
        encoder,
      );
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

  show({ bits: bitsSetting.read(settings) });
  host.onClose(() => record({ on: false }));
  return {
    record,
    setRecordBits: ({ bits }) => {
      bitsSetting.write(settings, bits);
      show({ bits });
    },
  };
}
