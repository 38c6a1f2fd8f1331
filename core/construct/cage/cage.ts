import type { Vec3 } from '../../math/vec3.ts';

/** The corners of a face in order around it, as positions in the cage's vertices. */
export type Face = readonly number[];
/** The two vertices of an edge, in either order. */
export type Edge = readonly [number, number];

/** The plane where coordinate `axis` is `offset`. */
export interface CagePlane {
  readonly axis: number;
  readonly offset: number;
}

export interface Polygons {
  readonly vertices: readonly Vec3[];
  readonly faces: readonly Face[];
}

/** The polygons that steer a smooth surface. Neighbouring faces wind the same way. */
export interface Cage extends Polygons {
  /** A number for each face that it keeps through edits. Its patches are known by it. */
  readonly faceIds: readonly number[];
  /** The edges along which the surface is sharp. */
  readonly creases: readonly Edge[];
  /** The cage is its own image in this plane, and every edit keeps it so. */
  readonly mirror?: CagePlane;
}

/** More would keep a preview waiting for many seconds. */
export const MOST_CAGE_FACES = 5_000;
/** Of the faces at a vertex and the corners of a face. Solving for a new valence takes time by its cube. */
export const MOST_VALENCE = 64;

/** Far above the vertices of any cage, and small enough for exact products. */
const EDGE_KEY_BASE = 2 ** 24;

/** The same for both directions of an edge. */
export function edgeKey(a: number, b: number): number {
  return a < b ? a * EDGE_KEY_BASE + b : b * EDGE_KEY_BASE + a;
}

export function edgeKeysOf(edges: readonly Edge[]): Set<number> {
  return new Set(edges.map(([a, b]) => edgeKey(a, b)));
}

/** The sides of a face, each in the direction in which the face winds. */
export function sidesOf(face: Face): Edge[] {
  return face.map((vertex, at) => [vertex, face[(at + 1) % face.length]]);
}
