import { clamp } from "../../../../src-shared/maths";
import type { LeapInput } from "../../../../src-shared/protocol/leap";
import type { Finger, Hand, Vector } from "./frame";

export type Pose = Partial<Record<LeapInput, number>>;

const DEGREES = 180 / Math.PI;
const DOWN: Vector = [0, -1, 0];
const [INDEX, LITTLE] = [1, 4];
const USUAL_KNUCKLES_MILLIMETRES = 65;

function between(value: number, low: number, high: number): number {
  return clamp((value - low) / (high - low), 0, 1);
}

function distance(first: Vector, second: Vector): number {
  return Math.hypot(first[0] - second[0], first[1] - second[1], first[2] - second[2]);
}

function degreesBetween(first: Vector, second: Vector): number {
  const product = first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
  return DEGREES * Math.acos(clamp(product / (Math.hypot(...first) * Math.hypot(...second) || 1), -1, 1));
}

/** Degrees from level, or from facing the sensor if that is less: a palm that faces it hides no finger. */
export function tiltOf({ palmNormal, palmPosition: [x, y, z] }: Hand): number {
  return Math.min(degreesBetween(palmNormal, DOWN), degreesBetween(palmNormal, [-x, -y, -z]));
}

export function palmPose({ palmPosition: [x, y, z], palmNormal, direction: [right, up, back] }: Hand): Pose {
  return {
    height: between(y, 80, 400),
    x: between(x, -200, 200),
    z: between(z, -150, 150),
    pitch: between(DEGREES * Math.atan2(up, Math.hypot(right, back)), -60, 60),
    // The sine, since the angle would leap from one end to the other as the palm turns up.
    roll: between(DEGREES * Math.asin(clamp(-palmNormal[0], -1, 1)), -90, 90),
    yaw: between(DEGREES * Math.atan2(right, Math.abs(back)), -60, 60),
  };
}

/** In widths of the knuckles, so that it suits a hand of any size. */
function spreadOf(fingers: readonly Finger[]): number | undefined {
  const [index, little] = [INDEX, LITTLE].map((type) => fingers.find((finger) => finger.type === type));
  if (!index || !little) return undefined;
  const knuckles = index.mcpPosition && little.mcpPosition && distance(index.mcpPosition, little.mcpPosition);
  return between(distance(index.tipPosition, little.tipPosition) / (knuckles || USUAL_KNUCKLES_MILLIMETRES), 0.9, 1.8);
}

export function fingerPose({ id, pinchStrength, grabStrength }: Hand, fingers: readonly Finger[]): Pose {
  return { spread: spreadOf(fingers.filter(({ handId }) => handId === id)), pinch: pinchStrength, grab: grabStrength };
}
