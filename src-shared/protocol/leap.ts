export const leapCommands = [] as const;

export type LeapState = Record<string, never>;
export const initialLeap: LeapState = {};
