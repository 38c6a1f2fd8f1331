// A tile is a whole patch as part of a shell: turned to face as its neighbours do, and with the edges that it shares.
import type { GraphEdge, Piece } from '../../adjacency/edge-graph.ts';
import { runsCounterClockwise } from '../../adjacency/facing.ts';
import type { EdgeName } from '../../bezier/edges.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { curveSegment } from '../../bezier/split.ts';
import { flipped } from '../../construct/surfaces/nets.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { fittedPath } from '../assemble/fit.ts';
import { mappedPath, nearestOnPath, straightPath } from '../assemble/paths.ts';
import type { Path } from '../body.ts';
import { evenPath, pathPoint } from '../evaluate.ts';
import { patchShells } from './shells.ts';
import { MERGING_TOLERANCES } from './tolerances.ts';

/** Counter-clockwise round a patch. A side is known by its position here. */
export const SIDES: readonly EdgeName[] = ['v0', 'u1', 'v1', 'u0'];
const SIDES_WHEN_FLIPPED: readonly EdgeName[] = ['v0', 'u0', 'v1', 'u1'];

/** One use of an edge by a tile. */
export interface Coedge {
  readonly tile: Tile;
  readonly side: number;
  readonly edge: Path;
  /** Going counter-clockwise round the tile, it runs against the edge. */
  readonly reversed: boolean;
  /** Over the edge's parameter, the share of the side that lies behind, as (share, 0, 0). */
  readonly shares: Path;
  readonly mate?: Coedge;
}

export interface Tile {
  /** Its position among the given patches. */
  readonly patch: number;
  readonly net: TensorNet;
  /** The coedges of each side, counter-clockwise. A pole has none. */
  readonly sides: readonly (readonly Coedge[])[];
}

/** It runs as its link does. */
function pathOfPiece({ owner, from, to, reversed }: Piece): Path {
  if (from === 0 && to === 1 && !reversed) return evenPath([owner.curve]);
  return evenPath([curveSegment(owner.curve, reversed ? to : from, reversed ? from : to)]);
}

/** The parameter of one path that goes with each of another's, where they are the same curve. */
function paceOf(own: Path, edge: Path): Path {
  const at = (t: number): Vec3 => [
    t === 0 || t === 1 ? t : (nearestOnPath(own, pathPoint(edge, t), Infinity)?.at ?? t),
    0,
    0,
  ];
  return fittedPath({ at, isClose: ([a], [b]) => Math.abs(a - b) <= MERGING_TOLERANCES.pace }, [0, 1]);
}

const SAME_PACE = straightPath([0, 0, 0], [1, 0, 0]);

/** Patches without area have no tile. */
export function tilesOf(nets: readonly TensorNet[], tolerance: number): Tile[] {
  const shells = patchShells(nets, tolerance);
  const made = new Map<Piece | undefined, Omit<Coedge, 'mate'> & { mate?: Coedge }>();
  return [...shells.edges].map(([patch, edges]) => {
    const isFlipped = shells.flipped[patch] === 1;
    const sides: Coedge[][] = [];
    const tile = { patch, net: isFlipped ? flipped(nets[patch]) : nets[patch], sides };
    (isFlipped ? SIDES_WHEN_FLIPPED : SIDES).forEach((name, side) => {
      const isForward = runsCounterClockwise(name) !== isFlipped;
      const coedges = (edges.find(({ edge }) => edge === name) as GraphEdge).pieces.map((piece) => {
        const other = shells.mates.get(piece);
        const mate = made.get(other);
        const pace =
          !mate || (piece.sameParameters && other?.sameParameters)
            ? SAME_PACE
            : paceOf(pathOfPiece(piece), mate.edge);
        const [from, to] = (piece.reversed ? [piece.to, piece.from] : [piece.from, piece.to]).map((t) =>
          isForward ? t : 1 - t,
        );
        const shares = mappedPath(pace, ([t]) => [(1 - t) * from + t * to, 0, 0]);
        const coedge = {
          tile,
          side,
          edge: mate?.edge ?? pathOfPiece(piece),
          reversed: from > to,
          shares,
          mate,
        };
        if (mate) mate.mate = coedge;
        made.set(piece, coedge);
        return coedge;
      });
      sides.push(isForward ? coedges : coedges.reverse());
    });
    return tile;
  });
}
