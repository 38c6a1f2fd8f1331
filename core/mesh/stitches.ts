import type { EdgeName } from '../bezier/edges.ts';
import { flattenCurve } from '../bezier/flatten.ts';
import type { PatchNet } from '../bezier/net.ts';
import { curveSegment } from '../bezier/split.ts';
import { pointAt, type Vec3 } from '../math/vec3.ts';
import { passageBetween } from '../bezier/curve-passages.ts';
import { edgeGraph, type EdgeGraph, type GraphEdge, type Link } from '../adjacency/edge-graph.ts';
import { linearParameter } from './boundary/spacing.ts';

/** Where each edge stands in a display mesh's outline, and in its stitches. */
export const OUTLINE_PLACES: Readonly<Record<EdgeName, number>> = { u0: 0, u1: 1, v0: 2, v1: 3, w0: 3 };

/** The polyline that an edge must be drawn with, from t = 0 to 1. */
export interface Stitch {
  readonly parameters: readonly number[];
  readonly points: readonly number[];
}

export type Stitches = readonly (Stitch | undefined)[];

/**
 * Two patches that share a whole edge and its parametrisation choose the same polyline independently. At a
 * T-junction, or where the parametrisations differ, they are given a common one. Other patches get undefined.
 */
export function findStitches(
  nets: readonly PatchNet[],
  seamTolerance: number,
  tolerance: number,
): (Stitches | undefined)[] {
  const graph = edgeGraph(nets, seamTolerance);
  const found = nets.map((): (Stitch | undefined)[] | undefined => undefined);
  for (const edge of graph.edges) {
    if (!edge.pieces.some(({ link }) => isIrregular(link))) continue;
    (found[edge.patch] ??= [])[OUTLINE_PLACES[edge.edge]] = stitchOf(edge, graph, tolerance);
  }
  return found;
}

function isIrregular({ pieces }: Link): boolean {
  return (
    pieces.length > 1 && pieces.some(({ from, to, sameParameters }) => from > 0 || to < 1 || !sameParameters)
  );
}

function stitchOf({ curve, pieces, start }: GraphEdge, graph: EdgeGraph, tolerance: number): Stitch {
  const parameters = [0];
  const points = [...graph.nodes[start]];
  const add = (t: number, point: Vec3): void => {
    parameters.push(t);
    points.push(...point);
  };
  for (const piece of pieces) {
    const { link, reversed } = piece;
    const { owner, from, to } = link.pieces[0];
    const line = flattenCurve(curveSegment(owner.curve, from, to), tolerance);
    const last = line.parameters.length - 1;
    for (let step = 1; step < last; step++) {
      const at = reversed ? last - step : step;
      const point = pointAt(line.points, at);
      const guess = linearParameter(piece, from + (to - from) * line.parameters[at]);
      const rest = [parameters[parameters.length - 1], piece.to] as const;
      add(
        piece.sameParameters
          ? guess
          : (passageBetween(curve, point, 2 * graph.tolerance, rest, guess) ?? guess),
        point,
      );
    }
    add(piece.to, graph.nodes[reversed ? link.start : link.end]);
  }
  return { parameters, points };
}
