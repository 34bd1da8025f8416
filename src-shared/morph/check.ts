import { UserError, within } from "../errors";
import { checkValue } from "../params/text";
import { changeMaplet } from "./maplet";
import type { MorphMap, ParamLookup, UncheckedMap, Values } from "./schema";

export function checkValues(given: Record<string, unknown>, paramOf: ParamLookup): Values {
  return Object.fromEntries(
    Object.entries(given).map(([id, value]) => {
      const param = paramOf(id);
      return [id, within(id, () => checkValue(param, value))];
    }),
  );
}

export function refuseTwins(names: readonly string[], complaint: string): void {
  const twin = names.find((name, index) => names.indexOf(name) !== index);
  if (twin !== undefined) throw new UserError(`${complaint} "${twin}"`);
}

/** Checks what `morphFields` read against the parameters that there are. */
export function checkMap({ snapshots, maplets, pad }: UncheckedMap, paramOf: ParamLookup): MorphMap {
  const map: MorphMap = {};
  refuseTwins(snapshots?.map(({ name }) => name) ?? [], "two snapshots have the name");
  refuseTwins(maplets?.map(({ id }) => id) ?? [], "two maplets have the id");
  if (snapshots) {
    map.snapshots = snapshots.map((snapshot) => ({
      ...snapshot,
      values: within(`snapshot "${snapshot.name}"`, () => checkValues(snapshot.values, paramOf)),
    }));
  }
  if (maplets) map.maplets = maplets.map((maplet) => changeMaplet(map, maplet, { params: maplet.params }, paramOf));
  if (pad) map.pad = pad;
  return map;
}
