// The places outside a module that name it.
import type { Draft } from "immer";
import { splitAddress } from "./address";
import type { Sound } from "./schema";

/** The address with another module's id, if `ids` has one for it. */
export function readdress(address: string, ids: ReadonlyMap<string, string>): string {
  const [id] = splitAddress(address);
  return (ids.get(id) ?? id) + address.slice(id.length);
}

/** Carries the cables, snapshots, maplets, locks and place of a module over to its new id. */
export function renameReferences(sound: Draft<Sound>, from: string, to: string): void {
  const ids = new Map([[from, to]]);
  const renamed = (address: string): string => readdress(address, ids);
  const rekeyed = <Value>(record: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [renamed(key), value]));
  for (const cable of sound.cables) Object.assign(cable, { from: renamed(cable.from), to: renamed(cable.to) });
  for (const snapshot of sound.snapshots ?? []) snapshot.values = rekeyed(snapshot.values);
  for (const maplet of sound.maplets ?? []) maplet.params = maplet.params.map(renamed);
  if (sound.locks) sound.locks = sound.locks.map(renamed);
  if (sound.layout) sound.layout = rekeyed(sound.layout);
}

/** Places and locks change no sound, so those of a module that has gone are dropped and not refused. */
export function dropStaleMarks(sound: Draft<Sound>): void {
  const ids = new Set(sound.modules.map(({ id }) => id));
  for (const id of Object.keys(sound.layout ?? {})) if (!ids.has(id)) delete sound.layout?.[id];
  if (sound.locks) sound.locks = sound.locks.filter((address) => ids.has(splitAddress(address)[0]));
  if (sound.locks?.length === 0) delete sound.locks;
}
