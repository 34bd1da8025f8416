import { UserError } from "../../../src-shared/errors";
import type { AddressTree } from "./address-tree";
import type { Method } from "./method";
import { encodeMessage } from "./packet";
import { compilePattern } from "./pattern";
import { BEHIND_BYTES, type Peer } from "./peer";

const MAX_SUBSCRIBERS = 64;
/** Of one subscriber, together. */
const MAX_PATTERN_CHARACTERS = 65536;
const GATHER_MILLISECONDS = 15;
/** To one subscriber at a time, so that a whole new sound does not overrun its socket. */
const MESSAGES_PER_ROUND = 128;

/** Stands for every address but the inputs and the `/norm` twins. */
export const EVERYTHING = "/";

interface Subscriber {
  peer: Peer;
  patterns: Set<string>;
  /** What the patterns match, until they or the addresses change. */
  methods?: Method[];
  /** By address, the values that it was last sent. */
  sent: Map<string, string>;
  /** Where the next round starts, so that busy addresses cannot starve the others. */
  cursor: number;
}

/** Sends each subscriber the values that differ from what it last got. A slow one misses steps, but never the last. */
export class Subscriptions {
  private readonly subscribers = new Map<string, Subscriber>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly tree: AddressTree<Method>) {}

  get names(): string[] {
    return [...this.subscribers.keys()];
  }

  /** It is sent the present values first. */
  add(peer: Peer, pattern: string): void {
    if (!pattern.startsWith("/")) throw new UserError("a pattern starts with /");
    compilePattern(pattern);
    const known = this.subscribers.get(peer.name);
    if (!known && this.subscribers.size >= MAX_SUBSCRIBERS)
      throw new UserError(`there are already ${MAX_SUBSCRIBERS} subscribers`);
    const patterns = known?.patterns ?? new Set();
    if ([...patterns, pattern].join().length > MAX_PATTERN_CHARACTERS)
      throw new UserError("this subscriber has too many patterns");
    const sent = known?.sent ?? new Map();
    for (const { address } of this.matching(pattern)) sent.delete(address);
    this.subscribers.set(peer.name, { peer, patterns: patterns.add(pattern), sent, cursor: 0 });
    this.valuesChanged();
  }

  /** Without a pattern, all of them. */
  remove({ name }: Peer, pattern?: string): void {
    const subscriber = this.subscribers.get(name);
    if (!subscriber) return;
    subscriber.methods = undefined;
    if (pattern !== undefined) subscriber.patterns.delete(pattern);
    if (pattern === undefined || subscriber.patterns.size === 0) this.subscribers.delete(name);
  }

  removeWhere(isGone: (peer: Peer) => boolean): void {
    for (const { peer } of this.subscribers.values()) if (isGone(peer)) this.remove(peer);
  }

  addressesChanged(): void {
    for (const subscriber of this.subscribers.values()) {
      subscriber.methods = undefined;
      for (const address of subscriber.sent.keys()) if (!this.tree.find(address)) subscriber.sent.delete(address);
    }
    this.valuesChanged();
  }

  valuesChanged(): void {
    if (this.subscribers.size === 0) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      for (const subscriber of this.subscribers.values()) if (!this.update(subscriber)) this.valuesChanged();
    }, GATHER_MILLISECONDS).unref();
  }

  private matching(pattern: string): readonly Method[] {
    if (pattern !== EVERYTHING) return this.tree.match(pattern);
    return this.tree.all().filter(({ address }) => !/^\/input\/|^\/sound\/.+\/.+\/norm$/.test(address));
  }

  /** False if there is more to send. */
  private update(subscriber: Subscriber): boolean {
    const { peer, patterns, sent } = subscriber;
    subscriber.methods ??= [...new Set([...patterns].flatMap((pattern) => this.matching(pattern)))];
    const { methods } = subscriber;
    let allowance = MESSAGES_PER_ROUND;
    for (let step = 0; step < methods.length; step++) {
      if (allowance === 0 || peer.backlog() > BEHIND_BYTES) return false;
      const { address, read } = methods[subscriber.cursor++ % methods.length];
      const values = read?.() ?? [];
      const text = JSON.stringify(values);
      if (values.length === 0 || sent.get(address) === text) continue;
      sent.set(address, text);
      peer.send(encodeMessage(address, values));
      allowance--;
    }
    return true;
  }
}
