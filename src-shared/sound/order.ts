import { describe } from "../catalogue";
import { resolveCable } from "./cables";
import type { Module, Sound } from "./schema";

/**
 * Modules as the signal meets them: each after what feeds its inputs, and followed by its modulators.
 * Those that reach nothing come just before the output.
 */
export function signalOrder(sound: Pick<Sound, "modules" | "cables">): Module[] {
  const cables = sound.cables.map((cable) => resolveCable(sound, cable));
  const seen = new Set<Module>();
  const ordered: Module[] = [];
  const visitFeeders = (module: Module, target: "input" | "param"): void => {
    for (const cable of cables) if (cable.to === module && cable.target === target) visit(cable.from);
  };
  const visit = (module: Module): void => {
    if (seen.has(module) || describe(module.type).family === "core") return;
    seen.add(module);
    visitFeeders(module, "input");
    ordered.push(module);
    visitFeeders(module, "param");
  };
  const outputs = sound.modules.filter((module) => module.type === "out");
  for (const output of outputs) visitFeeders(output, "input");
  sound.modules.forEach(visit);
  return [...ordered, ...outputs];
}
