import { edgeCurve, edgesOf } from '../../core/bezier/edges.ts';
import type { CurveNet } from '../../core/bezier/net.ts';
import { attempted } from '../../core/commands/objects/attempt.ts';
import { argumentValues } from '../../core/commands/objects/recipe.ts';
import { centroidOf, controlPointsOf } from '../../core/construct/curves/chain.ts';
import { IDENTITY, mapPoint } from '../../core/math/affine.ts';
import { pointAt, type Vec3 } from '../../core/math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../core/model/document.ts';
import { netOf, type Shape } from '../../core/model/shapes.ts';
import { cachedByIdentity } from '../../core/support/cache.ts';

export interface Snap {
  readonly position: Vec3;
  readonly label: string;
}

/** A curve itself, or the edges of a patch. */
export function curvesOf(shape: Shape): CurveNet[] {
  return shape.kind === 'curve'
    ? [netOf(shape)]
    : edgesOf(shape).map((edge) => edgeCurve(netOf(shape), edge));
}

/** The middles of straight lines and edges, and the centre of a patch that has only those. */
export const middlesOf = cachedByIdentity((shape: Shape): readonly Snap[] => {
  const curves = curvesOf(shape);
  const straight = curves.filter(({ degree }) => degree === 1);
  const middles = straight.map((line) => ({ position: centroidOf(controlPointsOf(line)), label: 'Middle' }));
  if (shape.kind === 'curve' || straight.length < curves.length) return middles;
  const corners = Array.from({ length: shape.points.length / 3 }, (_, at) => pointAt(shape.points, at));
  return [...middles, { position: centroidOf(corners), label: 'Centre' }];
});

const CENTRED_CURVES = new Set(['addCircle', 'addRectangle', 'addPolygon']);

/** Of the live circles, rectangles and polygons that are shown. */
export const centresOfCurves = cachedByIdentity((document: ModelDocument): readonly Snap[] =>
  document.objects.flatMap((object) => {
    if (!CENTRED_CURVES.has(object.command) || shapeOf(document, object.outputs[0].shape).hidden) return [];
    const center = attempted(() => argumentValues(document, object).center as Vec3);
    return center ? { position: mapPoint(object.placement ?? IDENTITY, center), label: 'Centre' } : [];
  }),
);
