// Most large networks are terrains and panels, which can be seen whole from one side. Then nothing need be meshed:
// a connected surface whose projection keeps its orientation, and has an outline that does not cross, has one layer.
import { pointOnCurve } from '../../bezier/curve-passages.ts';
import type { CurveNet, PatchNet } from '../../bezier/net.ts';
import { boundsOfPoints } from '../../math/bounds.ts';
import {
  add,
  addScaled,
  AXES,
  cross,
  dot,
  normalize,
  ORIGIN,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { BoxTree, packedBoxes } from './box-tree.ts';

/** An edge of the outline is followed in so many segments for each degree above the first. */
const SEGMENTS = 8;

function areaOfCorners(net: PatchNet): Vec3 {
  const [last, row] = [net.points.length / 3 - 1, net.kind === 'tensor' ? net.degree[1] : 0];
  const [a, b, c, d] = [0, row, last - row, last].map((at) => pointAt(net.points, at));
  return cross(subtract(d, a), subtract(b, c));
}

/** Su and Sv of a polynomial patch are sums of its legs with factors of one sign, so the legs settle it. */
// prettier-ignore
function faces({ kind, degree, points, weights }: PatchNet, [dx, dy, dz]: Vec3): boolean {
  if (kind !== 'tensor' || weights) return false;
  const row = 3 * (degree[1] + 1);
  for (let a = 0; a + row < points.length; a += 3) {
    const ux = points[a + row] - points[a], uy = points[a + row + 1] - points[a + 1], uz = points[a + row + 2] - points[a + 2];
    const x = dy * uz - dz * uy, y = dz * ux - dx * uz, z = dx * uy - dy * ux;
    for (let b = 0; b + 3 < points.length; b += 3) {
      if ((b + 3) % row === 0) continue;
      if (x * (points[b + 3] - points[b]) + y * (points[b + 4] - points[b + 1]) + z * (points[b + 5] - points[b + 2]) <= 0) return false;
    }
  }
  return true;
}

function crossesItself(outline: readonly CurveNet[], direction: Vec3, tolerance: number): boolean {
  const segments = outline.flatMap((curve) => {
    const count = Math.max(1, SEGMENTS * (curve.degree - 1));
    const points = Array.from({ length: count + 1 }, (_, at) => pointOnCurve(curve, at / count));
    const flat = points.map((point) => addScaled(point, direction, -dot(point, direction)));
    return flat.slice(1).map((end, at) => [flat[at], end]);
  });
  // Each end meets one other segment. Any more meetings are where the outline touches or crosses itself.
  const reaches = ([from, to]: readonly Vec3[], other: readonly Vec3[]): boolean => {
    const across = normalize(cross(direction, subtract(to, from)));
    const heights = other.map((point) => dot(subtract(point, from), across));
    return Math.min(...heights) <= tolerance && Math.max(...heights) >= -tolerance;
  };
  let meetings = 0;
  new BoxTree(
    packedBoxes(
      segments.map((ends) => boundsOfPoints(ends.flat())),
      tolerance,
    ),
  ).pairs((a, b) => {
    if (reaches(segments[a], segments[b]) && reaches(segments[b], segments[a])) meetings++;
  });
  return meetings > segments.length;
}

/** For patches that hang together and face alike, with their open edges. False where this test cannot tell. */
export function hasOneLayer(
  nets: readonly PatchNet[],
  outline: readonly CurveNet[],
  tolerance: number,
): boolean {
  const mean = normalize(nets.map(areaOfCorners).reduce(add, ORIGIN));
  const nearest = AXES.reduce((a, b) => (Math.abs(dot(b, mean)) > Math.abs(dot(a, mean)) ? b : a));
  const axis = scale(nearest, Math.sign(dot(nearest, mean)));
  return (
    outline.length > 0 &&
    [axis, mean].some(
      (direction) =>
        nets.every((net) => faces(net, direction)) && !crossesItself(outline, direction, tolerance),
    )
  );
}
