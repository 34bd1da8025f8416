import { findMaplet, findSnapshot } from "../../../src-shared/morph/maplet";
import { PAD_CENTRE } from "../../../src-shared/morph/pad";
import type { MorphMap, Place } from "../../../src-shared/morph/schema";
import type { CommandOf } from "../../../src-shared/protocol/commands";
import { type Method, UNIT_RANGE, unitValue } from "./method";
import { type Argument, needNumber } from "./packet";

export type MorphMove = CommandOf<"setMaplet" | "movePad">;

/** Of the moves with one key, only the last matters. */
export type OnMove = (move: MorphMove, time?: number, key?: string) => void;

function mapletMethods(map: () => MorphMap, id: string, onMove: OnMove): Method[] {
  const method = (
    field: "position" | "a" | "b" | "coupled",
    about: Pick<Method, "description" | "types" | "ranges">,
    parse: (argument: Argument) => number | string | boolean,
  ): Method => {
    const address = `/morph/${id}/${field}`;
    // Coupling is a trigger, so it is never thinned.
    const key = field === "coupled" ? undefined : address;
    return {
      address,
      ...about,
      read: () => {
        const value = findMaplet(map(), id)[field];
        return [typeof value === "boolean" ? Number(value) : value];
      },
      write: ({ args, time }) => onMove({ type: "setMaplet", id, [field]: parse(args[0]) }, time, key),
    };
  };
  const names = map().snapshots?.map(({ name }) => name);
  const end = (field: "a" | "b"): Method =>
    method(
      field,
      { description: `The snapshot at end ${field}, by name or index.`, types: "s", ranges: [{ VALS: names }] },
      (argument) =>
        findSnapshot(map(), typeof argument === "string" ? argument : needNumber(argument, "the index")).name,
    );
  const unit = { types: "f", ranges: [UNIT_RANGE] };
  return [
    method("position", { description: "From snapshot a to snapshot b.", ...unit }, unitValue),
    end("a"),
    end("b"),
    method("coupled", { description: "At 0 the maplet sets nothing.", ...unit }, (on) => unitValue(on) >= 0.5),
  ];
}

/** The addresses of the maplets that the map has now. */
export function morphMethods(map: () => MorphMap, onMove: OnMove): Method[] {
  return (map().maplets ?? []).flatMap(({ id }) => mapletMethods(map, id, onMove));
}

export function padMethods(map: () => MorphMap, onMove: OnMove): Method[] {
  const method = (address: string, axes: (keyof Place)[]): Method => ({
    address,
    description: `The morph pad's cursor: ${axes.join(" and ")}.`,
    types: "f".repeat(axes.length),
    ranges: axes.map(() => UNIT_RANGE),
    read: () => axes.map((axis) => (map().pad ?? PAD_CENTRE)[axis]),
    write: ({ args, time }) => {
      const place = Object.fromEntries(axes.map((axis, index) => [axis, unitValue(args[index])]));
      onMove({ type: "movePad", ...place }, time, address);
    },
  });
  return [method("/pad", ["x", "y"]), method("/pad/x", ["x"]), method("/pad/y", ["y"])];
}
