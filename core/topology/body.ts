// A body is a boundary representation: faces that are parts of surfaces, bounded by loops of trims, which meet in
// shared edges. An edge has one curve in space. Each face that uses it has a curve in its own domain, over the same
// parameter, so a point of the edge is sampled once and is known on both sides. That, and not nearness, makes a mesh
// of it watertight. This is the working form; model/bodies.ts has the stored one.
import type { CurveNet, TensorNet } from '../bezier/net.ts';
import type { Vec3 } from '../math/vec3.ts';
import { cachedByIdentity } from '../support/cache.ts';

/** Bézier pieces end to end. Piece k covers the parameters from `breaks[k]` to `breaks[k + 1]`, which rise. */
export interface Path {
  readonly breaks: readonly number[];
  readonly nets: readonly CurveNet[];
}

/** A grid of Bézier patches. `nets[i][j]` covers `u[i]` to `u[i + 1]` and `v[j]` to `v[j + 1]`, linearly. */
export interface FaceSurface {
  readonly u: readonly number[];
  readonly v: readonly number[];
  readonly nets: readonly (readonly TensorNet[])[];
}

export interface BodyEdge {
  readonly path: Path;
  /** Positions in the body's vertices. A closed edge has the same at both ends. */
  readonly start: number;
  readonly end: number;
  /** How far its trims, lifted onto their surfaces, and its vertices may lie from it. */
  readonly tolerance: number;
}

/** One use of an edge by a face. The seam of a closed surface is used twice by the same face. */
export interface Trim {
  /** Its position in the body's edges. Undefined along a side of the domain that is one point in space: a pole. */
  readonly edge?: number;
  /**
   * In the surface's domain, as (u, v, 0). It runs as the edge does, over the same range of parameters, and the surface
   * at `path(t)` is the edge at t, to the edge's tolerance. Its breaks need not be the edge's.
   */
  readonly path: Path;
  /** The loop runs through it from its end to its start. */
  readonly reversed: boolean;
}

/** Closed in the domain, with the face on its left. So it never wraps round a closed surface, but follows the seam. */
export type Loop = readonly Trim[];

/** The front of a face is always that of its surface, Sᵤ × Sᵥ. A solid's fronts face away from its material. */
export interface TrimmedFace {
  readonly surface: FaceSurface;
  /** The outer loop first, and then the holes. */
  readonly loops: readonly Loop[];
}

/** One solid with its cavities, or one sheet. */
export interface Body {
  readonly vertices: readonly Vec3[];
  readonly edges: readonly BodyEdge[];
  readonly faces: readonly TrimmedFace[];
  /** Sets of faces that hang together, by position. In a solid the first is the outside, and the others are cavities. */
  readonly shells: readonly (readonly number[])[];
}

/** All of a body that does not depend on its geometry. */
export interface Connectivity {
  readonly edges: readonly Pick<BodyEdge, 'start' | 'end'>[];
  readonly faces: readonly { readonly loops: readonly (readonly Pick<Trim, 'edge' | 'reversed'>[])[] }[];
}

/** Where a trim stands in a body. */
export interface EdgeUse {
  readonly face: number;
  readonly loop: number;
  readonly trim: number;
}

/** For each edge, its uses. */
export const edgeUsesOf = cachedByIdentity(
  ({ edges, faces }: Connectivity): readonly (readonly EdgeUse[])[] => {
    const uses = edges.map((): EdgeUse[] => []);
    faces.forEach(({ loops }, face) =>
      loops.forEach((trims, loop) =>
        trims.forEach(({ edge }, trim) => edge !== undefined && uses[edge].push({ face, loop, trim })),
      ),
    );
    return uses;
  },
);

/** Whether it encloses a volume: each edge is run through as often one way as the other. */
export function isSolid(body: Connectivity): boolean {
  const sense = ({ face, loop, trim }: EdgeUse): number =>
    body.faces[face].loops[loop][trim].reversed ? -1 : 1;
  return edgeUsesOf(body).every((uses) => uses.reduce((sum, use) => sum + sense(use), 0) === 0);
}

/** The sets of faces that hang together by their edges, in the order of their first faces. */
export function connectedFaces(body: Connectivity): number[][] {
  const uses = edgeUsesOf(body);
  const left = new Set(body.faces.keys());
  const sets: number[][] = [];
  for (const first of left) {
    const set = [first];
    left.delete(first);
    for (const face of set)
      for (const { edge } of body.faces[face].loops.flat())
        for (const use of edge === undefined ? [] : uses[edge]) if (left.delete(use.face)) set.push(use.face);
    sets.push(set.sort((a, b) => a - b));
  }
  return sets;
}
