import { distanceToSegment } from '../../bezier/flatten.ts';
import type { PatchNet } from '../../bezier/net.ts';
import { unionOf, type Bounds } from '../../math/bounds.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { isEmptyRegion, type TrimmedNet } from '../../topology/regions.ts';
import { hullBounds } from '../bounds.ts';
import { clippedToRegion } from './clip.ts';
import { contourOf } from './contour.ts';
import { linkPolylines } from './link.ts';

/** Evenly spaced planes at right angles to an axis. */
export interface PlaneSet {
  readonly axis: number;
  readonly first: number;
  readonly spacing: number;
  readonly count: number;
}

export interface Section {
  readonly axis: number;
  readonly level: number;
  /** A closed curve ends on its first point. */
  readonly curves: readonly (readonly Vec3[])[];
}

export const MOST_PLANES = 200;

/** Shares of the tolerance: how far a plane steps aside, and how far apart the ends of two pieces may be. */
const STEP_ASIDE = 1 / 4;
const LINKING = 4;

/** Enough for all the planes of a drag, which then cuts only the patches that it moved. */
const MOST_KEPT_CUTS = 3 * MOST_PLANES;
const cutsOf = cachedByIdentity((_net: PatchNet) => new Map<string, Vec3[][]>());

/** By the first of the patches that a plane comes near. */
const sectionsFrom = cachedByIdentity(
  (_net: PatchNet) => new Map<string, { near: readonly TrimmedNet[]; section: Section }>(),
);

function cut(net: TrimmedNet, axis: number, level: number, tolerance: number): Vec3[][] {
  const [cuts, key] = [cutsOf(net), `${axis} ${level} ${tolerance}`];
  if (cuts.size > MOST_KEPT_CUTS) cuts.clear();
  let lines = cuts.get(key);
  if (lines) return lines;
  const region = net.region?.();
  lines =
    region && isEmptyRegion(region)
      ? []
      : linkPolylines(contourOf(net, axis, level, tolerance / 2), tolerance);
  if (region && lines.length > 0) lines = clippedToRegion(lines, net, region, axis, level, tolerance);
  cuts.set(key, lines);
  return lines;
}

/** Douglas–Peucker, which takes out the vertices that the cells left on straight stretches. */
function thinned(line: readonly Vec3[], tolerance: number): Vec3[] {
  const kept = [line[0]];
  const open = [[0, line.length - 1]];
  for (let next = open.pop(); next; next = open.pop()) {
    const [from, to] = next;
    let [farthest, most] = [-1, tolerance];
    for (let at = from + 1; at < to; at++) {
      const gap = distanceToSegment(line[at], line[from], line[to]);
      if (gap > most) [farthest, most] = [at, gap];
    }
    if (farthest < 0) kept.push(line[to]);
    else open.push([farthest, to], [from, farthest]);
  }
  return kept;
}

/**
 * Where a plane cuts some patches, as polylines within `tolerance` of the true curves. A plane through a control
 * point may run along a seam, an open edge or a flat face; it steps a little toward the middle of the model,
 * so that such a curve is found once.
 */
export function sectionOf(
  nets: readonly TrimmedNet[],
  axis: number,
  level: number,
  tolerance: number,
): Section {
  const aside = STEP_ASIDE * tolerance;
  const near = nets.filter((net) => {
    const { min, max } = hullBounds(net);
    return min[axis] <= level + aside && max[axis] >= level - aside;
  });
  if (near.length === 0) return { axis, level, curves: [] };
  const [sections, key] = [sectionsFrom(near[0]), `${axis} ${level} ${tolerance}`];
  const known = sections.get(key);
  if (known?.near.length === near.length && known.near.every((net, at) => net === near[at]))
    return known.section;
  const grazes = near.some(({ points }) =>
    points.some((value, at) => at % 3 === axis && Math.abs(value - level) < aside / 2),
  );
  const hull = grazes ? unionOf(near.map(hullBounds)) : undefined;
  const shift = hull ? (2 * level > hull.min[axis] + hull.max[axis] ? -aside : aside) : 0;
  const pieces = near.flatMap((net) => cut(net, axis, level + shift, tolerance));
  const onPlane = (point: Vec3): Vec3 => [
    axis === 0 ? level : point[0],
    axis === 1 ? level : point[1],
    axis === 2 ? level : point[2],
  ];
  const curves = linkPolylines(pieces, LINKING * tolerance)
    .map((line) => thinned(line, tolerance / 4).map(onPlane))
    .filter((line) => line.some((point) => distance(point, line[0]) > tolerance));
  const section = { axis, level, curves };
  if (sections.size > MOST_KEPT_CUTS) sections.clear();
  sections.set(key, { near, section });
  return section;
}

export function sectionsOf(
  nets: readonly TrimmedNet[],
  { axis, first, spacing, count }: PlaneSet,
  tolerance: number,
): Section[] {
  return Array.from({ length: count }, (_, at) => sectionOf(nets, axis, first + at * spacing, tolerance));
}

const WANTED_PLANES = 10;

/** About ten planes at round numbers inside a box. */
export function planesAcross({ min, max }: Bounds, axis: number): PlaneSet {
  const wanted = (max[axis] - min[axis]) / WANTED_PLANES;
  if (!(wanted > 0)) return { axis, first: min[axis], spacing: 1, count: 1 };
  const power = 10 ** Math.floor(Math.log10(wanted));
  const spacing = power * ([5, 2.5, 2].find((factor) => factor * power <= wanted) ?? 1);
  const [low, high] = [Math.floor(min[axis] / spacing) + 1, Math.ceil(max[axis] / spacing) - 1];
  return { axis, first: low * spacing + 0, spacing, count: high - low + 1 };
}
