import { next } from '../half-edges.ts';
import { INNER } from '../mesh.ts';
import type { Vertices } from '../surface/vertices.ts';
import type { PatchAdjacency } from './patch-adjacency.ts';
import type { BoundaryPoints } from './boundary-points.ts';

/** More than there can be points, and small enough for the product of two to be exact. */
export const KEY_BASE = 2 ** 26;

/**
 * In a coarse mesh two different edges can come to join the same two points: two patches cut off the same
 * corner, or a patch closed on itself reaches a point from both sides. Four triangles would then meet there.
 */
export class DuplicateEdges {
  /** The patch that has each chord: an inner edge between two boundary points. */
  private readonly owners = new Map<number, number>();
  /** The links that are a single segment. */
  private readonly segments = new Set<number>();
  private readonly surfaces: PatchAdjacency['surfaces'];

  constructor(adjacency: PatchAdjacency, boundary: BoundaryPoints) {
    this.surfaces = adjacency.surfaces;
    for (const link of adjacency.links) {
      if (boundary.pointsOn(link).length === 2) this.segments.add(pairKey(link.start, link.end));
    }
  }

  /** Records a patch's chord. False if another patch, or a boundary segment, joins the same two points. */
  claim(patch: number, from: number, to: number): boolean {
    const pair = pairKey(from, to);
    if (this.segments.has(pair) || (this.owners.get(pair) ?? patch) !== patch) return false;
    this.owners.set(pair, patch);
    return true;
  }

  forget(): void {
    this.owners.clear();
  }

  /** The half-edges of a patch that duplicate an edge. Its other chords are recorded. */
  find(patch: number, vertices: Vertices, corners: ArrayLike<number>, count: number): number[] {
    const { boundaryPoints, sides } = vertices;
    const name = (vertex: number): number =>
      boundaryPoints[vertex] === INNER ? KEY_BASE - 1 - vertex : boundaryPoints[vertex];
    // Two edges of one patch can join the same points only if the patch comes to one of those twice.
    const uses = new Map<number, number>();
    for (const vertex of verticesOnSides(vertices))
      uses.set(boundaryPoints[vertex], (uses.get(boundaryPoints[vertex]) ?? 0) + 1);
    const isRepeated = (vertex: number): boolean =>
      sides[vertex] !== 0 && uses.get(boundaryPoints[vertex]) !== 1;
    const seen = new Map<number, number>();
    const duplicated: number[] = [];
    const isOnBoundary = (edge: number): boolean => (sides[corners[edge]] & sides[corners[next(edge)]]) !== 0;
    // Except at a pole, an edge from a point to itself is split. Dropping its triangles would collapse a tube.
    const poles = this.surfaces[patch].edges.reduce(
      (bits, edge, side) => (edge?.pieces.length ? bits : bits | (1 << side)),
      0,
    );
    const joinsPointToItself = (edge: number): boolean => {
      const [from, to] = [corners[edge], corners[next(edge)]];
      return name(from) === name(to) && !(sides[from] & poles && sides[to] & poles);
    };
    for (const first of trianglesOnSides(vertices, corners, count)) {
      if (isDegenerate(vertices, corners[first], corners[first + 1], corners[first + 2])) {
        duplicated.push(...[first, first + 1, first + 2].filter(joinsPointToItself));
        continue;
      }
      for (let k = 0; k < 3; k++) {
        const from = corners[first + k];
        const to = corners[next(first + k)];
        if ((sides[from] | sides[to]) === 0) continue;
        let rival: number | undefined;
        if (isRepeated(from) || isRepeated(to)) {
          const key = name(from) * KEY_BASE + name(to);
          rival = seen.get(key);
          seen.set(key, first + k);
        }
        if (rival !== undefined) duplicated.push(...[first + k, rival].filter((edge) => !isOnBoundary(edge)));
        else if (sides[from] !== 0 && sides[to] !== 0 && !isOnBoundary(first + k)) {
          if (!this.claim(patch, boundaryPoints[from], boundaryPoints[to])) duplicated.push(first + k);
        }
      }
    }
    return duplicated;
  }
}

/** Two corners are one point, as along a collapsed side. Such a triangle is left out. */
export function isDegenerate({ boundaryPoints }: Vertices, a: number, b: number, c: number): boolean {
  if (a === b) return true;
  if (
    boundaryPoints[a] !== INNER &&
    (boundaryPoints[a] === boundaryPoints[b] || boundaryPoints[a] === boundaryPoints[c])
  )
    return true;
  return boundaryPoints[b] !== INNER && boundaryPoints[b] === boundaryPoints[c];
}

export function pairKey(a: number, b: number): number {
  return Math.min(a, b) * KEY_BASE + Math.max(a, b);
}

function verticesOnSides({ sides, count }: Vertices): number[] {
  const found: number[] = [];
  for (let vertex = 0; vertex < count; vertex++) if (sides[vertex] !== 0) found.push(vertex);
  return found;
}

/** The first corner of each triangle that touches a side. */
function trianglesOnSides({ sides }: Vertices, corners: ArrayLike<number>, count: number): number[] {
  const found: number[] = [];
  for (let first = 0; first < 3 * count; first += 3)
    if ((sides[corners[first]] | sides[corners[first + 1]] | sides[corners[first + 2]]) !== 0)
      found.push(first);
  return found;
}
