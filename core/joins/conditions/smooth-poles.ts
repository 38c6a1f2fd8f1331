// A pole is smooth when the control points next to it, its ring, lie in one plane with it. That condition is not
// linear. But seen along some direction the ring has fixed coordinates, and it is flat exactly when its heights in
// that direction are an affine function of them. So it is linear in the heights.
import { netSize } from '../../bezier/deviation.ts';
import { edgeRow } from '../../bezier/edges.ts';
import { pointCount } from '../../bezier/net.ts';
import { principalAxes } from '../../math/principal-axes.ts';
import { addRow, sparseRowOf } from '../../math/sparse/row.ts';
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
import { orderOf } from '../../model/continuity.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import type { EdgeRef } from '../../model/references.ts';
import { netOf, type Id } from '../../model/shapes.ts';
import { joinsOn, polesOn } from '../lookup.ts';
import type { Block } from '../solver/region.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { degreeAcross } from './jets.ts';
import { ordinaryPointRows } from './ordinary-points.ts';
import { normalised } from './rows.ts';

export interface SmoothPole {
  /** The collapsed edges of the patches that are joined smoothly around it. */
  readonly edges: readonly EdgeRef[];
  readonly normal: Vec3;
  /** The sine of the largest angle between a leg and the tangent plane, or the joins' slack if that is larger. */
  readonly slack: number;
}

function centreOf(document: ModelDocument, { shape, edge }: EdgeRef): Vec3 {
  const net = netOf(shapeOf(document, shape));
  return pointAt(net.points, edgeRow(net, edge)[0]);
}

/** The vectors from the pole to one patch's part of the ring. */
function legsOf(document: ModelDocument, pole: EdgeRef): Vec3[] {
  const [net, centre] = [netOf(shapeOf(document, pole.shape)), centreOf(document, pole)];
  return edgeRow(net, pole.edge, 1).map((index) => subtract(pointAt(net.points, index), centre));
}

/** The plane through a pole that fits its ring best, and the sine of the largest angle of a leg with it. */
export function tangentPlaneAt(
  document: ModelDocument,
  edges: readonly EdgeRef[],
): { normal: Vec3; error: number } {
  const legs = edges.flatMap((edge) => legsOf(document, edge)).map(normalize);
  const [, , normal] = principalAxes(legs.flatMap((leg) => [leg, scale(leg, -1)])).axes;
  return { normal, error: legs.reduce((most, leg) => Math.max(most, Math.abs(dot(leg, normal))), 0) };
}

/** At degree 1 the ring is the patch's far edge, as on the cap of a cylinder, and must stay free. */
function hasRing(document: ModelDocument, pole: EdgeRef): boolean {
  const net = netOf(shapeOf(document, pole.shape));
  if (net.kind !== 'tensor' || degreeAcross({ net, edge: pole.edge }) < 2) return false;
  return legsOf(document, pole).every((leg) => length(leg) > SEAM_TOLERANCES.printedPole * netSize(net));
}

/** The collapsed edges that smooth joins connect with this one at its point, and the largest slack of those joins. */
function fanAround(document: ModelDocument, first: EdgeRef): { edges: EdgeRef[]; slack: number } | undefined {
  const centre = centreOf(document, first);
  const near = SEAM_TOLERANCES.printedPole * netSize(netOf(shapeOf(document, first.shape)));
  const edges = new Set([first]);
  const slacks: number[] = [];
  for (const { shape } of edges) {
    for (const { a, b, continuity, slack = 0 } of joinsOn(document.joins, shape)) {
      for (const pole of orderOf(continuity) > 0
        ? polesOn(document.poles, (a.shape === shape ? b : a).shape)
        : []) {
        if (distance(centreOf(document, pole), centre) > near) continue;
        edges.add(pole);
        slacks.push(slack);
      }
    }
  }
  return slacks.length > 0 ? { edges: [...edges], slack: Math.max(...slacks) } : undefined;
}

/** The poles of these shapes that have one tangent plane. A lone three-sided patch has a corner, and is left free. */
export function smoothPolesOn(document: ModelDocument, shapes: Iterable<Id>): SmoothPole[] {
  const seen = new Set<EdgeRef>();
  const poles: SmoothPole[] = [];
  for (const first of [...shapes].flatMap((id) => polesOn(document.poles, id))) {
    const fan = seen.has(first) ? undefined : fanAround(document, first);
    for (const edge of fan?.edges ?? []) seen.add(edge);
    if (!fan?.edges.every((edge) => hasRing(document, edge))) continue;
    const { normal, error } = tangentPlaneAt(document, fan.edges);
    if (error > SEAM_TOLERANCES.printedSlope) continue;
    poles.push({ edges: fan.edges, normal, slack: Math.max(error, fan.slack, SEAM_TOLERANCES.solved) });
  }
  return poles;
}

/**
 * The conditions that a pole's heights along `direction` are affine, for the ring as it lies in `document`. Each leg
 * is written as a combination of two that span the plane. Undefined if no two do.
 */
export function flatRingBlocks(
  document: ModelDocument,
  { edges, slack }: SmoothPole,
  direction: Vec3,
): Block[] | undefined {
  const area = (a: Vec3, b: Vec3): number => dot(direction, cross(a, b));
  const rings = edges.map((pole) => {
    const shape = shapeOf(document, pole.shape);
    const rows = ordinaryPointRows(shape);
    const [[centre], ring] = [0, 1].map((depth) =>
      edgeRow(shape, pole.edge, depth).map((index) => rows[index]),
    );
    return { id: shape.id, count: pointCount(shape), centre, ring, legs: legsOf(document, pole) };
  });
  let [base, second, widest] = [rings[0], 0, 0];
  for (const each of rings) {
    for (const [k, leg] of each.legs.entries()) {
      const sine = Math.abs(area(normalize(each.legs[0]), normalize(leg)));
      if (sine > widest) [base, second, widest] = [each, k, sine];
    }
  }
  if (widest < SEAM_TOLERANCES.printedSlope) return undefined;
  const [p, q] = [base.legs[0], base.legs[second]];
  return rings.map((own) => {
    const rows = own.legs.flatMap((leg, k) => {
      if (own === base && (k === 0 || k === second)) return [];
      const [alpha, beta] = [area(leg, q) / area(p, q), area(p, leg) / area(p, q)];
      const dense = new Float64Array(base.count + own.count);
      addRow(dense, base.centre, alpha + beta);
      addRow(dense, base.ring[0], -alpha);
      addRow(dense, base.ring[second], -beta);
      addRow(dense, own.centre, -1, -base.count);
      addRow(dense, own.ring[k], 1, -base.count);
      return [normalised(sparseRowOf(dense))];
    });
    return { shapes: [base.id, own.id], split: base.count, rows, slack };
  });
}
