import type { PatchNet } from '../bezier/net.ts';
import type { Vec3 } from '../math/vec3.ts';

/** The limits that every triangle must meet. Lengths are in model units. */
export interface MeshLimits {
  /** The largest distance between mesh and surface, either way. */
  readonly tolerance: number;
  /** The largest angle between the surface normals at a triangle's corners, in radians. */
  readonly maxAngle?: number;
  /** The longest edge. */
  readonly maxEdge?: number;
}

export interface MeshSource {
  readonly net: PatchNet;
  /** The wall behind the patch, or in front of it if negative. Without one the patch is a sheet. */
  readonly thickness?: number;
}

/** The vertices and triangles of one patch, as ranges of the mesh's lists. */
export interface MeshPart {
  /** The patch's position in the list that was meshed. */
  readonly source: number;
  readonly firstVertex: number;
  readonly vertexCount: number;
  readonly firstTriangle: number;
  readonly triangleCount: number;
}

/**
 * A point is a place in space, shared by all patches that meet there, so topology is read from points.
 * A vertex is a point with one patch's normal and (u, v).
 */
export interface Mesh {
  /** x, y, z for each point. */
  readonly points: Float64Array;
  /** For each vertex, its point. */
  readonly pointOf: Uint32Array;
  readonly normals: Float32Array;
  readonly uvs: Float32Array;
  /** Three vertices each, counter-clockwise around the normal. */
  readonly triangles: Uint32Array;
  /** 1 where a triangle (a, b, c) and the next one, (a, c, d), are halves of a quad. */
  readonly startsQuad: Uint8Array;
  readonly parts: readonly MeshPart[];
}

/** One patch's mesh before it is put together with the others. */
export interface PatchMesh {
  /** For each vertex, its index in `BoundaryPoints`, or `INNER`. */
  readonly boundaryPoints: Int32Array;
  /** x, y, z for each `INNER` vertex in turn. */
  readonly innerPoints: Float64Array;
  readonly normals: Float32Array;
  readonly uvs: Float32Array;
  readonly triangles: Uint32Array;
  readonly startsQuad?: Uint8Array;
  /** The largest distance to the surface that was measured. */
  readonly deviation: number;
  /** About its surface's origin, if the thread that made it has taken them. */
  readonly measures?: Measures;
}

export interface Measures {
  readonly area: number;
  /** Of the cone from some centre, which is the enclosed volume if the triangles close. */
  readonly volume: number;
  /** The sum of the triangles' normals, each as long as its area. Moving the centre by d takes d·areaVector / 3 from the volume. */
  readonly areaVector: Vec3;
}

export const INNER = -1;
