import { angleBetween, distance, length, scale } from '../../math/vec3.ts';
import { bodyOf, type StoredBody } from '../../model/bodies.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { TrimRef } from '../../model/references.ts';
import { trimRefOf } from '../../model/trims.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { edgeUsesOf, type Body, type BodyEdge, type EdgeUse } from '../../topology/body.ts';
import { trimJet, type Boundary, type TrimJet } from '../../topology/boundary.ts';
import { rangeOf } from '../../topology/evaluate.ts';
import type { Deviation, SeamDeviations } from './deviations.ts';
import type { SeamFinding } from './finding.ts';
import { ordersOf, type Thresholds } from './orders.ts';

/** Samples for each piece of an edge, and the least and most for the whole. They stay clear of its ends, where poles are. */
const SAMPLES = { perPiece: 6, least: 12, most: 96 } as const;
/** A radius of curvature this many times the edge's length counts as flat, so that planes are not compared by their noise. */
const FLAT_RADIUS = 1e4;

function deviationsAlong(a: Boundary, b: Boundary, { path }: BodyEdge): SeamDeviations {
  const count = Math.min(SAMPLES.most, Math.max(SAMPLES.least, SAMPLES.perPiece * path.nets.length));
  const [from, to] = rangeOf(path);
  const samples = Array.from({ length: count }, (_, step) => {
    const at = (step + 0.5) / count;
    return { at, onA: trimJet(a, from + at * (to - from)), onB: trimJet(b, from + at * (to - from)) };
  });
  const flat = 1 / (FLAT_RADIUS * length(samples[0].onA.along) * (to - from));
  const worst = (measure: (onA: TrimJet, onB: TrimJet) => number): Deviation =>
    samples
      .map(({ at, onA, onB }) => ({ at, point: onA.point, value: measure(onA, onB) }))
      .reduce((best, next) => (next.value > best.value ? next : best));
  return {
    gap: worst((onA, onB) => distance(onA.point, onB.point)),
    angle: worst((onA, onB) => (angleBetween(onA.outward, scale(onB.outward, -1)) * 180) / Math.PI),
    curvature: worst((onA, onB) => {
      const largest = Math.max(length(onA.bend), length(onB.bend));
      return largest > flat ? distance(onA.bend, onB.bend) / largest : 0;
    }),
  };
}

const deviationsOf = cachedByIdentity((_body: Body) => new Map<number, SeamDeviations>());

/** The edges between the faces of a body, sampled, and its open ones. A sewn edge has no gap within its own tolerance. */
export function bodySeams(
  document: ModelDocument,
  stored: StoredBody,
  thresholds: Thresholds,
): { seams: SeamFinding[]; open: TrimRef[] } {
  const body = bodyOf(document, stored);
  const known = deviationsOf(body);
  const boundaryAt = ({ face, loop, trim }: EdgeUse): Boundary => ({
    surface: body.faces[face].surface,
    trim: body.faces[face].loops[loop][trim],
  });
  const uses = edgeUsesOf(stored);
  const seams = uses.flatMap(([first, second], at): SeamFinding[] => {
    if (!second || first.face === second.face) return [];
    const [a, b, edge] = [boundaryAt(first), boundaryAt(second), body.edges[at]];
    const deviations = known.get(at) ?? deviationsAlong(a, b, edge);
    known.set(at, deviations);
    const sewn = { ...thresholds, gap: Math.max(thresholds.gap, 2 * edge.tolerance) };
    const orders = ordersOf(deviations, { order: 0, ratio: 1, unlimited: false }, sewn, false);
    return [
      {
        a: trimRefOf(stored, first),
        b: trimRefOf(stored, second),
        reversed: false,
        opposed: a.trim.reversed === b.trim.reversed,
        joined: undefined,
        ...deviations,
        ...orders,
      },
    ];
  });
  return { seams, open: uses.flatMap((list) => (list.length === 1 ? trimRefOf(stored, list[0]) : [])) };
}
