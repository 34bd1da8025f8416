import { UserError, within } from "../../../src-shared/errors";
import { changeMaplet, findMaplet, mapletValues } from "../../../src-shared/morph/maplet";
import { PAD_CENTRE, padValues } from "../../../src-shared/morph/pad";
import type { MorphMap, ParamLookup, Values } from "../../../src-shared/morph/schema";
import { Batch } from "./batch";
import type { Control, MapSetUp } from "./map-file";
import type { Method } from "./method";
import { type MorphMove, morphMethods, type OnMove, padMethods } from "./morph-methods";
import { encodeBundle, encodeMessage, needNumber } from "./packet";
import type { Peer } from "./peer";
import type { Delivery } from "./receiver";
import { OscServer } from "./server";
import type { TagClock } from "./time-tags";

/** Runs a morph map with no sound: OSC in, OSC out. What is not for the map is passed on, and answers are passed back. */
export class Mapper {
  readonly server: OscServer;
  private map: MorphMap;
  private readonly moves: Batch<MorphMove>;
  private lastSender: Peer | undefined;

  constructor(
    private readonly setUp: MapSetUp,
    private readonly clock: TagClock,
    private readonly output: (packet: Uint8Array) => void,
  ) {
    this.map = setUp.map;
    this.moves = new Batch(clock.now, (moves, time) => this.carryOut(moves, time));
    this.server = new OscServer(clock, {
      name: "Timbrel map",
      unmatched: (delivery) => this.passOn(delivery),
      pause: () => this.moves.flushSoon(),
      settle: () => this.moves.flush(),
    });
    const onMove: OnMove = (...move) => this.moves.add(...move);
    this.server.setBranch(
      "/morph",
      morphMethods(() => this.map, onMove),
    );
    this.server.setBranch(
      "/pad",
      padMethods(() => this.map, onMove),
    );
    this.server.setBranch(
      "/",
      setUp.controls.map((control, index) => within(`controls[${index}]`, () => this.controlMethod(control))),
    );
  }

  /** For what the target sends back. */
  passBack(packet: Uint8Array): void {
    this.lastSender?.send(packet);
  }

  private passOn({ address, bytes, peer, time }: Delivery): boolean {
    this.moves.flush();
    if (address === "/panic") this.server.receiver.clearSchedule();
    this.lastSender = peer;
    this.send(bytes, time);
    return true;
  }

  private controlMethod({ from, to, argument, min, max }: Control): Method {
    const moved = this.server.tree.match(to).filter(({ read, types }) => read && types === "f");
    if (moved.length === 0) throw new UserError(`"${to}" is no maplet's position or coupling, and no axis of the pad`);
    return {
      address: from,
      description: `Moves ${to}.`,
      types: "f".repeat(argument),
      write: (delivery) => {
        const share = (needNumber(delivery.args[argument - 1], `argument ${argument}`) - min) / (max - min);
        for (const { write } of moved) write?.({ ...delivery, args: [share] });
      },
    };
  }

  private carryOut(moves: MorphMove[], time?: number): void {
    const values: Values = Object.assign({}, ...moves.map((move) => this.apply(move)));
    for (const [name, value] of Object.entries(values)) {
      const { address, argument } = this.setUp.targetOf(name);
      this.send(encodeMessage(address, [argument(value)]), time);
    }
    this.server.subscriptions.valuesChanged();
  }

  private apply(move: MorphMove): Values {
    const paramOf: ParamLookup = (name) => this.setUp.targetOf(name).param;
    const { map } = this;
    if (move.type === "movePad") {
      const { x, y } = { ...(map.pad ?? PAD_CENTRE), ...move };
      this.map = { ...map, pad: { x, y } };
      return padValues(map, { x, y }, paramOf);
    }
    const maplet = changeMaplet(map, findMaplet(map, move.id), move, paramOf);
    this.map = { ...map, maplets: map.maplets?.map((old) => (old.id === maplet.id ? maplet : old)) };
    return mapletValues(map, maplet, paramOf);
  }

  /** What was timed keeps its time. */
  private send(message: Uint8Array, time?: number): void {
    this.output(time === undefined ? message : encodeBundle(this.clock.tagOf(time), [message]));
  }
}
