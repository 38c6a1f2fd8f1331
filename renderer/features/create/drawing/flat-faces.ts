import { edgeCurve, edgesOf } from '../../../../core/bezier/edges.ts';
import { distanceToSegment } from '../../../../core/bezier/flatten.ts';
import { controlPointsOf } from '../../../../core/construct/curves/chain.ts';
import { principalAxes } from '../../../../core/math/principal-axes.ts';
import { TOLERANCES } from '../../../../core/math/tolerances.ts';
import {
  addScaled,
  AXES,
  dot,
  length,
  normalize,
  pointAt,
  subtract,
  type Vec3,
} from '../../../../core/math/vec3.ts';
import { findShape } from '../../../../core/model/document.ts';
import { netOf, type Patch } from '../../../../core/model/shapes.ts';
import { cachedByIdentity } from '../../../../core/support/cache.ts';
import { useEditor } from '../../../state/editor.ts';
import type { Spot } from '../../../state/view.ts';
import { drawnShapes, type DrawnShape } from '../../../viewport/drawn-shapes.ts';
import { shapesNear, surfaceAt } from '../../../viewport/ray-casting.ts';

/** A face that leans by less than this, of its size, is square to an axis but for rounding. */
const ROUNDING = 1e-11;

/** A patch whose control points lie in one plane. */
export interface FlatFace {
  readonly patch: Patch;
  readonly corner: Vec3;
  /** To either side. Exactly one of `AXES` where the face is square to it. */
  readonly normal: Vec3;
  /** The direction of its longest straight edge, to which a box is squared. */
  readonly along: Vec3;
  /** How far from its plane a point may be and still lie in it. */
  readonly tolerance: number;
}

function straightEdges(patch: Patch, tolerance: number): Vec3[] {
  return edgesOf(patch).flatMap((edge) => {
    const points = controlPointsOf(edgeCurve(netOf(patch), edge));
    const [from, to] = [points[0], points[points.length - 1]];
    const chord = subtract(to, from);
    const isStraight = points.every((point) => distanceToSegment(point, from, to) <= tolerance);
    return isStraight && length(chord) > tolerance ? [chord] : [];
  });
}

const flatFaceOf = cachedByIdentity((patch: Patch): FlatFace | undefined => {
  const points = Array.from({ length: patch.points.length / 3 }, (_, at) => pointAt(patch.points, at));
  const [corner] = points;
  const spread = (axis: Vec3): number =>
    Math.max(...points.map((point) => Math.abs(dot(subtract(point, corner), axis))));
  const { axes } = principalAxes(points);
  const [long, wide, thick] = axes.map(spread);
  const tolerance = TOLERANCES.seam * long;
  if (thick > tolerance || wide <= tolerance) return undefined;
  const normal = AXES.find((axis) => spread(axis) <= ROUNDING * long) ?? axes[2];
  const [edge = axes[0]] = straightEdges(patch, tolerance).sort((a, b) => length(b) - length(a));
  return { patch, corner, normal, tolerance, along: normalize(addScaled(edge, normal, -dot(edge, normal))) };
});

/** The face that is seen at a spot, if it is flat. The preview is looked through. */
export function flatFaceAt(spot: Spot): FlatFace | undefined {
  const { document } = useEditor.getState();
  const hit = surfaceAt(
    spot,
    shapesNear(spot, 1).filter(({ shape }) => findShape(document, shape.id)),
  );
  return hit && flatFaceOf(hit.patch);
}

/** All that the user takes for this face: the patches of its group in its plane, as the four of a cylinder's lid. */
export function patchesOfFace({ patch, corner, normal, tolerance }: FlatFace): DrawnShape[] {
  const liesInPlane = (points: readonly number[]): boolean =>
    points.every(
      (_, at) => at % 3 > 0 || Math.abs(dot(subtract(pointAt(points, at / 3), corner), normal)) <= tolerance,
    );
  return [...drawnShapes.byId.values()].filter(
    ({ shape, mesh }) =>
      shape.id === patch.id ||
      (mesh && shape.group !== undefined && shape.group === patch.group && liesInPlane(shape.points)),
  );
}
