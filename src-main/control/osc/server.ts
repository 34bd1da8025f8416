import { messageOf, UserError } from "../../../src-shared/errors";
import { droppedCount, type Endpoint } from "../../../src-shared/protocol/osc";
import { AddressTree } from "./address-tree";
import type { Method } from "./method";
import { asNumber, encodeMessage } from "./packet";
import type { Peer } from "./peer";
import { QueryServer } from "./query-server";
import { type Delivery, Receiver } from "./receiver";
import { EVERYTHING, Subscriptions } from "./subscriptions";
import { listenTcp } from "./tcp";
import type { TagClock } from "./time-tags";
import { listenUdp } from "./udp";

/** A UDP port that the system picks may be taken for TCP. */
const FREE_PORT_TRIES = 10;

/** What stands behind the addresses: the studio, or a map. */
export interface Owner {
  name: string;
  /** Offered what no method matches. False if it has no use for it either. */
  unmatched(delivery: Delivery): boolean;
  /** A run of messages is over. */
  pause(): void;
  /** Values are about to be read, so nothing may be held back. */
  settle(): void;
  left?(peer: Peer): void;
}

export interface Listening {
  port: number;
  /** Why there is only UDP. */
  problem?: string;
}

/** A tree of methods behind UDP, TCP and OSCQuery, with queries and subscriptions. */
export class OscServer {
  readonly tree = new AddressTree<Method>();
  readonly subscriptions = new Subscriptions(this.tree);
  readonly receiver: Receiver;
  private readonly branches = new Map<string, (() => void)[]>();
  private query: QueryServer | undefined;
  private closers: (() => unknown)[] = [];

  constructor(
    clock: TagClock,
    private readonly owner: Owner,
  ) {
    this.receiver = new Receiver(clock, {
      deliver: (delivery) => this.deliver(delivery),
      pause: () => owner.pause(),
      left: (peer) => {
        this.subscriptions.remove(peer);
        owner.left?.(peer);
      },
    });
    for (const method of this.ownMethods()) this.tree.add(method.address, method);
  }

  /** Replaces the methods that were last given for this path. */
  setBranch(path: string, methods: readonly Method[]): void {
    for (const remove of this.branches.get(path) ?? []) remove();
    this.branches.set(
      path,
      methods.map((method) => this.tree.add(method.address, method)),
    );
    this.subscriptions.addressesChanged();
    this.query?.pathChanged(path);
  }

  async listen(wanted: Endpoint, tries: number = FREE_PORT_TRIES): Promise<Listening> {
    const { tree, subscriptions, receiver, owner } = this;
    const { port, close } = await listenUdp(wanted, receiver);
    const endpoint = { ...wanted, port };
    const query = new QueryServer({ ...owner, tree, subscriptions, inlet: receiver }, endpoint);
    this.query = query;
    this.closers = [close];
    try {
      this.closers.push(await listenTcp(endpoint, receiver, (socket) => query.accept(socket)));
      return { port };
    } catch (error) {
      if (wanted.port !== 0 || tries === 1) return { port, problem: messageOf(error) };
      close();
      this.closers = [];
      return this.listen(wanted, tries - 1);
    }
  }

  /** Those who subscribed by UDP go with the socket. */
  async close(): Promise<void> {
    for (const close of this.closers.splice(0)) await close();
    this.subscriptions.removeWhere((peer) => peer.atPort !== undefined);
  }

  /** Drops what waits, and the subscribers. */
  forget(): void {
    this.receiver.clear();
    this.subscriptions.removeWhere(() => true);
  }

  /** Counts a failure, now or later, and lets nothing else suffer from it. */
  attempt(place: string, work: () => unknown): void {
    const refuse = (error: unknown): void => this.receiver.drop("refused", `${place}: ${messageOf(error)}`);
    try {
      const result = work();
      if (result instanceof Promise) result.catch(refuse);
    } catch (error) {
      refuse(error);
    }
  }

  private deliver(delivery: Delivery): void {
    const { address } = delivery;
    let methods: readonly Method[];
    try {
      methods = this.tree.match(address);
    } catch (error) {
      this.receiver.drop("malformed", `${address}: ${messageOf(error)}`);
      return;
    }
    for (const method of methods) this.attempt(method.address, () => this.call(method, delivery));
    if (methods.length > 0) return;
    this.attempt(address, () => {
      if (!this.owner.unmatched(delivery)) this.receiver.drop("unknown", `${address}: there is no such address`);
    });
  }

  private call({ address, read, write }: Method, delivery: Delivery): unknown {
    if (write && !(read && delivery.args.every((argument) => argument === null))) return write(delivery);
    this.owner.settle();
    return delivery.peer.send(encodeMessage(address, read?.() ?? []));
  }

  private ownMethods(): Method[] {
    const { subscriptions, receiver } = this;
    return [
      {
        address: "/subscribe",
        description: "Sends changes to the sender. Optional: another of its UDP ports, and address patterns.",
        types: "is",
        write: (delivery) => {
          const { peer, patterns } = subscriberOf(delivery);
          for (const pattern of patterns) subscriptions.add(peer, pattern ?? EVERYTHING);
        },
      },
      {
        address: "/unsubscribe",
        description: "Undoes /subscribe, with the same arguments.",
        types: "is",
        write: (delivery) => {
          const { peer, patterns } = subscriberOf(delivery);
          for (const pattern of patterns) subscriptions.remove(peer, pattern);
        },
      },
      {
        address: "/status",
        description: "Answers with how many messages were received, were dropped, and wait for their time.",
        types: "",
        write: ({ peer }) => {
          const { traffic } = receiver;
          const counts = [traffic.received, droppedCount(traffic), traffic.waiting];
          const integers = counts.map((count) => ({ type: "integer" as const, value: count % 2 ** 31 }));
          peer.send(encodeMessage("/status", integers));
        },
      },
    ];
  }
}

/** A message can name only a port of its own machine, so nobody can point Timbrel at a third. */
function subscriberOf({ peer, args }: Delivery): { peer: Peer; patterns: (string | undefined)[] } {
  const port = args.map(asNumber).find((number) => number !== undefined);
  if (port !== undefined && !(Number.isInteger(port) && port > 0 && port < 65536))
    throw new UserError("the port must be a whole number from 1 to 65535");
  const patterns = args.filter((argument) => typeof argument === "string");
  return { peer: (port && peer.atPort?.(port)) || peer, patterns: patterns.length > 0 ? patterns : [undefined] };
}
