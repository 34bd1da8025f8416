// Edits of a shape's points, which are in order from left to right and stay so.
import { FEWEST_POINTS, MOST_POINTS, type ShapePoint } from "../catalogue/sources/shape";
import { clamp } from "../maths";

type Points = readonly ShapePoint[];

function bounded({ x, y }: ShapePoint, left: number, right: number): ShapePoint {
  return { x: clamp(Number(x.toFixed(3)), left, right), y: clamp(Number(y.toFixed(3)), -1, 1) };
}

/** A point stops at its neighbours. */
export function movePoint(points: Points, index: number, to: ShapePoint): Points {
  return points.with(index, bounded(to, points[index - 1]?.x ?? 0, points[index + 1]?.x ?? 1));
}

/** Nothing, if the shape is full. */
export function addPoint(points: Points, at: ShapePoint): { points: Points; index: number } | undefined {
  if (points.length >= MOST_POINTS) return undefined;
  const point = bounded(at, 0, 1);
  const index = points.findLastIndex(({ x }) => x <= point.x) + 1;
  return { points: points.toSpliced(index, 0, point), index };
}

/** Nothing, if too few would be left. */
export function removePoint(points: Points, index: number): Points | undefined {
  return points.length > FEWEST_POINTS ? points.toSpliced(index, 1) : undefined;
}
