import { STAGES } from "./analysis";
import type { Buffer, Operand, Program } from "./program";

export interface BufferLayout {
  /** Each buffer's place, counted in signals. */
  offsets: Map<Operand, number>;
  signals: number;
}

function buffersOf(ports: readonly Operand[]): Buffer[] {
  return ports.filter((port) => port.kind === "buffer");
}

/**
 * A per-voice buffer holds a whole batch, and is reused after its last reader, so that a patch stays in the cache.
 * Buffers of the mix are few, and must outlast every batch, so each has its own place.
 */
export function layOutBuffers(program: Program, batchVectors: number): BufferLayout {
  const steps = STAGES.flatMap((stage) => program[stage]);
  const lastUse = new Map(steps.flatMap((step) => buffersOf(step.ports).map((buffer) => [buffer, step] as const)));
  const offsets = new Map<Operand, number>();
  const free: number[] = [];
  let signals = 0;
  for (const step of steps) {
    const buffers = new Set(buffersOf(step.ports));
    for (const buffer of buffers) {
      if (offsets.has(buffer)) continue;
      const reused = buffer.scope === "voice" ? free.pop() : undefined;
      offsets.set(buffer, reused ?? signals);
      if (reused === undefined) signals += buffer.scope === "voice" ? batchVectors : 1;
    }
    for (const buffer of buffers) {
      if (buffer.scope === "voice" && lastUse.get(buffer) === step) free.push(offsets.get(buffer) ?? 0);
    }
  }
  return { offsets, signals };
}
