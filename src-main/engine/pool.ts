// A pool is the large part of a resource, such as its samples, which outlasts edits of the small part, its table.
// Both lie in one shared buffer: a label, the pool, and then the tables that have been made for it so far.
import { sharedBuffer } from "./shared-buffer";

const MARK = "timbrel pool";
const KEY_AT = MARK.length + 4;
const LABEL_BYTES = 64;
const TABLES_PER_BUFFER = 256;

function text(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

export class Pool {
  private buffer: SharedArrayBuffer;
  private used: number;

  /** Equal keys, of up to 48 ASCII characters, mean equal contents. */
  constructor(
    key: string,
    private readonly length: number,
    tableBytes: number,
  ) {
    this.used = LABEL_BYTES + length;
    this.buffer = sharedBuffer(this.used + TABLES_PER_BUFFER * tableBytes);
    const label = new Uint8Array(this.buffer, 0, LABEL_BYTES);
    label.set([...`${MARK}    ${key}`].map((character) => character.charCodeAt(0)));
    new DataView(this.buffer).setUint32(MARK.length, length, true);
  }

  get floats(): Float32Array {
    return new Float32Array(this.buffer, LABEL_BYTES, this.length / 4);
  }

  /** The bytes of a resource. The kernel finds the pool's address in place of the table's first word. */
  withTable(table: Uint8Array): Uint8Array {
    if (this.used + table.length > this.buffer.byteLength) {
      // Another thread may still read an earlier table, so none is ever overwritten.
      const contents = new Uint8Array(this.buffer, 0, LABEL_BYTES + this.length);
      this.used = contents.length;
      this.buffer = sharedBuffer(this.used + TABLES_PER_BUFFER * table.length);
      new Uint8Array(this.buffer).set(contents);
    }
    const bytes = new Uint8Array(this.buffer, this.used, table.length);
    bytes.set(table);
    this.used += table.length;
    return bytes;
  }
}

/** The pool that a resource's bytes refer to, if they came from `withTable`. */
export function poolOf({ buffer, byteOffset, byteLength }: Uint8Array): { key: string; bytes: Uint8Array } | undefined {
  if (byteOffset < LABEL_BYTES || text(new Uint8Array(buffer, 0, MARK.length)) !== MARK) return undefined;
  const length = new DataView(buffer).getUint32(MARK.length, true);
  if (byteOffset + byteLength <= LABEL_BYTES + length) return undefined;
  return {
    key: text(new Uint8Array(buffer, KEY_AT, LABEL_BYTES - KEY_AT)),
    bytes: new Uint8Array(buffer, LABEL_BYTES, length),
  };
}
