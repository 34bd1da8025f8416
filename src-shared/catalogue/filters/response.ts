import type { ParamValues } from "../descriptor";

/** The gain of a filter for small signals, at `ratio` times its cutoff. */
export type FilterResponse = (values: ParamValues, ratio: number) => number;

const svfResponse: FilterResponse = ({ mode, resonance }, ratio) => {
  const damping = Math.SQRT2 * (1 - 0.985 * Number(resonance));
  const squared = ratio * ratio;
  const passed = { lowpass: 1, highpass: squared, bandpass: damping * ratio, notch: Math.abs(1 - squared) };
  return passed[mode as keyof typeof passed] / Math.hypot(1 - squared, damping * ratio);
};

const ladderResponse: FilterResponse = ({ mode, resonance }, ratio) => {
  const feedback = Math.min(4.12 * Number(resonance), 3.99);
  const squared = ratio * ratio;
  const passed = { lowpass: 1, highpass: squared * squared, bandpass: 4 * squared };
  // (1 + j ratio)^4 + feedback
  const poles = Math.hypot(1 - 6 * squared + squared * squared + feedback, 4 * ratio * (1 - squared));
  return passed[mode as keyof typeof passed] / poles;
};

const butterworthResponse: FilterResponse = ({ mode, resonance }, ratio) => {
  const squared = ratio * ratio;
  const section = (damping: number): number =>
    (mode === "lowpass" ? 1 : squared) / Math.hypot(1 - squared, damping * ratio);
  const sharp = 2 * Math.sin(Math.PI / 8) * (1 - 0.985 * Number(resonance));
  return section(2 * Math.cos(Math.PI / 8)) * section(sharp);
};

export const filterResponses: Readonly<Record<string, FilterResponse>> = {
  svf: svfResponse,
  ladder: ladderResponse,
  butterworth: butterworthResponse,
};
