import { findSharedEdges, type EdgeSpan } from '../../adjacency/shared-edges.ts';
import { edgeRow, edgesOf } from '../../bezier/edges.ts';
import { distance, dot, pointAt } from '../../math/vec3.ts';
import { faceAt } from '../../model/bodies.ts';
import type { Join, JoinedEdge } from '../../model/constraints.ts';
import type { Coupling } from '../../model/continuity.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import type { EdgeRef } from '../../model/references.ts';
import { netOf, type Id, type Shape } from '../../model/shapes.ts';
import { couplingError, highestCoupling } from '../conditions/find-coupling.ts';
import { degreeAcross } from '../conditions/jets.ts';
import { joinBetween, pairOf, seamOf, type EdgePair } from '../lookup.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { declareJoins, declarePoles } from './declare.ts';

export interface Touching {
  readonly pairs: readonly EdgePair[];
  readonly poles: readonly EdgeRef[];
}

/** Curve ends are sorted along this direction. It is askew, so that few ends of a model tie. */
const SWEEP = [0.6, 0.48, 0.64] as const;

function touchingEnds(curves: readonly Shape[], tolerance: number): EdgePair[] {
  const ends = curves.flatMap((curve) =>
    edgesOf(curve).map((edge) => {
      const point = pointAt(curve.points, edgeRow(curve, edge)[0]);
      return { ref: { shape: curve.id, edge }, point, height: dot(point, SWEEP) };
    }),
  );
  ends.sort((p, q) => p.height - q.height);
  const pairs: EdgePair[] = [];
  ends.forEach((end, k) => {
    for (let later = k + 1; later < ends.length && ends[later].height - end.height <= tolerance; later++) {
      if (distance(end.point, ends[later].point) > tolerance) continue;
      const [a, b] = [end.ref, ends[later].ref].sort((p, q) => p.shape - q.shape);
      pairs.push({ a, b, reversed: false });
    }
  });
  return pairs;
}

/** The edges and curve ends of these shapes that touch each other, and the edges that are one point. */
export function findTouching(shapes: readonly Shape[], tolerance: number): Touching {
  const patches = shapes.filter((shape) => shape.kind !== 'curve');
  const survey = findSharedEdges(
    patches.map((patch) => netOf(patch)),
    tolerance,
  );
  const edgeOf = ({ patch, edge, from, to }: EdgeSpan): JoinedEdge => {
    return { shape: patches[patch].id, edge, ...((from !== 0 || to !== 1) && { span: [from, to] as const }) };
  };
  const curves = shapes.filter(({ kind }) => kind === 'curve');
  return {
    pairs: [
      ...survey.shared.map(({ a, b, reversed }) => ({ a: edgeOf(a), b: edgeOf(b), reversed })),
      ...touchingEnds(curves, tolerance),
    ],
    poles: survey.collapsed.map(({ patch, edge }) => ({ shape: patches[patch].id, edge })),
  };
}

/** Above this order a drag would swing the neighbours far more than the point that is dragged. */
export const HIGHEST_KEPT_ORDER = 4;

/**
 * The coupling that a seam has now, kept below the degree across it: at that order the two sides would be one
 * polynomial, and could not be edited apart. Undefined if the edges differ at equal parameters.
 */
export function presentCoupling(
  document: ModelDocument,
  pair: EdgePair,
  tolerance: number,
  most: number = HIGHEST_KEPT_ORDER,
): Coupling | undefined {
  const seam = seamOf(document, pair);
  const worthHolding = Math.max(1, Math.min(degreeAcross(seam.a), degreeAcross(seam.b)) - 1);
  return highestCoupling(seam, Math.min(most, worthHolding), tolerance);
}

const verdicts = new WeakMap<Join, { a: Shape; b: Shape; holds: boolean }>();

/** Whether a seam has the order that it is labelled with. Only a file that was edited elsewhere can lack it. */
export function joinHolds(document: ModelDocument, join: Join): boolean {
  const [a, b] = [shapeOf(document, join.a.shape), shapeOf(document, join.b.shape)];
  const known = verdicts.get(join);
  if (known?.a === a && known.b === b) return known.holds;
  const shift = couplingError(seamOf(document, join), join);
  const holds =
    shift <= Math.max(SEAM_TOLERANCES.broken, SEAM_TOLERANCES.slackMargin ** 2 * (join.slack ?? 0));
  verdicts.set(join, { a, b, holds });
  return holds;
}

export interface HoldOptions {
  /** By default the document's, or else the usual share of these shapes' size. */
  readonly tolerance?: number;
  /** The highest order to hold. */
  readonly most?: number;
}

/**
 * Joins the touching edges of these shapes at what they have now, and holds their poles. Nothing moves,
 * and joins that are there stay as they are. A command that creates shapes ends with this.
 */
export function holdTouching(
  document: ModelDocument,
  ids: readonly Id[],
  options: HoldOptions = {},
): ModelDocument {
  const shapes = ids.filter((id) => !faceAt(document, id)).map((id) => shapeOf(document, id));
  const tolerance = options.tolerance ?? seamTolerance(document, shapes);
  const { pairs, poles } = findTouching(shapes, tolerance);
  const joins = pairs.flatMap((pair): Join[] => {
    if (joinBetween(document, pair.a, pair.b)) return [];
    const coupling = presentCoupling(document, pair, tolerance, options.most);
    return coupling ? [{ ...pairOf(pair), ...coupling }] : [];
  });
  return declarePoles(joins.length > 0 ? declareJoins(document, joins) : document, poles);
}
