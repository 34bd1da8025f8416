import { clamp } from "../maths";
import type { Param, ParamValue } from "./descriptor";

/** A value as a number: itself, or the index of the choice. */
export function numericValue(param: Param, value: ParamValue): number {
  return param.kind === "choice" ? param.choices.indexOf(String(value)) : Number(value);
}

/** The knob's position, 0 to 1, for a value. */
export function toTravel(param: Param, value: ParamValue): number {
  const number = numericValue(param, value);
  if (param.kind === "choice") return number / (param.choices.length - 1);
  const { min, max, taper } = param;
  const bounded = clamp(number, min, max);
  if (taper === "log") return Math.log(bounded / min) / Math.log(max / min);
  const linear = (bounded - min) / (max - min);
  return taper === "quartic" ? linear ** 0.25 : linear;
}

export function fromTravel(param: Param, travel: number): ParamValue {
  const position = clamp(travel, 0, 1);
  if (param.kind === "choice") return param.choices[Math.round(position * (param.choices.length - 1))];
  const { min, max, taper } = param;
  const value =
    taper === "log" ? min * (max / min) ** position : min + (max - min) * position ** (taper === "quartic" ? 4 : 1);
  return clamp(param.integer ? Math.round(value) : value, min, max);
}
