// PortAudio runs apart, because the addon keeps its state in globals and never returns from closing a device that has
// gone. Here it also has a thread pool that no file work shares.
import { readSync, writeSync } from "node:fs";
import type { Writable } from "node:stream";
import { messageOf } from "../../../src-shared/errors";
import { raisePriority } from "../priority";
import { naudiodon, portAudioDevices } from "./naudiodon";
import { ANSWER_DESCRIPTOR, type Answer, QUEUED_BUFFERS, START, Want } from "./portaudio-protocol";

type Stream = Writable & { start(): void };

const ORPHAN_CHECK_MILLISECONDS = 1000;
const FRAME_BYTES = 8;

/** An orderly exit would wait for the addon's threads. */
function end(): void {
  process.kill(process.pid, "SIGKILL");
}

function answer(message: Answer): void {
  writeSync(ANSWER_DESCRIPTOR, `${JSON.stringify(message)}\n`);
}

function read(bytes: Buffer): Buffer {
  for (let filled = 0; filled < bytes.length; ) {
    const count = readSync(0, bytes, filled, bytes.length - filled, null);
    if (count === 0) end();
    filled += count;
  }
  return bytes;
}

function open(deviceId: number, sampleRate: number, framesPerBuffer: number): Stream {
  const addon = naudiodon();
  const format = { sampleRate, framesPerBuffer, channelCount: 2, sampleFormat: addon.SampleFormatFloat32 } as const;
  const outOptions = { ...format, deviceId, maxQueue: QUEUED_BUFFERS, closeOnError: true };
  return addon.AudioIO({ outOptions }) as unknown as Stream;
}

function play(stream: Stream, bufferFrames: number): void {
  const bytes = Buffer.alloc(FRAME_BYTES * bufferFrames);
  const wants = Buffer.from([Want.next, Want.afterGap]);
  // The addon copies each buffer, and calls back when there is room for the next. It reports an underflow as an error,
  // which `write` would take for the stream's end.
  const pump = (underflow?: unknown): void => {
    writeSync(ANSWER_DESCRIPTOR, wants, underflow ? 1 : 0, 1);
    stream._write(read(bytes), "binary", pump);
  };
  stream.start();
  pump();
}

export function runPortAudio(sampleRate: number, bufferFrames: number): void {
  process.on("uncaughtException", end);
  const parent = process.ppid;
  setInterval(() => process.ppid === parent || end(), ORPHAN_CHECK_MILLISECONDS);

  let ids: number[] = [];
  let stream: Stream | undefined;
  const attempt = (work: () => Answer): void => {
    try {
      answer(work());
    } catch (error) {
      answer({ problem: messageOf(error) });
    }
  };
  const nextOrder = (): number => read(Buffer.alloc(4)).readInt32LE();

  attempt(() => {
    const devices = portAudioDevices();
    ids = devices.map((device) => device.id);
    return { devices };
  });
  for (let order = nextOrder(); order !== START; order = nextOrder()) {
    attempt(() => {
      stream = open(ids[order], sampleRate, bufferFrames);
      return {};
    });
  }
  raisePriority({ handOn: true });
  if (stream) play(stream, bufferFrames);
}
