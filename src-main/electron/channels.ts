/** The IPC channels between the preload bridge and the main process. */
export const Channel = { attach: "timbrel:attach", request: "timbrel:request", message: "timbrel:message" } as const;
