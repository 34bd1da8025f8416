// The two places where formulas run, and what each can read.
import { within } from "../errors";
import { Graph, type Program, type Value } from "./graph";
import { parseFormula } from "./parse";

/** The first hold still for a whole span, and the next often do. The kernels count on the order of all these lists. */
export const HELD_INPUTS = ["rate", "velocity", "gate"] as const;
export const SLOW_INPUTS = [...HELD_INPUTS, "a", "b", "c", "d", "freq"] as const;
export const SAMPLE_INPUTS = [...SLOW_INPUTS, "t", "x", "y", "cycle", "noise"] as const;
export const PARTIAL_INPUTS = [...SLOW_INPUTS, "t", "n", "f", "random"] as const;

export interface PartialFormulas {
  frequencyFormula?: string;
  levelFormula?: string;
}

function declare(graph: Graph, names: readonly string[]): Map<string, Value> {
  return new Map(names.map((name, index) => [name, graph.add({ kind: "input", index })]));
}

export function sampleProgram(code: string): Program {
  const graph = new Graph();
  return { graph, outputs: [parseFormula(code, graph, { inputs: declare(graph, SAMPLE_INPUTS), remembers: true })] };
}

/** The outputs are a partial's frequency and its gain. The level's formula sees the new frequency as `f`. */
export function partialProgram(formulas: PartialFormulas): Program {
  const graph = new Graph();
  const inputs = declare(graph, PARTIAL_INPUTS);
  const parse = (field: keyof PartialFormulas, neutral: string): Value => {
    const code = formulas[field];
    return within(field, () => parseFormula(code?.trim() ? code : neutral, graph, { inputs, remembers: false }));
  };
  const frequency = parse("frequencyFormula", "f");
  inputs.set("f", frequency);
  return { graph, outputs: [frequency, parse("levelFormula", "1")] };
}

/** Throws the `FormulaError` of one of the two, if it has one. An empty formula changes nothing. */
export function checkPartialFormula(code: string): void {
  const graph = new Graph();
  if (code.trim()) parseFormula(code, graph, { inputs: declare(graph, PARTIAL_INPUTS), remembers: false });
}
