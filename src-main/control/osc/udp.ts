import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";
import { isIPv6 } from "node:net";
import type { Endpoint } from "../../../src-shared/protocol/osc";
import { systemError } from "../../files";
import { HOPELESS_BYTES, type Inlet, type Peer } from "./peer";

/** Holds what arrives while the host is busy: about a second at 10,000 messages a second, if the system grants it. */
const RECEIVE_BUFFER_BYTES = 8 * 1024 * 1024;

async function ready(socket: Socket, event: "listening" | "connect", place: string): Promise<void> {
  try {
    await once(socket, event);
  } catch (error) {
    socket.close();
    throw systemError(place, error);
  }
  // That nobody listens at the other end is no fault of this socket.
  socket.on("error", () => undefined);
}

function enlargeBuffer(socket: Socket): void {
  for (let bytes = RECEIVE_BUFFER_BYTES; bytes > socket.getRecvBufferSize(); bytes /= 2) {
    try {
      socket.setRecvBufferSize(bytes);
      return;
    } catch {
      // macOS refuses a size that Linux would cut down.
    }
  }
}

export interface UdpListener {
  port: number;
  close(): void;
}

export async function listenUdp({ host, port }: Endpoint, inlet: Inlet): Promise<UdpListener> {
  const socket = createSocket(isIPv6(host) ? "udp6" : "udp4");
  let open = true;
  const peerAt = (address: string, itsPort: number): Peer => ({
    name: `UDP ${address}:${itsPort}`,
    backlog: () => (open ? socket.getSendQueueSize() : 0),
    send(packet) {
      if (open && itsPort > 0 && socket.getSendQueueSize() < HOPELESS_BYTES) socket.send(packet, itsPort, address);
    },
    atPort: (other) => peerAt(address, other),
  });
  let last: { address: string; port: number; peer: Peer } | undefined;
  socket.on("message", (packet, from) => {
    if (last?.address !== from.address || last.port !== from.port)
      last = { ...from, peer: peerAt(from.address, from.port) };
    inlet.receive(packet, last.peer);
  });
  await ready(socket.bind(port, host), "listening", `OSC at ${host}:${port}`);
  enlargeBuffer(socket);
  return {
    port: socket.address().port,
    close() {
      open = false;
      socket.close();
    },
  };
}

export interface UdpLink extends Peer {
  close(): void;
}

/** A socket of its own to one place, so that sending to the network does not mean listening to it. */
export async function connectUdp({ host, port }: Endpoint, onReply?: (packet: Uint8Array) => void): Promise<UdpLink> {
  const socket = createSocket(isIPv6(host) ? "udp6" : "udp4", onReply);
  let open = true;
  socket.connect(port, host);
  await ready(socket, "connect", `${host}:${port}`);
  return {
    name: `${host}:${port}`,
    backlog: () => (open ? socket.getSendQueueSize() : 0),
    send: (packet) => open && socket.getSendQueueSize() < HOPELESS_BYTES && socket.send(packet),
    close() {
      open = false;
      socket.close();
    },
  };
}
