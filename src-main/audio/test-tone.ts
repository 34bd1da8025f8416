import { dbToGain } from "../../src-shared/maths";

export const TEST_TONE_BYTES = 4;

const HZ = 440;
const LEVEL = dbToGain(-18);
const SIDE_SECONDS = 0.6;
const FADE_SECONDS = 0.02;

/** A beep on the left and then on the right. It bypasses the engine, so it tests the output whatever the sound does. */
export class TestTone {
  /** The sample rate, from the host's asking until the audio worker's answer. */
  private readonly asked: Int32Array;
  private sampleRate = 0;
  private sideFrames = 0;
  private frame = 0;

  constructor(memory: SharedArrayBuffer, offset: number) {
    this.asked = new Int32Array(memory, offset, 1);
  }

  play(sampleRate: number): void {
    Atomics.store(this.asked, 0, sampleRate);
  }

  addTo(buffer: Float32Array): void {
    const asked = Atomics.exchange(this.asked, 0, 0);
    // To start again in the middle would click.
    if (asked > 0 && this.frame >= 2 * this.sideFrames) {
      this.sampleRate = asked;
      this.sideFrames = Math.round(SIDE_SECONDS * asked);
      this.frame = 0;
    }
    for (let at = 0; at < buffer.length && this.frame < 2 * this.sideFrames; at += 2, this.frame++) {
      const seconds = (this.frame % this.sideFrames) / this.sampleRate;
      const fade = Math.min(1, Math.min(seconds, SIDE_SECONDS - seconds) / FADE_SECONDS);
      buffer[this.frame < this.sideFrames ? at : at + 1] += LEVEL * fade * Math.sin(2 * Math.PI * HZ * seconds);
    }
  }
}
