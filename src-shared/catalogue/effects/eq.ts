import { number, type Param } from "../../params/descriptor";
import type { ModuleDescriptor, ParamValues } from "../descriptor";
import { STEREO_EFFECT } from "./common";

export const EQ_BANDS = ["low", "mid", "high"] as const;
export type EqBand = (typeof EQ_BANDS)[number];
export const EQ_RANGE_DB = 24;

function bandParams(band: EqBand, label: string, hz: number, shape: string): Param[] {
  return [
    number(`${band}Gain`, label, {
      min: -EQ_RANGE_DB,
      max: EQ_RANGE_DB,
      default: 0,
      unit: "dB",
      help: `Boost or cut of the ${shape}.`,
    }),
    number(`${band}Frequency`, `${label} Hz`, {
      min: 20,
      max: 20000,
      default: hz,
      unit: "Hz",
      taper: "log",
      help: `The middle of the ${shape}.`,
    }),
  ];
}

export const eq: ModuleDescriptor = {
  ...STEREO_EFFECT,
  type: "eq",
  label: "Equaliser",
  help: "A low shelf, a bell and a high shelf.",
  params: [
    ...bandParams("low", "Low", 200, "low shelf"),
    ...bandParams("mid", "Mid", 1000, "bell"),
    ...bandParams("high", "High", 4000, "high shelf"),
    number("midQ", "Mid Q", { min: 0.1, max: 20, default: 1, taper: "log", help: "Higher makes the bell narrower." }),
  ],
};

/** The gain in dB of one band's analogue prototype. */
export function bandResponseDb(values: ParamValues, band: EqBand, hz: number): number {
  const root = 10 ** (Number(values[`${band}Gain`]) / 40);
  const ratio = hz / Number(values[`${band}Frequency`]);
  if (band !== "mid") {
    const beyond = ratio ** (band === "low" ? 4 : -4);
    return 10 * Math.log10((root ** 2 + beyond) / (root ** -2 + beyond));
  }
  const detuning = (Number(values.midQ) * (ratio - 1 / ratio)) ** 2;
  return 10 * Math.log10((detuning + root ** 2) / (detuning + root ** -2));
}
