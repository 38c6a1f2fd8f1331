import {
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
import { next, previous } from './half-edges.ts';
import { areaAndVolume, cornerPoints, edgeCensus } from './measure.ts';
import type { Mesh, MeshSource } from './mesh.ts';
import { mitre } from './walls/mitre.ts';
import { subdivided } from './walls/subdivide.ts';
import { trimmedWall, type TrimmedWall } from './walls/trim.ts';
import type { Crease } from './walls/wall.ts';

/** Normals at a smooth seam have been made equal, to the 32 bits that they are kept in. */
const SMOOTH = 1 - 1e-6;

/** Normals nearer than this cosine to opposite do not tell which way their crease bends. */
const FOLDED = -0.99;

/** A wall that could not be trimmed is tried again with shorter edges, within these limits. */
const SECOND_TRY = { edgesAcross: 30, leastGrowth: 1.5, mostTriangles: 40_000 } as const;

/**
 * Makes sheets solid: a second face at each patch's thickness behind it, and a band along the open edges.
 * Each part holds its front, then its back, then its band. `tolerance` is the sheet's.
 */
export function thicken(
  sheet: Mesh,
  sources: readonly Pick<MeshSource, 'thickness'>[],
  tolerance: number,
): TrimmedWall {
  const wall = wallOf(sheet, sources, tolerance);
  if (!wall.wantsPoints) return wall;
  // Trimming only moves and merges points. Flat and ruled faces have none inside, which a crease of the back may need.
  const depth = sheet.parts.reduce(
    (most, { source }) => Math.max(most, Math.abs(sources[source].thickness ?? 0)),
    0,
  );
  const { area } = areaAndVolume(sheet.points, cornerPoints(sheet), ORIGIN);
  const finer = subdivided(
    sheet,
    Math.max(depth, Math.sqrt(area) / SECOND_TRY.edgesAcross),
    SECOND_TRY.mostTriangles,
  );
  if (!finer || finer.triangles.length < SECOND_TRY.leastGrowth * sheet.triangles.length) return wall;
  const second = wallOf(finer, sources, tolerance);
  return faultCount(second) < faultCount(wall) ? second : wall;
}

function faultCount({ wallCrossings, unevenPlaces }: TrimmedWall): number {
  return Math.sign(wallCrossings.length) + unevenPlaces.length;
}

function wallOf(
  sheet: Mesh,
  sources: readonly Pick<MeshSource, 'thickness'>[],
  tolerance: number,
): TrimmedWall {
  const { triangles, pointOf, parts } = sheet;
  const depths = new Float64Array(pointOf.length);
  for (const { source, firstVertex, vertexCount } of parts) {
    depths.fill(sources[source].thickness ?? 0, firstVertex, firstVertex + vertexCount);
  }

  // Sheets that touch only at a point each get a back point of their own there.
  const fans = new DisjointSets(pointOf.length);
  const goesRound = new Uint8Array(pointOf.length);
  const frontCount = sheet.points.length / 3;
  const census = edgeCensus(cornerPoints(sheet), frontCount, (edge, twin) => {
    fans.join(triangles[edge], triangles[next(twin)]);
    fans.join(triangles[twin], triangles[next(edge)]);
    for (const side of [edge, twin])
      if (bendsAway(sheet, side, side === edge ? twin : edge, depths[triangles[side]]))
        goesRound[triangles[side]] = 1;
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
  const origins = new Uint32Array(pointCount).map((_, point) => point);
  const creases = new Map<number, Crease>();
  for (let vertex = 0; vertex < pointOf.length; vertex++) {
    if (fans.find(vertex) !== vertex) continue;
    const shared = sharers.get(vertex) ?? [vertex];
    const flanks = shared.map((each) => ({ normal: pointAt(sheet.normals, each), depth: depths[each] }));
    const [{ normal, depth }, front] = [flanks[0], pointAt(sheet.points, pointOf[vertex])];
    const isSmooth = flanks.every((flank) => flank.depth === depth && dot(flank.normal, normal) > SMOOTH);
    const { offset, cutShort } = isSmooth ? { offset: scale(normal, depth), cutShort: false } : mitre(flanks);
    origins[backOf[vertex]] = pointOf[vertex];
    setPointAt(mesh.points, backOf[vertex], subtract(front, offset));
    if (isSmooth) continue;
    const behind = flanks.map((flank) => {
      const inward = scale(flank.normal, -Math.sign(flank.depth));
      return { normal: inward, level: dot(inward, front) + Math.abs(flank.depth) };
    });
    creases.set(backOf[vertex], {
      cutShort,
      flanks: shared.some((each) => goesRound[each]) ? behind : undefined,
    });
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
  return trimmedWall(
    { mesh, frontCount, origins, creases },
    (source) => sources[source].thickness ?? 0,
    tolerance,
  );
}

/** Whether the sheet has a crease at the start of a half-edge that turns it away from its wall. */
function bendsAway(
  { triangles, normals, points, pointOf }: Mesh,
  edge: number,
  twin: number,
  depth: number,
): boolean {
  if (triangles[edge] === triangles[next(twin)]) return false;
  const [own, other] = [edge, next(twin)].map((at) => pointAt(normals, triangles[at]));
  if (dot(own, other) > SMOOTH) return false;
  const [from, to, mine, theirs] = [edge, twin, previous(edge), previous(twin)].map((at) =>
    pointAt(points, pointOf[triangles[at]]),
  );
  const along = subtract(to, from);
  const rise =
    dot(own, other) > FOLDED
      ? dot(cross(other, own), along)
      : dot(cross(along, subtract(mine, from)), subtract(theirs, from));
  return rise * depth > 0;
}
