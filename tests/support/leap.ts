import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { SHARED } from "./environment";

export const recordedFrames = () => JSON.parse(readFileSync(join(SHARED, "testdata/leap/pinch.json"), "utf8")).frames;

/** A frame with one hand. Angles are degrees, and `tips` the millimetres between the outer fingertips. */
export function handFrame({ at = [0, 240, 0], pitch = 0, roll = 0, tips = 80, time = 0, ...fields } = {}) {
  const [up, over] = [pitch, roll].map((degrees) => (degrees * Math.PI) / 180);
  const hand = {
    id: 1,
    type: "right",
    palmPosition: at,
    direction: [0, Math.sin(up), -Math.cos(up)],
    palmNormal: [-Math.sin(over), -Math.cos(over) * Math.cos(up), -Math.cos(over) * Math.sin(up)],
    pinchStrength: 0,
    grabStrength: 0,
    ...fields,
  };
  const finger = (type, side) => ({
    handId: hand.id,
    type,
    mcpPosition: [side * 30, 0, 0],
    tipPosition: [(side * tips) / 2, 0, -80],
  });
  return { timestamp: 1e6 * time, hands: [hand], pointables: [finger(1, -1), finger(4, 1)] };
}

/** A stand-in Leap service on a free loopback port. Like the real one, it sends frames only to clients that ask. */
export async function leapService() {
  let server = null;
  const listening = new Set();
  const service = {
    port: 0,
    paths: [],
    listeners: () => listening.size,
    send(message) {
      for (const client of listening) client.send(typeof message === "string" ? message : JSON.stringify(message));
    },
    async start() {
      server = new WebSocketServer({ host: "127.0.0.1", port: service.port });
      server.on("connection", (client, request) => {
        service.paths.push(request.url);
        client.send(JSON.stringify({ serviceVersion: "2.3.1", version: 6 }));
        client.on("message", (data) => JSON.parse(data).background && listening.add(client));
        client.on("close", () => listening.delete(client));
      });
      await once(server, "listening");
      service.port = server.address().port;
      service.url = `ws://127.0.0.1:${service.port}`;
    },
    stop() {
      for (const client of server.clients) client.terminate();
      listening.clear();
      return new Promise((resolve) => server.close(resolve));
    },
  };
  await service.start();
  onTestFinished(service.stop);
  return service;
}
