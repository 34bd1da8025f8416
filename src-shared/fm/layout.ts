import { carriersOf, operatorNumbers, type Wiring } from "./algorithms";

export interface Place {
  column: number;
  /** Carriers are in row 0, and each modulator one row above the first operator that it modulates. */
  row: number;
}

/** Where each operator stands in a diagram, by its number. Any wiring will do, loops included. */
export function layOut(wiring: Wiring): Map<number, Place> {
  const places = new Map<number, Place>();
  let columns = 0;
  const visit = (number: number, row: number): number[] => {
    if (places.has(number)) return [];
    const place = { column: 0, row };
    places.set(number, place);
    const modulators = wiring.routes.filter(([, target]) => target === number).map(([modulator]) => modulator);
    const above = modulators.sort((first, second) => first - second).flatMap((other) => visit(other, row + 1));
    place.column = above.length > 0 ? (above[0] + above[above.length - 1]) / 2 : columns++;
    return [place.column];
  };
  for (const number of [...carriersOf(wiring), ...operatorNumbers(wiring)]) visit(number, 0);

  // A modulator of several stands over their middle, if there is room.
  for (const [number, place] of places) {
    const below = wiring.routes.flatMap(([modulator, target]) => (modulator === number && places.get(target)) || []);
    if (below.length < 2) continue;
    const middle = below.reduce((sum, { column }) => sum + column, 0) / below.length;
    const crowded = [...places.values()].some(
      (other) => other !== place && other.row === place.row && Math.abs(other.column - middle) < 1,
    );
    if (!crowded) place.column = middle;
  }
  return places;
}
