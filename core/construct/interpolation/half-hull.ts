// A spline through half-breadths swings below zero beside a keel or a hollow bow, so that the two halves of the hull
// would pass through each other. A network of degree p is Cᵖ⁻¹. At degree 2p − 1, the control points that settle those
// derivatives at a data point settle none at another. So each point's derivatives can be shrunk by themselves until
// none of its control points is across the centre plane, and the network still passes through the points, Cᵖ⁻¹.
import { evenBasisTable } from '../../bezier/bernstein.ts';
import { elevateTensor } from '../../bezier/elevate.ts';
import { evaluateGrid } from '../../bezier/grid.ts';
import type { TensorNet } from '../../bezier/net.ts';
import type { Recipe } from './recipe.ts';
import { offsetsOf, placeIn, startOf, type Solution } from './solution.ts';
import { dataSize } from './spacing.ts';
import { INTERPOLATION_TOLERANCES } from './tolerances.ts';

const STEPS = 32;

/** How far a patch reaches to the side of y = 0 that is opposite `side`. */
export function depthAcross(net: TensorNet, side: number): number {
  const deepest = (points: Float64Array): number =>
    points.reduce((most, value, at) => (at % 3 === 1 ? Math.max(most, -side * value) : most), 0);
  if (deepest(net.points) === 0) return 0;
  const [inU, inV] = net.degree.map((degree) => evenBasisTable(degree, STEPS));
  return deepest(evaluateGrid(net, inU, inV).positions);
}

/** The sign of y at all the points of a half hull. Undefined if the recipe is none, or has points on both sides. */
export function sideOfHull({ halfHull, rows }: Recipe): number | undefined {
  if (!halfHull || rows[0].length === 1) return undefined;
  return [1, -1].find((side) => rows.every((row) => row.every(([, y]) => side * y >= 0)));
}

function elevated({ degree, pieces }: Solution, nets: readonly TensorNet[]): Solution {
  const [m, n] = [2 * degree[0] - 1, 2 * degree[1] - 1];
  const points = new Float64Array(3 * (pieces[0] * m + 1) * (pieces[1] * n + 1));
  const raised: Solution = { degree: [m, n], pieces, points };
  const offsets = offsetsOf(raised);
  nets.forEach((net, piece) => {
    const start = startOf(raised, piece);
    elevateTensor(net, m - degree[0], n - degree[1]).points.forEach(
      (value, at) => (points[start + offsets[at]] = value),
    );
  });
  return raised;
}

/**
 * For each data point of one direction, the lines of control points that must be scaled together, its own first.
 * At an open end there is no seam to keep, so each line stands alone.
 */
function bundlesOf(degree: number, pieces: number, closed: boolean): number[][] {
  const [reach, last] = [(degree - 1) / 2, degree * pieces];
  const around = (line: number): number[] =>
    Array.from({ length: 2 * reach + 1 }, (_, k) => line + k - reach).filter((at) => at >= 0 && at <= last);
  const inner = Array.from({ length: pieces - 1 }, (_, k) => [(k + 1) * degree, ...around((k + 1) * degree)]);
  const ends = [...around(0), ...around(last)];
  return [...inner, ...(closed ? [ends] : ends.map((line) => [line]))];
}

/** The network of a half hull, whose pieces are `nets`, kept from crossing the centre plane. */
export function keptToItsSide(recipe: Recipe, solution: Solution, nets: readonly TensorNet[]): Solution {
  const side = sideOfHull(recipe);
  const slack = INTERPOLATION_TOLERANCES.samePoint * dataSize(recipe.rows);
  if (!side || nets.every((net) => depthAcross(net, side) <= slack)) return solution;
  const raised = elevated(solution, nets);
  const { degree, pieces, points } = raised;
  const [inU, inV] = [0, 1].map((way) => bundlesOf(degree[way], pieces[way], recipe.closed[way]));
  for (const rows of inU) {
    for (const columns of inV) {
      const places = rows.flatMap((i) => columns.map((j) => placeIn(raised, i, j) + 1));
      const ys = places.map((at) => side * points[at]);
      const least = Math.min(...ys);
      if (least >= 0) continue;
      const middle = Math.max(0, ys[0]);
      const factor = middle / (middle - least);
      places.forEach((at, k) => (points[at] = side * Math.max(0, middle + factor * (ys[k] - middle))));
    }
  }
  return raised;
}
