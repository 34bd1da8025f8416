import { UserError } from "../../../src-shared/errors";
import { clamp } from "../../../src-shared/maths";
import type { CalibrationTable } from "../../../src-shared/protocol/boards";

const HIGHEST_DEGREE = 3;
const CHECKED_POINTS = 200;

function evaluate(coefficients: readonly number[], x: number): number {
  return coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);
}

/** Least squares by the normal equations, which are positive definite and so need no pivoting. */
function fitPolynomial(points: readonly { x: number; y: number }[], degree: number): number[] {
  const powers = Array.from({ length: degree + 1 }, (_, power) => power);
  const rows = powers.map((row) => [
    ...powers.map((column) => points.reduce((sum, { x }) => sum + x ** (row + column), 0)),
    points.reduce((sum, { x, y }) => sum + y * x ** row, 0),
  ]);
  for (const pivot of powers) {
    for (const row of powers.filter((other) => other !== pivot)) {
      const factor = rows[row][pivot] / rows[pivot][pivot];
      rows[row] = rows[row].map((value, column) => value - factor * rows[pivot][column]);
    }
  }
  return rows.map((row, power) => row[degree + 1] / row[power]);
}

function rises(coefficients: readonly number[], from: number): boolean {
  const at = (step: number): number => evaluate(coefficients, from + ((1 - from) * step) / CHECKED_POINTS);
  return Array.from({ length: CHECKED_POINTS }, (_, step) => step).every((step) => at(step + 1) > at(step));
}

/** A triangulating sensor's voltage goes roughly as one over the distance, so the polynomial is in one over the counts. */
export class DistanceCurve {
  readonly near: CalibrationTable[number];
  readonly far: CalibrationTable[number];
  private coefficients: number[] = [];

  /** Refuses a table whose readings do not fall with distance. */
  constructor(table: CalibrationTable) {
    const rows = table.toSorted((first, second) => first.cm - second.cm);
    for (const [index, { cm, counts }] of rows.slice(1).entries()) {
      const nearer = rows[index];
      if (cm === nearer.cm) throw new UserError(`the calibration table has ${cm} cm twice`);
      if (counts >= nearer.counts)
        throw new UserError(
          `the reading at ${cm} cm must be lower than the one at ${nearer.cm} cm: measure them again`,
        );
    }
    [this.near, this.far] = [rows[0], rows[rows.length - 1]];
    const points = rows.map(({ cm, counts }) => ({ x: this.far.counts / counts, y: cm }));
    // A rough table can bend a cubic back on itself. A straight line always rises.
    for (let degree = Math.min(HIGHEST_DEGREE, rows.length - 1); degree >= 1; degree--) {
      this.coefficients = fitPolynomial(points, degree);
      if (rises(this.coefficients, points[0].x)) break;
    }
  }

  centimetres(counts: number): number {
    return evaluate(this.coefficients, this.far.counts / clamp(counts, this.far.counts, this.near.counts));
  }

  /** 0 at the table's nearest distance, and 1 at its farthest. */
  share(counts: number): number {
    const [near, far] = [this.centimetres(this.near.counts), this.centimetres(this.far.counts)];
    return clamp((this.centimetres(counts) - near) / (far - near), 0, 1);
  }
}
