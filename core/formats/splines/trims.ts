// Trims that follow isolines need no topology: the surface is cut there, and the cells inside are ordinary patches.
import { edgeCurve, type EdgeName } from '../../bezier/edges.ts';
import type { CurveNet, Direction, TensorNet } from '../../bezier/net.ts';
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { READING_TOLERANCES } from '../tolerances.ts';
import {
  cutSurface,
  domainOf,
  type Allowance,
  type PiecewiseSurface,
  type Span,
} from '../../construct/surfaces/piecewise.ts';

/** A part of a trim on which the parameter `fixed` has the value `at`, while the other runs `from` to `to`. */
export interface Stretch {
  readonly fixed: Direction;
  readonly at: number;
  readonly from: number;
  readonly to: number;
}

export interface Face extends PiecewiseSurface {
  /** Which of the nets are inside the trim. Without it, all are. */
  readonly kept?: readonly (readonly boolean[])[];
}

export function keptNets({ nets, kept }: Face): TensorNet[] {
  return nets.flatMap((row, i) => row.filter((_, j) => kept?.[i][j] ?? true));
}

export const DIRECTIONS = ['u', 'v'] as const;

function toleranceOf(spans: readonly Span[]): number {
  const [from, to] = domainOf(spans);
  return READING_TOLERANCES.isoline * (to - from);
}

/** From curves whose x and y are u and v. Undefined if one of them follows no isoline of the surface. */
export function stretchesInDomain(
  surface: PiecewiseSurface,
  curves: readonly CurveNet[],
): Stretch[] | undefined {
  const tolerances = DIRECTIONS.map((direction) => toleranceOf(surface[direction]));
  const domains = DIRECTIONS.map((direction) => domainOf(surface[direction]));
  const stretches: Stretch[] = [];
  for (const { points, degree } of curves) {
    const { min, max } = boundsOfPoints(points);
    const widths = [0, 1].map((axis) => (max[axis] - min[axis]) / tolerances[axis]);
    const axis = widths[0] <= widths[1] ? 0 : 1;
    const isInside = domains.every(
      ([from, to], k) => min[k] >= from - tolerances[k] && max[k] <= to + tolerances[k],
    );
    if (!(widths[axis] <= 1) || !isInside) return undefined;
    const ends = [points[1 - axis], points[3 * degree + 1 - axis]];
    stretches.push({
      fixed: DIRECTIONS[axis],
      at: points[axis],
      from: Math.min(...ends),
      to: Math.max(...ends),
    });
  }
  return stretches;
}

/** The position among the ends of the spans, from 0 to their number, that is nearest to a value. */
function nearestEnd(spans: readonly Span[], value: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle].from + spans[middle].to) / 2 < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Cuts the surface along the stretches of all its loops, and keeps the cells inside. The stretches may come in
 * any order, and those on the rim of the domain may be missing, as they often are at poles and seams.
 * With `keepsRim`, the loops are only holes. Undefined without stretches, or where they enclose no cells.
 */
export function trimmed(
  surface: PiecewiseSurface,
  stretches: readonly Stretch[] | undefined,
  keepsRim: boolean,
  allowance: Allowance,
): Face | undefined {
  if (!stretches) return undefined;
  if (stretches.length === 0) return surface;
  const valuesOf = (direction: Direction): number[] =>
    stretches.flatMap(({ fixed, at }) => (fixed === direction ? at : []));
  const cut = cutSurface(
    surface,
    { u: valuesOf('u'), v: valuesOf('v') },
    READING_TOLERANCES.isoline,
    allowance,
  );
  const kept = cellsInside(cut, stretches, keepsRim);
  return kept && { ...cut, kept };
}

function cellsInside(
  cut: PiecewiseSurface,
  stretches: readonly Stretch[],
  keepsRim: boolean,
): boolean[][] | undefined {
  const [rows, columns] = [cut.u.length, cut.v.length];
  // How many stretches cover each side of a cell: walls.u[i][j] lies before cell [i][j] in u, walls.v[j][i] in v.
  const walls = {
    u: Array.from({ length: rows + 1 }, () => new Int32Array(columns + 1)),
    v: Array.from({ length: columns + 1 }, () => new Int32Array(rows + 1)),
  };
  for (const { fixed, at, from, to } of stretches) {
    const [line, along] = [walls[fixed][nearestEnd(cut[fixed], at)], cut[fixed === 'u' ? 'v' : 'u']];
    line[nearestEnd(along, from)]++;
    line[nearestEnd(along, to)]--;
  }
  for (const line of [...walls.u, ...walls.v]) for (let k = 1; k < line.length; k++) line[k] += line[k - 1];

  // Each wall leads from inside to outside or back, so the cells fall into two classes, if the loops close.
  const classes: number[][] = [];
  for (let i = 0; i < rows; i++) {
    const row = [i > 0 ? classes[i - 1][0] ^ (walls.u[i][0] & 1) : 0];
    for (let j = 1; j < columns; j++) row.push(row[j - 1] ^ (walls.v[j][i] & 1));
    if (i > 0 && row.some((own, j) => own !== (classes[i - 1][j] ^ (walls.u[i][j] & 1)))) return undefined;
    classes.push(row);
  }

  const inside = insideClass(cut, classes, (i, j, edge) => {
    const wall = edge[0] === 'u' ? walls.u[i + Number(edge[1])][j] : walls.v[j + Number(edge[1])][i];
    return keepsRim || wall > 0;
  });
  const kept = classes.map((row) => row.map((own) => own === inside));
  return kept.some((row) => row.includes(true)) ? kept : undefined;
}

/**
 * The inside is the class that the trim follows along the rim. A seam counts for both its sides, and then the
 * inside is the class that has no bare rim but poles. A trim that stays off the rim has the corners outside.
 */
function insideClass(
  { u, v, nets }: PiecewiseSurface,
  classes: readonly number[][],
  isFollowed: (i: number, j: number, edge: EdgeName) => boolean,
): number | undefined {
  const [lastRow, lastColumn] = [u.length - 1, v.length - 1];
  const rim: (readonly [number, number, EdgeName])[] = [
    ...v.flatMap((_, j) => [[0, j, 'u0'] as const, [lastRow, j, 'u1'] as const]),
    ...u.flatMap((_, i) => [[i, 0, 'v0'] as const, [i, lastColumn, 'v1'] as const]),
  ];
  const sizeOf = ({ points }: { points: Float64Array }): number => diagonalOf(boundsOfPoints(points));
  const [followed, bare] = [
    [0, 0],
    [0, 0],
  ];
  for (const [i, j, edge] of rim) {
    if (isFollowed(i, j, edge)) followed[classes[i][j]]++;
    else if (sizeOf(edgeCurve(nets[i][j], edge)) > READING_TOLERANCES.isoline * sizeOf(nets[i][j]))
      bare[classes[i][j]]++;
  }
  const enclosed = [0, 1].filter((own) => followed[own] > 0 && bare[own] === 0);
  if (enclosed.length === 1) return enclosed[0];
  if (followed[0] !== followed[1]) return followed[0] > followed[1] ? 0 : 1;
  const corners = classes[0][lastColumn] + classes[lastRow][0] + classes[lastRow][lastColumn];
  return followed[0] === 0 && corners === 0 ? 1 : undefined;
}
