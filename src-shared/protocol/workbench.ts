export const workbenchCommands = [] as const;

export type WorkbenchState = Record<string, never>;
export const initialWorkbench: WorkbenchState = {};
