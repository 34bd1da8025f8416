import { clamp, dbToGain } from "../../maths";
import type { ParamValues } from "../descriptor";

const soft = (x: number): number => x / Math.hypot(1, x);

export const SHAPER_CURVES: Readonly<Record<string, (x: number) => number>> = {
  soft,
  hard: (x) => clamp(x, -1, 1),
  tube: (x) => soft(x + 0.5) - soft(0.5),
  fold: (x) => (2 / Math.PI) * Math.asin(Math.sin((Math.PI / 2) * x)),
  sine: (x) => Math.sin((Math.PI / 2) * x),
  rectify: (x) => Math.min(Math.abs(x), 1),
};

/** What a waveshaper makes of a slow input. Silence stays silent at any bias. */
export function shaperTransfer({ curve, drive, bias, mix, level }: ParamValues, input: number): number {
  const bend = SHAPER_CURVES[curve];
  const shaped = bend(input * dbToGain(Number(drive)) + Number(bias)) - bend(Number(bias));
  return Number(level) * (input + Number(mix) * (shaped - input));
}
