// Planes and projected curves as sheets that reach right through what they cut.
import type { CurveNet, TensorNet } from '../../bezier/net.ts';
import { areaVector, evenParameters, mappedChain, pointsAlong } from '../../construct/curves/chain.ts';
import { extrusion } from '../../construct/surfaces/extrude.ts';
import { boundsOfPoints, centerOf, diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { perpendicularTo } from '../../math/rotation.ts';
import {
  addScaled,
  AXES,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { Curve } from '../../model/shapes.ts';
import { hullOf } from '../../solids/checks.ts';
import { SOLID_TOLERANCES } from '../../solids/tolerances.ts';
import type { Body } from '../../topology/body.ts';
import { bodiesFromPatches } from '../../topology/from-patches/bodies.ts';
import { inputsOf, linkedUp } from '../create/surfaces/curve-inputs.ts';
import { CommandError } from '../framework/command.ts';
import { optional, vectorParameter } from '../framework/parameters.ts';

export const directionParameter = optional(
  vectorParameter({
    label: 'Direction',
    means: 'direction',
    description:
      'Curves are projected along it, both ways. Without it, at right angles to their plane, or along Z.',
  }),
);

function unit(direction: Vec3): Vec3 {
  if (length(direction) === 0) throw new CommandError('The direction has no length.');
  return normalize(direction);
}

export function sheetsOf(nets: readonly TensorNet[], tolerance: number): Body[] {
  return bodiesFromPatches(nets, tolerance, { merges: true }).map(({ body }) => body);
}

export function planeThrough(targets: readonly Body[], point: Vec3, normal: Vec3): Body[] {
  const [hull, axis] = [hullOf(targets), unit(normal)];
  const middle = addScaled(centerOf(hull), axis, dot(subtract(point, centerOf(hull)), axis));
  const [first, reach] = [perpendicularTo(axis), diagonalOf(hull)];
  const corners = [-reach, reach].flatMap((u) =>
    [-reach, reach].flatMap((v) => addScaled(addScaled(middle, first, u), cross(axis, first), v)),
  );
  return sheetsOf(
    [{ kind: 'tensor', degree: [1, 1], points: Float64Array.from(corners) }],
    SOLID_TOLERANCES.gap * reach,
  );
}

const SAMPLES = 24;

function normalOf(chain: readonly CurveNet[]): Vec3 {
  const points = pointsAlong(chain, evenParameters(SAMPLES));
  const [area, size] = [areaVector(points), diagonalOf(boundsOfPoints(points.flat()))];
  return length(area) > SOLID_TOLERANCES.gap * size ** 2 ? area : AXES[2];
}

export function curtainsOf(
  document: ModelDocument,
  curve: Curve[],
  direction: Vec3 | undefined,
  targets: readonly Body[],
): Body[] {
  const inputs = inputsOf(document, { curve, edges: undefined, trims: undefined });
  return linkedUp(inputs).flatMap((chain) => {
    const axis = unit(direction ?? normalOf(chain));
    const reach = diagonalOf(
      unionOf([hullOf(targets), ...chain.map(({ points }) => boundsOfPoints(points))]) as Bounds,
    );
    const start = mappedChain(chain, (point) => addScaled(point, axis, -reach));
    return sheetsOf(extrusion(start, scale(axis, 2 * reach)), inputs.tolerance);
  });
}
