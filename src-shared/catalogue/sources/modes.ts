// The resonator's modes, for its display. A test holds the kernel to them.
import { keyToHz, MIDDLE_C } from "../../pitch";
import type { ParamValues } from "../descriptor";

const BODY_HZ = 100;

export const MODE_RATIOS: Readonly<Record<string, readonly number[]>> = {
  // A guitar's air and top resonances, then a thinning spread of plate modes.
  body: [1, 1.96, 2.48, 3.85, 4.42, 5.6, 6.55, 7.9, 9.7, 11.6, 14.1, 17.3, 21.2, 25.9, 31.5, 38.6],
  // A uniform bar with free ends: (2n + 1)^2, nearly.
  bar: [1, 2.757, 5.404, 8.933, 13.34, 18.64, 24.81, 31.87, 39.81, 48.63, 58.34, 68.92, 80.39, 92.74, 106, 120.1],
  // A bar that is undercut to put its next modes on harmonics.
  marimba: [1, 4, 10, 18.2, 28.1, 39.4, 52.3, 66.9, 83.2, 101, 121, 142, 165, 190, 216, 244],
  // Hum, prime, minor third, fifth and nominal, then the upper partials.
  bell: [0.5, 1, 1.2, 1.5, 2, 2.51, 2.66, 3.01, 4.17, 5.43, 6.8, 8.22, 9.7, 11.2, 12.8, 14.4],
  // An ideal round membrane: the zeros of the Bessel functions.
  drum: [1, 1.593, 2.136, 2.295, 2.653, 2.917, 3.155, 3.5, 3.598, 3.647, 4.059, 4.132, 4.23, 4.601, 4.61, 4.832],
};

export interface Mode {
  hz: number;
  /** To fall 60 dB. */
  seconds: number;
  /** How strongly `position` reaches it, 0 to 1. */
  reach: number;
}

/** The mode of ratio 1, which `size` and `decay` describe. */
export function mainMode({ shape, size, keytrack, decay }: ParamValues, key: number = MIDDLE_C): Omit<Mode, "reach"> {
  const tracked = 2 ** ((Number(keytrack) * (key - MIDDLE_C)) / 12);
  return { hz: ((shape === "body" ? BODY_HZ : keyToHz(MIDDLE_C)) * tracked) / Number(size), seconds: Number(decay) };
}

export function resonatorModes(values: ParamValues, key: number = MIDDLE_C): Mode[] {
  const { hz, seconds } = mainMode(values, key);
  return MODE_RATIOS[values.shape].map((ratio, index) => ({
    hz: hz * ratio,
    seconds: seconds * ratio ** (1.3 * Number(values.material) - 1.5),
    reach: Math.abs(Math.cos((Math.PI / 2) * index * Number(values.position))),
  }));
}
