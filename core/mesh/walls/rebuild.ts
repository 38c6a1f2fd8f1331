import { DisjointSets } from '../../math/disjoint-sets.ts';
import { pointAt, setPointAt } from '../../math/vec3.ts';
import { emptyMesh } from '../assemble.ts';
import { next, triangleOf } from '../half-edges.ts';
import type { Mesh } from '../mesh.ts';
import type { Wall } from './wall.ts';

/** The corners that stand round one point. Where the room has parted at a neck, a point has two such fans. */
function fansOf({ corners, twins, isGone, frontCount }: Wall): DisjointSets {
  const fans = new DisjointSets(corners.length);
  const firsts = new Int32Array(frontCount).fill(-1);
  corners.forEach((point, edge) => {
    if (isGone[triangleOf(edge)]) return;
    if (twins[edge] >= 0) fans.join(edge, next(twins[edge]));
    if (point < frontCount && firsts[point] < 0) firsts[point] = edge;
    if (point < frontCount) fans.join(edge, firsts[point]);
  });
  return fans;
}

/** Collapses can leave two edges between the same points. Their sides change partners, which parts the surface there. */
export function partDoubleEdges(wall: Wall, triangles: Iterable<number>): void {
  const { corners, twins, isGone, frontCount } = wall;
  const edges = [...triangles].flatMap((triangle) => [0, 1, 2].map((k) => 3 * triangle + k));
  for (let isDone = false; !isDone;) {
    const fans = fansOf(wall);
    const known = new Map<number, number>();
    const touched = new Set<number>();
    isDone = true;
    for (const edge of edges.flatMap((own) => (isGone[triangleOf(own)] ? [] : [own, twins[own]]))) {
      const ends = [fans.find(edge), fans.find(next(edge))];
      if (ends[0] >= ends[1] || Math.min(corners[edge], corners[next(edge)]) < frontCount) continue;
      const key = ends[0] * corners.length + ends[1];
      const other = known.get(key) ?? edge;
      known.set(key, edge);
      if (other === edge || ends.some((end) => touched.has(end))) continue;
      const [mine, theirs] = [twins[edge], twins[other]];
      [twins[edge], twins[theirs], twins[other], twins[mine]] = [theirs, edge, mine, other];
      for (const end of ends) touched.add(end);
      isDone = false;
    }
  }
  // Two triangles that are left back to back enclose nothing.
  for (const edge of edges) {
    if (isGone[triangleOf(edge)]) continue;
    const other = triangleOf(twins[edge]);
    if (triangleOf(twins[next(edge)]) === other && triangleOf(twins[next(next(edge))]) === other)
      isGone[triangleOf(edge)] = isGone[other] = 1;
  }
}

/** The mesh of what is left. A quad that has lost a half, or changed, is two triangles. */
export function meshOfWall(wall: Wall): Mesh {
  const { mesh: old, corners, isGone } = wall;
  const fans = fansOf(wall);
  const pointNumbers = new Map<number, number>();
  const vertexNumbers = new Map<number, number>();
  const keyOf = (edge: number): number => old.triangles[edge] * corners.length + fans.find(edge);
  let triangleCount = 0;
  for (let edge = 0; edge < corners.length; edge++) {
    if (isGone[triangleOf(edge)]) continue;
    if (edge % 3 === 0) triangleCount++;
    if (!pointNumbers.has(fans.find(edge))) pointNumbers.set(fans.find(edge), pointNumbers.size);
    if (!vertexNumbers.has(keyOf(edge))) vertexNumbers.set(keyOf(edge), vertexNumbers.size);
  }
  const mesh = emptyMesh(pointNumbers.size, vertexNumbers.size, triangleCount);
  let [vertices, triangles] = [0, 0];
  for (const { source, firstTriangle: first, triangleCount: count } of old.parts) {
    const [firstVertex, firstTriangle] = [vertices, triangles];
    for (let triangle = first; triangle < first + count; triangle++) {
      if (isGone[triangle]) continue;
      for (let k = 0, edge = 3 * triangle; k < 3; k++, edge++) {
        const [vertex, point] = [
          vertexNumbers.get(keyOf(edge)),
          pointNumbers.get(fans.find(edge)),
        ] as number[];
        mesh.triangles[3 * triangles + k] = vertex;
        if (vertex < vertices) continue;
        vertices++;
        mesh.pointOf[vertex] = point;
        setPointAt(mesh.points, point, pointAt(old.points, corners[edge]));
        setPointAt(mesh.normals, vertex, pointAt(old.normals, old.triangles[edge]));
        mesh.uvs.set(old.uvs.subarray(2 * old.triangles[edge], 2 * old.triangles[edge] + 2), 2 * vertex);
      }
      const isPlain = (edge: number): boolean => corners[edge] === old.pointOf[old.triangles[edge]];
      mesh.startsQuad[triangles++] = Number(
        old.startsQuad[triangle] === 1 &&
          !isGone[triangle + 1] &&
          [0, 1, 2, 5].every((k) => isPlain(3 * triangle + k)),
      );
    }
    mesh.parts.push({
      source,
      firstVertex,
      vertexCount: vertices - firstVertex,
      firstTriangle,
      triangleCount: triangles - firstTriangle,
    });
  }
  return mesh;
}
