import { asTensor } from '../../bezier/as-tensor.ts';
import { distanceToSegment } from '../../bezier/flatten.ts';
import { weightAt, type PatchNet } from '../../bezier/net.ts';
import type { Uv } from '../../bezier/split-triangle.ts';
import { NET_TOLERANCES } from '../../bezier/tolerances.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import { polynomialAt } from '../../bezier/bernstein.ts';

/** The Bernstein coefficients of w·(height above the plane) on a square of the parameters, a row for each i. */
interface Cell {
  readonly values: readonly (readonly number[])[];
  readonly corner: Uv;
  readonly width: number;
}

/** Where the plane is tangent no cell is monotone, so quartering stops at this width. */
const SMALLEST_CELL = 2 ** -10;
const ROOT_STEPS = 60;
const MOST_HALVINGS = 44;

/** A point nearer than this share of a chord to its end, as beside a pole, tells nothing about the arc. */
const LOPSIDED = 0.3;

function halves(row: readonly number[]): [number[], number[]] {
  const [lower, upper] = [[row[0]], [...row]];
  for (let end = row.length - 1; end > 0; end--) {
    for (let i = 0; i < end; i++) upper[i] = (upper[i] + upper[i + 1]) / 2;
    lower.push(upper[0]);
  }
  return [lower, upper];
}

/** Both halves in v, each with u and v exchanged, so that doing it twice gives the quarters. */
function turnedHalves(values: Cell['values']): Cell['values'][] {
  const split = values.map(halves);
  return [0, 1].map((half) => values[0].map((_, j) => split.map((pair) => pair[half][j])));
}

function quarters({ values, corner: [u, v], width: whole }: Cell): Cell[] {
  const width = whole / 2;
  return turnedHalves(values).flatMap((half, b) =>
    turnedHalves(half).map((quarter, a): Cell => ({
      values: quarter,
      corner: [u + a * width, v + b * width],
      width,
    })),
  );
}

/** The sum of the steps between neighbouring coefficients in one direction, and whether they all go one way. */
function slopeOf(
  { values }: Cell,
  di: number,
  dj: number,
  noise: number,
): { rise: number; isMonotone: boolean } {
  let [rise, rises, falls] = [0, false, false];
  for (let i = di; i < values.length; i++) {
    for (let j = dj; j < values[i].length; j++) {
      const step = values[i][j] - values[i - di][j - dj];
      rise += Math.abs(step);
      rises ||= step > noise;
      falls ||= step < -noise;
    }
  }
  return { rise, isMonotone: !(rises && falls) };
}

/** A polynomial has no more roots than its coefficients have changes of sign. */
function crossesOnce(side: readonly number[]): boolean {
  return side.filter((value, at) => at > 0 && value > 0 !== side[at - 1] > 0).length <= 1;
}

/** The parameter, 0 for u and 1 for v, over which the curve in a cell is a graph that crosses each side once at most. */
function graphParameter(cell: Cell, noise: number): number | undefined {
  const { values } = cell;
  const sides = [
    values[0],
    values[values.length - 1],
    values.map((row) => row[0]),
    values.map((row) => row[row.length - 1]),
  ];
  if (!sides.every(crossesOnce)) return undefined;
  const [inU, inV] = [slopeOf(cell, 1, 0, noise), slopeOf(cell, 0, 1, noise)];
  if (inV.rise >= inU.rise) return inV.isMonotone ? 0 : undefined;
  return inU.isMonotone ? 1 : undefined;
}

/** Where a polynomial whose ends differ in sign is 0, by the Illinois method. */
function rootOf(polynomial: readonly number[]): number | undefined {
  let [a, b, atA, atB] = [0, 1, polynomial[0], polynomial[polynomial.length - 1]];
  if (atA > 0 === atB > 0) return undefined;
  for (let step = 0; step < ROOT_STEPS && atB !== 0 && Math.abs(b - a) > NET_TOLERANCES.rounding; step++) {
    const t = b - (atB * (b - a)) / (atB - atA);
    const height = polynomialAt(polynomial, t);
    if (height > 0 === atB > 0) atA /= 2;
    else [a, atA] = [b, atB];
    [b, atB] = [t, height];
  }
  return b;
}

/** On the line across a cell where the parameter `fixed` is `at`. */
function rootAcross(cell: Cell, fixed: number, at: number): Uv | undefined {
  const { values } = cell;
  const rows = fixed === 0 ? values[0].map((_, j) => values.map((row) => row[j])) : values;
  const root = rootOf(rows.map((row) => polynomialAt(row, at)));
  if (root === undefined) return undefined;
  return fixed === 0 ? [at, root] : [root, at];
}

/**
 * Pieces of the curve in which a patch meets the plane where coordinate `axis` is `level`. The parameters are
 * quartered until the height is monotone in one of them. The curve is then a graph over the other, so every
 * vertex is found by bracketing, and lies on the surface.
 */
export function contourOf(patch: PatchNet, axis: number, level: number, tolerance: number): Vec3[][] {
  const net = asTensor(patch);
  const [rows, columns] = net.degree.map((degree) => degree + 1);
  const values = Array.from({ length: rows }, (_, i) =>
    Array.from(
      { length: columns },
      (__, j) => weightAt(net, i * columns + j) * (net.points[3 * (i * columns + j) + axis] - level),
    ),
  );
  const noise = NET_TOLERANCES.rounding * Math.max(...values.flat().map(Math.abs));
  const pieces: Vec3[][] = [];

  const trace = (cell: Cell, over: number, start: Uv, end: Uv): void => {
    const pointOf = ([u, v]: Uv): Vec3 =>
      evaluate(net, cell.corner[0] + u * cell.width, cell.corner[1] + v * cell.width);
    const line = [pointOf(start)];
    // An arc can cross its chord in the middle, so it is straight only when its halves are too.
    const reach = (from: Uv, to: Uv, last: Vec3, depth: number, wasStraight: boolean): void => {
      const halfway: Uv = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
      const middle = rootAcross(cell, over, halfway[over]) ?? halfway;
      const point = pointOf(middle);
      const first = line[line.length - 1];
      const chord = distance(first, last);
      const isCentral = Math.min(distance(point, first), distance(point, last)) >= LOPSIDED * chord;
      const straying = distanceToSegment(point, first, last);
      const isStraight =
        (wasStraight && isCentral && straying <= tolerance / 2) || (depth > 1 && chord <= tolerance);
      if (isStraight || depth === MOST_HALVINGS) line.push(last);
      else {
        reach(from, middle, point, depth + 1, straying <= 2 * tolerance);
        reach(middle, to, last, depth + 1, straying <= 2 * tolerance);
      }
    };
    reach(start, end, pointOf(end), 0, cell.width <= SMALLEST_CELL);
    pieces.push(line);
  };

  const visit = (cell: Cell): void => {
    const isAbove = cell.values[0][0] > 0;
    if (cell.values.every((row) => row.every((value) => value > 0 === isAbove))) return;
    const over = graphParameter(cell, noise) ?? (cell.width > SMALLEST_CELL ? undefined : 0);
    if (over === undefined) return quarters(cell).forEach(visit);
    const ends = [
      rootAcross(cell, over, 0),
      rootAcross(cell, 1 - over, 0),
      rootAcross(cell, 1 - over, 1),
      rootAcross(cell, over, 1),
    ]
      .filter((end) => end !== undefined)
      .sort((p, q) => p[over] - q[over]);
    for (let at = 1; at < ends.length; at += 2) trace(cell, over, ends[at - 1], ends[at]);
  };
  visit({ values, corner: [0, 0], width: 1 });
  return pieces;
}
