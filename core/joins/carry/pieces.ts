// Carrying constraints through a change of parameters. After a split, an extension or a reversal, each new shape is
// an affine image of part of an old one's domain: a `Piece`. Its edges that lie on old edges take over their joins,
// with the ratios and transitions converted by the chain rule, so nothing is measured or solved.
import { edgeParameters, edgesOf, type EdgeName } from '../../bezier/edges.ts';
import type { Layout } from '../../bezier/net.ts';
import type { Corners, Uv } from '../../bezier/split-triangle.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import type { Id } from '../../model/shapes.ts';
import type { Reorientation } from '../restore/mirrors.ts';

/** A shape that is an old one under other parameters: a part of it, an extension, or the whole reoriented. */
export interface Piece {
  readonly id: Id;
  /** Where its (0, 0), (1, 0) and (0, 1) lie in the old parameters. A curve has v = 0. */
  readonly corners: Corners;
}

export function boxCorners([u0, u1]: readonly number[], [v0, v1]: readonly number[]): Corners {
  return [
    [u0, v0],
    [u1, v0],
    [u0, v1],
  ];
}

/** The parameters that a place has after these reorientations. */
export function reorientedPlace(kind: Layout['kind'], turns: readonly Reorientation[], place: Uv): Uv {
  const shared = kind === 'triangle' ? 1 : 0;
  return turns.reduce<Uv>(
    ([u, v], turn) =>
      turn === 'swap' ? [v, u] : turn === 'u' ? [1 - u - shared * v, v] : [u, 1 - v - shared * u],
    place,
  );
}

function placeIn([origin, atU, atV]: Corners, [u, v]: Uv): Uv {
  const along = (k: 0 | 1): number => origin[k] + u * (atU[k] - origin[k]) + v * (atV[k] - origin[k]);
  return [along(0), along(1)];
}

/** The inverse of `placeIn`. */
export function placeWithin([origin, atU, atV]: Corners, place: Uv): Uv {
  const [[a, b], [c, d], [x, y]] = [atU, atV, place].map(([u, v]) => [u - origin[0], v - origin[1]]);
  return [(x * d - y * c) / (a * d - b * c), (a * y - b * x) / (a * d - b * c)];
}

/** The place that an edge's cross parameter reaches at 1, from the middle of the edge. */
function oppositeOf(kind: Layout['kind'], edge: EdgeName): Uv {
  if (kind === 'triangle') return edge === 'u0' ? [1, 0] : edge === 'v0' ? [0, 1] : [0, 0];
  const far = edge.endsWith('0') ? 1 : 0;
  return edge.startsWith('u') ? [far, 0.5] : [0.5, far];
}

/** The directions in which an edge's two parameters run: along it, and inward from it. */
export function edgeDirections(kind: Layout['kind'], edge: EdgeName): { along: Uv; inward: Uv } {
  const [start, end, far] = [edgeParameters(edge, 0), edgeParameters(edge, 1), oppositeOf(kind, edge)];
  return {
    along: [end[0] - start[0], end[1] - start[1]],
    inward: [far[0] - (start[0] + end[0]) / 2, far[1] - (start[1] + end[1]) / 2],
  };
}

/** A place as [t, s]: along an edge, and inward from it. */
export function edgeCoordinates(kind: Layout['kind'], edge: EdgeName, place: Uv): Uv {
  const [start, { inward }] = [edgeParameters(edge, 0), edgeDirections(kind, edge)];
  return placeWithin([start, edgeParameters(edge, 1), [start[0] + inward[0], start[1] + inward[1]]], place);
}

/** An edge of a piece that lies on an edge of the old shape. */
export interface SubEdge {
  readonly shape: Id;
  readonly edge: EdgeName;
  /** The old edge's parameters at its start and its end. */
  readonly from: number;
  readonly to: number;
  /** Its inward derivative is `depth` times the old one, plus `skew` times the old one along the edge. */
  readonly depth: number;
  readonly skew: number;
}

export function subEdgesOf(layout: Layout, old: EdgeName, pieces: readonly Piece[]): SubEdge[] {
  return pieces.flatMap(({ id, corners }) =>
    edgesOf(layout).flatMap((edge) => {
      const [start, end, far] = [
        edgeParameters(edge, 0),
        edgeParameters(edge, 1),
        oppositeOf(layout.kind, edge),
      ].map((place) => edgeCoordinates(layout.kind, old, placeIn(corners, place)));
      if (Math.abs(start[1]) + Math.abs(end[1]) > SEAM_TOLERANCES.parameter) return [];
      const skew = layout.kind === 'triangle' ? far[0] - (start[0] + end[0]) / 2 : 0;
      return [{ shape: id, edge, from: start[0], to: end[0], depth: far[1], skew }];
    }),
  );
}

/** The corners of a piece once one of its edges has moved out by a share of the piece. */
export function cornersBeyond(kind: Layout['kind'], corners: Corners, edge: EdgeName, by: number): Corners {
  const far = oppositeOf(kind, edge);
  const stretches = [
    kind === 'triangle' || edge.startsWith('u'),
    kind === 'triangle' || edge.startsWith('v'),
  ];
  const [origin, atU, atV] = boxCorners([0, 1], [0, 1]).map((corner) => {
    const [u, v] = corner.map((value, k) => (stretches[k] ? value + by * (value - far[k]) : value));
    return placeIn(corners, [u, v]);
  });
  return [origin, atU, atV];
}

/** A shape after one reorientation, as a piece of what it was. */
export function reorientedPiece(id: Id, kind: Layout['kind'], turn: Reorientation): Piece {
  const [origin, atU, atV] = boxCorners([0, 1], [0, 1]).map((corner) =>
    reorientedPlace(kind, [turn], corner),
  );
  return { id, corners: [origin, atU, atV] };
}
