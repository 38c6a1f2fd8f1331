// Point inversion over a whole surface, across its knots and seams.
import type { TensorNet } from '../../bezier/net.ts';
import type { Foot } from '../../bezier/point-inversion.ts';
import { unionOf, type Bounds } from '../../math/bounds.ts';
import { add, distance, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { LIMITS } from '../../support/limits.ts';
import type { FaceSurface } from '../body.ts';
import { pieceAt } from '../evaluate.ts';
import type { Chart } from './chart.ts';
import { distanceToBox, leastBy, netBounds } from './paths.ts';

const [inU, slopesU, inV, slopesV] = Array.from({ length: 4 }, () => new Float64Array(LIMITS.degree + 2));
const sums = new Float64Array(9);

/** The Bernstein polynomials at t, and their derivatives times `factor`. */
export function fillBasis(
  degree: number,
  t: number,
  factor: number,
  values: Float64Array,
  slopes: Float64Array,
): void {
  values[0] = 1;
  for (let level = 1; level <= degree; level++) {
    values[level] = 0;
    for (let k = level; k >= 0; k--) {
      const before = k > 0 ? values[k - 1] : 0;
      if (level === degree) slopes[k] = degree * factor * (before - values[k]);
      values[k] = (1 - t) * values[k] + t * before;
    }
  }
}

/** The point, Sᵤ and Sᵥ, as nine numbers that hold until the next call. A large file asks for millions of them. */
// prettier-ignore
export function jetAt(chart: Chart, u: number, v: number): Float64Array {
  const { surface } = chart;
  const [[i, s], [j, t]] = [pieceAt(surface.u, chart.wrapped(0, u)), pieceAt(surface.v, chart.wrapped(1, v))];
  const { degree, points, weights }: TensorNet = surface.nets[i][j];
  fillBasis(degree[0], s, 1 / (surface.u[i + 1] - surface.u[i]), inU, slopesU);
  fillBasis(degree[1], t, 1 / (surface.v[j + 1] - surface.v[j]), inV, slopesV);
  const ox = points[0], oy = points[1], oz = points[2];
  let x = 0, y = 0, z = 0, w = 0, ux = 0, uy = 0, uz = 0, uw = 0, vx = 0, vy = 0, vz = 0, vw = 0;
  for (let row = 0, at = 0; row <= degree[0]; row++) {
    for (let column = 0; column <= degree[1]; column++, at++) {
      const weight = weights ? weights[at] : 1;
      const own = weight * inU[row] * inV[column];
      const alongU = weight * slopesU[row] * inV[column];
      const alongV = weight * inU[row] * slopesV[column];
      const px = points[3 * at] - ox, py = points[3 * at + 1] - oy, pz = points[3 * at + 2] - oz;
      x += own * px; y += own * py; z += own * pz; w += own;
      ux += alongU * px; uy += alongU * py; uz += alongU * pz; uw += alongU;
      vx += alongV * px; vy += alongV * py; vz += alongV * pz; vw += alongV;
    }
  }
  x /= w; y /= w; z /= w;
  sums[0] = ox + x; sums[1] = oy + y; sums[2] = oz + z;
  sums[3] = (ux - x * uw) / w; sums[4] = (uy - y * uw) / w; sums[5] = (uz - z * uw) / w;
  sums[6] = (vx - x * vw) / w; sums[7] = (vy - y * vw) / w; sums[8] = (vz - z * vw) / w;
  return sums;
}

const MOST_STEPS = 30;
const MOST_HALVINGS = 6;
/** The descent ends with a step shorter than this share of the precision of fits. */
const LAST_STEP = 0.01;
/** Below this square of their sine, Sᵤ and Sᵥ span no plane. */
const PARALLEL = 1e-14;

/** Gauss–Newton steps from `start`, for as long as the distance falls. The parameter `held` keeps its value. */
// prettier-ignore
export function descend(chart: Chart, target: Vec3, start: Vec3, held?: number): Foot<Vec3> {
  const bounded = (axis: number, from: number, change: number): number => {
    const period = chart.periods[axis];
    if (period > 0) return from + Math.max(-period / 4, Math.min(period / 4, change || 0));
    return chart.wrapped(axis, from + (change || 0));
  };
  let u = bounded(0, start[0], 0), v = bounded(1, start[1], 0);
  let bestU = u, bestV = v, least = Infinity;
  for (let step = 0, halvings = 0; step < MOST_STEPS; step++) {
    const jet = jetAt(chart, u, v);
    let gap = 0, p = 0, q = 0, E = 0, F = 0, G = 0;
    for (let axis = 0; axis < 3; axis++) {
      const rest = target[axis] - jet[axis], su = jet[3 + axis], sv = jet[6 + axis];
      gap += rest * rest; p += rest * su; q += rest * sv;
      E += su * su; F += su * sv; G += sv * sv;
    }
    if (!(gap < least)) {
      if (++halvings > MOST_HALVINGS) break;
      u = (u + bestU) / 2; v = (v + bestV) / 2;
      continue;
    }
    bestU = u; bestV = v; least = gap; halvings = 0;
    const determinant = E * G - F * F;
    const spans = determinant > PARALLEL * E * G && E > 0 && G > 0;
    const still = held ?? (spans ? undefined : E * chart.width(0) ** 2 < G * chart.width(1) ** 2 ? 0 : 1);
    if (still === 0) v = bounded(1, v, q / G);
    else if (still === 1) u = bounded(0, u, p / E);
    else {
      // Where the rim stops one parameter, the other makes the best of it.
      u = bounded(0, bestU, (G * p - F * q) / determinant);
      v = bounded(1, bestV, (q - F * (u - bestU)) / G);
      u = bounded(0, bestU, (p - F * (v - bestV)) / E);
    }
    const du = u - bestU, dv = v - bestV;
    if (E * du * du + 2 * F * du * dv + G * dv * dv <= (LAST_STEP * chart.precision) ** 2) {
      // Beside a pole a step of no length in space can be a long one in the domain, and means nothing.
      if (Math.abs(du) < LAST_STEP * chart.width(0) && Math.abs(dv) < LAST_STEP * chart.width(1)) {
        bestU = u; bestV = v;
      }
      break;
    }
  }
  return { at: [bestU, bestV, 0], distance: Math.sqrt(least) };
}

const MOST_PATCHES_TRIED = 24;
const SEEDS_EACH_WAY = 5;

const rowBounds = cachedByIdentity((row: readonly TensorNet[]) => unionOf(row.map(netBounds)) as Bounds);

/** Those whose boxes are nearest, in order. */
function patchesNear({ nets }: FaceSurface, target: Vec3): { i: number; j: number; gap: number }[] {
  const rows = nets
    .map((row, i) => ({ i, gap: distanceToBox(rowBounds(row), target) }))
    .sort((a, b) => a.gap - b.gap);
  const found: { i: number; j: number; gap: number }[] = [];
  for (const { i, gap: least } of rows) {
    const limit = found[MOST_PATCHES_TRIED - 1]?.gap ?? Infinity;
    if (least >= limit) break;
    nets[i].forEach((net, j) => {
      const gap = distanceToBox(netBounds(net), target);
      if (gap < limit) found.push({ i, j, gap });
    });
    found.sort((a, b) => a.gap - b.gap).splice(MOST_PATCHES_TRIED);
  }
  return found;
}

/** The nearest place on the whole surface. On a closed one it is given within half a period of `near`. */
export function nearestPlace(chart: Chart, target: Vec3, near?: Vec3): Foot<Vec3> {
  const { u, v, nets } = chart.surface;
  let best: Foot<Vec3> = { at: [u[0], v[0], 0], distance: Infinity };
  for (const { i, j, gap } of patchesNear(chart.surface, target)) {
    const net = nets[i][j];
    if (gap >= best.distance || best.distance <= chart.precision) break;
    const [us, vs] = [u.slice(i, i + 2), v.slice(j, j + 2)].map(([from, to], axis) => {
      const count = Math.min(net.degree[axis] + 1, SEEDS_EACH_WAY);
      return Array.from({ length: count }, (_, at) => from + ((at + 0.5) / count) * (to - from));
    });
    const seeds = us.flatMap((first) => vs.map((second): Vec3 => [first, second, 0]));
    const seed = leastBy(seeds, (place) => distance(chart.point(place), target));
    const foot = descend(chart, target, seed);
    if (foot.distance < best.distance) best = foot;
  }
  return near ? { ...best, at: add(best.at, chart.shiftTowards(best.at, near)) } : best;
}
