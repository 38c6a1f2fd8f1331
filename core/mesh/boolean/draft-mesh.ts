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
import { cachedByIdentity } from '../../support/cache.ts';
import { Chart } from '../../topology/assemble/chart.ts';
import { nearestPlace } from '../../topology/assemble/project.ts';
import { edgeUsesOf, type Body, type FaceSurface } from '../../topology/body.ts';
import { pieceAt } from '../../topology/evaluate.ts';
import { isWholeSurface } from '../../topology/trim-forms.ts';
import { cornerPoints } from '../measure.ts';
import type { Mesh, MeshPart, MeshSource } from '../mesh.ts';
import { meshPatches, type MeshOptions } from '../mesher.ts';
import type { BodySource } from '../trimmed/regions.ts';
import type { SolidMesh } from './mesh-boolean.ts';

interface Meshed {
  readonly mesh: Mesh;
  readonly corners: Uint32Array;
  /** For the vertices of faces, once they have had to move: where they lie in the surface's domain. */
  readonly places: Vec3[];
  readonly nets: readonly PatchNet[];
  readonly bodies: readonly BodySource[];
}

const chartOf = cachedByIdentity((surface: FaceSurface) => new Chart(surface));

/** Whether its vertices can be moved by their parameters: each trimmed face is a plane that whole faces border. */
function followsItsSurfaces(body: Body): boolean {
  const isWhole = body.faces.map(isWholeSurface);
  return (
    body.faces.every(
      ({ surface: { nets } }, at) => isWhole[at] || String(nets.flat().map(({ degree }) => degree)) === '1,1',
    ) && edgeUsesOf(body).every((uses) => uses.some(({ face }) => isWhole[face]))
  );
}

function isLike(old: Body, now: Body): boolean {
  const layoutOf = ({ faces }: Body): string =>
    faces.map(({ surface: { u, v }, loops }) => [u.length, v.length, loops.length]).join(' ');
  return (
    old === now || (layoutOf(old) === layoutOf(now) && followsItsSurfaces(old) && followsItsSurfaces(now))
  );
}

/** Meshes one solid again and again. While only its surfaces change, it keeps the triangles and moves their corners. */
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
      bodies.every(({ body }, at) => isLike(known.bodies[at].body, body));
    if (!this.first || !fits(this.first)) {
      const bare = bodies.map(({ body, faces }) => ({ body, faces: faces.map((face) => face && {}) }));
      const { mesh } = meshPatches(
        nets.map((net) => ({ net })),
        { ...options(), bodies: bare },
      );
      this.first = { mesh, corners: cornerPoints(mesh), places: [], nets, bodies };
    }
    const { mesh, corners, places, nets: oldNets, bodies: oldBodies } = this.first;
    const [oldFaces, faces] = [oldBodies, bodies].map((each) => each.flatMap(({ body }) => body.faces));
    const points = mesh.points.slice();
    const move = ({ firstVertex, vertexCount }: MeshPart, placeOf: (vertex: number) => Vec3): void => {
      for (let vertex = firstVertex; vertex < firstVertex + vertexCount; vertex++)
        setPointAt(points, mesh.pointOf[vertex], placeOf(vertex));
    };
    const isTrimmed = ({ source }: MeshPart): number =>
      Number(source >= nets.length && !isWholeSurface(faces[source - nets.length]));
    // Whole faces come last, and so place the rims of the trimmed ones.
    for (const part of [...mesh.parts].sort((a, b) => isTrimmed(b) - isTrimmed(a))) {
      const [net, old, face] = [
        nets[part.source],
        oldFaces[part.source - nets.length],
        faces[part.source - nets.length],
      ];
      if (net !== oldNets[part.source])
        move(part, (vertex) => evaluate(net, mesh.uvs[2 * vertex], mesh.uvs[2 * vertex + 1]));
      if (face === old) continue;
      const chart = chartOf(old.surface);
      move(part, (vertex) => {
        const point = pointAt(mesh.points, mesh.pointOf[vertex]);
        const [u, v] = (places[vertex] ??= nearestPlace(chart, point).at);
        const [[i, s], [j, t]] = [
          pieceAt(old.surface.u, chart.wrapped(0, u)),
          pieceAt(old.surface.v, chart.wrapped(1, v)),
        ];
        return evaluate(face.surface.nets[i][j], s, t);
      });
    }
    return { points, corners };
  }
}

/** Twice that of the triangle whose corners start at `at`, along its normal. */
function areaOf(points: Float64Array, corners: Uint32Array, at: number): Vec3 {
  const first = pointAt(points, corners[at]);
  return cross(
    subtract(pointAt(points, corners[at + 1]), first),
    subtract(pointAt(points, corners[at + 2]), first),
  );
}

/** Each point moves along the mean of the normals round it, so creases fall a little short. */
export function meshOffset({ points, corners }: SolidMesh, by: number): SolidMesh {
  const sums = new Float64Array(points.length);
  for (let at = 0; at < corners.length; at += 3) {
    const area = areaOf(points, corners, at);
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
    corners.forEach((point, at) => around[point].push(at - (at % 3)));
    const [areas, facings] = [0, 1].map(() => new Float64Array(corners.length));
    for (let at = 0; at < corners.length; at += 3) {
      const area = areaOf(points, corners, at);
      setPointAt(areas, at / 3, area);
      setPointAt(facings, at / 3, normalize(area));
    }
    for (let at = 0; at < corners.length; at++, next += 3) {
      const own = at - (at % 3);
      let [x, y, z] = [0, 0, 0];
      for (const other of around[corners[at]]) {
        let cosine = 0;
        for (let axis = 0; axis < 3; axis++) cosine += facings[other + axis] * facings[own + axis];
        if (cosine < SMOOTH) continue;
        x += areas[other];
        y += areas[other + 1];
        z += areas[other + 2];
      }
      const size = Math.sqrt(x * x + y * y + z * z) || 1;
      for (let axis = 0; axis < 3; axis++) positions[next + axis] = points[3 * corners[at] + axis];
      normals[next] = x / size;
      normals[next + 1] = y / size;
      normals[next + 2] = z / size;
    }
  }
  return { positions, normals, indices: new Uint32Array(size / 3).map((_, at) => at) };
}
