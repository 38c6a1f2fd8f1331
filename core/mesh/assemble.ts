import { INNER, type Mesh, type MeshPart, type PatchMesh } from './mesh.ts';
import { MESH_TOLERANCES } from './tolerances.ts';

export function emptyMesh(points: number, vertices: number, triangles: number): Mesh & { parts: MeshPart[] } {
  return {
    points: new Float64Array(3 * points),
    pointOf: new Uint32Array(vertices),
    normals: new Float32Array(3 * vertices),
    uvs: new Float32Array(2 * vertices),
    triangles: new Uint32Array(3 * triangles),
    startsQuad: new Uint8Array(triangles),
    parts: [],
  };
}

/** Turns triangles over in place. A quad's halves change places, so that they stay (a, b, c), (a, c, d). */
export function turnOver({ triangles, startsQuad }: Mesh, first: number, count: number): void {
  for (let triangle = first; triangle < first + count; triangle++) {
    const at = 3 * triangle;
    const last = startsQuad[triangle] ? at + 5 : at + 2;
    const second = triangles[at + 1];
    triangles[at + 1] = triangles[last];
    triangles[last] = second;
    triangle += startsQuad[triangle];
  }
}

/** Turns a part inside out, in place. */
export function turnPartOver(
  mesh: Mesh,
  { firstTriangle, triangleCount, firstVertex, vertexCount }: MeshPart,
): void {
  turnOver(mesh, firstTriangle, triangleCount);
  for (let at = 3 * firstVertex; at < 3 * (firstVertex + vertexCount); at++) mesh.normals[at] *= -1;
}

/** Puts the patches into one mesh, in their order. The points of the boundary come first. */
export function assemble(
  boundary: { readonly points: Float64Array; readonly count: number },
  patches: ReadonlyMap<number, PatchMesh>,
  flipped: Uint8Array,
): Mesh {
  const boundaryNumbers = new Int32Array(boundary.count).fill(-1);
  const ordered = [...patches].sort(([a], [b]) => a - b);
  let [boundaryCount, innerCount, vertexCount, triangleCount] = [0, 0, 0, 0];
  for (const [, patch] of ordered) {
    boundaryCount = numberPoints(patch.boundaryPoints, boundaryNumbers, boundaryCount);
    innerCount += patch.innerPoints.length / 3;
    vertexCount += patch.boundaryPoints.length;
    triangleCount += patch.triangles.length / 3;
  }
  const mesh = emptyMesh(boundaryCount + innerCount, vertexCount, triangleCount);
  boundaryNumbers.forEach((number, point) => {
    for (let axis = 0; axis < 3 && number >= 0; axis++)
      mesh.points[3 * number + axis] = boundary.points[3 * point + axis];
  });

  let [point, firstVertex, firstTriangle] = [boundaryCount, 0, 0];
  for (const [source, { boundaryPoints, innerPoints, normals, uvs, triangles, startsQuad }] of ordered) {
    const part = {
      source,
      firstVertex,
      vertexCount: boundaryPoints.length,
      firstTriangle,
      triangleCount: triangles.length / 3,
    };
    mesh.points.set(innerPoints, 3 * point);
    mesh.normals.set(normals, 3 * firstVertex);
    mesh.uvs.set(uvs, 2 * firstVertex);
    if (startsQuad) mesh.startsQuad.set(startsQuad, firstTriangle);
    point = placePoints(boundaryPoints, boundaryNumbers, point, mesh.pointOf, firstVertex);
    copyRaised(triangles, firstVertex, mesh.triangles, 3 * firstTriangle);
    if (flipped[source]) turnPartOver(mesh, part);
    mesh.parts.push(part);
    firstVertex += part.vertexCount;
    firstTriangle += part.triangleCount;
  }
  smoothSeams(mesh, boundaryCount);
  return mesh;
}

// Each long loop has a function of its own, which V8 compiles once.

/** Numbers the boundary points that have no number yet, from `next` on. Gives the next one that is free. */
function numberPoints(boundaryPoints: Int32Array, numbers: Int32Array, next: number): number {
  for (let at = 0; at < boundaryPoints.length; at++) {
    const point = boundaryPoints[at];
    if (point !== INNER && numbers[point] < 0) numbers[point] = next++;
  }
  return next;
}

/** Gives each vertex its point, with the inner ones numbered from `next` on. Gives the next one that is free. */
function placePoints(
  boundaryPoints: Int32Array,
  numbers: Int32Array,
  next: number,
  pointOf: Uint32Array,
  first: number,
): number {
  for (let at = 0; at < boundaryPoints.length; at++)
    pointOf[first + at] = boundaryPoints[at] === INNER ? next++ : numbers[boundaryPoints[at]];
  return next;
}

function copyRaised(from: Uint32Array, by: number, into: Uint32Array, first: number): void {
  for (let at = 0; at < from.length; at++) into[first + at] = from[at] + by;
}

/** Normals that nearly agree at a point are given their mean, so that a smooth seam shades as one surface. */
// prettier-ignore
function smoothSeams({ pointOf, normals }: Mesh, boundaryCount: number): void {
  const least = Math.cos(MESH_TOLERANCES.crease);
  // Each point has a linked list of groups. A vertex joins the first whose first normal is close to its own.
  const firstLeader = new Int32Array(boundaryCount).fill(-1);
  const groups: { leader: number; next: number; members: number[] }[] = [];
  for (let vertex = 0; vertex < pointOf.length; vertex++) {
    const point = pointOf[vertex];
    if (point >= boundaryCount) continue;
    let group = firstLeader[point];
    for (; group >= 0; group = groups[group].next) {
      const a = 3 * vertex, b = 3 * groups[group].leader;
      if (normals[a] * normals[b] + normals[a + 1] * normals[b + 1] + normals[a + 2] * normals[b + 2] > least) break;
    }
    if (group >= 0) groups[group].members.push(vertex);
    else firstLeader[point] = groups.push({ leader: vertex, next: firstLeader[point], members: [vertex] }) - 1;
  }
  for (const { members } of groups) {
    let x = 0, y = 0, z = 0;
    for (const vertex of members) { x += normals[3 * vertex]; y += normals[3 * vertex + 1]; z += normals[3 * vertex + 2]; }
    const inverse = 1 / Math.sqrt(x * x + y * y + z * z);
    for (const vertex of members) { normals[3 * vertex] = x * inverse; normals[3 * vertex + 1] = y * inverse; normals[3 * vertex + 2] = z * inverse; }
  }
}

/** One mesh from several that share no points. `sources` renumbers each one's parts. */
export function concatenate(meshes: readonly { mesh: Mesh; sources: readonly number[] }[]): Mesh {
  const total = (count: (mesh: Mesh) => number): number =>
    meshes.reduce((sum, { mesh }) => sum + count(mesh), 0);
  const whole = emptyMesh(
    total(({ points }) => points.length / 3),
    total(({ pointOf }) => pointOf.length),
    total(({ startsQuad }) => startsQuad.length),
  );
  let [point, vertex, triangle] = [0, 0, 0];
  for (const { mesh, sources } of meshes) {
    whole.points.set(mesh.points, 3 * point);
    whole.normals.set(mesh.normals, 3 * vertex);
    whole.uvs.set(mesh.uvs, 2 * vertex);
    whole.startsQuad.set(mesh.startsQuad, triangle);
    copyRaised(mesh.pointOf, point, whole.pointOf, vertex);
    copyRaised(mesh.triangles, vertex, whole.triangles, 3 * triangle);
    for (const part of mesh.parts) {
      const [firstVertex, firstTriangle] = [vertex + part.firstVertex, triangle + part.firstTriangle];
      whole.parts.push({ ...part, source: sources[part.source], firstVertex, firstTriangle });
    }
    point += mesh.points.length / 3;
    vertex += mesh.pointOf.length;
    triangle += mesh.startsQuad.length;
  }
  return whole;
}
