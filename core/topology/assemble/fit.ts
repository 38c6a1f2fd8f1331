// Follows a curve that is known point by point with polynomial pieces over the same parameter.
import { bernsteinBasis } from '../../bezier/bernstein.ts';
import type { CurveNet } from '../../bezier/net.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { factorLu, solveLu, type LuFactors } from '../../math/lu.ts';
import { subtract, type Vec3 } from '../../math/vec3.ts';
import type { Path } from '../body.ts';

export interface FitTarget {
  at(t: number): Vec3;
  /** Whether a fitted point will do for a true one. */
  isClose(fitted: Vec3, exact: Vec3): boolean;
  /** A parameter between the first and last of these at which the curve is not smooth. */
  kinkAmong?(parameters: readonly number[], points: readonly Vec3[]): number | undefined;
}

/** Chebyshev's extrema. Those of degrees 1, 2, 3 and 6 are among them, and the others check the fit. */
const STEPS = 12;
const NODES = Array.from({ length: STEPS + 1 }, (_, at) => (1 - Math.cos((Math.PI * at) / STEPS)) / 2);
const DEGREES = [1, 2, 3, 6];

/** Past these a curve is noise or has a jump. It is taken as it is, and its edge's tolerance says so. */
const MOST_HALVINGS = 8;
const MOST_CUTS = 4000;
/** No piece is shorter than this, of the largest parameter, so that its breaks differ however they are rounded later. */
const SHORTEST = 1e-11;

const SYSTEMS = new Map(
  DEGREES.map((degree) => {
    const rows = NODES.filter((_, at) => at % (STEPS / degree) === 0);
    const matrix = rows.flatMap((t) => [...bernsteinBasis(degree, t)]);
    return [degree, factorLu(matrix, degree + 1) as LuFactors];
  }),
);

/** Solved relative to the first point, so that a coordinate that does not change stays the same bit for bit. */
function interpolant(degree: number, pointAt: (node: number) => Vec3): CurveNet {
  const given = Array.from({ length: degree + 1 }, (_, at) => pointAt((at * STEPS) / degree));
  const offsets = given.flatMap((point) => subtract(point, given[0]));
  const points = solveLu(SYSTEMS.get(degree) as LuFactors, offsets, 3).map(
    (offset, at) => offset + given[0][at % 3],
  );
  points.set(given[0]);
  points.set(given[degree], 3 * degree);
  return { kind: 'curve', degree, points };
}

/** One piece through points of a curve over [0, 1]. The degree is 1, 2, 3 or 6. */
export function curveThrough(degree: number, at: (t: number) => Vec3): CurveNet {
  return interpolant(degree, (node) => at(NODES[node]));
}

export function fittedPath(target: FitTarget, given: readonly number[]): Path {
  const [breaks, nets]: [number[], CurveNet[]] = [[given[0]], []];
  const shortest = SHORTEST * Math.max(Math.abs(given[0]), Math.abs(given[given.length - 1]));
  let cuts = 0;
  const fit = (from: number, to: number, start: Vec3, end: Vec3, halvings: number): void => {
    const parameters = NODES.map((share) => from + share * (to - from));
    const known = new Map([
      [0, start],
      [STEPS, end],
    ]);
    const pointAt = (node: number): Vec3 =>
      known.get(node) ?? (known.set(node, target.at(parameters[node])).get(node) as Vec3);
    const follows = (net: CurveNet): boolean => {
      const stride = net.degree > 3 ? 1 : 2;
      for (let node = stride; node < STEPS; node += stride) {
        const isChecked = node % (STEPS / net.degree) !== 0;
        if (isChecked && !target.isClose(evaluate(net, NODES[node]), pointAt(node))) return false;
      }
      return true;
    };
    const keep = (net: CurveNet): void => {
      breaks.push(to);
      nets.push(net);
    };
    for (const degree of DEGREES) {
      const net = interpolant(degree, pointAt);
      if (follows(net)) return keep(net);
    }
    if (halvings === MOST_HALVINGS || ++cuts > MOST_CUTS) return keep(interpolant(1, pointAt));
    const kink = target.kinkAmong?.(
      parameters,
      NODES.map((_, node) => pointAt(node)),
    );
    const cut = kink ?? (from + to) / 2;
    if (Math.min(cut - from, to - cut) <= shortest) return keep(interpolant(1, pointAt));
    const [middle, depth] = [target.at(cut), halvings + (kink === undefined ? 1 : 0)];
    fit(from, cut, start, middle, depth);
    fit(cut, to, middle, end, depth);
  };
  const ends = given.map((t) => target.at(t));
  for (let at = 1; at < given.length; at++) fit(given[at - 1], given[at], ends[at - 1], ends[at], 0);
  return { breaks, nets };
}
