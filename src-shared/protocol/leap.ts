import { z } from "zod";

export const LEAP_INPUTS = ["height", "x", "z", "pitch", "roll", "yaw", "spread", "pinch", "grab", "present"] as const;
export const LEAP_HANDS = ["either", "left", "right"] as const;

export const leapSettingsSchema = z.object({
  enabled: z.boolean(),
  url: z.string().max(500),
  hand: z.enum(LEAP_HANDS),
});

export const leapCommands = [
  z.object({ type: z.literal("setLeap"), ...leapSettingsSchema.partial().shape }),
  /** Binds height, pitch, roll and spread in the present sound. The reply is a `LeapSetUpReport`. */
  z.object({ type: z.literal("setUpLeap") }),
] as const;

export type LeapInput = (typeof LEAP_INPUTS)[number];
export type LeapSettings = z.infer<typeof leapSettingsSchema>;

/** `silent` is a service that sends no frames, and `tilted` a hand whose finger values are held. */
export type LeapStatus = "off" | "connecting" | "lost" | "silent" | "empty" | "tracking" | "tilted";

export interface LeapSetUpReport {
  done: string[];
  missing: string[];
}

export interface LeapState {
  settings: LeapSettings;
  status: LeapStatus;
  /** Why it is `lost`. */
  problem: string | null;
}

export const initialLeap: LeapState = {
  settings: { enabled: false, url: "ws://127.0.0.1:6437/v6.json", hand: "either" },
  status: "off",
  problem: null,
};
