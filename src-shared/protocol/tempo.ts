export const tempoCommands = [] as const;

export type TempoState = Record<string, never>;
export const initialTempo: TempoState = {};
