import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../src-shared/errors";
import { errorCode, safeFileName, systemError } from "../files";
import type { SampleRing } from "./sample-ring";
import { type Encoder, WavFile } from "./wav-file";

const WRITE_MILLISECONDS = 50;

function localTimestamp(): string {
  const date = new Date();
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60000);
  return local.toISOString().slice(0, 19).replace("T", " ").replaceAll(":", "-");
}

/** Creates `TIME NAME.wav` in the folder, with a number if that is taken. */
async function createTake(folder: string, name: string, encoder: Encoder): Promise<{ path: string; file: WavFile }> {
  const stem = `${localTimestamp()} ${safeFileName(name)}`;
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw errorCode(error) === "EEXIST"
      ? new UserError(`${folder}: a file stands in the place of this folder`)
      : systemError(folder, error);
  });
  for (let number = 1; ; number++) {
    const path = join(folder, `${stem}${number > 1 ? ` ${number}` : ""}.wav`);
    try {
      return { path, file: await WavFile.create(path, encoder) };
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw systemError(path, error);
    }
  }
}

/** A take of sound that is already there. Resolves to its path. */
export async function saveTake(
  folder: string,
  name: string,
  encoder: Encoder,
  pieces: Iterable<Float32Array>,
): Promise<string> {
  const { path, file } = await createTake(folder, name, encoder);
  try {
    for (const piece of pieces) await file.append(piece);
  } catch (error) {
    throw systemError(path, error);
  } finally {
    await file.close();
  }
  return path;
}

/** One take, written from the host's thread as the engine plays it. */
export class Recording {
  /** Settles when the file is closed, and fails if writing did. */
  readonly finished: Promise<void>;
  /** Frames that were overwritten before the disk took them. */
  lostFrames = 0;
  private stopping = false;

  private constructor(
    readonly path: string,
    private readonly file: WavFile,
    read: ReturnType<SampleRing["reader"]>,
  ) {
    this.finished = this.writeUntilStopped(read);
  }

  static async start(played: SampleRing, folder: string, name: string, encoder: Encoder): Promise<Recording> {
    const read = played.reader();
    const { path, file } = await createTake(folder, name, encoder);
    return new Recording(path, file, read);
  }

  get seconds(): number {
    return this.file.seconds;
  }

  stop(): void {
    this.stopping = true;
  }

  private async writeUntilStopped(read: ReturnType<SampleRing["reader"]>): Promise<void> {
    try {
      for (let last = false; !last; ) {
        last = this.stopping;
        // The wait before the last read lets in what was played just before the stop.
        await sleep(WRITE_MILLISECONDS);
        const { samples, lostFrames } = read();
        this.lostFrames += lostFrames;
        await this.file.append(samples);
      }
    } catch (error) {
      throw systemError(this.path, error);
    } finally {
      await this.file.close();
    }
  }
}
