import type { SampleRing } from "./sample-ring";

const READ_MILLISECONDS = 500;

interface Piece {
  sampleRate: number;
  frames: number;
  /** Left out for silence, so that an idle instrument holds no memory. */
  samples?: Float32Array;
}

/** Interleaved sound at one rate. */
export interface Stretch {
  sampleRate: number;
  pieces: Float32Array[];
}

function secondsOf({ frames, sampleRate }: Piece): number {
  return frames / sampleRate;
}

function withoutOuterSilence(pieces: readonly Piece[]): Float32Array[] {
  const sounding = pieces.map(({ samples }) => samples !== undefined);
  const inner = pieces.slice(sounding.indexOf(true), sounding.lastIndexOf(true) + 1);
  const sound = inner.map(({ frames, samples }) => samples ?? new Float32Array(2 * frames));
  if (sound.length === 0) return sound;
  const last = sound.length - 1;
  sound[last] = sound[last].subarray(0, (sound[last].findLastIndex(Boolean) | 1) + 1);
  sound[0] = sound[0].subarray(Math.max(0, sound[0].findIndex(Boolean)) & ~1);
  return sound;
}

/** Remembers the last `span` seconds that the engine played, which at a high rate is more than its ring holds. */
export class RecentSound {
  private readonly read: ReturnType<SampleRing["reader"]>;
  private readonly timer = setInterval(() => this.catchUp(), READ_MILLISECONDS).unref();
  private readonly pieces: Piece[] = [];
  private seconds = 0;

  constructor(
    played: SampleRing,
    private readonly span: number,
    private sampleRate: number,
  ) {
    this.read = played.reader();
  }

  followRate(sampleRate: number): void {
    if (sampleRate === this.sampleRate) return;
    this.catchUp();
    this.sampleRate = sampleRate;
  }

  catchUp(): void {
    const { samples } = this.read();
    if (samples.length === 0) return;
    const piece = {
      sampleRate: this.sampleRate,
      frames: samples.length / 2,
      samples: samples.some(Boolean) ? samples : undefined,
    };
    this.pieces.push(piece);
    this.seconds += secondsOf(piece);
    while (this.seconds - secondsOf(this.pieces[0]) >= this.span)
      this.seconds -= secondsOf(this.pieces.splice(0, 1)[0]);
  }

  /** The oldest first, without the silence before and after each. */
  stretches(): Stretch[] {
    this.catchUp();
    const runs: Piece[][] = [];
    for (const piece of this.pieces) {
      const run = runs.at(-1);
      if (run?.[0].sampleRate === piece.sampleRate) run.push(piece);
      else runs.push([piece]);
    }
    return runs
      .map((run) => ({ sampleRate: run[0].sampleRate, pieces: withoutOuterSilence(run) }))
      .filter(({ pieces }) => pieces.length > 0);
  }

  close(): void {
    clearInterval(this.timer);
  }
}
