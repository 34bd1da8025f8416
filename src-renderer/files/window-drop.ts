import type { Extension } from "../app/extensions";
import { notify } from "../host/studio";

/** What a `*.drop.ts` exports as `drop`. */
export interface DropTarget extends Pick<Extension, "order"> {
  /** `head` is the file's first bytes, as Latin-1. */
  accepts(file: File, head: string): boolean;
  open(file: File): Promise<unknown>;
}

const HEAD_BYTES = 64;

const targets = Object.values(import.meta.glob<DropTarget>("../*/*.drop.ts", { eager: true, import: "drop" })).sort(
  (first, second) => first.order - second.order,
);

/** Opens files that were dropped on the window, outside any panel that takes them. */
export async function openDropped(files: readonly File[]): Promise<void> {
  for (const file of files) {
    const bytes = await file
      .slice(0, HEAD_BYTES)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0));
    const target = targets.find((other) => other.accepts(file, String.fromCharCode(...new Uint8Array(bytes))));
    if (target) await target.open(file);
    else notify("error", `${file.name}: Timbrel cannot open this kind of file here.`);
  }
}
