export const boardsCommands = [] as const;

export type BoardsState = Record<string, never>;
export const initialBoards: BoardsState = {};
