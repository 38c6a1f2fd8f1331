import type { EdgeName } from '../bezier/edges.ts';
import type { PatchNet } from '../bezier/net.ts';
import { distance } from '../math/vec3.ts';
import { pointOnCurve } from '../bezier/curve-passages.ts';
import { edgeGraph, type GraphEdge, type Piece } from './edge-graph.ts';

export interface PatchEdge {
  /** The patch's position in the list that was given. */
  readonly patch: number;
  readonly edge: EdgeName;
}

/** A stretch of an edge, with from < to. The whole edge is exactly 0 to 1. */
export interface EdgeSpan extends PatchEdge {
  readonly from: number;
  readonly to: number;
}

/** Two stretches that lie on each other. `a` comes first in the list; both may be of one patch. */
export interface SharedEdge {
  readonly a: EdgeSpan;
  readonly b: EdgeSpan;
  /** `a.from` meets `b.to`. */
  readonly reversed: boolean;
  /** Both edges touch from end to end. Otherwise this is part of a T-junction. */
  readonly whole: boolean;
  /** Points at equal shares of the two spans touch. Otherwise the same curve is run through at another pace. */
  readonly sameParameters: boolean;
}

export interface EdgeSurvey {
  /** Where three or more edges meet, every pair of them is listed. */
  readonly shared: readonly SharedEdge[];
  /** Edges that are a single point: poles and tips. They are neither shared nor open. */
  readonly collapsed: readonly PatchEdge[];
  /** The stretches that touch no other edge. */
  readonly open: readonly EdgeSpan[];
}

/** Which edges come within `tolerance` of each other along a stretch, in O(n log n) time. */
export function findSharedEdges(nets: readonly PatchNet[], tolerance: number): EdgeSurvey {
  const graph = edgeGraph(nets, tolerance);
  const shared: SharedEdge[] = [];
  const open: EdgeSpan[] = [];
  for (const edge of graph.edges) {
    const overlaps: Overlap[] = [];
    edge.pieces.forEach((piece, position) => {
      const { pieces } = piece.link;
      if (pieces.length === 1) {
        const continued = edge.pieces[position - 1]?.link.pieces.length === 1;
        open.push(spanOf(edge, (continued ? open.pop()?.from : undefined) ?? piece.from, piece.to));
      }
      for (const other of pieces.slice(pieces.indexOf(piece) + 1)) extend(overlaps, piece, other);
    });
    for (const overlap of overlaps) shared.push(sharedEdgeOf(overlap, graph.tolerance));
  }
  const collapsed = graph.edges.filter(({ pieces }) => pieces.length === 0);
  return { shared, open, collapsed: collapsed.map(({ patch, edge }) => ({ patch, edge })) };
}

interface Overlap {
  readonly a: GraphEdge;
  readonly b: GraphEdge;
  readonly reversed: boolean;
  /** Parameters on a and on b that meet, at the start and the end. */
  readonly start: readonly [number, number];
  end: readonly [number, number];
  /** Unknown until it is measured. */
  sameParameters?: boolean;
}

/** Pieces that follow each other on both edges are one overlap, cut only by some third patch's corner. */
function extend(overlaps: Overlap[], a: Piece, b: Piece): void {
  const reversed = a.reversed !== b.reversed;
  const start = [a.from, reversed ? b.to : b.from] as const;
  const end = [a.to, reversed ? b.from : b.to] as const;
  const before = overlaps.find(
    (each) =>
      each.b === b.owner &&
      each.reversed === reversed &&
      each.end[0] === start[0] &&
      each.end[1] === start[1],
  );
  if (before) Object.assign(before, { end, sameParameters: undefined });
  else {
    const sameParameters =
      a.sameParameters || b.sameParameters ? a.sameParameters && b.sameParameters : undefined;
    overlaps.push({ a: a.owner, b: b.owner, reversed, start, end, sameParameters });
  }
}

function sharedEdgeOf(overlap: Overlap, tolerance: number): SharedEdge {
  const { reversed, start, end } = overlap;
  const [a, b] = [spanOf(overlap.a, start[0], end[0]), spanOf(overlap.b, start[1], end[1])];
  const whole = a.from === 0 && a.to === 1 && b.from === 0 && b.to === 1;
  return { a, b, reversed, whole, sameParameters: overlap.sameParameters ?? keepPace(overlap, tolerance) };
}

function keepPace({ a, b, start, end }: Overlap, tolerance: number): boolean {
  const steps = 2 * (a.curve.degree + b.curve.degree) + 1;
  for (let step = 1; step < steps; step++) {
    const [s, t] = [0, 1].map((side) => start[side] + ((end[side] - start[side]) * step) / steps);
    if (distance(pointOnCurve(a.curve, s), pointOnCurve(b.curve, t)) > tolerance) return false;
  }
  return true;
}

function spanOf({ patch, edge }: GraphEdge, s: number, t: number): EdgeSpan {
  return { patch, edge, from: Math.min(s, t), to: Math.max(s, t) };
}
