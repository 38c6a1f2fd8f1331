import { passageBetween, pointOnCurve } from '../bezier/curve-passages.ts';
import { edgeParameters, type EdgeName } from '../bezier/edges.ts';
import type { PatchNet } from '../bezier/net.ts';
import { patchNormal } from '../bezier/normal.ts';
import { TOLERANCES } from '../math/tolerances.ts';
import { angleBetween, scale, type Vec3 } from '../math/vec3.ts';
import { edgeGraph, type Link, type Piece } from './edge-graph.ts';
import { areOpposed } from './facing.ts';

/** How a patch meets the others. */
export interface Contact {
  /** The edges along all of which one other patch goes on without a crease, and those that are a point. */
  readonly smooth: EdgeName[];
  /** By their positions in the list that was given. One that is opposed faces the other way. */
  readonly neighbours: { readonly patch: number; readonly isOpposed: boolean }[];
  /** Some stretch of its edges is met by an even number of others, or none, so that it bounds no solid. */
  isOpen: boolean;
}

/** Where along a seam the normals are compared. A crease that fades out is largest near an end, or in the middle. */
export const CREASE_SHARES = [0.06, 0.47, 0.94] as const;

function faceApart(a: Piece, b: Piece): boolean {
  return areOpposed(a.owner.edge, b.owner.edge, a.reversed !== b.reversed);
}

function isSmooth({ pieces }: Link, nets: readonly PatchNet[], tolerance: number): boolean {
  if (pieces.length !== 2) return false;
  const [a, b] = pieces;
  const normalAt = ({ owner }: Piece, t: number): Vec3 =>
    patchNormal(nets[owner.patch], ...edgeParameters(owner.edge, t));
  return CREASE_SHARES.every((share) => {
    const s = a.from + share * (a.to - a.from);
    const even = b.from + (a.reversed === b.reversed ? share : 1 - share) * (b.to - b.from);
    const t = b.sameParameters
      ? even
      : passageBetween(b.owner.curve, pointOnCurve(a.owner.curve, s), 2 * tolerance, [b.from, b.to], even);
    const other = scale(normalAt(b, t ?? even), faceApart(a, b) ? -1 : 1);
    return angleBetween(normalAt(a, s), other) < TOLERANCES.crease;
  });
}

/** The contacts of the first `count` patches. The rest are there as their surroundings. */
export function contactsOf(nets: readonly PatchNet[], count: number, tolerance: number): Contact[] {
  const graph = edgeGraph(nets, tolerance);
  const contacts = Array.from({ length: count }, (): Contact => ({
    smooth: [],
    neighbours: [],
    isOpen: false,
  }));
  const smoothLinks: boolean[] = [];
  for (const { patch, edge, pieces } of graph.edges) {
    if (patch >= count) break;
    const contact = contacts[patch];
    if (pieces.every(({ link }) => (smoothLinks[link.index] ??= isSmooth(link, nets, graph.tolerance))))
      contact.smooth.push(edge);
    for (const piece of pieces) {
      const others = piece.link.pieces.filter((other) => other !== piece);
      contact.isOpen ||= others.length % 2 === 0;
      // Where solids touch, more than two meet, and which of them belong together is not known.
      for (const other of others)
        contact.neighbours.push({
          patch: other.owner.patch,
          isOpposed: others.length === 1 && faceApart(piece, other),
        });
    }
  }
  return contacts;
}
