import { number, type Param, seconds, share } from "../../params/descriptor";
import type { ModuleDescriptor, ParamValues } from "../descriptor";
import { dry, STEREO_EFFECT } from "./common";

const LONGEST_PRE_DELAY = 0.5;

/** Kernels read these by position. */
const spaceParams: readonly Param[] = [
  share(
    "damping",
    "Damping",
    0.5,
    "How much sooner the treble dies: at 4 kHz, twice as fast at 0.5 and five times at 1.",
  ),
  seconds("preDelay", "Pre", 0, LONGEST_PRE_DELAY, "The pre-delay: time before the room answers."),
  share("width", "Width", 1, "From a mono tail (0) to unrelated sides (1)."),
  share("wet", "Wet", 0.3, "Level of the reverberation. At 1, undamped, it has the power of the input."),
  dry,
];

export const reverb: ModuleDescriptor = {
  ...STEREO_EFFECT,
  type: "reverb",
  label: "Reverb",
  help: "A Schroeder-Moorer room: on each side, eight combs into four allpasses.",
  params: [
    share("roomSize", "Room", 0.5, "The time to fall 60 dB: 0.3 s at 0, 1.9 s at 0.5 and 12 s at 1."),
    ...spaceParams,
  ],
};

export const hall: ModuleDescriptor = {
  ...STEREO_EFFECT,
  type: "hall",
  label: "Hall",
  help: "A smooth, long reverberation: sixteen slowly moving delays that all feed each other.",
  params: [
    number("decay", "Decay", { min: 0.1, max: 60, default: 2.5, unit: "s", taper: "log", help: "Time to fall 60 dB." }),
    share("size", "Size", 0.5, "Distance between the walls. Small is dense at once, and large blooms."),
    share("modulation", "Motion", 0.3, "How much the delays wander, which smooths metallic ringing."),
    ...spaceParams,
  ],
};

const SMALLEST_ROOM_SECONDS = 0.3;
const ROOM_RANGE = 40;

/** The time to fall 60 dB, in the bass and at 4 kHz. */
export interface DecayTimes {
  bass: number;
  treble: number;
}

/** Takes the values of a reverb or of a hall. */
export function decayTimes({ decay, roomSize, damping }: ParamValues): DecayTimes {
  const bass = decay === undefined ? SMALLEST_ROOM_SECONDS * ROOM_RANGE ** Number(roomSize) : Number(decay);
  return { bass, treble: bass / (1 + 4 * Number(damping) ** 2) };
}

/** The inverse of `decayTimes`, for the module that has these values. The result may be out of range. */
export function decayValues({ decay }: ParamValues, { bass, treble }: DecayTimes): Record<string, number> {
  const damping = Math.sqrt(Math.max(0, bass / treble - 1) / 4);
  if (decay !== undefined) return { decay: bass, damping };
  return { roomSize: Math.log(bass / SMALLEST_ROOM_SECONDS) / Math.log(ROOM_RANGE), damping };
}
