// The seam report. It measures the surfaces themselves, whether they are joined or not. Each pair of edges that
// touch is sampled for its gap, the angle between its normals and its difference in normal curvature, and the worst
// of each is refined by a search. Thresholds turn those into G0, G1 or G2; the joins' own test gives the order Cʳ.
import { areOpposed } from '../../adjacency/facing.ts';
import { findSharedEdges, type EdgeSpan } from '../../adjacency/shared-edges.ts';
import type { Net } from '../../bezier/net.ts';
import { diagonalOf } from '../../math/bounds.ts';
import { TOLERANCES } from '../../math/tolerances.ts';
import { loosePatches } from '../../model/bodies.ts';
import type { Join, JoinedEdge } from '../../model/constraints.ts';
import { isGeometric, orderOf } from '../../model/continuity.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { hullOfShapes, seamTolerance } from '../../model/measures.ts';
import { sameEdge } from '../../model/references.ts';
import { netOf } from '../../model/shapes.ts';
import { unitFactor, type Unit } from '../../model/units.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { joinBetween, pairOf, seamOf, type EdgePair } from '../lookup.ts';
import { edgeKey } from '../make/declare.ts';
import { joinHolds } from '../make/touching.ts';
import { bodySeams } from './body-seams.ts';
import { seamDeviations, type SeamDeviations } from './deviations.ts';
import type { SeamEdge, SeamFinding } from './finding.ts';
import { nearlyShared } from './near-misses.ts';
import {
  ordersOf,
  parametricOrder,
  type ParametricOrder,
  type SeamOrders,
  type Thresholds,
} from './orders.ts';

export interface SeamReport {
  readonly seams: readonly SeamFinding[];
  /** The stretches of edges that touch no other. Collapsed edges are not among them. */
  readonly open: readonly SeamEdge[];
  /** Pairs of open edges that run close together from end to end. They are not seams. */
  readonly nearMisses: readonly SeamFinding[];
  readonly thresholds: Thresholds;
}

const GAP_MILLIMETRES = 0.001;

export function usualThresholds(unit: Unit): Thresholds {
  return { gap: GAP_MILLIMETRES * unitFactor('mm', unit), angle: 0.05, curvature: 0.1 };
}

/** A tolerance may drift by this factor, as it does while the model is dragged, before a seam is measured again. */
const DRIFT = 1.5;

interface Measured {
  readonly other: Net;
  readonly key: string;
  readonly join: Join | undefined;
  readonly tolerance: number;
  readonly deviations: SeamDeviations;
  readonly derivatives: ParametricOrder;
}

const measuredOn = cachedByIdentity((_net: Net) => new Map<string, Measured>());

/** A drag changes few patches, so the seams of the others are remembered. */
function measured(
  document: ModelDocument,
  pair: EdgePair,
  join: Join | undefined,
  tolerance: number,
): Measured {
  const seam = seamOf(document, pair);
  const slot = `${pair.a.edge} ${pair.a.span} ${edgeKey(pair.b)}`;
  const key = `${pair.b.span} ${pair.reversed}`;
  const known = measuredOn(seam.a.net).get(slot);
  const isCurrent = known?.other === seam.b.net && known.key === key && known.join === join;
  if (isCurrent && Math.max(known.tolerance / tolerance, tolerance / known.tolerance) < DRIFT) return known;
  const deviations = seamDeviations(seam, tolerance, join?.slack);
  const derivatives = parametricOrder(seam, tolerance, join);
  const fresh = { other: seam.b.net, key, join, tolerance, deviations, derivatives };
  measuredOn(seam.a.net).set(slot, fresh);
  return fresh;
}

function findingOf(
  document: ModelDocument,
  pair: EdgePair,
  join: Join | undefined,
  tolerance: number,
  thresholds: Thresholds,
): SeamFinding {
  const holding = join && joinHolds(document, join) ? join : undefined;
  const { deviations, derivatives } = measured(document, pair, holding, tolerance);
  const named = holding !== undefined && !isGeometric(holding.continuity) && orderOf(holding.continuity) > 0;
  return {
    ...pairOf(pair),
    ...deviations,
    ...ordersOf(deviations, derivatives, thresholds, named),
    opposed: areOpposed(pair.a.edge, pair.b.edge, pair.reversed),
    joined: join?.continuity,
  };
}

function overlap({ span: a = [0, 1] }: JoinedEdge, { span: b = [0, 1] }: JoinedEdge): boolean {
  return Math.min(a[1], b[1]) - Math.max(a[0], b[0]) > Math.min(a[1] - a[0], b[1] - b[0]) / 2;
}

/** Every pair of patch edges that touch or are joined, measured along its whole length, and the open edges. */
export function seamReport(document: ModelDocument, chosen: Partial<Thresholds> = {}): SeamReport {
  const usual = usualThresholds(document.unit);
  const thresholds = {
    gap: chosen.gap ?? usual.gap,
    angle: chosen.angle ?? usual.angle,
    curvature: chosen.curvature ?? usual.curvature,
  };
  const patches = loosePatches(document);
  const hull = hullOfShapes(patches);
  const tolerance = seamTolerance(document);
  // A gap that would pass must be found, but a model smaller than the usual gap must not melt into a point.
  const passing = chosen.gap ?? Math.min(usual.gap, TOLERANCES.mesh * (hull ? diagonalOf(hull) : 0));
  const nets = patches.map((patch) => netOf(patch));
  const survey = findSharedEdges(nets, Math.max(tolerance, passing));
  const edgeOf = ({ patch, edge, from, to }: EdgeSpan): JoinedEdge => {
    return { shape: patches[patch].id, edge, ...((from !== 0 || to !== 1) && { span: [from, to] as const }) };
  };

  const unmet = new Set(document.joins.filter(({ a }) => shapeOf(document, a.shape).kind !== 'curve'));
  const seams = survey.shared.map(({ a, b, reversed }) => {
    const pair = { a: edgeOf(a), b: edgeOf(b), reversed };
    const join = joinBetween(document, pair.a, pair.b);
    const isHere = join && overlap(sameEdge(join.a, pair.a) ? join.a : join.b, pair.a) && unmet.delete(join);
    // A join's ratio is stated from its own first side.
    return findingOf(document, isHere ? join : pair, isHere ? join : undefined, tolerance, thresholds);
  });
  // Only a file that was edited elsewhere has joins that have come apart.
  for (const join of unmet) {
    const finding = findingOf(document, join, join, tolerance, thresholds);
    if (!finding.geometric) seams.push(finding);
  }
  const nearMisses = nearlyShared(nets, survey.open)
    .map(({ a, b, reversed }) => ({ a: edgeOf(a), b: edgeOf(b), reversed }))
    .filter(({ a, b }) => !joinBetween(document, a, b))
    .map((pair) => findingOf(document, pair, undefined, tolerance, thresholds));
  const sewn = document.bodies.map((body) => bodySeams(document, body, thresholds));
  return {
    seams: [...seams, ...sewn.flatMap((each) => each.seams)],
    open: [...survey.open.map(edgeOf), ...sewn.flatMap(({ open }) => open)],
    nearMisses,
    thresholds,
  };
}

/** A seam's rank in the order none, C0, G1, C1, G2, C2, C3, … */
export function rankOf({ continuity }: Pick<SeamOrders, 'continuity'>): number {
  return continuity === 'none' ? -1 : 2 * orderOf(continuity) - Number(isGeometric(continuity));
}

/** How many seams have each order, the lowest first. */
export function tallyOfOrders(seams: readonly SeamFinding[]): [SeamOrders['continuity'], number][] {
  const counts = new Map<SeamOrders['continuity'], number>();
  for (const { continuity } of seams) counts.set(continuity, (counts.get(continuity) ?? 0) + 1);
  return [...counts].sort(([a], [b]) => rankOf({ continuity: a }) - rankOf({ continuity: b }));
}
