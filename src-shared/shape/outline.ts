import { type ShapePoint, shapeData } from "../catalogue/sources/shape";

/** A shape's points from left to right. Two at the same place keep their order, and make a jump. */
export function shapePoints(data: unknown): ShapePoint[] {
  return shapeData.parse(data ?? {}).points.toSorted((first, second) => first.x - second.x);
}

/** The harmonic mean of the slopes on both sides, with which a cubic never overshoots its points. */
function tangent(before: ShapePoint, at: ShapePoint, after: ShapePoint): number {
  const [run, nextRun] = [at.x - before.x, after.x - at.x];
  const [rise, nextRise] = [at.y - before.y, after.y - at.y];
  return rise * nextRise > 0 && run * nextRun > 0 ? 2 / (run / rise + nextRun / nextRise) : 0;
}

/** The wave's height at a position from 0 to 1. The last point joins the first of the next period. */
export function shapeOutline(points: readonly ShapePoint[], curve: string): (position: number) => number {
  const periods = [-1, 0, 1].flatMap((period) => points.map(({ x, y }) => ({ x: x + period, y })));
  return (position) => {
    const index = points.length + points.findLastIndex(({ x }) => x <= position);
    const [before, from, to, after] = periods.slice(index - 1, index + 3);
    const length = to.x - from.x;
    if (curve === "steps" || length <= 0) return from.y;
    const share = (position - from.x) / length;
    const rise = to.y - from.y;
    const straight = from.y + share * rise;
    if (curve === "lines") return straight;
    const leaving = tangent(before, from, to) * length - rise;
    const arriving = tangent(from, to, after) * length - rise;
    return straight + share * (1 - share) * ((1 - share) * leaving - share * arriving);
  };
}
