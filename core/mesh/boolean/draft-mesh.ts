// Meshes for the picture of a drag, where speed counts for more than accuracy.
import { evaluate } from '../../bezier/wozny-chudy.ts';
import type { PatchNet } from '../../bezier/net.ts';
import {
  add,
  addScaled,
  cross,
  dot,
  normalize,
  pointAt,
  setPointAt,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { cornerPoints } from '../measure.ts';
import type { Mesh, MeshSource } from '../mesh.ts';
import { meshPatches, type MeshOptions } from '../mesher.ts';
import type { BodySource } from '../trimmed/regions.ts';
import type { SolidMesh } from './mesh-boolean.ts';

interface Meshed {
  readonly mesh: Mesh;
  readonly corners: Uint32Array;
  readonly nets: readonly PatchNet[];
  readonly bodies: readonly BodySource[];
}

/** Meshes one solid again and again. While only its patches change, it keeps the triangles and moves their corners. */
export class DraftMesher {
  private first: Meshed | undefined;

  meshOf(
    sources: readonly MeshSource[],
    bodies: readonly BodySource[],
    options: () => MeshOptions,
  ): SolidMesh {
    const nets = sources.map(({ net }) => net);
    const fits = (known: Meshed): boolean =>
      known.nets.length === nets.length &&
      known.bodies.length === bodies.length &&
      bodies.every(({ body }, at) => body === known.bodies[at].body);
    if (!this.first || !fits(this.first)) {
      const bare = bodies.map(({ body, faces }) => ({ body, faces: faces.map((face) => face && {}) }));
      const { mesh } = meshPatches(
        nets.map((net) => ({ net })),
        { ...options(), bodies: bare },
      );
      this.first = { mesh, corners: cornerPoints(mesh), nets, bodies };
    }
    const { mesh, corners, nets: old } = this.first;
    const points = mesh.points.slice();
    for (const { source, firstVertex, vertexCount } of mesh.parts) {
      if (nets[source] === old[source]) continue;
      for (let vertex = firstVertex; vertex < firstVertex + vertexCount; vertex++)
        setPointAt(
          points,
          mesh.pointOf[vertex],
          evaluate(nets[source], mesh.uvs[2 * vertex], mesh.uvs[2 * vertex + 1]),
        );
    }
    return { points, corners };
  }
}

/** Each point moves along the mean of the normals round it, so creases fall a little short. */
export function meshOffset({ points, corners }: SolidMesh, by: number): SolidMesh {
  const sums = new Float64Array(points.length);
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((each) => pointAt(points, corners[at + each]));
    const area = cross(subtract(b, a), subtract(c, a));
    for (const point of corners.subarray(at, at + 3))
      setPointAt(sums, point, add(pointAt(sums, point), area));
  }
  const moved = new Float64Array(points.length);
  for (let point = 0; point < points.length / 3; point++)
    setPointAt(moved, point, addScaled(pointAt(points, point), normalize(pointAt(sums, point)), by));
  return { points: moved, corners };
}

/** From within, the triangles fill the whole sphere of directions. Van Oosterom and Strackee give each one's share. */
export function meshHolds({ points, corners }: SolidMesh, point: Vec3): boolean {
  let angle = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((each) =>
      normalize(subtract(pointAt(points, corners[at + each]), point)),
    );
    angle += 2 * Math.atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return angle > 2 * Math.PI;
}

/** Three corners for each triangle. */
export interface ShadedTriangles {
  readonly positions: Float64Array;
  readonly normals: Float32Array;
  readonly indices: Uint32Array;
}

/** The cosine past which two triangles are shaded as one smooth surface. */
const SMOOTH = 0.85;

export function shadedTriangles(meshes: readonly SolidMesh[]): ShadedTriangles {
  const size = meshes.reduce((sum, { corners }) => sum + 3 * corners.length, 0);
  const [positions, normals] = [new Float64Array(size), new Float32Array(size)];
  let next = 0;
  for (const { points, corners } of meshes) {
    const around = Array.from({ length: points.length / 3 }, (): number[] => []);
    corners.forEach((point, at) => around[point].push(Math.floor(at / 3)));
    const areas = Array.from({ length: corners.length / 3 }, (_, triangle): Vec3 => {
      const first = pointAt(points, corners[3 * triangle]);
      const side = (to: number): Vec3 => subtract(pointAt(points, corners[3 * triangle + to]), first);
      return cross(side(1), side(2));
    });
    const facings = areas.map(normalize);
    for (let at = 0; at < corners.length; at++, next++) {
      setPointAt(positions, next, pointAt(points, corners[at]));
      const sum: [number, number, number] = [0, 0, 0];
      for (const other of around[corners[at]]) {
        if (dot(facings[other], facings[Math.floor(at / 3)]) < SMOOTH) continue;
        for (let axis = 0; axis < 3; axis++) sum[axis] += areas[other][axis];
      }
      setPointAt(normals, next, normalize(sum));
    }
  }
  return { positions, normals, indices: new Uint32Array(size / 3).map((_, at) => at) };
}
