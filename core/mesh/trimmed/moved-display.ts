// A body that has only been moved, turned or scaled need not be meshed again: its triangles go with it.
import { composed, frameMatrix, inverseOf, mapPoint, type Affine } from '../../math/affine.ts';
import { cross, distance, dot, length, pointAt, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Body } from '../../topology/body.ts';
import type { BodyDisplay } from './display.ts';

/** Control points that stand out of a plane by less than this share of their spread lie in it. */
const FLAT = 1e-6;

const netsOf = ({ faces }: Body): readonly { points: Float64Array; weights?: Float64Array }[] =>
  faces.flatMap(({ surface }) => surface.nets.flat());

/** The affine map that takes every control point of one body to within `slack` of the other's, if there is one. */
export function mapBetween(from: Body, to: Body, slack: number): Affine | undefined {
  const [before, after] = [netsOf(from), netsOf(to)];
  const isAlike = before.every(
    ({ points, weights }, at) =>
      points.length === after[at]?.points.length &&
      (weights ? weights.every((weight, k) => weight === after[at].weights?.[k]) : !after[at].weights),
  );
  if (!isAlike || before.length !== after.length) return undefined;
  const [sources, targets] = [before, after].map((nets) =>
    nets.flatMap(({ points }) => Array.from({ length: points.length / 3 }, (_, at) => pointAt(points, at))),
  );

  // Four points that are far apart fix the map.
  const offsets = sources.map((point) => subtract(point, sources[0]));
  const farthest = (measure: (offset: Vec3) => number): number => {
    const values = offsets.map(measure);
    return values.reduce((best, value, at) => (value > values[best] ? at : best), 0);
  };
  const first = farthest(length);
  const second = farthest((offset) => length(cross(offsets[first], offset)));
  const normal = cross(offsets[first], offsets[second]);
  const third = farthest((offset) => Math.abs(dot(normal, offset)));
  const isFlat = Math.abs(dot(normal, offsets[third])) <= FLAT * length(normal) * length(offsets[first]);
  const frameOf = (points: readonly Vec3[]): Affine => {
    const [x, y, z] = [first, second, third].map((at) => subtract(points[at], points[0]));
    return frameMatrix(points[0], [
      x,
      y,
      isFlat ? scale(cross(x, y), 1 / Math.sqrt(length(cross(x, y)))) : z,
    ]);
  };
  const inverse = inverseOf(frameOf(sources));
  const map = inverse && composed(frameOf(targets), inverse);
  return map &&
    inverseOf(map) &&
    sources.every((point, at) => distance(mapPoint(map, point), targets[at]) <= slack)
    ? map
    : undefined;
}

export function movedDisplay({ faces, edges }: BodyDisplay, map: Affine): BodyDisplay {
  // Su × Sv is carried by the matrix of cofactors, also through a mirror.
  const [x, y, z] = map.map((row) => pointAt(row, 0));
  const [p, q, r] = [cross(y, z), cross(z, x), cross(x, y)];
  const turned = (normals: Float64Array): Float64Array => {
    const result = mapped(
      [
        [...p, 0],
        [...q, 0],
        [...r, 0],
      ],
      normals,
    );
    for (let at = 0; at < result.length; at += 3) {
      const size = Math.sqrt(result[at] ** 2 + result[at + 1] ** 2 + result[at + 2] ** 2);
      for (let axis = 0; axis < 3; axis++) result[at + axis] /= size;
    }
    return result;
  };
  return {
    faces: faces.map((meshes) =>
      meshes.map(
        (mesh) => mesh && { ...mesh, positions: mapped(map, mesh.positions), normals: turned(mesh.normals) },
      ),
    ),
    edges: edges.map((line) => mapped(map, line)),
  };
}

function mapped(map: Affine, points: Float64Array): Float64Array {
  const result = new Float64Array(points.length);
  map.forEach(([a, b, c, d], axis) => {
    for (let at = 0; at < points.length; at += 3)
      result[at + axis] = a * points[at] + b * points[at + 1] + c * points[at + 2] + d;
  });
  return result;
}
