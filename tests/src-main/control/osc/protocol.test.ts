import fc from "fast-check";
import { toBuffer } from "osc-min";
import { expect, test } from "vitest";
import { AddressTree } from "../../../../src-main/control/osc/address-tree";
import { LengthFraming, SlipFraming } from "../../../../src-main/control/osc/framing";
import { Inbox } from "../../../../src-main/control/osc/inbox";
import { decodePacket } from "../../../../src-main/control/osc/packet";
import { MAX_WAITING, Schedule } from "../../../../src-main/control/osc/schedule";
import { Subscriptions } from "../../../../src-main/control/osc/subscriptions";
import { TagClock } from "../../../../src-main/control/osc/time-tags";
import { bundle, int, message, plain } from "../../../support/osc";

function matches(pattern, address) {
  const tree = new AddressTree();
  tree.add(address, "listener");
  return tree.match(pattern).length > 0;
}

test("every type is read, and a message cut anywhere is refused", () => {
  const typed = (type, value) => ({ type, value });
  const bytes = message(
    "/all",
    ...[int(-7), 0.3, "né", Uint8Array.of(1, 2, 3), 2n ** 40n, typed("double", Math.PI), typed("character", "x")],
    ...[typed("timetag", [5, 6]), true, false, null, "bang", [1, 2]],
  );
  expect(decodePacket(bytes).args).toEqual([
    ...[-7, 0.3, "né", Uint8Array.of(1, 2, 3), 2 ** 40, Math.PI, "x"],
    ...[[5, 6], true, false, null, null, 1, 2],
  ]);
  for (let length = 0; length < bytes.length; length++) expect(() => decodePacket(bytes.subarray(0, length))).toThrow();
  expect(() => decodePacket(Buffer.from("/panic\0\0"))).toThrow("no type tags");
});

test("bundles nest, but not without end", () => {
  const nested = (depth) => (depth === 0 ? { address: "/x" } : bundle(0, nested(depth - 1)));
  const read = (depth) => decodePacket(new Uint8Array(toBuffer(nested(depth)).buffer));
  expect(read(2).elements[0].elements[0].address).toBe("/x");
  expect(() => read(33)).toThrow("nested more than 32");
});

test.each([
  ["/o?c", "/osc", true],
  ["/osc?", "/osc", false],
  ["/*", "/osc/level", false],
  ["/*/l*l", "/osc/level", true],
  ["/op[1-3]", "/op2", true],
  ["/op[!1-3]", "/op2", false],
  ["/op[!a]", "/op2", true],
  ["/a[x-]b", "/a-b", true],
  ["/{a,ab}c", "/abc", true],
  ["/{saw,sub}", "/sine", false],
])("%s against %s is %s", (pattern, address, expected) => {
  expect(matches(pattern, address)).toBe(expected);
});

test("patterns agree with regular expressions, and end where those would not", () => {
  const tokens = { a: "a", b: "b", "?": ".", "*": ".*", "[a-b]": "[a-b]", "[!a]": "[^a]", "{a,ab,}": "(a|ab|)" };
  const patterns = fc.array(fc.constantFrom(...Object.keys(tokens)), { minLength: 1, maxLength: 6 });
  const agree = (parts, name) =>
    matches(`/${parts.join("")}`, `/${name}`) ===
    new RegExp(`^${parts.map((part) => tokens[part]).join("")}$`).test(name);
  fc.assert(fc.property(patterns, fc.stringMatching(/^[abc]{1,6}$/), agree), { seed: 5, numRuns: 3000 });
  for (const piece of ["*a", "{a,aa,}"]) expect(matches(`/${piece.repeat(40)}b`, `/${"a".repeat(64)}`)).toBe(false);
});

test("listeners share an address, and the last to leave takes it along", () => {
  const tree = new AddressTree();
  const [first, second] = ["first", "second"].map((name) => tree.add("/a/b", name));
  expect(tree.match("/a/*")).toEqual(["first", "second"]);
  first();
  expect(tree.match("/a/b")).toEqual(["second"]);
  second();
  expect(tree.children.size).toBe(0);
});

test.each([SlipFraming, LengthFraming])("%o restores packets however the stream is cut", (Framing) => {
  const packets = fc.array(fc.array(fc.constantFrom(0, 47, 0xc0, 0xdb, 0xdc, 0xdd), { minLength: 1 }));
  const survive = (sent, piece) => {
    const framing = new Framing();
    const stream = Buffer.concat(sent.map((packet) => framing.frame(Uint8Array.from(packet))));
    const read = [];
    for (let at = 0; at < stream.length; at += piece) read.push(...framing.read(stream.subarray(at, at + piece)));
    expect(read.map((packet) => [...packet])).toEqual(sent);
  };
  fc.assert(fc.property(packets, fc.integer({ min: 1, max: 20 }), survive), { seed: 1 });
  const framing = new Framing();
  const frames = [new Uint8Array(70000), Uint8Array.of(9)].flatMap((packet) => framing.read(framing.frame(packet)));
  expect(frames).toEqual([expect.stringContaining("longer than"), Uint8Array.of(9)]);
});

test("the schedule hands on by time and then by arrival, up to its cap", () => {
  let time = 0;
  const due = [];
  const schedule = new Schedule(
    () => time,
    (items) => due.push(...items),
  );
  for (const [at, name] of [3000, 1000, 2000, 1000].map((at, index) => [at, index])) schedule.add(at, name, 8);
  time = 2000;
  schedule.release();
  expect(due).toEqual([1, 3, 2]);
  while (schedule.add(9000, "filler", 8));
  expect(schedule.size).toBe(MAX_WAITING);
  schedule.clear();
});

test("time tags follow the wall clock when the steady one has fallen behind, and outlast 2036", () => {
  const asleep = new TagClock(() => Date.now() - 3600e3);
  asleep.synchronize();
  expect(Math.abs(asleep.timeOf(bundle(Date.now() + 5000).timetag) - asleep.now() - 5000)).toBeLessThan(1000);
  const later = new TagClock(() => Date.UTC(2037, 0));
  expect(later.timeOf(later.tagOf(Date.UTC(2037, 1)))).toBe(Date.UTC(2037, 1));
});

test("slow listeners give the sockets a turn between them", async () => {
  const order = [];
  const inbox = new Inbox(() => undefined);
  const slow = () => order.push("listener") && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);
  inbox.add(slow, 8);
  inbox.add(slow, 8);
  setImmediate(() => order.push("socket"));
  await expect.poll(() => order).toEqual(["listener", "socket", "listener"]);
});

test("a subscriber that is behind holds up no other, and gets the last value when it catches up", async () => {
  let value = 0;
  const tree = new AddressTree();
  tree.add("/x", { address: "/x", read: () => [value] });
  const subscriptions = new Subscriptions(tree);
  const [slow, quick] = [1e9, 0].map((behind) => {
    const peer = { name: String(behind), behind, got: [], backlog: () => peer.behind };
    peer.send = (packet) => peer.got.push(plain(packet)[1]);
    subscriptions.add(peer, "/x");
    return peer;
  });
  for (value of [1, 2]) {
    subscriptions.valuesChanged();
    await expect.poll(() => quick.got.at(-1)).toBe(value);
  }
  slow.behind = 0;
  await expect.poll(() => slow.got).toEqual([2]);
});
