import { z } from "zod";
import { listOf } from "../errors";
import { clamp } from "../maths";

export const CURVE_NAMES = ["linear", "exponential", "logarithmic", "s", "inverse-square"] as const;
export const MAX_CURVE_POINTS = 128;

export type CurveName = (typeof CURVE_NAMES)[number];
export type CurvePoint = [s: number, value: number];
/** A name, or drawn points from left to right, joined by straight lines. */
export type Curve = CurveName | CurvePoint[];

export const unitSchema = z.number().min(0).max(1);

const pointsSchema = z
  .array(z.tuple([unitSchema, unitSchema]))
  .min(2)
  .max(MAX_CURVE_POINTS)
  .refine((points) => points.every(([s], index) => index === 0 || s >= points[index - 1][0]));

function folded(name: string): string {
  return name.toLowerCase().replace(/[-_ ]|curve$/g, "");
}

// Not a union, whose complaint would name neither the curves nor what is wrong.
export const curveSchema = z.unknown().transform((given, context): Curve => {
  const named = typeof given === "string";
  const curve = named ? CURVE_NAMES.find((name) => folded(name) === folded(given)) : pointsSchema.safeParse(given).data;
  if (curve) return curve;
  const message = named
    ? `unknown curve "${given}" (there are ${listOf(CURVE_NAMES)}, or a list of points)`
    : `a curve is a name, or 2 to ${MAX_CURVE_POINTS} points [position, value] within 0 to 1, from left to right`;
  context.addIssue({ code: "custom", message });
  return z.NEVER;
});

const STEEPNESS = 4;
/** The inverse-square curve is the strength of a source that is approached from this distance to a distance of 1. */
const FARTHEST = 4;

const SHAPES: Record<CurveName, (s: number) => number> = {
  linear: (s) => s,
  exponential: (s) => Math.expm1(STEEPNESS * s) / Math.expm1(STEEPNESS),
  logarithmic: (s) => Math.log1p(s * Math.expm1(STEEPNESS)) / STEEPNESS,
  s: (s) => s * s * (3 - 2 * s),
  "inverse-square": (s) => ((FARTHEST / (FARTHEST - (FARTHEST - 1) * s)) ** 2 - 1) / (FARTHEST ** 2 - 1),
};

function alongPoints(points: readonly CurvePoint[], s: number): number {
  const next = points.findIndex(([place]) => place > s);
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1][1];
  const [[left, from], [right, to]] = [points[next - 1], points[next]];
  return from + ((to - from) * (s - left)) / (right - left);
}

/** From 0..1 to 0..1. A named curve is exact at both ends. */
export function applyCurve(curve: Curve, s: number): number {
  const position = clamp(s, 0, 1);
  if (typeof curve !== "string") return alongPoints(curve, position);
  return position === 0 || position === 1 ? position : SHAPES[curve](position);
}
