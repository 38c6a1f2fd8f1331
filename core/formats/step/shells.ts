import { patchArea } from '../../analysis/area.ts';
import { basisTable } from '../../bezier/bernstein.ts';
import { evaluateGrid } from '../../bezier/grid.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { gaussRule } from '../../math/quadrature.ts';
import { dot, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import { runsAlong, type PatchAdjacency } from '../../mesh/boundary/patch-adjacency.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import type { Piece } from '../../adjacency/edge-graph.ts';

export interface Shell {
  /** Positions in the list of patches, rising. */
  readonly patches: readonly number[];
  readonly closed: boolean;
}

export interface Topology {
  readonly shells: readonly Shell[];
  /** The other use of the same edge, for each piece that has one. */
  readonly mates: ReadonlyMap<Piece, Piece>;
  /** 1 for each patch whose face looks against its surface. */
  readonly flipped: Uint8Array;
}

/** The pieces round a patch, counter-clockwise. Collapsed edges have none. */
export function rimOf(adjacency: PatchAdjacency, patch: number): Piece[] {
  const { edges } = adjacency.surfaces[patch];
  const along = (name: string): readonly Piece[] => edges.find((each) => each?.edge === name)?.pieces ?? [];
  return [...along('v0'), ...along('u1'), ...[...along('u0'), ...along('v1')].reverse()];
}

/** An edge of a shell has two faces. Where more meet, as where two solids touch, each shell gets its own. */
function matesOf(adjacency: PatchAdjacency): Map<Piece, Piece> {
  const mates = new Map<Piece, Piece>();
  const sets = new DisjointSets(adjacency.surfaces.length);
  const meetings = adjacency.links.map((link) => adjacency.piecesOn(link));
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
export function topologyOf(adjacency: PatchAdjacency, nets: readonly TensorNet[]): Topology {
  const mates = matesOf(adjacency);
  const flipped = new Uint8Array(nets.length);
  const reached = new Uint8Array(nets.length);
  const shells: Shell[] = [];
  for (const seed of adjacency.meshed) {
    if (reached[seed]) continue;
    reached[seed] = 1;
    const patches = [seed];
    let closed = true;
    for (const patch of patches) {
      for (const piece of rimOf(adjacency, patch)) {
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
    const origin = pointAt(nets[seed].points, 0);
    const measure = (patch: number): number =>
      closed ? coneVolume(nets[patch], origin) : patchArea(nets[patch]);
    const vote = patches.reduce((sum, patch) => sum + (flipped[patch] ? -1 : 1) * measure(patch), 0);
    if (vote < 0) for (const patch of patches) flipped[patch] ^= 1;
    shells.push({ patches: patches.sort((a, b) => a - b), closed });
  }
  return { shells, mates, flipped };
}

/** ⅓ ∬ (S − apex)·(Su × Sv), by a rule that is exact for polynomial patches. */
function coneVolume(net: TensorNet, apex: Vec3): number {
  const [inU, inV] = net.degree.map((degree) => gaussRule(Math.ceil(1.5 * degree) + (net.weights ? 4 : 0)));
  const grid = evaluateGrid(net, basisTable(net.degree[0], inU.nodes), basisTable(net.degree[1], inV.nodes));
  const across = inV.nodes.length;
  return grid.densities.reduce((sum, density, at) => {
    const height = dot(subtract(pointAt(grid.positions, at), apex), pointAt(grid.normals, at));
    return sum + (inU.weights[Math.floor(at / across)] * inV.weights[at % across] * density * height) / 3;
  }, 0);
}
