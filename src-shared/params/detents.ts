import { clamp } from "../maths";
import type { NumberParam } from "./descriptor";
import { fromTravel } from "./travel";

/** On a detent, unless the move is fine; otherwise to five digits, which keeps saved sounds readable. */
export function valueAt(param: NumberParam, travel: number, fine = false): number {
  const value = Number(fromTravel(param, travel));
  const { step } = param;
  const tidy =
    step && !fine ? Math.round(value / step) * step : Math.abs(value) < 1e-9 ? 0 : Number(value.toPrecision(5));
  return clamp(tidy, param.min, param.max);
}
