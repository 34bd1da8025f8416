import { describe } from "../../src-shared/catalogue";
import { UserError } from "../../src-shared/errors";
import type { Sound } from "../../src-shared/sound/schema";
import type { Patch } from "../engine/patch/running-patch";
import type { Resource } from "../engine/resources";
import { prepareRequest, type Whereabouts } from "./request";
import { type Preparation, runPreparation, withinMemory } from "./run";

/** Prepares a whole sound and waits for it. A bad file is a warning and a silent module; anything else is refused. */
export async function preparePatch(
  sound: Sound,
  whereabouts: Whereabouts,
  seed = 0,
): Promise<{ patch: Patch; warnings: string[] }> {
  const resources: Record<string, Resource> = {};
  const warnings: string[] = [];
  const done = new Map<string, Preparation>();
  for (const module of sound.modules) {
    if (!describe(module.type).prepared) continue;
    const request = prepareRequest(module, whereabouts, seed);
    const preparation = done.get(request.key) ?? withinMemory(await runPreparation(request), Object.values(resources));
    done.set(request.key, preparation);
    const { resource, problem, badFile } = preparation;
    const place = `module "${module.id}"`;
    if (problem && !badFile) throw new UserError(`${place}: ${problem}`);
    if (resource) resources[module.id] = resource;
    else warnings.push(`${place} is silent: ${problem}`);
    warnings.push(...preparation.warnings.map((warning) => `${place}: ${warning}`));
  }
  return { patch: { sound, resources }, warnings };
}
