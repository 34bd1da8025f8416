export const morphCommands = [] as const;

export type MorphState = Record<string, never>;
export const initialMorph: MorphState = {};
