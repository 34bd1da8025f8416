export const inputsCommands = [] as const;

export type InputsState = Record<string, never>;
export const initialInputs: InputsState = {};
