import { once } from "node:events";
import { applyPatches, enablePatches } from "immer";
import { onTestFinished } from "vitest";
import WebSocket from "ws";

enablePatches();

/** Talks to `timbrel serve` as a window does. */
export async function connect(url) {
  const socket = new WebSocket(url.replace("http", "ws"));
  const waiting = new Map();
  let nextId = 0;
  const client = {
    socket,
    state: undefined,
    meters: undefined,
    notices: [],
    send: (command) =>
      new Promise((resolve) => {
        waiting.set(nextId, resolve);
        socket.send(JSON.stringify({ id: nextId++, command }));
      }),
  };
  socket.on("message", (data, binary) => {
    const message = binary ? {} : JSON.parse(data);
    if (message.type === "state") client.state = message.state;
    if (message.type === "patches") client.state = applyPatches(client.state, message.patches);
    if (message.type === "meters") client.meters = message.meters;
    if (message.type === "notice") client.notices.push(message.notice);
    if (message.type === "reply") waiting.get(message.id)?.(message.reply);
  });
  onTestFinished(() => socket.terminate());
  await once(socket, "message");
  return client;
}
