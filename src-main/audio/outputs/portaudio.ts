import type { Readable } from "node:stream";
import type { AudioSettings } from "../../../src-shared/protocol/audio";
import { builtScript } from "../../paths";
import { aplayDevices } from "./aplay";
import { portAudioDevices } from "./naudiodon";
import type { AudioDevice, Driver } from "./output";
import { PlayerProcess } from "./player-process";
import { ANSWER_DESCRIPTOR, type Answer, QUEUED_BUFFERS, START, Want } from "./portaudio-protocol";

/** The addon rounds a device's latency down to whole seconds. This is about what PortAudio's drivers ask for. */
const USUAL_DEVICE_MILLISECONDS = 9;

/** For a listing. It loads the addon into this process, which playing never does. */
export function outputDevices(): AudioDevice[] {
  try {
    return portAudioDevices();
  } catch (error) {
    const devices = aplayDevices();
    if (devices.length === 0) throw error;
    return devices;
  }
}

/** Rejects if PortAudio cannot be loaded. */
export async function startPortAudio({ sampleRate, bufferFrames }: AudioSettings): Promise<Driver> {
  const player = new PlayerProcess(
    process.execPath,
    ["--max-semi-space-size=1", builtScript("audio-worker.js"), String(sampleRate), String(bufferFrames)],
    ["pipe", "ignore", "ignore", "pipe"],
    { ELECTRON_RUN_AS_NODE: "1", UV_THREADPOOL_SIZE: "1" },
  );
  const answers = player.child.stdio[ANSWER_DESCRIPTOR] as Readable;
  const order = (value: number): unknown => player.child.stdin?.write(Buffer.from(Int32Array.of(value).buffer));
  const nextAnswer = async (): Promise<Answer> => {
    const answer: Answer = JSON.parse((await player.answer(answers, /.*\n/))[0]);
    if (answer.problem) throw new Error(answer.problem);
    return answer;
  };
  const close = (): Promise<void> => player.close();

  const { devices = [] } = await nextAnswer().catch(async (error) => {
    await close();
    throw error;
  });
  return {
    devices,
    close,
    async open(name, feed) {
      order(devices.findIndex((device) => device.name === name));
      await nextAnswer();
      answers.on("data", (wants: Buffer) => {
        if (wants[0] === Want.afterGap) feed.countGap();
        player.feed(feed);
      });
      order(START);
      const milliseconds = Math.max(USUAL_DEVICE_MILLISECONDS, (1000 * bufferFrames) / sampleRate);
      return {
        // The one that made room is only now leaving.
        queuedFrames: (QUEUED_BUFFERS + 1) * bufferFrames,
        latency: { milliseconds, estimated: true },
        lost: player.watch(),
        close,
      };
    },
  };
}
