import { blend } from "./blend";
import { differingAddresses } from "./maplet";
import type { MorphMap, ParamLookup, Place, Snapshot, Values } from "./schema";

export const PAD_CENTRE: Place = { x: 0.5, y: 0.5 };
/** Nearer than this, the cursor is on a snapshot. */
const TOUCHING = 1e-9;

export type PlacedSnapshot = Snapshot & { place: Place };

export function placedSnapshots({ snapshots = [] }: MorphMap): PlacedSnapshot[] {
  return snapshots.filter((snapshot): snapshot is PlacedSnapshot => snapshot.place !== undefined);
}

export function distance(from: Place, to: Place): number {
  return Math.hypot(from.x - to.x, from.y - to.y);
}

/** Shepard's inverse-square distance weights: they sum to 1, are smooth everywhere, and give all to a touched place. */
export function padWeights(places: readonly Place[], cursor: Place): number[] {
  const distances = places.map((place) => distance(place, cursor));
  const touched = distances.some((length) => length < TOUCHING);
  const pulls = distances.map((length) => (touched ? Number(length < TOUCHING) : length ** -2));
  const total = pulls.reduce((sum, pull) => sum + pull, 0);
  return pulls.map((pull) => pull / total);
}

/** The pad moves only what its snapshots disagree on, so that the other knobs stay free while it plays. */
export function padValues(map: MorphMap, cursor: Place, paramOf: ParamLookup): Values {
  const placed = placedSnapshots(map);
  const weights = padWeights(
    placed.map(({ place }) => place),
    cursor,
  );
  const ingredients = placed.map(({ values }, index) => ({ values, weight: weights[index] }));
  return blend(differingAddresses(placed), ingredients, paramOf);
}

const GRID_LINES = [0.1, 0.9, 0.5, 0.3, 0.7, 0.2, 0.8, 0.4, 0.6];

/** The point of a grid that lies farthest from every snapshot on the pad. */
export function freePlace(map: MorphMap): Place {
  const placed = placedSnapshots(map);
  const room = (spot: Place): number => Math.min(...placed.map(({ place }) => distance(place, spot)));
  return GRID_LINES.flatMap((x) => GRID_LINES.map((y) => ({ x, y }))).reduce((best, spot) =>
    room(spot) > room(best) + TOUCHING ? spot : best,
  );
}
