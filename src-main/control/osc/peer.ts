import type { Duplex } from "node:stream";
import type { Framing } from "./framing";

/** A reader that is further behind than this is sent no changes until it has caught up. */
export const BEHIND_BYTES = 64 * 1024;
/** Beyond this it loses replies too. */
export const HOPELESS_BYTES = 4 * 1024 * 1024;
const PAUSE_MILLISECONDS = 10;

/** The other end of a conversation. */
export interface Peer {
  /** The same for every packet from one place. */
  readonly name: string;
  readonly serial?: true;
  /** Bytes that were sent and have not left yet. */
  backlog(): number;
  send(packet: Uint8Array): void;
  /** Another UDP port of the same machine, for programs that listen on one socket and send from another. */
  atPort?(port: number): Peer;
}

/** Where a transport hands in what arrives. */
export interface Inlet {
  /** Takes a packet, or the reason why a frame was none. False asks the transport to slow down if it can. */
  receive(packet: Uint8Array | string, peer: Peer): boolean;
  left(peer: Peer): void;
}

/** Joins a TCP connection or a serial port to the inlet. */
export function streamPeer(
  identity: Pick<Peer, "name" | "serial">,
  stream: Duplex,
  framing: Framing,
  inlet: Inlet,
): void {
  const peer: Peer = {
    ...identity,
    backlog: () => stream.writableLength,
    send(packet) {
      if (stream.writable && stream.writableLength < HOPELESS_BYTES) stream.write(framing.frame(packet));
    },
  };
  stream.on("data", (chunk: Buffer) => {
    const accepted = framing.read(chunk).map((frame) => inlet.receive(frame, peer));
    if (accepted.at(-1) !== false) return;
    stream.pause();
    setTimeout(() => stream.resume(), PAUSE_MILLISECONDS).unref();
  });
  stream.once("close", () => inlet.left(peer));
}
