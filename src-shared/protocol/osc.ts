export const oscCommands = [] as const;

export type OscState = Record<string, never>;
export const initialOsc: OscState = {};
