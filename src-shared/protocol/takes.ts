export const takesCommands = [] as const;

export type TakesState = Record<string, never>;
export const initialTakes: TakesState = {};
