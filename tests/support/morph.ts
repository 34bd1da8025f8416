import { patch } from "./rig";

/** A sine through a filter, with three snapshots and the maplet "tone" from the first to the second. */
export function morphingSound(maplet = {}, rest = {}) {
  return patch({ osc: ["oscillator", { level: 0.2 }], filter: ["svf", { cutoff: 200 }] }, "osc filter, filter out", {
    name: "Morphing",
    snapshots: [
      { name: "dark", values: { "filter.cutoff": 200, "osc.level": 0.2, "osc.wave": "sine" }, place: { x: 0, y: 0 } },
      {
        name: "bright",
        values: { "filter.cutoff": 3200, "osc.level": 0.6, "osc.wave": "pulse" },
        place: { x: 1, y: 0 },
      },
      {
        name: "thin",
        values: { "filter.cutoff": 12800, "osc.level": 0.1, "osc.wave": "saw" },
        place: { x: 0.5, y: 1 },
      },
    ],
    maplets: [{ id: "tone", params: ["filter.cutoff"], a: "dark", b: "bright", ...maplet }],
    ...rest,
  });
}
