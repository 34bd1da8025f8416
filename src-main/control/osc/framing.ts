import { MAX_PACKET_BYTES, withLength } from "./packet";

export const SLIP_END = 0xc0;
const ESCAPE = 0xdb;
const ESCAPED_END = 0xdc;
const ESCAPED_ESCAPE = 0xdd;

/** Cuts one stream into packets. A frame that cannot be a packet comes out as the reason why. */
export interface Framing {
  read(chunk: Uint8Array): (Uint8Array | string)[];
  frame(packet: Uint8Array): Uint8Array;
}

const TOO_LONG = `the packet is longer than ${MAX_PACKET_BYTES} bytes`;

/** SLIP (RFC 1055), written with an END on both sides and read with one or two. */
export class SlipFraming implements Framing {
  private readonly partial = new Uint8Array(MAX_PACKET_BYTES);
  private length = 0;
  private escaped = false;
  private fault: string | undefined;

  read(chunk: Uint8Array): (Uint8Array | string)[] {
    const frames: (Uint8Array | string)[] = [];
    for (const byte of chunk) {
      if (this.escaped && byte !== ESCAPED_END && byte !== ESCAPED_ESCAPE)
        this.fault = "the SLIP frame has a bad escape";
      if (byte === SLIP_END) {
        if (this.fault || this.length > 0) frames.push(this.fault ?? this.partial.slice(0, this.length));
        this.length = 0;
        this.fault = undefined;
      } else if (this.length === MAX_PACKET_BYTES) this.fault = TOO_LONG;
      else if (this.escaped) this.partial[this.length++] = byte === ESCAPED_END ? SLIP_END : ESCAPE;
      else if (byte !== ESCAPE) this.partial[this.length++] = byte;
      this.escaped = byte === ESCAPE;
    }
    return frames;
  }

  frame(packet: Uint8Array): Uint8Array {
    const body = [...packet].flatMap((byte) =>
      byte === SLIP_END ? [ESCAPE, ESCAPED_END] : byte === ESCAPE ? [ESCAPE, ESCAPED_ESCAPE] : byte,
    );
    return Uint8Array.from([SLIP_END, ...body, SLIP_END]);
  }
}

/** Each packet behind its length, as liblo sends over TCP. */
export class LengthFraming implements Framing {
  private unread = Buffer.alloc(0);
  private skipping = 0;

  read(chunk: Uint8Array): (Uint8Array | string)[] {
    const frames: (Uint8Array | string)[] = [];
    this.unread = Buffer.concat([this.unread, chunk]);
    for (this.skip(); this.unread.length >= 4; this.skip()) {
      const length = this.unread.readUInt32BE();
      if (length > MAX_PACKET_BYTES) frames.push(TOO_LONG);
      else if (this.unread.length < 4 + length) break;
      else frames.push(new Uint8Array(this.unread.subarray(4, 4 + length)));
      this.skipping = 4 + length;
    }
    return frames;
  }

  frame(packet: Uint8Array): Uint8Array {
    return withLength(packet);
  }

  private skip(): void {
    const skipped = Math.min(this.skipping, this.unread.length);
    this.unread = this.unread.subarray(skipped);
    this.skipping -= skipped;
  }
}
