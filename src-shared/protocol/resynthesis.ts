export const resynthesisCommands = [] as const;
