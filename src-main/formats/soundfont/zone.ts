import type { Zone } from "../../../src-shared/catalogue/sources/zones";
import { clamp, gainToDb } from "../../../src-shared/maths";
import { MIDDLE_C } from "../../../src-shared/pitch";
import type { Region } from "./regions";

const COARSE_FRAMES = 32768;
/** The cards that SoundFonts were made on turned this many dB down for each one asked, and players follow them. */
const ATTENUATION_FACTOR = 0.4;

export function zoneOf({ sample, keys, velocities, value }: Region, file: string, frames: number): Zone {
  const start = clamp(value("startAddrsOffset") + COARSE_FRAMES * value("startAddrsCoarseOffset"), 0, frames - 1);
  const end = clamp(frames + value("endAddrOffset") + COARSE_FRAMES * value("endAddrsCoarseOffset"), start + 1, frames);
  const loopStart = clamp(
    sample.loopStart + value("startloopAddrsOffset") + COARSE_FRAMES * value("startloopAddrsCoarseOffset"),
    start,
    end,
  );
  const loopEnd = clamp(
    sample.loopEnd + value("endloopAddrsOffset") + COARSE_FRAMES * value("endloopAddrsCoarseOffset"),
    start,
    end,
  );
  const mode = ([undefined, "forward", undefined, "sustain"] as const)[value("sampleModes") & 3];
  const recordedKey = sample.originalKey > 127 ? MIDDLE_C : sample.originalKey;
  const pan = clamp(value("pan") / 500, -1, 1);
  // A SoundFont pans at constant power, and a resonance takes half of its peak from the level.
  const panBoost = gainToDb(Math.SQRT2 * Math.cos(((1 - Math.abs(pan)) * Math.PI) / 4));
  const attenuation =
    (ATTENUATION_FACTOR * clamp(value("initialAttenuation"), 0, 1440) + clamp(value("initialFilterQ"), 0, 960) / 2) /
    10;
  return {
    file,
    keys,
    velocities,
    root: clamp(value("overridingRootKey") < 0 ? recordedKey : value("overridingRootKey"), 0, 127),
    cents: clamp(100 * value("coarseTune") + value("fineTune") + sample.pitchCorrection, -12000, 12000),
    keytrack: clamp(value("scaleTuning") / 100, 0, 12),
    gain: Number((panBoost - attenuation).toFixed(2)),
    pan,
    ...(start > 0 && { start }),
    ...(end < frames && { end }),
    ...(mode && loopEnd > loopStart && { loop: { mode, start: loopStart, end: loopEnd } }),
  };
}
