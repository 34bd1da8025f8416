import {
  type AdditiveData,
  type Band,
  bandsOf,
  MAX_BANDS,
  releaseStart,
  rootOf,
  SETTLING_SECONDS,
} from "../../../src-shared/additive/bands";
import { partialProgram } from "../../../src-shared/formula/programs";
import type { Prepared, PrepareInput } from "../preparer";
import { compileProgram } from "./emit";

const HEADER_FLOATS = 4;
const SHORTEST_STAGE = 1e-6;
/** Bands at one frequency are moved this far apart, so that there is always a slope between two. */
const CLOSEST_RATIO = 1.0001;

const length = (time: number): number => Math.max(time, SHORTEST_STAGE);

/** In the order of `Column` in native-dsp/sources/partials/bands.ts. */
const COLUMNS: ((band: Band & { lever: number }) => number)[] = [
  ({ frequency }) => frequency,
  ({ lever }) => lever,
  ({ attack }) => length(attack.time),
  ({ attack }) => attack.db,
  ({ decay }) => length(decay.time),
  ({ decay }) => decay.db,
  ({ sustain }) => length(sustain.time ?? SETTLING_SECONDS),
  ({ sustain }) => sustain.db,
  (band) => releaseStart(band, Number.POSITIVE_INFINITY),
  ({ release }) => length(release.time),
  ({ release }) => release.db,
];

/** The bands by rising frequency, a column for each field. The last band is repeated to the end of each column. */
function bandTable(data: AdditiveData): Float32Array {
  const bands = bandsOf(data)
    .map((band, lever) => ({ ...band, lever }))
    .sort((first, second) => first.frequency - second.frequency);
  for (let index = 1; index < bands.length; index++)
    bands[index].frequency = Math.max(bands[index].frequency, bands[index - 1].frequency * CLOSEST_RATIO);
  const rows = Array.from({ length: MAX_BANDS }, (_, row) => bands[Math.min(row, bands.length - 1)]);
  const table = new Float32Array(HEADER_FLOATS + COLUMNS.length * MAX_BANDS);
  table.set([bands.length, rootOf(data)]);
  table.set(
    COLUMNS.flatMap((column) => rows.map(column)),
    HEADER_FLOATS,
  );
  return table;
}

export function prepareAdditive(input: PrepareInput): Prepared {
  const data: AdditiveData = input.data ?? {};
  const hasFormula = data.frequencyFormula?.trim() || data.levelFormula?.trim();
  const code = hasFormula ? compileProgram(partialProgram(data)).code : undefined;
  return { bytes: new Uint8Array(bandTable(data).buffer), code };
}
