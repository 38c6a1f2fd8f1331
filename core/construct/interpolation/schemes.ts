import { bernsteinBasis } from '../../bezier/bernstein.ts';
import { elevationMap } from '../../bezier/elevate.ts';
import { factorQr, solveQr } from '../../math/least-squares.ts';
import { factorLu, solveLu } from '../../math/lu.ts';
import { multiplyRows, sparseRowOf, type SparseRow } from '../../math/sparse/row.ts';
import { factorSkyline, solveSkyline } from '../../math/sparse/skyline.ts';
import { blossoms } from '../curves/b-spline.ts';

/** The curve problem of one direction, factored once and then solved for every line of the grid. */
export interface Scheme {
  readonly degree: number;
  readonly pieces: number;
  /** Whether the pieces end on the data points. */
  readonly breaksAtData: boolean;
  /**
   * From a row of `width` numbers for each data point to one for each of the pieces·degree + 1 Bézier points.
   * Neighbouring pieces share one.
   */
  solve(data: Float64Array, width: number): Float64Array;
}

/** A closed curve of one piece spends this many control points on meeting itself C2. */
export const CLOSING_POINTS = 3;

/**
 * One polynomial of the given degree: through the points if it has as many free control points, and
 * otherwise nearest to them in the sum of squares. Undefined when the system is singular.
 */
export function polynomialScheme(
  parameters: readonly number[],
  degree: number,
  closed: boolean,
): Scheme | undefined {
  const free = degree + 1 - (closed ? CLOSING_POINTS : 0);
  const unfolding: SparseRow[] = Array.from({ length: free }, (_, k) => sparseRowOf([1], 1, k));
  if (closed) unfolding.push(sparseRowOf([4, -4, 1]), sparseRowOf([2, -1]), sparseRowOf([1]));
  const matrix = parameters.slice(0, closed ? -1 : undefined).map((t) => {
    const row = Array.from({ length: free }, () => 0);
    bernsteinBasis(degree, t).forEach((value, k) =>
      unfolding[k].columns.forEach((j, at) => (row[j] += unfolding[k].values[at] * value)),
    );
    return row;
  });
  const scheme = (solve: Scheme['solve']): Scheme => ({
    degree,
    pieces: 1,
    breaksAtData: false,
    solve: (data, width) => multiplyRows(unfolding, solve(data, width), width),
  });
  if (matrix.length > free) {
    const factors = factorQr(matrix);
    return factors && scheme((data, width) => solveQr(factors, data, width));
  }
  const factors = factorLu(matrix.flat(), free);
  return factors && scheme((data, width) => solveLu(factors, data, width));
}

/** The B-splines of one degree, and for each cell between two parameters the knot span that holds it. */
interface SplineSpace {
  readonly degree: number;
  knot(index: number): number;
  spanOf(cell: number): number;
  /** The unknown that goes with the B-spline starting at this knot. */
  unknown(index: number): number;
}

/** Not-a-knot: the first and last (p − 1)/2 inner points are no knots, so polynomials of degree p come back. */
function openSpace(parameters: readonly number[], wanted: number): SplineSpace {
  const last = parameters.length - 1;
  const degree = Math.min(wanted, last);
  const skipped = (wanted - 1) / 2;
  return {
    degree,
    knot: (index) => (index <= degree ? 0 : index > last ? 1 : parameters[index - degree + skipped]),
    spanOf: (cell) => Math.max(degree, Math.min(last, cell + degree - skipped)),
    unknown: (index) => index,
  };
}

function periodicSpace(parameters: readonly number[], degree: number): SplineSpace {
  const count = parameters.length - 1;
  const wrapped = (index: number): number => ((index % count) + count) % count;
  return {
    degree,
    knot: (index) => parameters[wrapped(index)] + Math.floor(index / count),
    spanOf: (cell) => cell,
    unknown: (index) => wrapped(index + (degree + 1) / 2),
  };
}

/**
 * The spline of odd degree p through the points, Cᵖ⁻¹ throughout, cut into a Bézier piece for each cell. With
 * p points or fewer it is one polynomial of lower degree, raised to p. Undefined when the system is singular.
 */
export function splineScheme(
  parameters: readonly number[],
  degree: number,
  closed: boolean,
): Scheme | undefined {
  const space = closed ? periodicSpace(parameters, degree) : openSpace(parameters, degree);
  const pieces = parameters.length - 1;
  const raising = elevationMap(space.degree, degree - space.degree);
  const cutting: SparseRow[] = [];
  for (let cell = 0; cell < pieces; cell++) {
    const span = space.spanOf(cell);
    const low = Array.from({ length: space.degree + 1 }, (_, k) =>
      blossoms(
        space.knot,
        span,
        Array.from({ length: space.degree }, (__, level) => parameters[cell + Number(level < k)]),
      ),
    );
    for (const factors of raising.slice(0, cell === pieces - 1 ? undefined : -1)) {
      const shares = low[0].map((_, j) => factors.reduce((sum, factor, k) => sum + factor * low[k][j], 0));
      const { columns, values } = sparseRowOf(shares, 1, span - space.degree);
      cutting.push({ columns: columns.map(space.unknown), values });
    }
  }
  // The ends of the pieces are the spline's values at the parameters, so their rows are the collocation matrix.
  const factors = factorSkyline(
    Array.from({ length: closed ? pieces : pieces + 1 }, (_, k) => cutting[k * degree]),
  );
  return (
    factors && {
      degree,
      pieces,
      breaksAtData: true,
      solve: (data, width) => multiplyRows(cutting, solveSkyline(factors, data, width), width),
    }
  );
}
