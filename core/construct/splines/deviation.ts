// How far two surfaces are apart in space, whatever their parameters: the Hausdorff distance.
import { invertOnCurve, invertOnSurface } from '../../bezier/point-inversion.ts';
import { distance, scale, type Vec3 } from '../../math/vec3.ts';
import { wrapped } from './axis.ts';
import { extentOf, jetOf, pieceBoundaries, placeOn, pointOn, type ParametrisedGrid } from './piece-grid.ts';
import type { Pair, Way } from './spline.ts';
import { SPLINE_TOLERANCES } from './tolerances.ts';

const FEWEST_SAMPLES = 40;
/** The search climbs from this many of the worst samples, and halves its step this often. */
const CLIMBS = 6;
const REFINEMENTS = 10;
/** A peak between samples is taken to be at most the worst of them over this. */
const SAMPLED_SHARE = 0.8;

/** A point that seems the farthest so far is compared with this many of the other surface, which may come nearer elsewhere. */
const LANDMARKS = 2_500;

const WAYS = [0, 1] as const;

function windowOf({ stations }: ParametrisedGrid, way: Way): Pair<number> {
  return [stations[way][0], stations[way][stations[way].length - 1] - stations[way][0]];
}

/** Parameters in every cell that the pieces of the two cut each other into. */
function samplesIn(a: ParametrisedGrid, b: ParametrisedGrid, way: Way): number[] {
  if (way === 1 && a.nets[0][0].kind === 'curve') return [0];
  const [from, range] = windowOf(a, way);
  const others = pieceBoundaries(b, way).map((t) => (a.closed[way] ? from + wrapped(t - from, range) : t));
  const cuts = [...pieceBoundaries(a, way), ...others]
    .sort((s, t) => s - t)
    .filter((t, at, all) => at === 0 || t - all[at - 1] > SPLINE_TOLERANCES.sameKnot * range);
  const degree = [...a.nets.flat(), ...b.nets.flat()].reduce(
    (most, net) => Math.max(most, [net.degree].flat()[way]),
    1,
  );
  const steps = Math.max(degree + 1, Math.ceil(FEWEST_SAMPLES / (cuts.length - 1)));
  const inside = cuts
    .slice(1)
    .flatMap((to, at) =>
      Array.from({ length: steps }, (_, step) => to - ((to - cuts[at]) * (steps - 1 - step)) / steps),
    );
  return [from, ...inside];
}

/** The distance from a point to the surface, found by descending from some parameters. A curve can be scanned within `reach` of them. */
function distanceTo(grid: ParametrisedGrid, point: Vec3, near: Pair<number>, reach?: number): number {
  const [[fromU, rangeU], [fromV, rangeV]] = WAYS.map((way) => {
    const [from, range] = windowOf(grid, way);
    if (way === 0 && reach) return [near[0] - reach, 2 * reach];
    // A closed direction is searched half a turn each way.
    return [grid.closed[way] ? near[way] - range / 2 : from, range];
  });
  const jet = (s: number, t: number = 0): Vec3[] => {
    const [u, v] = [placeOn(grid, 0, fromU + s * rangeU), placeOn(grid, 1, fromV + t * rangeV)];
    const [at, inU, inV] = jetOf(grid.nets[u.piece][v.piece], u.at, v.at);
    return [at, scale(inU, u.rate * rangeU), scale(inV, v.rate * rangeV)];
  };
  const start = [(near[0] - fromU) / rangeU, (near[1] - fromV) / rangeV].map((t) =>
    Math.min(1, Math.max(0, t)),
  );
  return grid.nets[0][0].kind === 'curve'
    ? invertOnCurve(jet, point, start[0], reach ? 0 : Infinity).distance
    : invertOnSurface(jet, 'tensor', point, [start[0], start[1]]).distance;
}

/** The longer step to a neighbour in a list. */
function reachOf(list: readonly number[], at: number): number {
  return Math.max(list[at] - (list[at - 1] ?? list[at]), (list[at + 1] ?? list[at]) - list[at]);
}

/** Gives distances to a surface. One above `record` is also sought from the nearest of some points all over it. */
function distanceFinder(
  grid: ParametrisedGrid,
  parameters: Pair<readonly number[]>,
): (point: Vec3, near: Pair<number>, record: number) => number {
  const isCurve = grid.nets[0][0].kind === 'curve';
  const [inU, inV] = parameters.map((list) => {
    const stride = Math.ceil(list.length / (isCurve ? LANDMARKS : Math.sqrt(LANDMARKS)));
    return list.filter((_, at) => at % stride === 0);
  });
  const landmarks = inU.flatMap((u, i) =>
    inV.map((v) => ({ i, v, position: pointOn(grid, placeOn(grid, 0, u), placeOn(grid, 1, v)) })),
  );
  return (point, near, record) => {
    const local = distanceTo(grid, point, near);
    if (local <= record) return local;
    let [nearest, least] = [landmarks[0], Infinity];
    for (const landmark of landmarks) {
      const gap = distance(landmark.position, point);
      if (gap < least) [nearest, least] = [landmark, gap];
    }
    const { i, v } = nearest;
    return Math.min(local, distanceTo(grid, point, [inU[i], v], isCurve ? reachOf(inU, i) : undefined));
  };
}

interface Sample {
  readonly i: number;
  readonly j: number;
  readonly gap: number;
}

/** The farthest that a point of `a` is from `b`. `samples` are sorted by their gap at equal parameters, which bounds it. */
function farthest(
  a: ParametrisedGrid,
  b: ParametrisedGrid,
  [inU, inV]: readonly number[][],
  samples: readonly Sample[],
): number {
  const distanceToB = distanceFinder(b, [inU, inV]);
  const gapAt = (u: number, v: number, record: number): number =>
    distanceToB(pointOn(a, placeOn(a, 0, u), placeOn(a, 1, v)), [u, v], record);
  const measured: Sample[] = [];
  let worst = 0;
  for (const { i, j, gap: bound } of samples) {
    if (bound < SAMPLED_SHARE * worst) break;
    const gap = gapAt(inU[i], inV[j], worst);
    measured.push({ i, j, gap });
    worst = Math.max(worst, gap);
  }
  const peaks: Sample[] = [];
  for (const sample of measured.sort((p, q) => q.gap - p.gap)) {
    if (peaks.length === CLIMBS) break;
    if (peaks.every(({ i, j }) => Math.abs(i - sample.i) > 1 || Math.abs(j - sample.j) > 1))
      peaks.push(sample);
  }
  for (const { i, j, gap: sampled } of peaks) {
    let best = { u: inU[i], v: inV[j], gap: sampled };
    for (let level = 1; level <= REFINEMENTS; level++) {
      const [from, stepU, stepV] = [best, reachOf(inU, i) / 2 ** level, reachOf(inV, j) / 2 ** level];
      for (const u of [from.u - stepU, from.u, from.u + stepU])
        for (const v of new Set([from.v - stepV, from.v, from.v + stepV])) {
          const gap = gapAt(u, v, best.gap);
          if (gap > best.gap) best = { u, v, gap };
        }
    }
    worst = Math.max(worst, best.gap);
  }
  return worst;
}

/** The farthest that a point of either is from the other, or 0 for rounding. Equal parameters must be near each other. */
export function gridDeviation(a: ParametrisedGrid, b: ParametrisedGrid): number {
  const parameters = WAYS.map((way) => samplesIn(a, b, way));
  const [onA, onB] = [a, b].map((grid) =>
    WAYS.map((way) => parameters[way].map((t) => placeOn(grid, way, t))),
  );
  const rounding = SPLINE_TOLERANCES.exact * extentOf(a).size;
  const samples: Sample[] = [];
  for (const i of parameters[0].keys())
    for (const j of parameters[1].keys()) {
      const gap = distance(pointOn(a, onA[0][i], onA[1][j]), pointOn(b, onB[0][i], onB[1][j]));
      if (gap > rounding) samples.push({ i, j, gap });
    }
  if (samples.length === 0) return 0;
  samples.sort((p, q) => q.gap - p.gap);
  const deviation = Math.max(farthest(a, b, parameters, samples), farthest(b, a, parameters, samples));
  return deviation > rounding ? deviation : 0;
}
