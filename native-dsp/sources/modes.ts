import { ResonatorShape } from "../generated/calls";

export const MODES: i32 = 16;

// src-shared/catalogue/sources/modes.ts says where these ratios come from.
const BODY: StaticArray<f32> = [
  1, 1.96, 2.48, 3.85, 4.42, 5.6, 6.55, 7.9, 9.7, 11.6, 14.1, 17.3, 21.2, 25.9, 31.5, 38.6,
];
const BAR: StaticArray<f32> = [
  1, 2.757, 5.404, 8.933, 13.34, 18.64, 24.81, 31.87, 39.81, 48.63, 58.34, 68.92, 80.39, 92.74, 106, 120.1,
];
const MARIMBA: StaticArray<f32> = [1, 4, 10, 18.2, 28.1, 39.4, 52.3, 66.9, 83.2, 101, 121, 142, 165, 190, 216, 244];
const BELL: StaticArray<f32> = [0.5, 1, 1.2, 1.5, 2, 2.51, 2.66, 3.01, 4.17, 5.43, 6.8, 8.22, 9.7, 11.2, 12.8, 14.4];
const DRUM: StaticArray<f32> = [
  1, 1.593, 2.136, 2.295, 2.653, 2.917, 3.155, 3.5, 3.598, 3.647, 4.059, 4.132, 4.23, 4.601, 4.61, 4.832,
];

export function modeRatios(shape: i32): StaticArray<f32> {
  if (shape === ResonatorShape.Bar) return BAR;
  if (shape === ResonatorShape.Marimba) return MARIMBA;
  if (shape === ResonatorShape.Bell) return BELL;
  if (shape === ResonatorShape.Drum) return DRUM;
  return BODY;
}
