/** Operators are numbered from 1. */
export type Route = readonly [modulator: number, target: number];

export interface Wiring {
  operators: number;
  routes: readonly Route[];
}

export interface Algorithm extends Wiring {
  name: string;
}

/** `chains` such as "4>3>1 2>1" run from a modulator down to what it modulates. */
function algorithm(operators: number, name: string, chains: string): Algorithm {
  const routes = chains.split(" ").flatMap((chain) => {
    const numbers = chain.split(">").map(Number);
    return numbers.slice(1).map((target, index): Route => [numbers[index], target]);
  });
  return { operators, name, routes };
}

export const OPERATOR_COUNTS = [2, 4, 6] as const;

/** Feedback is a knob of every operator, so algorithms that differ only in its place are one here. */
export const ALGORITHMS: readonly Algorithm[] = [
  algorithm(2, "Pair", "2>1"),
  algorithm(2, "Parallel", ""),

  algorithm(4, "Stack", "4>3>2>1"),
  algorithm(4, "Fork on top", "3>2>1 4>2"),
  algorithm(4, "Pair and one into one", "3>2>1 4>1"),
  algorithm(4, "One and pair into one", "2>1 4>3>1"),
  algorithm(4, "Three into one", "2>1 3>1 4>1"),
  algorithm(4, "Two pairs", "2>1 4>3"),
  algorithm(4, "Sine and stack", "4>3>2"),
  algorithm(4, "One into three", "4>1 4>2 4>3"),
  algorithm(4, "Two sines and pair", "4>3"),
  algorithm(4, "Parallel", ""),

  algorithm(6, "Stack", "6>5>4>3>2>1"),
  algorithm(6, "One and two pairs into one", "2>1 4>3>1 6>5>1"),
  algorithm(6, "Two and stack into one", "2>1 3>1 6>5>4>1"),
  algorithm(6, "Pair and tall stack", "2>1 6>5>4>3"),
  algorithm(6, "Two stacks", "3>2>1 6>5>4"),
  algorithm(6, "Pair and branch", "2>1 4>3 6>5>3"),
  algorithm(6, "Stack and fork", "3>2>1 5>4 6>4"),
  algorithm(6, "Pair and three into one", "2>1 4>3 5>3 6>3"),
  algorithm(6, "Pair and tall fork", "2>1 5>4>3 6>4"),
  algorithm(6, "Three pairs", "2>1 4>3 6>5"),
  algorithm(6, "Stack and split", "3>2>1 6>4 6>5"),
  algorithm(6, "Split and fork", "3>1 3>2 5>4 6>4"),
  algorithm(6, "Sine, pair and fork", "3>2 5>4 6>4"),
  algorithm(6, "Pair, stack and sine", "2>1 5>4>3"),
  algorithm(6, "Two splits", "3>1 3>2 6>4 6>5"),
  algorithm(6, "Pair and one into three", "2>1 6>3 6>4 6>5"),
  algorithm(6, "Sine, pair and split", "3>2 6>4 6>5"),
  algorithm(6, "Two sines and two pairs", "4>3 6>5"),
  algorithm(6, "Three sines and stack", "5>4>3"),
  algorithm(6, "Two sines and one into three", "6>3 6>4 6>5"),
  algorithm(6, "Three sines and split", "6>4 6>5"),
  algorithm(6, "Four sines and pair", "6>5"),
  algorithm(6, "Parallel", ""),
];

export function operatorNumbers({ operators }: Wiring): number[] {
  return Array.from({ length: operators }, (_, index) => index + 1);
}

/** The operators that are heard: those that modulate no other. */
export function carriersOf(wiring: Wiring): number[] {
  return operatorNumbers(wiring).filter((number) => !wiring.routes.some(([modulator]) => modulator === number));
}

export function matchingAlgorithm(wiring: Wiring): Algorithm | undefined {
  const spelling = ({ operators, routes }: Wiring): string => `${operators} ${routes.map(String).sort().join(" ")}`;
  return ALGORITHMS.find((candidate) => spelling(candidate) === spelling(wiring));
}
