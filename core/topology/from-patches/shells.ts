// Which patches are neighbours in a shell, and which must be turned over so that the shell faces one way.
import { edgeGraph, type GraphEdge, type Piece } from '../../adjacency/edge-graph.ts';
import { runsCounterClockwise } from '../../adjacency/facing.ts';
import { basisTable } from '../../bezier/bernstein.ts';
import { evaluateGrid } from '../../bezier/grid.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { gaussRule } from '../../math/quadrature.ts';
import { dot, ORIGIN, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';

export interface PatchShells {
  /** The four edges of each patch that has an area, by its position. */
  readonly edges: ReadonlyMap<number, readonly GraphEdge[]>;
  /** The other use of the same edge, for each piece that has one. */
  readonly mates: ReadonlyMap<Piece, Piece>;
  /** 1 for each patch whose face looks against its surface. */
  readonly flipped: Uint8Array;
}

/** Whether a patch's boundary, going counter-clockwise, runs along the link from its start to its end. */
const runsAlong = ({ owner, reversed }: Piece): boolean => runsCounterClockwise(owner.edge) !== reversed;

/** The area, roughly, and ⅓ ∬ (S − apex)·(Su × Sv), by a rule that is exact for polynomial patches. */
function measuresOf(net: TensorNet, apex: Vec3 = ORIGIN): { area: number; cone: number } {
  const [inU, inV] = net.degree.map((degree) => gaussRule(Math.ceil(1.5 * degree) + (net.weights ? 4 : 0)));
  const grid = evaluateGrid(net, basisTable(net.degree[0], inU.nodes), basisTable(net.degree[1], inV.nodes));
  const across = inV.nodes.length;
  let [area, cone] = [0, 0];
  grid.densities.forEach((density, at) => {
    const part = inU.weights[Math.floor(at / across)] * inV.weights[at % across] * density;
    area += part;
    cone += (part * dot(subtract(pointAt(grid.positions, at), apex), pointAt(grid.normals, at))) / 3;
  });
  return { area, cone };
}

/** A patch is a line or a point if its boundary retraces itself and, unlike a one-patch sphere, it has no area. */
function hasArea(net: TensorNet, edges: readonly GraphEdge[], tolerance: number): boolean {
  const isUnbalanced = ({ link, owner: { patch } }: Piece): boolean =>
    link.pieces.reduce((sum, use) => sum + (use.owner.patch !== patch ? 0 : runsAlong(use) ? 1 : -1), 0) !==
    0;
  if (edges.some(({ pieces }) => pieces.some(isUnbalanced))) return true;
  return measuresOf(net).area > 2 * tolerance * (diagonalOf(boundsOfPoints(net.points)) + tolerance);
}

/** An edge of a shell has two faces. Where more meet, as where two solids touch, each shell gets its own. */
function matesOf(meetings: readonly (readonly Piece[])[], patchCount: number): Map<Piece, Piece> {
  const mates = new Map<Piece, Piece>();
  const sets = new DisjointSets(patchCount);
  for (const [a, b, third] of meetings) if (b && !third) sets.join(a.owner.patch, b.owner.patch);
  for (const pieces of meetings) {
    const waiting = new Map<number, Piece>();
    for (const piece of pieces) {
      const shell = sets.find(piece.owner.patch);
      const mate = waiting.get(shell);
      if (mate) {
        mates.set(piece, mate).set(mate, piece);
        waiting.delete(shell);
      } else waiting.set(shell, piece);
    }
  }
  return mates;
}

/** A closed shell faces outward, and an open one the way that most of its area did. */
export function patchShells(nets: readonly TensorNet[], tolerance: number): PatchShells {
  const graph = edgeGraph(nets, tolerance);
  const edges = new Map(nets.map((_, patch) => [patch, graph.edges.slice(4 * patch, 4 * patch + 4)]));
  for (const [patch, own] of edges) if (!hasArea(nets[patch], own, graph.tolerance)) edges.delete(patch);
  const mates = matesOf(
    graph.links.map(({ pieces }) => pieces.filter(({ owner }) => edges.has(owner.patch))),
    nets.length,
  );
  const flipped = new Uint8Array(nets.length);
  const reached = new Uint8Array(nets.length);
  for (const seed of edges.keys()) {
    if (reached[seed]) continue;
    reached[seed] = 1;
    const patches = [seed];
    let closed = true;
    for (const patch of patches) {
      for (const piece of (edges.get(patch) ?? []).flatMap(({ pieces }) => pieces)) {
        const mate = mates.get(piece);
        closed &&= mate !== undefined;
        if (!mate) continue;
        const neighbour = mate.owner.patch;
        const wanted = flipped[patch] ^ Number(runsAlong(piece) === runsAlong(mate));
        if (!reached[neighbour]) {
          [reached[neighbour], flipped[neighbour]] = [1, wanted];
          patches.push(neighbour);
        } else if (flipped[neighbour] !== wanted) {
          // A shell with one side, like a Möbius band, is cut open here.
          for (const each of [piece, mate]) mates.delete(each);
          closed = false;
        }
      }
    }
    if (!closed && patches.every((patch) => !flipped[patch])) continue;
    const origin = pointAt(nets[seed].points, 0);
    const measure = (patch: number): number => measuresOf(nets[patch], origin)[closed ? 'cone' : 'area'];
    const vote = patches.reduce((sum, patch) => sum + (flipped[patch] ? -1 : 1) * measure(patch), 0);
    if (vote < 0) for (const patch of patches) flipped[patch] ^= 1;
  }
  return { edges, mates, flipped };
}
