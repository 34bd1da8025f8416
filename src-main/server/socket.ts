import type { WebSocket } from "ws";
import type { SocketMessage } from "../../src-shared/protocol/connection";
import { isRecord } from "../../src-shared/validation";
import type { Studio } from "../studio/studio";

/** A slow window misses sound and meters first. One that falls this far behind on the rest is dropped, and reconnects. */
const BEHIND_BYTES = 256 * 1024;
const HOPELESS_BYTES = 64 * 1024 * 1024;

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Joins one window's WebSocket to the studio. */
export function serveSocket(socket: WebSocket, studio: Studio): void {
  const deliver = (message: SocketMessage): void => {
    const passing = message.type === "audio" || message.type === "meters" || message.type === "readouts";
    if (passing && socket.bufferedAmount > BEHIND_BYTES) return;
    if (socket.bufferedAmount > HOPELESS_BYTES) socket.terminate();
    else socket.send(message.type === "audio" ? message.samples : JSON.stringify(message));
  };
  const link = studio.attach(deliver);
  socket.on("message", async (data) => {
    const request = parse(data.toString());
    const { id, command } = isRecord(request) ? request : { id: undefined, command: undefined };
    deliver({ type: "reply", id: Number(id), reply: await link.request(command) });
  });
  socket.on("error", () => socket.terminate());
  socket.on("close", () => link.close());
}
