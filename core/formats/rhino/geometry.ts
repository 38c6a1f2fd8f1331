// The engine's curves, surfaces and breps as our own plain data.
import type { Brep, BrepFace, Curve, Mesh, Surface } from 'rhino3dm';
import type { ControlPoints } from '../../bezier/net.ts';
import type { Basis } from '../../construct/surfaces/b-spline-pieces.ts';
import type { Allowance, PiecewiseCurve, PiecewiseSurface } from '../../construct/surfaces/piecewise.ts';
import { pointAt } from '../../math/vec3.ts';
import type { Polygons } from '../../model/meshes.ts';
import { LimitError, UserError } from '../../support/user-error.ts';
import type { GivenFace, GivenSide } from '../../topology/assemble/given.ts';
import { controlPoints, splineCurve, splineSurface } from '../splines/b-splines.ts';
import { freeingAfter, type Keep, type RhinoModule } from './engine.ts';

export function listed<Item>(list: { readonly count: number; get(at: number): Item }): Item[] {
  return Array.from({ length: list.count }, (_, at) => list.get(at));
}

/** Rhino leaves out the first and last knots, which change nothing. */
function basisOf(order: number, knots: readonly number[]): Basis {
  return { degree: order - 1, knots: [knots[0], ...knots, knots[knots.length - 1]] };
}

/** Rhino's points are (wx, wy, wz, w). */
function controlOf(points: readonly (readonly number[])[]): ControlPoints {
  return controlPoints(
    points.flatMap(([x, y, z, w]) => [x / w, y / w, z / w]),
    points.map((point) => point[3]),
  );
}

export function curveFrom(curve: Curve, allowance: Allowance): PiecewiseCurve {
  return freeingAfter((keep) => {
    const spline = keep(curve.toNurbsCurve());
    if (!spline) throw new UserError('a curve has no form as a spline');
    const basis = basisOf(spline.order, keep(spline.knots()).toList());
    return splineCurve(basis, controlOf(listed(keep(spline.points()))), allowance);
  });
}

export function surfaceFrom(surface: Surface, allowance: Allowance): PiecewiseSurface {
  return freeingAfter((keep) => {
    const spline = keep(surface.toNurbsSurface());
    if (!spline) throw new UserError('its surface has no form as a spline');
    const net = keep(spline.points());
    const { countU, count } = net;
    return splineSurface(
      [
        basisOf(spline.orderU, keep(spline.knotsU()).toList()),
        basisOf(spline.orderV, keep(spline.knotsV()).toList()),
      ],
      controlOf(Array.from({ length: count }, (_, at) => net.get(at % countU, Math.floor(at / countU)))),
      allowance,
    );
  });
}

/** Each face, or why it cannot be read. The engine gives no curves in the domain, so the edges are projected. */
export function facesFrom(
  rhino: RhinoModule,
  brep: Brep,
  allowance: Allowance,
  keep: Keep,
): (GivenFace | string)[] {
  const [edges, curves] = [keep(brep.edges()), new Map<number, PiecewiseCurve>()];
  const { Outer, Inner } = rhino.BrepLoopType;
  const edgeAt = (at: number): PiecewiseCurve | undefined => {
    if (!curves.has(at)) curves.set(at, curveFrom(keep(edges.get(at)), allowance));
    return curves.get(at);
  };
  const faceFrom = (face: BrepFace): GivenFace => {
    const reversed = face.orientationIsReversed;
    const bounding = listed(keep(face.loops))
      .map(keep)
      .filter(({ loopType }) => loopType === Outer || loopType === Inner);
    // Rhino's loops keep the face on their left as seen from the front of the surface, not of the face.
    const loops = bounding.map((loop) => {
      const sides = listed(keep(loop.trims))
        .map(keep)
        .flatMap(({ edgeIndex, isReversed }): GivenSide[] =>
          edgeIndex < 0 ? [] : [{ edge: edgeAt(edgeIndex), reversed: isReversed !== reversed }],
        );
      return reversed ? sides.reverse() : sides;
    });
    return { surface: surfaceFrom(keep(face.underlyingSurface()), allowance), reversed, loops, lies: 'left' };
  };
  return listed(keep(brep.faces())).map((face) => {
    try {
      return faceFrom(keep(face));
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof LimitError) throw error;
      return error.message.replace(/\.$/, '');
    }
  });
}

/** A triangle repeats its last corner. */
export function polygonsFrom(mesh: Mesh, keep: Keep): Polygons {
  const faces = listed(keep(mesh.faces())).map((corners) => [...new Set(corners)]);
  return {
    vertices: keep(mesh.vertices())
      .toPoint3dArray()
      .map((vertex) => pointAt(vertex, 0)),
    faces: faces.filter((corners) => corners.length >= 3),
  };
}
