import { csound, timbrel } from "../contenders";
import type { Work } from "../measure";

const KEYS = Array.from({ length: 64 }, (_, index) => 30 + index);
const ENVELOPE = { attack: 0.01, decay: 1, sustain: 0.5, release: 0.1 };

const SOUND = {
  voices: { polyphony: 64 },
  modules: [
    { id: "saw1", type: "oscillator", params: { wave: "saw", level: 0.5 } },
    { id: "saw2", type: "oscillator", params: { wave: "saw", level: 0.5, cents: 9 } },
    { id: "sweep", type: "envelope", params: ENVELOPE },
    { id: "filter", type: "ladder", params: { cutoff: 500, resonance: 0.5 } },
    { id: "amp", type: "envelope", params: ENVELOPE },
    { id: "out", type: "out", params: { level: 0.25 } },
  ],
  cables: [
    { from: "saw1", to: "filter" },
    { from: "saw2", to: "filter" },
    { from: "sweep", to: "filter.cutoff", amount: 0.3 },
    { from: "filter", to: "amp" },
    { from: "amp", to: "out" },
  ],
};

// The cutoff moves at the control rate, Csound's fastest. A Q of 13.1 gives the ladder the same feedback, 2.06.
const ORCHESTRA = `
instr 1
  ihz = cpsmidinn(p4)
  asaws = vco2(0.5, ihz) + vco2(0.5, ihz * cent(9))
  ksweep linsegr 0, 0.01, 1, 1, 0.5, 0.1, 0
  aamp linsegr 0, 0.01, 0.25, 1, 0.125, 0.1, 0
  afiltered zdf_ladder asaws, 500 * 1000 ^ (0.3 * ksweep), 13.1
  aout = afiltered * aamp
  outs aout, aout
endin
`;

export const subtractive: Work = {
  name: "64 voices of two saws through a ladder, with two envelopes",
  contenders: (folder, seconds) => [timbrel(folder, seconds, SOUND, KEYS), csound(folder, seconds, ORCHESTRA, KEYS)],
};
