import { initialSound } from "./initial";
import { parseSound } from "./parse";
import type { Sound } from "./schema";

type Part = [id: string, type: string, params?: Record<string, number | string>];

export interface Template {
  label: string;
  help: string;
  make(): Sound;
}

const AMP: Part = ["amp", "envelope", { release: 0.3, velocity: 0.5 }];
const SLOW_AMP: Part = ["amp", "envelope", { attack: 0.3, release: 1, velocity: 0.5 }];

/** The parts in a row, from the first to the output. */
function chain(label: string, help: string, parts: Part[], level = 0.25): Template {
  const all: Part[] = [...parts, ["out", "out", { level }]];
  const modules = all.map(([id, type, params]) => ({ id, type, params }));
  const cables = parts.map(([from], index) => ({ from, to: all[index + 1][0] }));
  return { label, help, make: () => parseSound({ name: "New sound", modules, cables }) };
}

/** Where a new sound starts. FM is not here: it starts from an algorithm. */
export const TEMPLATES: readonly Template[] = [
  chain("Empty", "Only the output", []),
  { label: "Subtractive", help: "A saw through a filter", make: initialSound },
  chain("Additive", "Bands of partials", [["partials", "additive"], AMP]),
  chain("PADsynth", "Harmonics spread into bands", [["pad", "padsynth"], SLOW_AMP]),
  chain("Wavetable", "A table of waves to scan", [["table", "wavetable", { position: 0.4 }], AMP]),
  chain("Sampler", "Plays a file that you drop on it", [["sample", "sampler"], AMP], 0.5),
  chain("Granular", "Grains of a file that you drop on it", [["grains", "granular", { keytrack: 1 }], SLOW_AMP], 0.5),
  chain(
    "Physical",
    "A plucked string on a body",
    [
      ["string", "string", { velocity: 0.6 }],
      ["body", "resonator"],
    ],
    0.4,
  ),
  chain("Drawn wave", "A cycle that you draw", [["wave", "shape"], AMP]),
];
