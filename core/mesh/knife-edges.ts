// Beside a knife edge, such as a wing's trailing edge, two skins are closer than the mesh's tolerance. Where the wing is
// twisted, the long triangles of one skin then cut through those of the other, although the surfaces do not cross.
// A triangle strays from a twisted strip in proportion to its length, so shorter ones part them.
import { DisjointSets } from '../math/disjoint-sets.ts';
import { distance, ORIGIN, type Vec3 } from '../math/vec3.ts';
import { BoxTree } from './crossings/box-tree.ts';
import { Triangles } from './crossings/triangles.ts';
import { areaAndVolume, cornerPoints } from './measure.ts';
import type { Mesh, MeshSource } from './mesh.ts';
import { meshingWork, type Meshing, type MeshOptions } from './mesher.ts';
import type { Work } from './work.ts';

/** The cosine between the normals of two skins that meet at less than 25°. */
const OPPOSED = -0.9;
/** The cosine between normals at the corners of one triangle that turn by 70°, most of the way to the tip of a fold. */
const FOLDED = 0.35;
/** So many rows of triangles beside a knife edge are tried. */
const ROWS = 8;
/** A crossing this shallow, of the tolerance, or this near a triangle's side, as a share of it, is rounding. */
const [SHALLOW, INSET] = [1e-7, 1e-7];
const [MOST_TRIES, SHORTENING] = [3, 4];
/** The whole model gets the shorter edges, so they are given up where they would add more triangles than this. */
const MOST_ADDED = 200_000;

/** The triangles within some rows of a knife edge, and which of their points hang together. */
function besideKnifeEdges(mesh: Mesh): { triangles: Triangles; sets: DisjointSets } | undefined {
  const { points, pointOf, normals, triangles } = mesh;
  const firstVertex = new Int32Array(points.length / 3).fill(-1);
  const rowOf = new Uint8Array(firstVertex.length);
  const cosine = (a: number, b: number): number =>
    normals[3 * a] * normals[3 * b] +
    normals[3 * a + 1] * normals[3 * b + 1] +
    normals[3 * a + 2] * normals[3 * b + 2];
  for (let vertex = 0; vertex < pointOf.length; vertex++) {
    const point = pointOf[vertex];
    if (firstVertex[point] < 0) firstVertex[point] = vertex;
    else if (cosine(vertex, firstVertex[point]) < OPPOSED) rowOf[point] = 1;
  }
  // A fold that is rounded more tightly than the tolerance is a knife edge too. Single triangles reach round it.
  for (let at = 0; at < triangles.length; at += 3)
    if (Math.min(cosine(triangles[at], triangles[at + 1]), cosine(triangles[at], triangles[at + 2])) < FOLDED)
      rowOf[pointOf[triangles[at]]] = 1;
  if (!rowOf.includes(1)) return undefined;
  const [corners, near, sets] = [cornerPoints(mesh), [] as number[], new DisjointSets(rowOf.length)];
  for (let row = 1; row <= ROWS; row++) {
    for (let at = 0; at < corners.length; at += 3) {
      const a = corners[at],
        b = corners[at + 1],
        c = corners[at + 2];
      if (Math.min(rowOf[a] || Infinity, rowOf[b] || Infinity, rowOf[c] || Infinity) !== row) continue;
      for (const point of [a, b, c]) {
        near.push(point);
        rowOf[point] ||= row + 1;
        sets.join(a, point);
      }
    }
  }
  return { triangles: new Triangles(points, Uint32Array.from(near)), sets };
}

/** Where the skins of a knife edge cross by more than `depth`, each with the longest edge of its two triangles. */
function skinCrossings(mesh: Mesh, depth: number): { point: Vec3; edge: number }[] {
  const near = besideKnifeEdges(mesh);
  if (!near) return [];
  const { triangles, sets } = near;
  const setOf = (triangle: number): number => sets.find(triangles.corners[3 * triangle]);
  const sidesOf = (triangle: number): number[] =>
    [0, 1, 2].map((k) => distance(triangles.corner(triangle, k), triangles.corner(triangle, k + 1)));
  const found: { point: Vec3; edge: number }[] = [];
  new BoxTree(triangles.boxes()).pairs((a, b) => {
    if (triangles.cosine(a, b) > OPPOSED || setOf(a) !== setOf(b) || triangles.sharedCorners(a, b) > 0)
      return;
    const [point] = triangles.piercings(a, b, depth, INSET);
    if (point) found.push({ point, edge: Math.max(...sidesOf(a), ...sidesOf(b)) });
  });
  return found;
}

/**
 * Meshes again with shorter edges while the skins of a knife edge cross. `crossed` is where they still do, by more
 * than `touching`.
 */
export function* meshingWithSkinsApart(
  sources: readonly MeshSource[],
  options: MeshOptions,
  touching: number,
  canBeParted: () => boolean,
): Work<Meshing & { readonly crossed?: Vec3 }> {
  const crossingsOf = ({ mesh }: Meshing): ReturnType<typeof skinCrossings> =>
    skinCrossings(mesh, SHALLOW * options.tolerance);
  let meshing = yield* meshingWork(sources, options);
  let crossings = canBeParted() ? crossingsOf(meshing) : [];
  if (crossings.length === 0) return meshing;
  const { area } = areaAndVolume(meshing.mesh.points, cornerPoints(meshing.mesh), ORIGIN);
  let maxEdge = Math.min(
    options.maxEdge ?? Infinity,
    crossings.reduce((most, { edge }) => Math.max(most, edge), 0),
  );
  for (let tries = 0; tries < MOST_TRIES && crossings.length > 0; tries++) {
    maxEdge /= SHORTENING;
    if ((4 * area) / maxEdge ** 2 > MOST_ADDED) break;
    const finer = yield* meshingWork(sources, { ...options, maxEdge, onProgress: undefined });
    const left = crossingsOf(finer);
    if (left.length < crossings.length) [meshing, crossings] = [finer, left];
  }
  return {
    ...meshing,
    crossed: crossings.length > 0 ? skinCrossings(meshing.mesh, touching)[0]?.point : undefined,
  };
}
