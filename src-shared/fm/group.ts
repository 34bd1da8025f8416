import { type ResolvedCable, resolveCable } from "../sound/cables";
import type { Module, Sound } from "../sound/schema";
import { OPERATOR_COUNTS, type Route, type Wiring } from "./algorithms";

type Patching = Pick<Sound, "modules" | "cables">;

/** The operators that one algorithm wires. `members[0]` is operator 1. */
export interface OperatorGroup extends Wiring {
  members: readonly Module[];
}

const LARGEST_ALGORITHM = Math.max(...OPERATOR_COUNTS);

export function isOperator(module: Module): boolean {
  return module.type === "operator";
}

export function isRoute({ from, to, target }: ResolvedCable): boolean {
  return from !== to && isOperator(from) && isOperator(to) && target === "input";
}

function joinedTo(start: Module, routes: readonly ResolvedCable[]): Set<Module> {
  const joined = new Set([start]);
  for (const module of joined) {
    for (const { from, to } of routes) if (from === module || to === module) joined.add(from).add(to);
  }
  return joined;
}

/** In the sound's own order if each comes before its modulators there, and otherwise up from each carrier. */
function inNumberOrder(members: readonly Module[], routes: readonly ResolvedCable[]): readonly Module[] {
  if (routes.every(({ from, to }) => members.indexOf(from) > members.indexOf(to))) return members;
  const ordered = new Set<Module>();
  const visit = (module: Module): void => {
    if (ordered.has(module)) return;
    ordered.add(module);
    for (const { from, to } of routes) if (to === module) visit(from);
  };
  const carriers = members.filter((module) => !routes.some(({ from }) => from === module));
  [...carriers, ...members].forEach(visit);
  return [...ordered];
}

/**
 * All of a sound's operators, but for those that only move knobs. Where that is more than an algorithm has, it is
 * those that are cabled to `memberId`, so each stack of a large sound has its own algorithm.
 */
export function operatorGroup(sound: Patching, memberId?: string): OperatorGroup {
  const cables = sound.cables.map((cable) => resolveCable(sound, cable));
  const allRoutes = cables.filter(isRoute);
  const sounding = sound.modules.filter(isOperator).filter((module) => {
    const leaving = cables.filter(({ from }) => from === module);
    return leaving.length === 0 || leaving.some(({ target }) => target === "input");
  });
  const chosen = sound.modules.find((module) => module.id === memberId && isOperator(module)) ?? sounding.at(0);
  const whole = !chosen || (sounding.length <= LARGEST_ALGORITHM && sounding.includes(chosen));
  const included = whole ? new Set(sounding) : joinedTo(chosen, allRoutes);
  const inner = allRoutes.filter(({ from, to }) => included.has(from) && included.has(to));
  const members = inNumberOrder(
    sound.modules.filter((module) => included.has(module)),
    inner,
  );
  const routes = inner.map(({ from, to }): Route => [members.indexOf(from) + 1, members.indexOf(to) + 1]);
  return { members, operators: members.length, routes };
}
