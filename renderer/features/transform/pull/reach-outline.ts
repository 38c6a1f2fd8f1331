// The reach as it is drawn: where a sphere around the spot cuts the surface, and the part of a curve inside it.
import type { Bounds } from '../../../../core/math/bounds.ts';
import { distance, dot, lerp, pointAt, subtract, type Vec3 } from '../../../../core/math/vec3.ts';
import type { DisplayMesh } from '../../../../core/mesh/display.ts';
import { next } from '../../../../core/mesh/half-edges.ts';
import { cachedByIdentity } from '../../../../core/support/cache.ts';
import type { DrawnShape } from '../../../viewport/drawn-shapes.ts';

/** Triangles are cut until their edges are below this share of the reach, so that the outline looks round. */
const LONGEST_EDGE = 0.12;

export interface Sphere {
  readonly centre: Vec3;
  readonly radius: number;
}

/** The shares of the way from a to b between which the line is inside the sphere. NaN if it misses. */
function passage({ centre, radius }: Sphere, a: Vec3, b: Vec3): [number, number] {
  const [run, arm] = [subtract(b, a), subtract(centre, a)];
  const middle = dot(arm, run) / dot(run, run);
  const half = Math.sqrt(middle ** 2 - (dot(arm, arm) - radius ** 2) / dot(run, run));
  return [middle - half, middle + half];
}

function cutTriangle(sphere: Sphere, corners: readonly Vec3[], segments: Vec3[][]): void {
  const gaps = corners.map((corner) => distance(corner, sphere.centre) - sphere.radius);
  const sides = corners.map((corner, k) => distance(corner, corners[(k + 1) % 3]));
  const longest = Math.max(...sides);
  if (Math.max(...gaps) < 0 || !(Math.min(...gaps) < longest)) return;
  if (longest > LONGEST_EDGE * sphere.radius) {
    const [a, b, c] = [0, 1, 2].map((k) => corners[(sides.indexOf(longest) + k) % 3]);
    cutTriangle(sphere, [a, lerp(a, b, 0.5), c], segments);
    return cutTriangle(sphere, [lerp(a, b, 0.5), b, c], segments);
  }
  const ends = corners.flatMap((from, k) => {
    const to = corners[(k + 1) % 3];
    return gaps[k] < 0 === gaps[(k + 1) % 3] < 0
      ? []
      : [lerp(from, to, passage(sphere, from, to)[gaps[k] < 0 ? 1 : 0])];
  });
  if (ends.length === 2) segments.push(ends);
}

const longestEdgeOf = cachedByIdentity(({ positions, indices }: DisplayMesh): number => {
  let longest = 0;
  for (let at = 0; at < indices.length; at++)
    longest = Math.max(
      longest,
      distance(pointAt(positions, indices[at]), pointAt(positions, indices[next(at)])),
    );
  return longest;
});

function cutMesh(sphere: Sphere, mesh: DisplayMesh, segments: Vec3[][]): void {
  const [{ positions, indices }, longest] = [mesh, longestEdgeOf(mesh)];
  for (let at = 0; at < indices.length; at += 3) {
    if (Math.abs(distance(pointAt(positions, indices[at]), sphere.centre) - sphere.radius) > longest)
      continue;
    const corners = [
      pointAt(positions, indices[at]),
      pointAt(positions, indices[at + 1]),
      pointAt(positions, indices[at + 2]),
    ];
    cutTriangle(sphere, corners, segments);
  }
}

function clipLine(sphere: Sphere, line: ArrayLike<number>, segments: Vec3[][]): void {
  for (let at = 1; 3 * at < line.length; at++) {
    const [a, b] = [pointAt(line, at - 1), pointAt(line, at)];
    const [from, to] = passage(sphere, a, b);
    if (from < 1 && to > 0) segments.push([lerp(a, b, Math.max(0, from)), lerp(a, b, Math.min(1, to))]);
  }
}

/** The nearest and the farthest that a box is from a point. */
function rangeFrom(point: Vec3, { min, max }: Bounds): [number, number] {
  const sides = point.map((value, axis) => [min[axis] - value, value - max[axis]]);
  return [
    Math.hypot(...sides.map((pair) => Math.max(0, ...pair))),
    Math.hypot(...sides.map((pair) => Math.min(...pair))),
  ];
}

/** Segments, each as the coordinates of its two ends. */
export function reachOutline(sphere: Sphere, shapes: Iterable<DrawnShape>): number[][] {
  const segments: Vec3[][] = [];
  for (const { bounds, mesh, lines } of sphere.radius > 0 ? shapes : []) {
    const [nearest, farthest] = rangeFrom(sphere.centre, bounds);
    if (nearest > sphere.radius) continue;
    if (!mesh) clipLine(sphere, lines[0], segments);
    else if (farthest >= sphere.radius) cutMesh(sphere, mesh, segments);
  }
  return segments.map((ends) => ends.flat());
}
