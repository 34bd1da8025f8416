import { describe } from "../catalogue";
import { cabledParams } from "../catalogue/descriptor";
import { listOf, UserError, within } from "../errors";
import { findModule, splitAddress } from "./address";
import type { Cable, Module, Sound } from "./schema";

/** A cable with both ends looked up. `output` and `port` are indexes into the descriptors' lists. */
export interface ResolvedCable {
  from: Module;
  output: number;
  to: Module;
  target: "input" | "param";
  port: number;
  amount: number;
}

type Modules = Pick<Sound, "modules">;

function resolveSource(sound: Modules, address: string): Pick<ResolvedCable, "from" | "output"> {
  const [id, member] = splitAddress(address);
  const from = findModule(sound, id);
  if (from.type === "out") throw new UserError("a cable cannot start at the output");
  const outputs = describe(from.type).outputs.map((port) => port.id);
  const output = member === undefined ? 0 : outputs.indexOf(member);
  if (output < 0) throw new UserError(`"${id}" has no output "${member}" (it has ${listOf(outputs)})`);
  return { from, output };
}

function resolveTarget(sound: Modules, address: string): Pick<ResolvedCable, "to" | "target" | "port"> {
  const [id, member] = splitAddress(address);
  const to = findModule(sound, id);
  const descriptor = describe(to.type);
  const { inputs, params } = descriptor;
  const input = inputs.findIndex((port) => member === undefined || port.id === member);
  if (input >= 0) return { to, target: "input", port: input };
  const port = params.findIndex((param) => param.id === member);
  if (port >= 0 && cabledParams(descriptor).includes(params[port])) return { to, target: "param", port };
  const places = listOf([...inputs, ...cabledParams(descriptor)].map((place) => place.id)) || "nothing";
  const fault =
    member === undefined
      ? "has no main input"
      : port < 0
        ? `has no input or parameter "${member}"`
        : `takes no cable at "${member}"`;
  throw new UserError(`"${id}" ${fault} (a cable can reach ${places})`);
}

export function resolveCable(sound: Modules, cable: Cable): ResolvedCable {
  return within(`cable ${cable.from} -> ${cable.to}`, () => {
    const resolved = {
      ...resolveSource(sound, cable.from),
      ...resolveTarget(sound, cable.to),
      amount: cable.amount ?? 1,
    };
    if (resolved.target === "param" && Math.abs(resolved.amount) > 1) {
      throw new UserError(`the amount into a parameter is -1 to 1, not ${resolved.amount}`);
    }
    return resolved;
  });
}

/** The same for every way to spell a cable's ends: `osc` and `osc.out` agree. */
export function cableKey({ from, output, to, target, port }: ResolvedCable): string {
  return `${from.id}.${output}>${to.id}.${target}${port}`;
}
