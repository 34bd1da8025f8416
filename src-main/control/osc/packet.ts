import { toBuffer } from "osc-min";
import { UserError } from "../../../src-shared/errors";

export const MAX_PACKET_BYTES = 65536;
const MAX_ADDRESS_LENGTH = 4096;
const MAX_BUNDLE_DEPTH = 32;

/** Seconds since 1900, and a fraction of 2^32. */
export type TimeTag = [seconds: number, fraction: number];

/** i, f, h and d are numbers; s, S and c strings; T and F booleans; N and I null; b, r and m bytes. */
export type Argument = number | string | boolean | null | Uint8Array | TimeTag;

export interface Message {
  address: string;
  args: Argument[];
  bytes: Uint8Array;
}

export interface Bundle {
  timeTag: TimeTag;
  elements: Packet[];
}

export type Packet = Message | Bundle;

/** What Timbrel sends. A bare number goes as a float. */
export type Sendable = number | string | boolean | { type: "integer"; value: number };

/** The shortest decimal that is this 32-bit float, so that 0.3 is stored and shown as 0.3. */
function tidyFloat(value: number): number {
  for (let digits = 6; digits < 9 && !Number.isInteger(value); digits++) {
    // Far quicker than toPrecision, and as exact while the power of ten is.
    const scale = 10 ** Math.max(0, digits - Math.ceil(Math.log10(Math.abs(value))));
    const short = Math.round(value * scale) / scale;
    if (Math.fround(short) === value) return short;
  }
  return value;
}

class Reader {
  private at = 0;

  constructor(readonly bytes: Buffer) {}

  get ended(): boolean {
    return this.at === this.bytes.length;
  }

  /** Steps over a field, which is padded to four bytes, and returns where it starts. */
  skip(length: number): number {
    const start = this.at;
    this.at += 4 * Math.ceil(length / 4);
    if (this.at > this.bytes.length) throw new UserError("the packet is cut off");
    return start;
  }

  take(length: number): Buffer {
    const start = this.skip(length);
    return this.bytes.subarray(start, start + length);
  }

  sized(): Buffer {
    return this.take(this.take(4).readUInt32BE());
  }

  string(): string {
    const end = this.bytes.indexOf(0, this.at);
    const length = (end < 0 ? this.bytes.length : end) - this.at;
    return this.bytes.toString("utf8", this.skip(length + 1), end);
  }

  timeTag(): TimeTag {
    return [this.take(4).readUInt32BE(), this.take(4).readUInt32BE()];
  }
}

const ARGUMENT_READERS: Record<string, (reader: Reader) => Argument> = {
  i: (reader) => reader.bytes.readInt32BE(reader.skip(4)),
  f: (reader) => tidyFloat(reader.bytes.readFloatBE(reader.skip(4))),
  h: (reader) => Number(reader.take(8).readBigInt64BE()),
  d: (reader) => reader.take(8).readDoubleBE(),
  s: (reader) => reader.string(),
  S: (reader) => reader.string(),
  c: (reader) => String.fromCharCode(reader.take(4).readUInt32BE()),
  b: (reader) => new Uint8Array(reader.sized()),
  r: (reader) => new Uint8Array(reader.take(4)),
  m: (reader) => new Uint8Array(reader.take(4)),
  t: (reader) => reader.timeTag(),
  T: () => true,
  F: () => false,
  N: () => null,
  I: () => null,
};

function readArguments(reader: Reader): Argument[] {
  const tags = reader.ended ? "" : reader.string();
  if (!tags.startsWith(",")) throw new UserError("the message has no type tags");
  // An array's members count as plain arguments.
  return [...tags.slice(1).replace(/[[\]]/g, "")].map((tag) => {
    if (!ARGUMENT_READERS[tag]) throw new UserError(`unknown type tag ${JSON.stringify(tag)}`);
    return ARGUMENT_READERS[tag](reader);
  });
}

function readPacket(bytes: Buffer, depth: number): Packet {
  if (bytes.length % 4 !== 0) throw new UserError("the packet is cut off");
  const reader = new Reader(bytes);
  const address = reader.string();
  if (address === "#bundle") {
    if (depth === MAX_BUNDLE_DEPTH) throw new UserError(`bundles are nested more than ${MAX_BUNDLE_DEPTH} deep`);
    const bundle: Bundle = { timeTag: reader.timeTag(), elements: [] };
    while (!reader.ended) bundle.elements.push(readPacket(reader.sized(), depth + 1));
    return bundle;
  }
  if (!address.startsWith("/")) throw new UserError("the address does not start with /");
  if (address.length > MAX_ADDRESS_LENGTH) throw new UserError("the address is too long");
  return { address, args: readArguments(reader), bytes };
}

/**
 * Reads a whole packet or refuses it. osc-min's reader will not do: it accepts a message without type tags, hides the
 * broken parts of a bundle, and lets a blob reach past its packet.
 */
export function decodePacket(bytes: Uint8Array): Packet {
  return readPacket(Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes), 0);
}

export function encodeMessage(address: string, values: readonly Sendable[]): Uint8Array {
  const args = values.map((value) =>
    typeof value === "string" ? { type: "string" as const, value: value.replaceAll("\0", "") } : value,
  );
  const { buffer, byteOffset, byteLength } = toBuffer({ address, args });
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** The bytes behind their length, as in a bundle. */
export function withLength(bytes: Uint8Array): Uint8Array {
  const sized = Buffer.concat([Buffer.alloc(4), bytes]);
  sized.writeUInt32BE(bytes.length);
  return sized;
}

export function encodeBundle([seconds, fraction]: TimeTag, elements: readonly Uint8Array[]): Uint8Array {
  const head = Buffer.from("#bundle".padEnd(16, "\0"));
  head.writeUInt32BE(seconds, 8);
  head.writeUInt32BE(fraction, 12);
  return Buffer.concat([head, ...elements.map(withLength)]);
}

/** Any numeric type serves, and T and F are 1 and 0. */
export function asNumber(argument: Argument | undefined): number | undefined {
  const number = typeof argument === "boolean" ? Number(argument) : argument;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

export function needNumber(argument: Argument | undefined, what: string): number {
  const number = asNumber(argument);
  if (number === undefined) throw new UserError(`${what} must be a finite number`);
  return number;
}
