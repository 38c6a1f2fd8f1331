import { curveDerivatives } from '../../bezier/derivatives.ts';
import { edgeCurve, edgeRow } from '../../bezier/edges.ts';
import { distance, pointAt, type Vec3 } from '../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { sameEdge, type EdgeRef } from '../../model/references.ts';
import { netOf } from '../../model/shapes.ts';
import { joinBetween, type EdgePair } from '../lookup.ts';
import { findTouching } from './touching.ts';

const STEPS = 8;

/** The point at t along an edge, or the end of a curve. */
export function pointOnEdge(document: ModelDocument, { shape, edge }: EdgeRef, t: number): Vec3 {
  const net = netOf(shapeOf(document, shape));
  if (net.kind === 'curve') return pointAt(net.points, edgeRow(net, edge)[0]);
  return curveDerivatives(edgeCurve(net, edge), t, 0)[0];
}

/** Even samples of an edge, from its start to its end. */
export function edgeSamples(document: ModelDocument, edge: EdgeRef): Vec3[] {
  return Array.from({ length: STEPS + 1 }, (_, k) => pointOnEdge(document, edge, k / STEPS));
}

/**
 * How two edges lie side by side: as their join says, or as they touch, or else whole and in the direction
 * that brings them nearest. Squared distances choose the same direction however far apart the edges are.
 */
export function pairEdges(document: ModelDocument, a: EdgeRef, b: EdgeRef, tolerance: number): EdgePair {
  const shapes = [...new Set([a.shape, b.shape])].map((id) => shapeOf(document, id));
  const links = (pair: EdgePair): boolean =>
    (sameEdge(pair.a, a) && sameEdge(pair.b, b)) || (sameEdge(pair.a, b) && sameEdge(pair.b, a));
  const known = joinBetween(document, a, b) ?? findTouching(shapes, tolerance).pairs.find(links);
  if (known) {
    const [first, second] = sameEdge(known.a, a) ? [known.a, known.b] : [known.b, known.a];
    return { a: first, b: second, reversed: known.reversed };
  }
  const [onA, onB] = [a, b].map((edge) => edgeSamples(document, edge));
  const spread = (other: readonly Vec3[]): number =>
    onA.reduce((sum, at, k) => sum + distance(at, other[k]) ** 2, 0);
  return { a, b, reversed: spread([...onB].reverse()) < spread(onB) };
}
