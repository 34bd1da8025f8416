import { z } from "zod";
import { MAX_CODE_LENGTH } from "../formula/parse";
import { clamp } from "../maths";
import { keyToHz, MIDDLE_C } from "../pitch";

// native-dsp/sources/partials/ has the same three.
export const MAX_BANDS = 64;
export const MAX_PARTIALS = 1024;
export const FLOOR_DB = -60;

export const CEILING_DB = 24;
export const LONGEST_STAGE = 120;
export const BAND_HZ = { min: 1, max: 100000 };
/** A sustain with no time goes to its level this fast. */
export const SETTLING_SECONDS = 0.01;

export const STAGES = ["attack", "decay", "sustain", "release"] as const;

const CRITICAL_BANDS = [
  50, 150, 250, 350, 450, 570, 700, 840, 1000, 1170, 1370, 1600, 1850, 2150, 2500, 2900, 3400, 4000, 4800, 5800,
];

const hertz = z.number().min(BAND_HZ.min).max(BAND_HZ.max);
const stage = z
  .strictObject({
    time: z.number().min(0).max(LONGEST_STAGE).nullish(),
    db: z.number().min(FLOOR_DB).max(CEILING_DB).optional(),
  })
  .optional();

export const additiveData = z.strictObject({
  bands: z
    .array(z.strictObject({ frequency: hertz, attack: stage, decay: stage, sustain: stage, release: stage }))
    .min(1)
    .max(MAX_BANDS)
    .optional(),
  /** The note, in Hz, at which bands that follow the key lie where they are written. */
  root: hertz.optional(),
  frequencyFormula: z.string().max(MAX_CODE_LENGTH).optional(),
  levelFormula: z.string().max(MAX_CODE_LENGTH).optional(),
});

export type AdditiveData = z.infer<typeof additiveData>;

export interface Stage {
  time: number;
  db: number;
}

export interface Band {
  frequency: number;
  attack: Stage;
  decay: Stage;
  /** Without a time it holds until the key is up. */
  sustain: { time?: number; db: number };
  release: Stage;
}

export function rootOf(data: AdditiveData = {}): number {
  return data.root ?? keyToHz(MIDDLE_C);
}

/** The bands in the order of their levers, with whatever was left out filled in. */
export function bandsOf(data: AdditiveData = {}): Band[] {
  const given: NonNullable<AdditiveData["bands"]> = data.bands ?? CRITICAL_BANDS.map((frequency) => ({ frequency }));
  return given.map(({ frequency, attack, decay, sustain, release }) => {
    const peak = attack?.db ?? 0;
    const body = decay?.db ?? peak;
    return {
      frequency,
      attack: { time: attack?.time ?? 0.005, db: peak },
      decay: { time: decay?.time ?? 0.1, db: body },
      sustain: { ...(typeof sustain?.time === "number" && { time: sustain.time }), db: sustain?.db ?? body },
      release: { time: release?.time ?? 0.05, db: release?.db ?? FLOOR_DB },
    };
  });
}

export function leverId(band: number): string {
  return `lever${band + 1}`;
}

/** When the band starts its release, if the key is up at `keyUp`. */
export function releaseStart({ attack, decay, sustain }: Band, keyUp: number): number {
  return Math.min(keyUp, attack.time + decay.time + (sustain.time ?? Number.POSITIVE_INFINITY));
}

/** A band's envelope, for pictures. */
export function bandDb(band: Band, time: number, keyUp: number): number {
  const { attack, decay, sustain, release } = band;
  const progress = (elapsed: number, length: number): number => clamp(elapsed / Math.max(length, 1e-6), 0, 1);
  const released = releaseStart(band, keyUp);
  const held = Math.min(time, released);
  const level =
    FLOOR_DB +
    (attack.db - FLOOR_DB) * progress(held, attack.time) +
    (decay.db - attack.db) * progress(held - attack.time, decay.time) +
    (sustain.db - decay.db) * progress(held - attack.time - decay.time, sustain.time ?? SETTLING_SECONDS);
  return level + (release.db - level) * progress(time - released, release.time);
}
