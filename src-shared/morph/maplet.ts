import { listOf, UserError, within } from "../errors";
import { blend } from "./blend";
import { applyCurve } from "./curves";
import type { Maplet, MorphMap, ParamLookup, Snapshot, SnapshotRef, Values } from "./schema";

/** Text that is no snapshot's name may still be an index, as on a command line. */
export function findSnapshot({ snapshots = [] }: MorphMap, ref: SnapshotRef): Snapshot {
  const index = typeof ref === "number" ? Math.round(ref) : /^\d+$/.test(ref) ? Number(ref) : -1;
  const snapshot = snapshots.find(({ name }) => name === ref) ?? snapshots[index];
  if (snapshot) return snapshot;
  const names = listOf(snapshots.map(({ name }) => name)) || "none";
  throw new UserError(`there is no snapshot ${JSON.stringify(ref)} (the map has ${names})`);
}

export function findMaplet({ maplets = [] }: MorphMap, id: string): Maplet {
  const maplet = maplets.find((candidate) => candidate.id === id);
  if (maplet) return maplet;
  throw new UserError(`there is no maplet "${id}" (the map has ${listOf(maplets.map((other) => other.id)) || "none"})`);
}

export interface MapletChange extends Partial<Pick<Maplet, "position" | "coupled" | "curve" | "params">> {
  a?: SnapshotRef;
  b?: SnapshotRef;
}

/** The maplet with the change, once its ends and parameters are known to exist. */
export function changeMaplet(
  map: MorphMap,
  maplet: Omit<Maplet, "a" | "b"> & Record<"a" | "b", SnapshotRef>,
  change: MapletChange,
  paramOf: ParamLookup,
): Maplet {
  return within(`maplet "${maplet.id}"`, () => {
    const { position = maplet.position, coupled = maplet.coupled, curve = maplet.curve } = change;
    const [a, b] = (["a", "b"] as const).map((end) => within(end, () => findSnapshot(map, change[end] ?? maplet[end])));
    for (const address of change.params ?? []) within(address, () => paramOf(address));
    const params = change.params ? [...new Set(change.params)] : maplet.params;
    return { ...maplet, params, a: a.name, b: b.name, curve, position, coupled };
  });
}

/** (1 - c(s)) A + c(s) B in knob travel, for each of the maplet's parameters. Nothing while it is uncoupled. */
export function mapletValues(map: MorphMap, maplet: Maplet, paramOf: ParamLookup): Values {
  if (!maplet.coupled) return {};
  const share = applyCurve(maplet.curve, maplet.position);
  const ends = [
    { values: findSnapshot(map, maplet.a).values, weight: 1 - share },
    { values: findSnapshot(map, maplet.b).values, weight: share },
  ];
  return blend(maplet.params, ends, paramOf);
}

/** The addresses at which the snapshots do not all agree. */
export function differingAddresses(snapshots: readonly Snapshot[]): string[] {
  const addresses = new Set(snapshots.flatMap(({ values }) => Object.keys(values)));
  return [...addresses].filter((address) =>
    snapshots.some(({ values }) => values[address] !== snapshots[0].values[address]),
  );
}
