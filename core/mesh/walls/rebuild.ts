import { DisjointSets } from '../../math/disjoint-sets.ts';
import { length, pointAt, setPointAt } from '../../math/vec3.ts';
import { emptyMesh } from '../assemble.ts';
import { next, triangleOf } from '../half-edges.ts';
import { areaAndVolume } from '../measure.ts';
import type { Mesh } from '../mesh.ts';
import type { Clearance } from './clearance.ts';
import { areaVector, centreOf, placesOf, pointsOf, roleOf, trianglesOf, type Wall } from './wall.ts';

/** What collapsing leaves of a neck has no more triangles than this. */
const SMALL_PIECE = 200;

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
  const isNear = new Uint8Array(wall.origins.length);
  for (const triangle of triangles)
    for (const point of pointsOf(wall, triangle)) isNear[point] = Number(point >= frontCount);
  const edges: number[] = [];
  corners.forEach(
    (point, edge) =>
      !isGone[triangleOf(edge)] && isNear[point] && isNear[corners[next(edge)]] && edges.push(edge),
  );
  for (let isDone = false; !isDone;) {
    const fans = fansOf(wall);
    const known = new Map<number, number>();
    const touched = new Set<number>();
    isDone = true;
    for (const edge of edges) {
      const ends = [fans.find(edge), fans.find(next(edge))];
      if (ends[0] >= ends[1]) continue;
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
}

/** Takes away the pieces of a back that have come apart from the rest and hold no room: films, and what lies within the wall. */
export function dropRemnants(
  wall: Wall,
  triangles: Iterable<number>,
  clearance: Clearance,
  tolerance: number,
): void {
  const { twins, isGone } = wall;
  const seen = new Uint8Array(isGone.length);
  for (const first of triangles) {
    if (isGone[first] || seen[first]) continue;
    const piece = [first];
    seen[first] = 1;
    for (const triangle of piece) {
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        const other = triangleOf(twins[edge]);
        if (!seen[other]) piece.push(other);
        seen[other] = 1;
      }
    }
    if (piece.some((triangle) => roleOf(wall, triangle) !== 'back')) continue;
    const { points, corners } = trianglesOf(wall, piece);
    const { area, volume } = areaAndVolume(points, corners, pointAt(points, corners[0]));
    const places =
      piece.length <= SMALL_PIECE ? piece.map((triangle) => placesOf(wall, pointsOf(wall, triangle))) : [];
    const buried = places.reduce(
      (sum, own) => sum + (clearance.isBuried(centreOf(own)) ? length(areaVector(own)) / 2 : 0),
      0,
    );
    if (buried > area / 2 || Math.abs(volume) <= (area * tolerance) / 2)
      for (const triangle of piece) isGone[triangle] = 1;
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
