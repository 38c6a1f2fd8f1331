// The offset of a surface is not rational, so it is fitted. Each piece interpolates it on its rim and just inside
// that, so neighbours share their edges and their tangent planes, which a fillet across them needs.
// Spans are halved until every piece follows it between those points.
import { basisTable, bernsteinBasis, type BasisTable } from '../../bezier/bernstein.ts';
import { evaluateGrid, type Grid } from '../../bezier/grid.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { boundsOfPoints, diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { factorLu, solveLu, type LuFactors } from '../../math/lu.ts';
import { distance, pointAt } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { UserError } from '../../support/user-error.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';
import { cutSurface, type Allowance, type PiecewiseSurface, type Span } from './piecewise.ts';

const DEGREE = 5;
/** With s = 2t − 1 the error goes as (1 − s²)²·(s² − b²), whose three peaks are equal for b = 0.325. */
const NODES = [0, 1e-3, 0.3375, 0.6625, 1 - 1e-3, 1];
const SYSTEM = factorLu(
  NODES.flatMap((t) => [...bernsteinBasis(DEGREE, t)]),
  DEGREE + 1,
) as LuFactors;
/** Those peaks, and a place nearer to each end, where an uneven surface may have its largest error. */
const CHECKS = [0.08, 0.1825, 0.5, 0.8175, 0.92];
const MOST_HALVINGS = 6;

/** The nodes, and then the checks. */
const SAMPLES = [...NODES, ...CHECKS];
const tables = new Map<number, BasisTable>();

function tableFor(degree: number): BasisTable {
  if (!tables.has(degree)) tables.set(degree, basisTable(degree, SAMPLES));
  return tables.get(degree) as BasisTable;
}

function sampled(net: TensorNet): Grid {
  return evaluateGrid(net, tableFor(net.degree[0]), tableFor(net.degree[1]));
}

/** The interpolant, and how far it strays between its nodes in u and in v. */
function fitOf(net: TensorNet, by: number): { fitted: TensorNet; strays: readonly number[] } {
  const { positions, normals } = sampled(net);
  const exact = positions.map((value, at) => value + by * normals[at]);
  const rows = NODES.flatMap((_, i) => {
    const first = 3 * i * SAMPLES.length;
    return [...solveLu(SYSTEM, exact.subarray(first, first + 3 * NODES.length), 3)];
  });
  const points = solveLu(SYSTEM, rows, 3 * NODES.length);
  const fitted: TensorNet = { kind: 'tensor', degree: [DEGREE, DEGREE], points };
  const made = sampled(fitted).positions;
  const gapAt = (i: number, j: number): number =>
    distance(pointAt(made, i * SAMPLES.length + j), pointAt(exact, i * SAMPLES.length + j));
  const strays = [0, 0];
  for (let node = 0; node < NODES.length; node++) {
    for (let check = NODES.length; check < SAMPLES.length; check++) {
      strays[0] = Math.max(strays[0], gapAt(check, node));
      strays[1] = Math.max(strays[1], gapAt(node, check));
    }
  }
  return { fitted, strays };
}

/** `by` is along the normal Sᵤ × Sᵥ. `within` is a length, in place of the usual tolerance. */
export function offsetSurface(
  given: PiecewiseSurface,
  by: number,
  allowance: Allowance,
  within?: number,
): PiecewiseSurface {
  const box = unionOf(given.nets.flat().map(({ points }) => boundsOfPoints(points))) as Bounds;
  const tolerance = within ?? CONSTRUCTION_TOLERANCES.offset * (diagonalOf(box) + Math.abs(by));
  const middle = ({ from, to }: Span): number => (from + to) / 2;
  const fit = cachedByIdentity((net: TensorNet) => fitOf(net, by));
  for (let surface = given, halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
    const cuts = { u: new Set<number>(), v: new Set<number>() };
    const nets = surface.nets.map((row, i) =>
      row.map((net, j) => {
        const { fitted, strays } = fit(net);
        if (!(strays[0] <= tolerance)) cuts.u.add(middle(surface.u[i]));
        if (!(strays[1] <= tolerance)) cuts.v.add(middle(surface.v[j]));
        return fitted;
      }),
    );
    const unordered = (spans: readonly Span[]): Span[] =>
      spans.map(({ from, to, pace }) => ({ from, to, pace }));
    if (cuts.u.size + cuts.v.size === 0) return { u: unordered(surface.u), v: unordered(surface.v), nets };
    surface = cutSurface(surface, { u: [...cuts.u], v: [...cuts.v] }, 0, allowance);
  }
  throw new UserError('its offset surface turns too sharply to be fitted');
}
