import { parseSound } from "./parse";
import type { Sound } from "./schema";

/** The plainest playable sound. */
export function initialSound(): Sound {
  return parseSound({
    name: "New sound",
    modules: [
      { id: "osc", type: "oscillator", params: { wave: "saw" } },
      { id: "filter", type: "svf", params: { cutoff: 4000 } },
      { id: "amp", type: "envelope" },
      { id: "out", type: "out", params: { level: 0.2 } },
    ],
    cables: [
      { from: "osc", to: "filter" },
      { from: "filter", to: "amp" },
      { from: "amp", to: "out" },
    ],
  });
}
