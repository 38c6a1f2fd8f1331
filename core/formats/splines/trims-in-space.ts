import { hullBounds } from '../../analysis/bounds.ts';
import { isocurve } from '../../bezier/isocurve.ts';
import type { CurveNet, Direction, TensorNet } from '../../bezier/net.ts';
import { invertOnPatch } from '../../bezier/point-inversion.ts';
import type { Uv } from '../../bezier/split-triangle.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { boundsOfPoints, diagonalOf, unionOf } from '../../math/bounds.ts';
import { defaultSeamTolerance } from '../../math/tolerances.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import { passagesNear } from '../../bezier/curve-passages.ts';
import type { Allowance, PiecewiseSurface, Span } from '../../construct/surfaces/piecewise.ts';
import { DIRECTIONS, trimmed, type Face, type Stretch } from './trims.ts';

/** Steps along each piece of a trim. None of them can be half of a closed isoline. */
const STEPS = 8;

/** Of pieces of a trim times pieces of its surface. Past it the search would take long, and is not begun. */
const MOST_PAIRS = 1_000_000;

/** As `trimmed`, for a trim that is given only by curves in space. */
export function trimmedInSpace(
  surface: PiecewiseSurface,
  curves: readonly CurveNet[],
  keepsRim: boolean,
  allowance: Allowance,
): Face | undefined {
  const unpaced = (spans: readonly Span[]): Span[] =>
    spans.map(({ from, to, order, pace }) => ({ from, to, order: pace ? undefined : order }));
  const plain = { ...surface, u: unpaced(surface.u), v: unpaced(surface.v) };
  const nets = surface.nets.flat();
  if (curves.length * nets.length > MOST_PAIRS) return undefined;
  const tolerance = defaultSeamTolerance(unionOf(nets.map((net) => hullBounds(net))));
  const stretches: Stretch[] = [];
  for (const curve of curves) {
    if (diagonalOf(boundsOfPoints(curve.points)) <= tolerance) continue;
    const samples = Array.from({ length: STEPS + 1 }, (_, at) => evaluate(curve, at / STEPS));
    const found = stretchesOf(plain, samples, tolerance);
    if (found.length === 0) return undefined;
    stretches.push(...found);
  }
  return trimmed(plain, stretches, keepsRim, allowance);
}

/** A curve on the seam of a closed surface lies on two sides of the rim, and counts for both. */
function stretchesOf(surface: PiecewiseSurface, samples: readonly Vec3[], tolerance: number): Stretch[] {
  const along = (fixed: Direction, span: number, t: number): Stretch[] =>
    stretchesAlong(surface, { fixed, span, t }, samples, tolerance);
  const onRim = DIRECTIONS.flatMap((fixed) => [
    ...along(fixed, 0, 0),
    ...along(fixed, surface[fixed].length - 1, 1),
  ]);
  if (onRim.length > 0) return onRim;
  for (const [i, row] of surface.nets.entries()) {
    for (const [j, net] of row.entries()) {
      const place = placeOn(net, samples[STEPS / 2], tolerance);
      if (!place) continue;
      const found = along('u', i, place[0]);
      return found.length > 0 ? found : along('v', j, place[1]);
    }
  }
  return [];
}

function valueIn({ from, to }: Span, t: number): number {
  return from + t * (to - from);
}

/** Empty unless every sample lies on that isoline. */
function stretchesAlong(
  surface: PiecewiseSurface,
  { fixed, span, t }: { fixed: Direction; span: number; t: number },
  samples: readonly Vec3[],
  tolerance: number,
): Stretch[] {
  const spans = surface[fixed === 'u' ? 'v' : 'u'];
  const line = spans.map((_, k) => (fixed === 'u' ? surface.nets[span][k] : surface.nets[k][span]));
  const values: number[] = [];
  for (const sample of samples) {
    const passages = line.flatMap((net, k) =>
      isNear(net, sample, tolerance)
        ? passagesNear(isocurve(net, fixed, t), sample, tolerance).map((passage) => ({ ...passage, k }))
        : [],
    );
    if (passages.length === 0) return [];
    const nearest = passages.reduce((best, passage) => (passage.distance < best.distance ? passage : best));
    values.push(valueIn(spans[nearest.k], nearest.t));
  }
  const at = valueIn(surface[fixed][span], t);
  const [start, end] = [spans[0].from, spans[spans.length - 1].to];
  const ends = [
    evaluate(isocurve(line[0], fixed, t), 0),
    evaluate(isocurve(line[line.length - 1], fixed, t), 1),
  ];
  const isClosed = distance(ends[0], ends[1]) <= tolerance;
  return values.slice(1).flatMap((value, k) => {
    const [from, to] = [Math.min(value, values[k]), Math.max(value, values[k])];
    if (!isClosed || to - from <= (end - start) / 2) return [{ fixed, at, from, to }];
    return [
      { fixed, at, from: start, to: from },
      { fixed, at, from: to, to: end },
    ];
  });
}

function isNear(net: TensorNet, point: Vec3, tolerance: number): boolean {
  const { min, max } = hullBounds(net);
  return point.every((value, axis) => value >= min[axis] - tolerance && value <= max[axis] + tolerance);
}

/** The (u, v) of a point, if it lies on the patch. */
function placeOn(net: TensorNet, point: Vec3, tolerance: number): Uv | undefined {
  const foot = isNear(net, point, tolerance) ? invertOnPatch(net, point) : undefined;
  return foot && foot.distance <= tolerance ? foot.at : undefined;
}
