import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { partOfEachTriangle } from '../boolean/shells.ts';
import { triangleOf } from '../half-edges.ts';
import { cornerPoints, edgeCensus } from '../measure.ts';
import type { Mesh } from '../mesh.ts';
import { BoxTree } from './box-tree.ts';
import { gatherPlaces, type Crossing } from './places.ts';
import { Triangles } from './triangles.ts';

/** Triangles that reach through each other by less than this only touch, of the wall's size. */
const TOUCHING = 1e-7;

/** A wall is nothing but its mesh, so here the triangles decide. The walls of separate shells may overlap. */
export function crossingsInWalls(mesh: Mesh): Crossing[] {
  const triangles = new Triangles(mesh.points, cornerPoints(mesh));
  const partOf = partOfEachTriangle(mesh);
  const shells = new DisjointSets(mesh.parts.length);
  edgeCensus(triangles.corners, mesh.points.length / 3, (edge, twin) =>
    shells.join(partOf[triangleOf(edge)], partOf[triangleOf(twin)]),
  );
  const size = triangles.count > 0 ? diagonalOf(boundsOfPoints(mesh.points)) : 0;
  const found: Crossing[] = [];
  new BoxTree(triangles.boxes()).pairs((a, b) => {
    if (triangles.sharedCorners(a, b) > 0 || triangles.clearance(a, b) >= 0 || triangles.clearance(b, a) >= 0)
      return;
    if (shells.find(partOf[a]) !== shells.find(partOf[b])) return;
    const line = triangles.piercings(a, b, TOUCHING * size, TOUCHING);
    const sources = [a, b].map((triangle) => mesh.parts[partOf[triangle]].source);
    if (line.length > 0) found.push({ point: line[0], sources, lines: [line[0], line[line.length - 1]] });
  });
  return gatherPlaces(found, size);
}
