import { messageOf } from "../../../src-shared/errors";
import { type DropReason, NO_TRAFFIC, type OscSettings, type OscTraffic } from "../../../src-shared/protocol/osc";
import { Inbox } from "./inbox";
import { decodePacket, type Message, type Packet } from "./packet";
import type { Inlet, Peer } from "./peer";
import { MAX_WAITING, Schedule } from "./schedule";
import { isImmediate, type TagClock } from "./time-tags";

const LATE_MILLISECONDS = 1;
const LONGEST_PROBLEM = 300;

export interface Delivery extends Message {
  peer: Peer;
  /** When it should be heard. Without it, at once. */
  time?: number;
}

export interface Recipient {
  deliver(delivery: Delivery): void;
  /** A run of deliveries is over. */
  pause(): void;
  left(peer: Peer): void;
}

/** Turns packets into messages, each at its time, and counts what is dropped. */
export class Receiver implements Inlet {
  timing: Pick<OscSettings, "late" | "ignoreTags"> = { late: "run", ignoreTags: false };
  private readonly counts: OscTraffic = structuredClone(NO_TRAFFIC);
  private readonly inbox = new Inbox(() => this.recipient.pause());
  private readonly schedule: Schedule<Delivery>;
  private clearings = 0;

  constructor(
    private readonly clock: TagClock,
    private readonly recipient: Recipient,
  ) {
    this.schedule = new Schedule(clock.now, (due) => {
      const { clearings } = this;
      // A panic among them cancels the rest.
      for (const delivery of due) if (clearings === this.clearings) this.deliver(delivery);
      recipient.pause();
    });
  }

  get traffic(): OscTraffic {
    return { ...this.counts, dropped: { ...this.counts.dropped }, waiting: this.schedule.size };
  }

  receive(packet: Uint8Array | string, peer: Peer): boolean {
    const arrival = this.clock.now();
    if (typeof packet === "string") this.drop("malformed", `${peer.name}: ${packet}`);
    else if (!this.inbox.add(() => this.open(packet, peer, arrival), packet.length))
      this.drop("overflow", `${peer.name}: messages arrive faster than they can be carried out`);
    return !this.inbox.crowded;
  }

  /** It waits its turn behind the peer's last messages. */
  left(peer: Peer): void {
    if (!this.inbox.add(() => this.recipient.left(peer), 0)) this.recipient.left(peer);
  }

  drop(reason: DropReason, problem: string): void {
    this.counts.dropped[reason]++;
    this.counts.lastProblem = problem.slice(0, LONGEST_PROBLEM).replace(/\p{Cc}/gu, "?");
  }

  clearSchedule(): void {
    this.clearings++;
    this.schedule.clear();
  }

  clear(): void {
    this.clearSchedule();
    this.inbox.clear();
  }

  private open(bytes: Uint8Array, peer: Peer, arrival: number): void {
    let packet: Packet;
    try {
      packet = decodePacket(bytes);
    } catch (error) {
      this.drop("malformed", `${peer.name}: ${messageOf(error)}`);
      return;
    }
    if ("elements" in packet) this.clock.synchronize();
    this.unpack(packet, peer, arrival);
    this.schedule.release();
  }

  /** A bundle tagged "immediately" takes its parent's time. */
  private unpack(packet: Packet, peer: Peer, arrival: number, parentTime?: number): void {
    if (!("elements" in packet)) {
      this.admit({ address: packet.address, args: packet.args, bytes: packet.bytes, peer }, arrival, parentTime);
      return;
    }
    const time = this.timing.ignoreTags || isImmediate(packet.timeTag) ? undefined : this.clock.timeOf(packet.timeTag);
    if (time !== undefined && parentTime !== undefined && time < parentTime)
      this.drop("misordered", `${peer.name}: a bundle is timed before the one that holds it`);
    else for (const element of packet.elements) this.unpack(element, peer, arrival, time ?? parentTime);
  }

  private admit(delivery: Delivery, arrival: number, time?: number): void {
    const { address, bytes } = delivery;
    this.counts.received++;
    if (time === undefined) this.deliver(delivery);
    else if (this.timing.late === "drop" && time < arrival - LATE_MILLISECONDS)
      this.drop("late", `${address}: it came ${Math.round(arrival - time)} ms late`);
    // The copy lets go of the rest of the packet.
    else if (!this.schedule.add(time, { ...delivery, bytes: new Uint8Array(bytes), time }, bytes.length))
      this.drop("overflow", `${address}: the queue of ${MAX_WAITING} timed messages is full`);
  }

  private deliver(delivery: Delivery): void {
    const { time, address } = delivery;
    this.counts.lastAddress = address.slice(0, LONGEST_PROBLEM);
    this.recipient.deliver(time !== undefined && time < this.clock.now() ? { ...delivery, time: undefined } : delivery);
  }
}
