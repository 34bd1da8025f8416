import { describe } from "../catalogue";
import type { Sound } from "../sound/schema";
import { VOICES_ID, voiceParams } from "../sound/voices";

export const PLAY_TARGETS = ["wheel", "bend", "pressure", "slide", "sustain"] as const;

/** Everything in and around a sound that an input can be bound to. */
export function targetsOf({ modules, maplets = [] }: Sound): string[] {
  const owners = [
    ...modules.map(({ id, type }) => ({ id, params: describe(type).params })),
    { id: VOICES_ID, params: voiceParams },
  ];
  return [
    ...maplets.flatMap(({ id }) => ["", ".a", ".b", ".coupled"].map((part) => `morph:${id}${part}`)),
    "pad:x",
    "pad:y",
    ...owners.flatMap(({ id, params }) => params.map((param) => `${id}.${param.id}`)),
    ...PLAY_TARGETS.map((name) => `play:${name}`),
  ];
}
