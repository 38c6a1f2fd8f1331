// An offset surface is not rational, so it is fitted, over the same parameters as its base. Trims then hold on both.
import type { TensorNet } from '../../bezier/net.ts';
import { patchNormal } from '../../bezier/normal.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import {
  cutSurface,
  type Allowance,
  type PiecewiseSurface,
  type Span,
} from '../../construct/surfaces/piecewise.ts';
import { tensorOf } from '../../construct/surfaces/nets.ts';
import { diagonalOf } from '../../math/bounds.ts';
import { addScaled, distance, pointAt, type Vec3 } from '../../math/vec3.ts';
import { surfaceBounds } from '../../topology/assemble/chart.ts';
import { curveThrough } from '../../topology/assemble/fit.ts';
import { READING_TOLERANCES } from '../tolerances.ts';

const DEGREES = [1, 3, 6];
const MOST_HALVINGS = 4;
const CHECKS = [0.03, 0.16, 0.38, 0.61, 0.85, 0.97];

const offsetPoint = (net: TensorNet, by: number, u: number, v: number): Vec3 =>
  addScaled(evaluate(net, u, v), patchNormal(net, u, v), by);

/** Each side depends only on the points along it, so neighbours meet. */
function offsetNet(net: TensorNet, by: number, degree: number): TensorNet {
  const rows = new Map<number, Float64Array>();
  const rowAt = (u: number): Float64Array =>
    rows.get(u) ??
    (rows.set(u, curveThrough(degree, (v) => offsetPoint(net, by, u, v)).points).get(u) as Float64Array);
  const columns = Array.from({ length: degree + 1 }, (_, j) =>
    curveThrough(degree, (u) => pointAt(rowAt(u), j)),
  );
  return tensorOf([degree, degree], (i, j) => pointAt(columns[j].points, i));
}

function missOf(base: TensorNet, by: number, fitted: TensorNet): number {
  return Math.max(
    ...CHECKS.flatMap((u) =>
      CHECKS.map((v) => distance(evaluate(fitted, u, v), offsetPoint(base, by, u, v))),
    ),
  );
}

/** Along Sᵤ × Sᵥ. The degree is raised, and then the spans that miss are halved. Undefined if that does not help. */
export function offsetSurface(
  base: PiecewiseSurface,
  by: number,
  allowance: Allowance,
): PiecewiseSurface | undefined {
  const tolerance = READING_TOLERANCES.offset * (diagonalOf(surfaceBounds(base)) + Math.abs(by));
  const unordered = (spans: readonly Span[]): Span[] =>
    spans.map(({ from, to, pace }) => ({ from, to, pace }));
  for (let round = 0, cut = base; ; round++) {
    const degree = DEGREES[Math.min(round, DEGREES.length - 1)];
    allowance.spend(cut.u.length * cut.v.length, (degree + 1) ** 2);
    const nets = cut.nets.map((row) => row.map((net) => offsetNet(net, by, degree)));
    const misses = cut.nets.map((row, i) => row.map((net, j) => missOf(net, by, nets[i][j])));
    const worst = misses.flat().reduce((a, b) => Math.max(a, b));
    if (worst <= tolerance) return { u: unordered(cut.u), v: unordered(cut.v), nets };
    if (round < DEGREES.length - 1) continue;
    if (round === DEGREES.length - 1 + MOST_HALVINGS) return undefined;
    const middles = (spans: readonly Span[], errs: (at: number) => boolean): number[] =>
      spans.flatMap(({ from, to }, at) => (errs(at) ? (from + to) / 2 : []));
    const u = middles(cut.u, (i) => misses[i].some((miss) => miss > tolerance));
    const v = middles(cut.v, (j) => misses.some((row) => row[j] > tolerance));
    cut = cutSurface(cut, { u, v }, 0, allowance);
  }
}
