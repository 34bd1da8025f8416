import { UserError } from "../../../src-shared/errors";
import { clamp } from "../../../src-shared/maths";
import { FINGERS, type GloveSettings } from "../../../src-shared/protocol/boards";
import { meanOf } from "./recent";
import { Steadier } from "./steadier";
import type { SetInput } from "./theremin";

const LEAST_BEND_COUNTS = 12;
const GRAVITY_SECONDS = 0.06;
const SHAKE_DECAY_SECONDS = 0.25;
/** In g: what turning the hand makes, and what reads as 1. */
const SHAKE_FLOOR = 0.15;
const FULL_SHAKE = 2;
/** A tenth of a degree. Finer steps are noise, and would keep whatever is bound to them busy. */
const STEPS = 1800;

/** In g. X points along the fingers, and Z out of the back of the hand. */
export type Acceleration = readonly [x: number, y: number, z: number];

/** Refuses a calibration in which a finger that is wired hardly moved. */
export function checkBends({ fingerPins, open, fist }: GloveSettings): void {
  const stiff = FINGERS.flatMap((finger, index) =>
    fingerPins[index] && Math.abs(fist[index] - open[index]) < LEAST_BEND_COUNTS
      ? `${finger} (${fingerPins[index]})`
      : [],
  );
  if (stiff.length > 0)
    throw new UserError(`the fist reads like the open hand at ${stiff.join(", ")}: check the wiring, and try again`);
}

function rounded(share: number): number {
  return Math.round(clamp(share, 0, 1) * STEPS) / STEPS;
}

/** Turns flex sensors and an accelerometer into inputs. */
export class Glove {
  private readonly steadiers: Steadier[];
  private readonly bends = new Map<number, number>();
  private gravity: number[] | undefined;
  private tilt = { pitch: 0.5, roll: 0.5 };
  private shake = 0;

  constructor(
    private readonly interval: number,
    private readonly settings: () => GloveSettings,
    private readonly setInput: SetInput,
  ) {
    this.steadiers = FINGERS.map(() => new Steadier(interval));
  }

  /** Red, green and blue, from 0 to 1. */
  get colour(): number[] {
    return [this.bends.size > 0 ? meanOf([...this.bends.values()]) : 0, this.tilt.pitch, this.tilt.roll];
  }

  readFinger(finger: number, counts: number): void {
    const { open, fist } = this.settings();
    const steady = this.steadiers[finger].next(counts);
    const bend = clamp((steady - open[finger]) / (fist[finger] - open[finger] || 1), 0, 1);
    this.bends.set(finger, bend);
    this.setInput(`glove.${FINGERS[finger]}`, bend);
  }

  readAcceleration(acceleration: Acceleration): void {
    const follow = 1 - Math.exp(-this.interval / GRAVITY_SECONDS);
    const gravity = (this.gravity ?? acceleration).map((old, axis) => old + follow * (acceleration[axis] - old));
    const [x, y, z] = gravity;
    const jolt = Math.hypot(...gravity.map((part, axis) => acceleration[axis] - part));
    this.gravity = gravity;
    this.tilt = {
      pitch: rounded(0.5 + Math.atan2(x, Math.hypot(y, z)) / Math.PI),
      roll: rounded(0.5 + Math.atan2(y, z) / Math.PI),
    };
    const fading = this.shake * Math.exp(-this.interval / SHAKE_DECAY_SECONDS);
    this.shake = Math.max(fading, (jolt - SHAKE_FLOOR) / (FULL_SHAKE - SHAKE_FLOOR));
    this.setInput("glove.pitch", this.tilt.pitch);
    this.setInput("glove.roll", this.tilt.roll);
    this.setInput("glove.shake", rounded(this.shake));
  }
}
