import {
  add,
  addScaled,
  cross,
  dot,
  length,
  normalize,
  ORIGIN,
  pointAt,
  scale,
  setPointAt,
  subtract,
  type Vec3,
} from '../math/vec3.ts';
import { emptyMesh, turnOver } from './assemble.ts';
import { DisjointSets } from '../math/disjoint-sets.ts';
import { next } from './half-edges.ts';
import { cornerPoints, edgeCensus } from './measure.ts';
import type { Mesh, MeshPart, MeshSource } from './mesh.ts';

/** At a sharp crease the back of the wall goes at most this many thicknesses from the front. */
const MITRE_LIMIT = 4;

/** Keeps the mitre's equations solvable when the normals do not span space. */
const DAMPING = 1e-4;

/** A patch that bends more tightly than its wall is thick, so that the wall's back passes through itself. */
export interface TightBend {
  readonly source: number;
  /** 0 where it is a crease that the wall cannot follow. */
  readonly radius: number;
  /** Where it is tightest. */
  readonly point: Vec3;
}

/**
 * Makes sheets solid: a second face at each patch's thickness behind it, and a band along the open edges.
 * Each part holds its front, then its back, then its band.
 */
export function thicken(
  sheet: Mesh,
  sources: readonly Pick<MeshSource, 'thickness'>[],
): { mesh: Mesh; tightBends: TightBend[] } {
  const { triangles, pointOf, parts } = sheet;
  const depths = new Float64Array(pointOf.length);
  for (const { source, firstVertex, vertexCount } of parts) {
    depths.fill(sources[source].thickness ?? 0, firstVertex, firstVertex + vertexCount);
  }

  // Sheets that touch only at a point each get a back point of their own there.
  const fans = new DisjointSets(pointOf.length);
  const frontCount = sheet.points.length / 3;
  const census = edgeCensus(cornerPoints(sheet), frontCount, (edge, twin) => {
    fans.join(triangles[edge], triangles[next(twin)]);
    fans.join(triangles[twin], triangles[next(edge)]);
  });
  const open = [...census.open].sort((a, b) => a - b);
  const backOf = new Uint32Array(pointOf.length);
  const sharers = new Map<number, number[]>();
  let pointCount = frontCount;
  for (let vertex = 0; vertex < pointOf.length; vertex++) {
    const first = fans.find(vertex);
    backOf[vertex] = first === vertex ? pointCount++ : backOf[first];
    if (first !== vertex)
      sharers
        .set(first, sharers.get(first) ?? [first])
        .get(first)
        ?.push(vertex);
  }

  const mesh = emptyMesh(
    pointCount,
    2 * pointOf.length + 4 * open.length,
    2 * (triangles.length / 3 + open.length),
  );
  mesh.points.set(sheet.points);
  for (let vertex = 0; vertex < pointOf.length; vertex++) {
    if (fans.find(vertex) !== vertex) continue;
    const shared = sharers.get(vertex);
    const offset = shared
      ? mitre(sheet, depths, shared)
      : scale(pointAt(sheet.normals, vertex), depths[vertex]);
    setPointAt(mesh.points, backOf[vertex], subtract(pointAt(sheet.points, pointOf[vertex]), offset));
  }

  let [vertexCount, triangleCount, nextOpen] = [0, 0, 0];
  const addVertex = (from: number, point: number, normal: Vec3): void => {
    mesh.pointOf[vertexCount] = point;
    mesh.uvs[2 * vertexCount] = sheet.uvs[2 * from];
    mesh.uvs[2 * vertexCount + 1] = sheet.uvs[2 * from + 1];
    setPointAt(mesh.normals, vertexCount++, normal);
  };
  for (const part of parts) {
    const [firstVertex, firstTriangle] = [vertexCount, triangleCount];
    const [from, to] = [part.firstTriangle, part.firstTriangle + part.triangleCount];
    // With a negative thickness the wall stands in front, and the whole solid is turned inside out.
    const outward = Math.sign(depths[part.firstVertex]);
    for (const side of [1, -1]) {
      const shift = vertexCount - part.firstVertex;
      for (let vertex = part.firstVertex; vertex < part.firstVertex + part.vertexCount; vertex++) {
        addVertex(
          vertex,
          (side > 0 ? pointOf : backOf)[vertex],
          scale(pointAt(sheet.normals, vertex), side * outward),
        );
      }
      for (let at = 3 * from; at < 3 * to; at++)
        mesh.triangles[3 * (triangleCount - from) + at] = triangles[at] + shift;
      mesh.startsQuad.set(sheet.startsQuad.subarray(from, to), triangleCount);
      if (side < 0) turnOver(mesh, triangleCount, part.triangleCount);
      triangleCount += part.triangleCount;
    }
    for (; nextOpen < open.length && open[nextOpen] < 3 * to; nextOpen++) {
      const [a, b] = [triangles[open[nextOpen]], triangles[next(open[nextOpen])]];
      const corners = [pointOf[b], pointOf[a], backOf[a], backOf[b]];
      const [p, q, r, s] = corners.map((point) => pointAt(mesh.points, point));
      const across = cross(subtract(r, p), subtract(s, q));
      const normal = length(across) > 0 ? scale(normalize(across), outward) : pointAt(sheet.normals, a);
      mesh.triangles.set(
        [0, 1, 2, 0, 2, 3].map((corner) => vertexCount + corner),
        3 * triangleCount,
      );
      [b, a, a, b].forEach((vertex, corner) => addVertex(vertex, corners[corner], normal));
      mesh.startsQuad[triangleCount] = sheet.startsQuad[from] | sheet.startsQuad[Math.max(from, to - 2)];
      triangleCount += 2;
    }
    if (outward < 0) turnOver(mesh, firstTriangle, triangleCount - firstTriangle);
    mesh.parts.push({
      source: part.source,
      firstVertex,
      vertexCount: vertexCount - firstVertex,
      firstTriangle,
      triangleCount: triangleCount - firstTriangle,
    });
  }
  return {
    mesh,
    tightBends: parts.flatMap(
      (part) =>
        tightBendOf(sheet, part, depths[part.firstVertex]) ?? foldOf(sheet, part, mesh.points, backOf) ?? [],
    ),
  };
}

/** The offset d at a crease, with n·d = depth for every normal there, by least squares. */
function mitre({ normals }: Mesh, depths: Float64Array, vertices: readonly number[]): Vec3 {
  const rows: Vec3[] = [
    [DAMPING, 0, 0],
    [0, DAMPING, 0],
    [0, 0, DAMPING],
  ];
  let target = ORIGIN;
  let deepest = 0;
  for (const vertex of vertices) {
    const normal = pointAt(normals, vertex);
    for (let axis = 0; axis < 3; axis++) rows[axis] = addScaled(rows[axis], normal, normal[axis]);
    target = addScaled(target, normal, depths[vertex]);
    deepest = Math.max(deepest, Math.abs(depths[vertex]));
  }
  const adjugate = [cross(rows[1], rows[2]), cross(rows[2], rows[0]), cross(rows[0], rows[1])];
  const solve = (right: Vec3): Vec3 =>
    scale(
      [dot(adjugate[0], right), dot(adjugate[1], right), dot(adjugate[2], right)],
      1 / dot(rows[0], adjugate[0]),
    );
  // One step of iterative refinement removes the damping's error.
  const first = solve(target);
  const offset = add(first, solve(scale(first, DAMPING)));
  return scale(offset, Math.min(1, (MITRE_LIMIT * deepest) / length(offset)));
}

/** Along an edge the curvature is Δn·Δp / |Δp|². It is positive where the surface bends towards its back. */
function tightBendOf(sheet: Mesh, part: MeshPart, depth: number): TightBend | undefined {
  const { triangles, points, pointOf, normals } = sheet;
  let [tightest, where] = [1 / Math.abs(depth), -1];
  for (let edge = 3 * part.firstTriangle; edge < 3 * (part.firstTriangle + part.triangleCount); edge++) {
    const [a, b] = [triangles[edge], triangles[next(edge)]];
    let [turn, squared] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const step = points[3 * pointOf[b] + axis] - points[3 * pointOf[a] + axis];
      turn += step * (normals[3 * b + axis] - normals[3 * a + axis]);
      squared += step * step;
    }
    const curvature = (Math.sign(depth) * turn) / squared;
    if (curvature > tightest) [tightest, where] = [curvature, pointOf[a]];
  }
  return where < 0 ? undefined : { source: part.source, radius: 1 / tightest, point: pointAt(points, where) };
}

/** Finds a back triangle that is inverted, as happens to points that are nearer to a crease than its mitre. */
function foldOf(
  { triangles, pointOf }: Mesh,
  part: MeshPart,
  points: Float64Array,
  backOf: Uint32Array,
): TightBend | undefined {
  const normalOf = (first: number, face: Uint32Array): Vec3 => {
    const corner = pointAt(points, face[triangles[first]]);
    const [second, third] = [1, 2].map((k) => subtract(pointAt(points, face[triangles[first + k]]), corner));
    return cross(second, third);
  };
  for (
    let first = 3 * part.firstTriangle;
    first < 3 * (part.firstTriangle + part.triangleCount);
    first += 3
  ) {
    if (dot(normalOf(first, pointOf), normalOf(first, backOf)) >= 0) continue;
    return { source: part.source, radius: 0, point: pointAt(points, pointOf[triangles[first]]) };
  }
  return undefined;
}
