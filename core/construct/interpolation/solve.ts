import type { CurveNet, TensorNet } from '../../bezier/net.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { isInRange, LIMITS } from '../../support/limits.ts';
import { counted } from '../../support/text.ts';
import { keptToItsSide } from './half-hull.ts';
import {
  InterpolationError,
  isCurveData,
  lineNoun,
  NETWORK_DEGREES,
  type PerDirection,
  type Recipe,
} from './recipe.ts';
import { offsetsOf, startOf, type Solution } from './solution.ts';
import { CLOSING_POINTS, polynomialScheme, splineScheme, type Scheme } from './schemes.ts';
import { coordinatesOf } from './spacing.ts';

const FEWEST_TO_CLOSE = 3;

const UNCHANGED: Scheme = { degree: 0, pieces: 1, breaksAtData: false, solve: (data) => data.slice() };

/** Moving a data point leaves the parameters as they are, so a whole drag shares one factoring. */
const factoredFor = cachedByIdentity(
  (_parameters: readonly number[]) => new Map<string, Scheme | undefined>(),
);

/** How many shapes a recipe makes along u and along v. */
export function pieceCounts({ form, parameters }: Recipe): PerDirection<number> {
  const count = (values: readonly number[]): number =>
    form === 'network' ? Math.max(1, values.length - 1) : 1;
  return [count(parameters[0]), count(parameters[1])];
}

function schemeOf(
  { rows, form, degree: degrees, closed: closings, parameters: lists }: Recipe,
  direction: number,
): Scheme {
  if (direction === 1 && isCurveData(rows)) return UNCHANGED;
  const [closed, parameters] = [closings[direction], lists[direction]];
  const count = parameters.length - Number(closed);
  const lines = counted(count, lineNoun(rows, direction));
  const shape = isCurveData(rows) ? 'curve' : 'patch';
  const throughAll = count - 1 + (closed ? CLOSING_POINTS : 0);
  const degree = form === 'single' ? throughAll : degrees[direction];
  if (closed && count < FEWEST_TO_CLOSE)
    throw new InterpolationError(`${lines} cannot be closed; that needs ${FEWEST_TO_CLOSE}.`);
  if (form === 'network' && !NETWORK_DEGREES.includes(degree)) {
    throw new InterpolationError(`A network has degree 3 or 5, or 1 for straight pieces; not ${degree}.`);
  }
  if (degree > LIMITS.degree) {
    throw new InterpolationError(
      `One ${shape} through ${lines} needs degree ${degree}; the limit is ${LIMITS.degree}.`,
      'network',
    );
  }
  if (form === 'fit' && degree > throughAll) {
    throw new InterpolationError(`${lines} settle a fit of degree ${throughAll} at most, not ${degree}.`);
  }
  if (form === 'fit' && closed && degree < 2 * CLOSING_POINTS - 1) {
    throw new InterpolationError(`A closed fit needs degree ${2 * CLOSING_POINTS - 1} or more.`, 'network');
  }
  const known = factoredFor(parameters);
  const key = `${form} ${degree} ${closed}`;
  if (!known.has(key))
    known.set(key, (form === 'network' ? splineScheme : polynomialScheme)(parameters, degree, closed));
  const scheme = known.get(key);
  if (scheme) return scheme;
  throw new InterpolationError(
    `The system for the ${lines} is singular: their parameters crowd too closely for degree ${degree}.`,
    form === 'network' ? 'uniform' : 'network',
  );
}

/**
 * Solves about the first row, so that a line of equal points comes back exactly, as a pole needs. Control
 * points that the equations make equal to data points are copied from them.
 */
function solveLines(
  scheme: Scheme,
  data: Float64Array,
  count: number,
  through: boolean,
  closed: boolean,
): Float64Array {
  const width = data.length / count;
  const offsets = new Float64Array(data.length);
  for (let row = 0; row < data.length; row += width) {
    for (let at = 0; at < width; at++) offsets[row + at] = data[row + at] - data[at];
  }
  const solved = scheme.solve(offsets, width);
  for (let row = 0; row < solved.length; row += width) {
    for (let at = 0; at < width; at++) solved[row + at] += data[at];
  }
  if (!through) return solved;
  for (let piece = 0; piece <= scheme.pieces; piece++) {
    const row = scheme.breaksAtData ? piece % count : closed ? 0 : piece * (count - 1);
    solved.set(data.subarray(row * width, (row + 1) * width), piece * scheme.degree * width);
  }
  return solved;
}

function transposedPoints(points: Float64Array, rows: number): Float64Array {
  const columns = points.length / 3 / rows;
  const result = new Float64Array(points.length);
  for (let i = 0, from = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      for (let axis = 0; axis < 3; axis++) result[3 * (j * rows + i) + axis] = points[from++];
    }
  }
  return result;
}

/** P = U·B·Vᵀ by two passes of curve solves: all columns with U, and then all rows of the result with V. */
export function solveRecipe(recipe: Recipe): Solution {
  const { rows, form, closed } = recipe;
  const pieces = pieceCounts(recipe);
  if (pieces[0] * pieces[1] > LIMITS.shapes) {
    throw new InterpolationError(
      `These points would make ${counted(pieces[0] * pieces[1], 'patch')}; a document holds at most ${LIMITS.shapes.toLocaleString('en-US')}. Thin them out, or use a fit.`,
    );
  }
  const [inU, inV] = [schemeOf(recipe, 0), schemeOf(recipe, 1)];
  const columns = solveLines(inU, coordinatesOf(rows), rows.length, form !== 'fit', closed[0]);
  const across = transposedPoints(columns, inU.pieces * inU.degree + 1);
  const points = solveLines(inV, across, rows[0].length, form !== 'fit', closed[1]);
  if (!isInRange(points)) {
    throw new InterpolationError(
      'The system is too ill-conditioned: its control points would lie out of range.',
      form === 'network' ? 'uniform' : 'network',
    );
  }
  const solution: Solution = { degree: [inU.degree, inV.degree], pieces, points };
  if (!recipe.halfHull || form !== 'network') return solution;
  return keptToItsSide(recipe, solution, piecesOf(solution).map(netOfPiece) as TensorNet[]);
}

/** A polynomial curve or patch with its points in a plain list, as a document stores it. */
export type Piece =
  | { readonly kind: 'curve'; readonly degree: number; readonly points: readonly number[] }
  | { readonly kind: 'tensor'; readonly degree: PerDirection<number>; readonly points: readonly number[] };

/** The pieces in the order of their cells, v fastest. */
export function piecesOf(solution: Solution): Piece[] {
  const { degree, pieces } = solution;
  const offsets = offsetsOf(solution);
  return Array.from({ length: pieces[0] * pieces[1] }, (_, piece) => {
    const start = startOf(solution, piece);
    const points = offsets.map((offset) => solution.points[start + offset]);
    return degree[1] === 0
      ? { kind: 'curve', degree: degree[0], points }
      : { kind: 'tensor', degree, points };
  });
}

/**
 * The new points of each piece that differs from its old ones by more than `slack`, and otherwise undefined.
 * Each coordinate that is within it stays as it was, which keeps the copies of a shared point equal.
 */
export function movedPieces(
  solution: Solution,
  old: readonly (readonly number[])[],
  slack: number,
): (number[] | undefined)[] {
  const { points } = solution;
  const offsets = offsetsOf(solution);
  return old.map((before, piece) => {
    const start = startOf(solution, piece);
    let after: number[] | undefined;
    for (let at = 0; at < offsets.length; at++) {
      const value = points[start + offsets[at]];
      if (!(Math.abs(value - before[at]) <= slack)) (after ??= before.slice())[at] = value;
    }
    return after;
  });
}

export function netOfPiece(piece: Piece): CurveNet | TensorNet {
  return { ...piece, points: Float64Array.from(piece.points) };
}
