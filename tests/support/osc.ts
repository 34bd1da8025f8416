import { createSocket } from "node:dgram";
import { once } from "node:events";
import { fromBuffer, toBuffer } from "osc-min";
import { expect, onTestFinished } from "vitest";
import { patch } from "./rig";
import { openStudio } from "./studio";

// Packets are made and read by osc-min, so that Timbrel's own reader is checked against another.
const bytesOf = (packet) => (packet instanceof Uint8Array ? packet : Buffer.from(toBuffer(packet).buffer));

export const int = (value) => ({ type: "integer", value });
export const message = (address, ...args) => bytesOf({ address, args });

/** `time` is in milliseconds since 1970. Its elements are `{ address, args }` or bundles. */
export function bundle(time, ...elements) {
  const seconds = time / 1000;
  return { timetag: [Math.floor(seconds) + 2208988800, Math.floor((seconds % 1) * 2 ** 32)], elements };
}

export function plain(bytes) {
  const { address, args } = fromBuffer(bytes);
  return [address, ...args.map(({ value }) => value)];
}

/** A UDP socket on loopback that talks to `port`, and keeps what it is sent. */
export async function oscClient(port) {
  const socket = createSocket({ type: "udp4", recvBufferSize: 1024 * 1024 });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  onTestFinished(() => socket.close());
  const packets = [];
  socket.on("message", (bytes) => packets.push(bytes));
  const sendPacket = (packet) => socket.send(bytesOf(packet), port, "127.0.0.1");
  const send = (address, ...args) => sendPacket(message(address, ...args));
  const ask = async (address) => {
    const answer = new Promise((resolve) => {
      const hear = (bytes) => plain(bytes)[0] === address && socket.off("message", hear) && resolve(plain(bytes));
      socket.on("message", hear);
    });
    send(address);
    return (await answer).slice(1);
  };
  const latest = (address) => packets.map(plain).findLast(([other]) => other === address)?.[1];
  return { port: socket.address().port, packets, send, sendPacket, ask, latest };
}

export const morphing = patch(
  { osc: ["oscillator", { level: 0.2 }], filter: ["svf", { cutoff: 200 }] },
  "osc filter, filter out",
  {
    snapshots: [
      { name: "dark", values: { "filter.cutoff": 200 }, place: { x: 0, y: 0 } },
      { name: "bright", values: { "filter.cutoff": 3200 }, place: { x: 1, y: 1 } },
    ],
    maplets: [{ id: "tone", params: ["filter.cutoff"], a: "dark", b: "bright" }],
  },
);

/** A studio with OSC on at a free port, and a client of it. */
export async function oscStudio(sound = morphing, settings = {}) {
  const opened = await openStudio({ sound });
  await opened.must({ type: "setOsc", enabled: true, port: 0, ...settings });
  const state = () => opened.studio.store.state.osc;
  const drops = (counts) => expect.poll(() => state().traffic.dropped).toMatchObject(counts);
  return { ...opened, state, drops, port: state().port, client: await oscClient(state().port) };
}

/** Every command that the studio carries out from now on. */
export function watchCommands(studio) {
  const seen = [];
  const dispatch = studio.dispatch.bind(studio);
  studio.dispatch = (command, time) => {
    seen.push({ ...command, time });
    return dispatch(command, time);
  };
  return (type) => seen.filter((command) => command.type === type);
}

/** For a program that cannot pick its own UDP port and tell. */
export async function freePort() {
  const socket = createSocket("udp4");
  await once(socket.bind(0, "127.0.0.1"), "listening");
  const { port } = socket.address();
  await once(socket.close(), "close");
  return port;
}
