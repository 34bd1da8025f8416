import { type FileHandle, open, rm } from "node:fs/promises";

export interface Encoder {
  readonly sampleRate: number;
  readonly frameBytes: number;
  header(frames: number): Buffer;
  encode(samples: Float32Array): Buffer;
}

/** A WAV file that grows. Its header is kept up to date, so a file that is cut off is still valid. */
export class WavFile {
  frames = 0;
  private readonly headerBytes: number;

  private constructor(
    private readonly handle: FileHandle,
    private readonly encoder: Encoder,
  ) {
    this.headerBytes = encoder.header(0).length;
  }

  /** Fails if the file exists. */
  static async create(path: string, encoder: Encoder): Promise<WavFile> {
    const file = new WavFile(await open(path, "wx"), encoder);
    try {
      await file.writeAt(0, encoder.header(0));
    } catch (error) {
      await file.close();
      await rm(path, { force: true });
      throw error;
    }
    return file;
  }

  get seconds(): number {
    return this.frames / this.encoder.sampleRate;
  }

  /** One call at a time. */
  async append(samples: Float32Array): Promise<void> {
    try {
      await this.writeAt(this.byteOf(this.frames), this.encoder.encode(samples));
    } catch (error) {
      await this.keepWholeFrames().catch(() => undefined);
      throw error;
    }
    this.frames += samples.length / 2;
    await this.writeAt(0, this.encoder.header(this.frames));
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  private byteOf(frame: number): number {
    return this.headerBytes + frame * this.encoder.frameBytes;
  }

  /** A full disk takes part of a write. Neither step here needs more room. */
  private async keepWholeFrames(): Promise<void> {
    const { size } = await this.handle.stat();
    this.frames = Math.floor((size - this.headerBytes) / this.encoder.frameBytes);
    await this.handle.truncate(this.byteOf(this.frames));
    await this.writeAt(0, this.encoder.header(this.frames));
  }

  private async writeAt(position: number, bytes: Buffer): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      done += (await this.handle.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
    }
  }
}
