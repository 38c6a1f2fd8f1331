// The patches whose edges a loft starts from.
import { curveDerivatives, patchDerivatives } from '../../../../bezier/derivatives.ts';
import { edgeCurve, edgeParameters, type EdgeName } from '../../../../bezier/edges.ts';
import type { CurveNet, PatchNet } from '../../../../bezier/net.ts';
import { invertOnCurve } from '../../../../bezier/point-inversion.ts';
import { evaluate } from '../../../../bezier/wozny-chudy.ts';
import { liesOn, type Chain } from '../../../../construct/curves/chain.ts';
import type { Onward } from '../../../../construct/surfaces/lofts/ends.ts';
import { joinBetween, pairOf } from '../../../../joins/lookup.ts';
import { declareJoins } from '../../../../joins/make/declare.ts';
import { findTouching, presentCoupling } from '../../../../joins/make/touching.ts';
import { boundsOfPoints } from '../../../../math/bounds.ts';
import { addScaled, scale, type Vec3 } from '../../../../math/vec3.ts';
import { faceAt, pathOf, type StoredEdge } from '../../../../model/bodies.ts';
import { shapeOf, type ModelDocument } from '../../../../model/document.ts';
import { seamTolerance } from '../../../../model/measures.ts';
import type { EdgeRef, TrimRef } from '../../../../model/references.ts';
import { netOf, type Id } from '../../../../model/shapes.ts';
import { edgeOfTrim, faceBoundary } from '../../../../model/trims.ts';
import { trimJet } from '../../../../topology/boundary.ts';

/** A curve on the boundary of a surface, and how the surface goes on at each of its parameters. */
interface Rim {
  readonly curve: CurveNet;
  onwardAt(t: number): ReturnType<Onward>;
}

/** The way out of a patch's domain across each edge. */
const OUTWARD: Readonly<Record<EdgeName, readonly [number, number]>> = {
  u0: [-1, 0],
  u1: [1, 0],
  v0: [0, -1],
  v1: [0, 1],
  w0: [0.5, 0.5],
};

function rimOfEdge(document: ModelDocument, { shape, edge }: EdgeRef): Rim {
  const net = netOf(shapeOf(document, shape)) as PatchNet;
  const [a, b] = OUTWARD[edge];
  return {
    curve: edgeCurve(net, edge),
    onwardAt(t) {
      const [[, sv, svv], [su, suv], [suu]] = patchDerivatives(net, ...edgeParameters(edge, t), 2);
      return [
        addScaled(scale(su, a), sv, b),
        addScaled(addScaled(scale(suu, a * a), suv, 2 * a * b), svv, b * b),
      ];
    },
  };
}

function rimsOfTrim(document: ModelDocument, ref: TrimRef): Rim[] {
  const boundary = faceBoundary(document, ref);
  const { nets, breaks } = pathOf((edgeOfTrim(document, ref) as StoredEdge).path);
  return nets.map((curve, at) => ({
    curve,
    onwardAt(t) {
      const { outward, bend } = trimJet(boundary, breaks[at] + t * (breaks[at + 1] - breaks[at]));
      return [outward, bend];
    },
  }));
}

/** How the surfaces go on from a section. Undefined unless all of it lies on these edges. */
export function onwardFrom(
  document: ModelDocument,
  {
    edges = [],
    trims = [],
  }: { edges?: readonly EdgeRef[] | undefined; trims?: readonly TrimRef[] | undefined },
  section: Chain,
  tolerance: number,
): Onward | undefined {
  const rims = [
    ...edges.map((ref) => rimOfEdge(document, ref)),
    ...trims.flatMap((ref) => rimsOfTrim(document, ref)),
  ]
    .filter(({ curve }) => liesOn(section, evaluate(curve, 0.5), tolerance))
    .map((rim) => ({ ...rim, hull: boundsOfPoints(rim.curve.points) }));
  const curves = rims.map(({ curve }) => curve);
  if (!section.every((curve) => liesOn(curves, evaluate(curve, 0.5), tolerance))) return undefined;
  return (point: Vec3) => {
    const near = rims.filter(({ hull: { min, max } }) =>
      point.every((value, axis) => value >= min[axis] - tolerance && value <= max[axis] + tolerance),
    );
    const feet = (near.length > 0 ? near : rims).map((rim) => ({
      rim,
      ...invertOnCurve((t) => curveDerivatives(rim.curve, t, 1), point, 0.5, tolerance),
    }));
    const { rim, at } = feet.reduce((best, foot) => (foot.distance < best.distance ? foot : best));
    return rim.onwardAt(at);
  };
}

/** Joins a free loft to the patches of these edges at what it has, up to curvature, so that the seam holds. */
export function joinedToEdges(
  document: ModelDocument,
  ids: readonly Id[],
  edges: readonly EdgeRef[],
): ModelDocument {
  const own = new Set(ids.filter((id) => !faceAt(document, id)));
  const shapes = [...new Set([...edges.map(({ shape }) => shape), ...own])].map((id) =>
    shapeOf(document, id),
  );
  const tolerance = seamTolerance(document, shapes);
  const joins = findTouching(shapes, tolerance).pairs.flatMap((pair) => {
    const { a, b } = pair;
    const isSeam = own.has(b.shape) && edges.some(({ shape, edge }) => shape === a.shape && edge === a.edge);
    const coupling = isSeam && !joinBetween(document, a, b) && presentCoupling(document, pair, tolerance, 2);
    return coupling ? { ...pairOf(pair), ...coupling } : [];
  });
  return joins.length > 0 ? declareJoins(document, joins) : document;
}
