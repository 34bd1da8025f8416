/** Operators count from 1. A higher one only ever modulates a lower one, apart from the feedback. */
export interface Dx7Algorithm {
  links: [modulator: number, target: number][];
  feedback: [from: number, to: number];
  carriers: number[];
}

/** Each pair of digits is a link, and the last is the feedback. */
const CHART = `
  21 65 54 43 66 | 21 65 54 43 22 | 32 21 65 54 66 | 32 21 65 54 46 | 21 43 65 66 | 21 43 65 56 |
  21 43 65 53 66 | 21 43 65 53 44 | 21 43 65 53 22 | 32 21 54 64 33 | 32 21 54 64 66 | 21 43 53 63 22 |
  21 43 53 63 66 | 21 43 54 64 66 | 21 43 54 64 22 | 21 31 51 43 65 66 | 21 31 51 43 65 22 | 21 31 41 54 65 33 |
  32 21 64 65 66 | 31 32 54 64 33 | 31 32 64 65 33 | 21 63 64 65 66 | 32 64 65 66 | 63 64 65 66 | 64 65 66 |
  32 54 64 66 | 32 54 64 33 | 21 54 43 55 | 43 65 66 | 54 43 55 | 65 66 | 66`;

export const DX7_OPERATORS = [1, 2, 3, 4, 5, 6];

export const DX7_ALGORITHMS: readonly Dx7Algorithm[] = CHART.split("|").map((entry) => {
  const pairs = entry
    .trim()
    .split(" ")
    .map((pair): [number, number] => [Number(pair[0]), Number(pair[1])]);
  const links = pairs.slice(0, -1);
  const carriers = DX7_OPERATORS.filter((operator) => links.every(([modulator]) => modulator !== operator));
  return { links, feedback: pairs[pairs.length - 1], carriers };
});
