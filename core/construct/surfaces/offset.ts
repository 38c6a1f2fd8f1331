// The offset of a surface is not rational, so it is fitted. Each piece interpolates it at Chebyshev's extrema, which
// include the rim, so neighbours share their edges. Spans are halved until every piece follows it between those points.
import { bernsteinBasis } from '../../bezier/bernstein.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { patchNormal } from '../../bezier/normal.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { boundsOfPoints, diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { factorLu, solveLu, type LuFactors } from '../../math/lu.ts';
import { addScaled, distance, type Vec3 } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';
import { cutSurface, type Allowance, type PiecewiseSurface, type Span } from './piecewise.ts';

const DEGREE = 5;
const NODES = Array.from({ length: DEGREE + 1 }, (_, at) => (1 - Math.cos((Math.PI * at) / DEGREE)) / 2);
const SYSTEM = factorLu(
  NODES.flatMap((t) => [...bernsteinBasis(DEGREE, t)]),
  DEGREE + 1,
) as LuFactors;
/** Where the error of such an interpolant is largest: midway between its nodes. */
const CHECKS = NODES.slice(1).map((to, at) => (NODES[at] + to) / 2);
const MOST_HALVINGS = 6;

type Exact = (u: number, v: number) => Vec3;

function interpolant(exact: Exact): TensorNet {
  const rows = NODES.flatMap((u) => [
    ...solveLu(
      SYSTEM,
      NODES.flatMap((v) => exact(u, v)),
      3,
    ),
  ]);
  return { kind: 'tensor', degree: [DEGREE, DEGREE], points: solveLu(SYSTEM, rows, 3 * NODES.length) };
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
  for (let surface = given, halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
    const cuts = { u: new Set<number>(), v: new Set<number>() };
    const nets = surface.nets.map((row, i) =>
      row.map((net, j) => {
        const exact: Exact = (u, v) => addScaled(evaluate(net, u, v), patchNormal(net, u, v), by);
        const fitted = interpolant(exact);
        const strays = (us: readonly number[], vs: readonly number[]): boolean =>
          us.some((u) => vs.some((v) => !(distance(evaluate(fitted, u, v), exact(u, v)) <= tolerance)));
        if (strays(CHECKS, NODES)) cuts.u.add(middle(surface.u[i]));
        if (strays(NODES, CHECKS)) cuts.v.add(middle(surface.v[j]));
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
