import { patchDerivatives } from '../../bezier/derivatives.ts';
import { edgeParameters, edgesOf } from '../../bezier/edges.ts';
import type { PatchNet } from '../../bezier/net.ts';
import type { Uv } from '../../bezier/split-triangle.ts';
import { addScaled, distance, scale, type Vec3 } from '../../math/vec3.ts';
import { loosePatches } from '../../model/bodies.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { sameEdge, type EdgeRef } from '../../model/references.ts';
import { netOf } from '../../model/shapes.ts';
import { edgeDirections } from '../carry/pieces.ts';
import { edgeKey } from '../make/declare.ts';
import { runsClockwise } from './bridges.ts';

/**
 * A stretch of the boundary of a hole, between two parameters of an edge. The boundary runs counter-clockwise
 * around the hole, seen from the side that its first patch faces.
 */
export interface BoundaryEdge {
  readonly edge: EdgeRef;
  readonly from: number;
  readonly to: number;
}

export function backwards({ edge, from, to }: BoundaryEdge): BoundaryEdge {
  return { edge, from: to, to: from };
}

/** Derivatives at a place on the boundary: along it, into the hole, and how each of those changes along it. */
export interface BoundaryJet {
  readonly point: Vec3;
  readonly along: Vec3;
  readonly into: Vec3;
  readonly bend: Vec3;
  readonly twist: Vec3;
}

export function boundaryJetAt(
  document: ModelDocument,
  { edge, from, to }: BoundaryEdge,
  t: number,
): BoundaryJet {
  const net = netOf(shapeOf(document, edge.shape)) as PatchNet;
  const partials = patchDerivatives(net, ...edgeParameters(edge.edge, from + t * (to - from)), 2);
  const { along, inward } = edgeDirections(net.kind, edge.edge);
  const [forward, outward]: Uv[] = [
    [(to - from) * along[0], (to - from) * along[1]],
    [-inward[0], -inward[1]],
  ];
  const first = ([u, v]: Uv): Vec3 => addScaled(scale(partials[1][0], u), partials[0][1], v);
  const second = ([u, v]: Uv, [p, q]: Uv): Vec3 =>
    addScaled(addScaled(scale(partials[2][0], u * p), partials[1][1], u * q + v * p), partials[0][2], v * q);
  return {
    point: partials[0][0],
    along: first(forward),
    into: first(outward),
    bend: second(forward, forward),
    twist: second(forward, outward),
  };
}

/**
 * The closed boundary that starts with one edge and goes on through the candidates. Undefined where it does not
 * close within `most` edges, or could go on in two ways.
 */
export function traceBoundary(
  document: ModelDocument,
  first: EdgeRef,
  candidates: readonly EdgeRef[],
  most: number,
  tolerance: number,
): BoundaryEdge[] | undefined {
  const endOf = (stretch: BoundaryEdge, t: number): Vec3 => boundaryJetAt(document, stretch, t).point;
  const whole = (edge: EdgeRef): BoundaryEdge => ({ edge, from: 0, to: 1 });
  const boundary = [runsClockwise(document, first) ? whole(first) : backwards(whole(first))];
  const ways = candidates.flatMap((edge) => [whole(edge), backwards(whole(edge))]);
  const starts = ways.map((way) => endOf(way, 0));
  for (;;) {
    const end = endOf(boundary[boundary.length - 1], 1);
    if (distance(end, endOf(boundary[0], 0)) <= tolerance) return boundary;
    const next = ways.filter(
      ({ edge }, k) =>
        distance(starts[k], end) <= tolerance && !boundary.some((known) => sameEdge(known.edge, edge)),
    );
    if (next.length !== 1 || boundary.length === most) return undefined;
    boundary.push(next[0]);
  }
}

/** The edges of patches that touch no other from end to end, and are no poles. */
export function openEdges(document: ModelDocument, touching: readonly EdgeRef[]): EdgeRef[] {
  const taken = new Set(touching.map(edgeKey));
  return loosePatches(document).flatMap((patch) =>
    edgesOf(patch)
      .map((edge) => ({ shape: patch.id, edge }))
      .filter((edge) => !taken.has(edgeKey(edge))),
  );
}
