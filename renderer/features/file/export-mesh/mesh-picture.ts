import type { MeshedModel } from '../../../../core/formats/mesh/mesh-model.ts';
import { pointAt, setPointAt } from '../../../../core/math/vec3.ts';
import { next, triangleOf } from '../../../../core/mesh/half-edges.ts';
import { cornerPoints, edgeCensus } from '../../../../core/mesh/measure.ts';
import type { Mesh } from '../../../../core/mesh/mesh.ts';

/** Beyond these counts of triangles the lines would run together, and then the faces look like the surface itself. */
const MOST_WITH_EDGES = 120_000;
const MOST_WITH_FACES = 500_000;

/** What the viewport shows of a mesh. Edges are given by both their ends, as x, y, z. */
export interface MeshPicture {
  readonly faces?: {
    readonly positions: Float64Array;
    readonly normals: Float32Array;
    readonly indices: Uint32Array;
  };
  readonly edges?: Float64Array;
  /** The edges that are open or tangled, and the lines in which it crosses itself. */
  readonly faults: Float64Array;
}

export function pictureOf({
  scene: { mesh },
  openEdges,
  tangledEdges,
  selfIntersections,
}: MeshedModel): MeshPicture {
  const faults = Float64Array.from([
    ...openEdges,
    ...tangledEdges,
    ...selfIntersections.flatMap(({ lines }) => lines.flat()),
  ]);
  const count = mesh.startsQuad.length;
  if (count > MOST_WITH_FACES) return { faults };
  const positions = new Float64Array(mesh.normals.length);
  mesh.pointOf.forEach((point, vertex) => setPointAt(positions, vertex, pointAt(mesh.points, point)));
  const faces = { positions, normals: mesh.normals, indices: mesh.triangles };
  return { faces, faults, edges: count > MOST_WITH_EDGES ? undefined : innerEdges(mesh) };
}

/** Each edge once, without the diagonals of quads. */
function innerEdges(mesh: Mesh): Float64Array {
  const corners = cornerPoints(mesh);
  const ends: number[] = [];
  edgeCensus(corners, mesh.points.length / 3, (edge, twin) => {
    if (mesh.startsQuad[triangleOf(edge)] && triangleOf(twin) === triangleOf(edge) + 1) return;
    ends.push(...pointAt(mesh.points, corners[edge]), ...pointAt(mesh.points, corners[next(edge)]));
  });
  return Float64Array.from(ends);
}
