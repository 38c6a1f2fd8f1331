// Which flat outlines lie within which, as a hole does.
import { distanceToSegment, flattenCurve } from '../../bezier/flatten.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { perpendicularTo } from '../../math/rotation.ts';
import {
  cross,
  distance,
  dot,
  length,
  normalize,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { cachedByIdentity, lazily } from '../../support/cache.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';
import {
  areaVector,
  centroidOf,
  controlPointsOf,
  evenParameters,
  isClosed,
  startOf,
  type Chain,
} from './chain.ts';

const STEPS = evenParameters(8, true);

/** Some points of each curve, however short it is. */
export const samplesOfCurves = cachedByIdentity((chain: Chain): readonly Vec3[] =>
  chain.flatMap((net) => STEPS.map((t) => evaluate(net, t))),
);

/** The diagonal of the box round its control points. */
export function sizeOfChain(chain: Chain): number {
  return diagonalOf(boundsOfPoints(chain.flatMap(({ points }) => [...points])));
}

/** How closely a chain that may have been rounded can be taken at its word. */
export function marginOf(chain: Chain, tolerance: number): number {
  const [{ rounded, mostRounded }, size] = [CONSTRUCTION_TOLERANCES, sizeOfChain(chain)];
  return Math.max(tolerance, Math.min(rounded * (size + length(startOf(chain))), mostRounded * size));
}

/** The plane of a closed chain, which runs counter-clockwise about `axis`. */
export interface OutlinePlane {
  readonly origin: Vec3;
  readonly axis: Vec3;
  readonly reference: Vec3;
  readonly area: number;
  /** How far a point may be from the plane, and still be in it. */
  readonly margin: number;
}

/** Undefined unless it is closed and flat, and has an area. */
export function planeOfOutline(chain: Chain, tolerance: number): OutlinePlane | undefined {
  if (!isClosed(chain, tolerance)) return undefined;
  const [samples, size] = [samplesOfCurves(chain), sizeOfChain(chain)];
  const [origin, normal] = [centroidOf(samples), areaVector(samples)];
  if (length(normal) <= CONSTRUCTION_TOLERANCES.inLine * size ** 2) return undefined;
  const margin = marginOf(chain, tolerance);
  const axis = normalize(normal);
  const plane = { origin, axis, reference: perpendicularTo(axis), area: length(normal) / 2, margin };
  return liesIn(plane, chain.flatMap(controlPointsOf)) ? plane : undefined;
}

function liesIn({ origin, axis, margin }: OutlinePlane, points: readonly Vec3[]): boolean {
  return points.every((point) => Math.abs(dot(subtract(point, origin), axis)) <= margin);
}

/** The corners of a polygon that keeps within `margin` of the chain. */
function cornersOf(chain: Chain, margin: number): Vec3[] {
  return chain.flatMap((net) => {
    const { points, parameters } = flattenCurve(net, margin);
    return Array.from(parameters, (_, at) => pointAt(points, at));
  });
}

/** Gives 1 for a point within the outline, −1 for one outside, and 0 for one on it. */
function sideTest(chain: Chain, { origin, axis, reference, margin }: OutlinePlane): (point: Vec3) => number {
  const across = cross(axis, reference);
  const inPlane = (point: Vec3): Vec3 => {
    const arm = subtract(point, origin);
    return [dot(arm, reference), dot(arm, across), 0];
  };
  const { min, max } = boundsOfPoints(chain.flatMap(controlPointsOf).flatMap(inPlane));
  const polygonOf = lazily(() => cornersOf(chain, margin).map(inPlane));
  const near = 2 * margin;
  return (point) => {
    const place = inPlane(point);
    const [x, y] = place;
    if (x < min[0] - near || x > max[0] + near || y < min[1] - near || y > max[1] + near) return -1;
    const polygon = polygonOf();
    let side = -1;
    for (let at = 0, a = polygon[polygon.length - 1]; at < polygon.length; a = polygon[at++]) {
      const b = polygon[at];
      if (y < Math.min(a[1], b[1]) - near || y > Math.max(a[1], b[1]) + near) continue;
      if (distanceToSegment(place, a, b) <= near) return 0;
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])) side = -side;
    }
    return side;
  };
}

/** Two outlines in one plane whose insides overlap, as at `point`. The first is the smaller. */
export interface Overlap {
  readonly pair: readonly [number, number];
  readonly point: Vec3;
  /** The first lies within the second. Otherwise they cross. */
  readonly isNested: boolean;
}

export function overlapsOf(chains: readonly Chain[], tolerance: number): Overlap[] {
  if (chains.length < 2) return [];
  const outlines = chains.flatMap((chain, at) => {
    const plane = planeOfOutline(chain, tolerance);
    return plane ? { at, plane, samples: samplesOfCurves(chain), sideOf: sideTest(chain, plane) } : [];
  });
  outlines.sort((a, b) => a.plane.area - b.plane.area);
  return outlines.flatMap((inner, rank) =>
    outlines.slice(rank + 1).flatMap((outer): Overlap[] => {
      if (!liesIn(outer.plane, inner.samples)) return [];
      const sides = inner.samples.map(outer.sideOf);
      const intruder = outer.samples.find((point) => inner.sideOf(point) > 0);
      const point = intruder ?? inner.samples[sides.indexOf(1)];
      return point ? [{ pair: [inner.at, outer.at], point, isNested: !intruder && !sides.includes(-1) }] : [];
    }),
  );
}

/** A place where the two outlines of some pair touch, as a hole does that is tangent to its rim. Each pair is in one plane. */
export function placeOfTouch(
  pairs: readonly (readonly [Chain, Chain])[],
  tolerance: number,
): Vec3 | undefined {
  const outlineOf = cachedByIdentity((chain: Chain) => {
    const plane = planeOfOutline(chain, tolerance);
    const bounds = boundsOfPoints(chain.flatMap(controlPointsOf).flat());
    return (
      plane && {
        bounds,
        margin: plane.margin,
        sideOf: sideTest(chain, plane),
        corners: cornersOf(chain, plane.margin),
      }
    );
  });
  for (const [a, b] of pairs.map((pair) => pair.map(outlineOf))) {
    if (!a || !b) continue;
    const reach = 2 * Math.max(a.margin, b.margin);
    const [{ min, max }, other] = [a.bounds, b.bounds];
    if (min.some((low, axis) => low > other.max[axis] + reach || other.min[axis] > max[axis] + reach))
      continue;
    const place =
      a.corners.find((point) => b.sideOf(point) === 0) ?? b.corners.find((point) => a.sideOf(point) === 0);
    if (place) return place;
  }
  return undefined;
}

/** For each chain, those that it lies within, from the innermost out. */
export function outlinesAround(chains: readonly Chain[], tolerance: number): number[][] {
  const around = chains.map((): number[] => []);
  for (const { pair, isNested } of overlapsOf(chains, tolerance)) if (isNested) around[pair[0]].push(pair[1]);
  return around;
}

/** Each chain that lies within no other, followed by all that lie within it. */
export function nestedSections(chains: readonly Chain[], tolerance: number): Chain[][] {
  const around = outlinesAround(chains, tolerance);
  return chains.flatMap((chain, at) =>
    around[at].length > 0 ? [] : [[chain, ...chains.filter((_, other) => around[other].at(-1) === at)]],
  );
}

/** Where each inner outline stands in its section and how large it is, both against the outer one. */
function layoutOf([outer, ...inner]: readonly Chain[]): { place: Vec3; size: number }[] {
  const [middle, size] = [centroidOf(samplesOfCurves(outer)), sizeOfChain(outer)];
  return inner.map((chain) => ({
    place: scale(subtract(centroidOf(samplesOfCurves(chain)), middle), 1 / size),
    size: sizeOfChain(chain) / size,
  }));
}

/**
 * The outer outlines of all the sections, and then each inner one with its like in the others. Undefined if the
 * sections do not all have as many.
 */
export function tracksOf(sections: readonly (readonly Chain[])[]): Chain[][] | undefined {
  if (sections.some(({ length: count }) => count !== sections[0].length)) return undefined;
  const matched = [sections[0]];
  for (const section of sections.slice(1)) {
    const [before, own] = [layoutOf(matched[matched.length - 1]), layoutOf(section)];
    const pairs = before.flatMap((a, from) =>
      own.map((b, to) => ({ from, to, cost: distance(a.place, b.place) + Math.abs(a.size - b.size) })),
    );
    const [next, taken] = [[section[0]], new Set<number>()];
    for (const { from, to } of pairs.sort((a, b) => a.cost - b.cost)) {
      if (next[from + 1] || taken.has(to)) continue;
      next[from + 1] = section[to + 1];
      taken.add(to);
    }
    matched.push(next);
  }
  return sections[0].map((_, track) => matched.map((section) => section[track]));
}
