/// <reference lib="es2024.sharedmemory" />

/**
 * For tables and samples. A buffer that could grow gets pages of its own, which go back to the system when it is
 * freed. A plain one comes from `malloc`, whose heap then grows from one change of sound to the next.
 */
export function sharedBuffer(bytes: number): SharedArrayBuffer {
  return new SharedArrayBuffer(bytes, { maxByteLength: bytes });
}
