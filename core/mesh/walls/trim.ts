// Trims the back of a wall where the plain offset would pass through itself: beside wedges, at tips, and inside
// bends that are tighter than the wall is thick. The result is then checked, and what is still wrong is reported.
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import { dot, subtract, type Vec3 } from '../../math/vec3.ts';
import { partOfEachTriangle } from '../boolean/shells.ts';
import { BoxTree } from '../crossings/box-tree.ts';
import { gatherPlaces } from '../crossings/places.ts';
import { triangleOf } from '../half-edges.ts';
import { cornerPoints, edgeCensus } from '../measure.ts';
import type { Mesh } from '../mesh.ts';
import { Clearance } from './clearance.ts';
import { Collapser } from './collapse.ts';
import type { WallFaults } from './faults.ts';
import { lostRoomOf, thinnestOf, type Reading } from './gauge.ts';
import { dropRemnants, meshOfWall, partDoubleEdges } from './rebuild.ts';
import { Retreat } from './retreat.ts';
import { areaVector, frontPlacesOf, placesOf, pointsOf, roleOf, trianglesOf, type Wall } from './wall.ts';

export interface TrimmedWall extends WallFaults {
  readonly mesh: Mesh;
  /** A finer sheet might mend its faults. */
  readonly wantsPoints: boolean;
}

/** Triangles that reach through each other by less than this only touch, of the wall's size. */
const TOUCHING = 1e-9;

/** Distances to the front are judged at least this finely, of its size, however thick the wall and coarse the mesh. */
const COARSEST = 0.01;

/** How often triangles that still cross are collapsed. */
const MOST_REPAIRS = 12;

interface Overlap {
  readonly pair: readonly [number, number];
  readonly line: readonly Vec3[];
}

type Offset = Pick<Wall, 'mesh' | 'frontCount' | 'origins' | 'creases'>;

function wallOf(offset: Offset, depthOf: (source: number) => number): Wall {
  const { mesh, frontCount } = offset;
  const corners = cornerPoints(mesh);
  const twins = new Int32Array(corners.length).fill(-1);
  const isRim = new Uint8Array(corners.length);
  edgeCensus(corners, mesh.points.length / 3, (edge, twin) => {
    [twins[edge], twins[twin]] = [twin, edge];
    isRim[edge] = Number(roleOf({ corners, frontCount }, triangleOf(twin)) === 'band');
    isRim[twin] = Number(roleOf({ corners, frontCount }, triangleOf(edge)) === 'band');
  });
  const depths = new Float64Array(mesh.startsQuad.length);
  for (const { source, firstTriangle, triangleCount } of mesh.parts)
    depths.fill(Math.abs(depthOf(source)), firstTriangle, firstTriangle + triangleCount);
  return { ...offset, corners, twins, isRim, depths, isGone: new Uint8Array(depths.length) };
}

/** The triangles of each shell's wall. The walls of separate shells may overlap. */
function shellsOf({ mesh, twins }: Wall, partOf: Uint32Array): number[][] {
  const sets = new DisjointSets(mesh.parts.length);
  twins.forEach((twin, edge) => twin > edge && sets.join(partOf[triangleOf(edge)], partOf[triangleOf(twin)]));
  return sets.members().map((parts) =>
    parts.flatMap((part) => {
      const { firstTriangle, triangleCount } = mesh.parts[part];
      return Array.from({ length: triangleCount }, (_, at) => firstTriangle + at);
    }),
  );
}

/** The pairs among some triangles that cross. Whether the front crosses itself is for its surfaces to say. */
function overlapsAmong(wall: Wall, all: readonly number[], size: number): Overlap[] {
  const present = all.filter((triangle) => !wall.isGone[triangle]);
  const triangles = trianglesOf(wall, present);
  const isFront = Uint8Array.from(present, (triangle) => Number(roleOf(wall, triangle) === 'front'));
  const found: Overlap[] = [];
  new BoxTree(triangles.boxes()).pairs((a, b) => {
    if ((isFront[a] && isFront[b]) || triangles.sharedCorners(a, b) > 0) return;
    if (triangles.clearance(a, b) > -TOUCHING * size || triangles.clearance(b, a) > -TOUCHING * size) return;
    const line = triangles.piercings(a, b, TOUCHING * size, TOUCHING);
    if (line.length > 0) found.push({ pair: [present[a], present[b]], line });
  });
  return found;
}

/** Those of some triangles whose boxes meet the boxes of a few. */
function nearTo(wall: Wall, all: readonly number[], few: readonly number[]): number[] {
  const [tree, boxes] = [new BoxTree(trianglesOf(wall, few).boxes()), trianglesOf(wall, all).boxes()];
  const isNear = new Uint8Array(all.length);
  all.forEach((_, at) => tree.meeting(boxes, at, () => (isNear[at] = 1)));
  return all.filter((_, at) => isNear[at]);
}

function foldAt(wall: Wall, triangle: number): Overlap {
  return { pair: [triangle, triangle], line: placesOf(wall, pointsOf(wall, triangle)).slice(0, 2) };
}

/** A back that has passed its centre of curvature runs against its front, in one direction or in both. */
function isReversed(wall: Wall, triangle: number): boolean {
  const [back, front] = [placesOf(wall, pointsOf(wall, triangle)), frontPlacesOf(wall, triangle)];
  const side = (places: readonly Vec3[], k: number): Vec3 => subtract(places[(k + 1) % 3], places[k]);
  return (
    dot(areaVector(back), areaVector(front)) < 0 ||
    [0, 1, 2].every((k) => dot(side(back, k), side(front, k)) < 0)
  );
}

interface ShellResult {
  readonly overlaps: readonly Overlap[];
  readonly reading?: Reading;
  readonly wantsPoints?: boolean;
  readonly isTrimmed?: boolean;
}

function trimShell(wall: Wall, shell: readonly number[], tolerance: number, size: number): ShellResult {
  const backs = shell.filter((triangle) => roleOf(wall, triangle) === 'back');
  const reversed = backs.filter((triangle) => isReversed(wall, triangle));
  const cutShort = backs.filter((triangle) =>
    pointsOf(wall, triangle).some((point) => wall.creases.get(point)?.cutShort),
  );
  if (reversed.length + cutShort.length === 0 && overlapsAmong(wall, shell, size).length === 0)
    return { overlaps: [] };

  const fronts = shell.filter((triangle) => roleOf(wall, triangle) === 'front');
  const clearance = new Clearance(wall, fronts, tolerance);
  const isManifold = shell.every((triangle) => [0, 1, 2].every((k) => wall.twins[3 * triangle + k] >= 0));
  const moved = isManifold ? new Retreat(wall, clearance, tolerance).move(backs) : undefined;
  if (!moved && isManifold && fronts.length + backs.length === shell.length) {
    // The wall fills a closed shell.
    for (const triangle of backs) wall.isGone[triangle] = 1;
    return { overlaps: [], isTrimmed: true };
  }
  const isTooSharp = cutShort.some((triangle) =>
    pointsOf(wall, triangle).some(
      (point) => wall.creases.get(point)?.flanks && wall.creases.get(point)?.cutShort && !moved?.has(point),
    ),
  );
  const judged = (overlaps: readonly Overlap[], changed: Iterable<number>): ShellResult => {
    const suspects = new Set([...changed, ...cutShort, ...overlaps.flatMap(({ pair }) => pair)]);
    const reading =
      thinnestOf(wall, clearance, suspects, tolerance) ??
      lostRoomOf(wall, clearance, moved ? fronts : [], backs, tolerance);
    const isFaulty = overlaps.length > 0 || reading !== undefined;
    return {
      overlaps,
      reading,
      isTrimmed: moved !== undefined,
      wantsPoints: isFaulty && moved !== undefined && !isTooSharp,
    };
  };
  if (!moved)
    return judged(
      [...overlapsAmong(wall, shell, size), ...reversed.map((triangle) => foldAt(wall, triangle))],
      [],
    );

  const collapser = new Collapser(wall, backs, clearance, moved, tolerance);
  collapser.run();
  const tidy = (changed: Iterable<number>): void => {
    partDoubleEdges(wall, changed);
    dropRemnants(wall, changed, clearance, tolerance);
  };
  tidy(collapser.changed);
  let overlaps = overlapsAmong(wall, shell, size);
  for (let round = 0; round < MOST_REPAIRS && overlaps.length > 0; round++) {
    const crossed = overlaps.flatMap(({ pair }) => pair);
    const changed = collapser.run(crossed);
    if (changed.length === 0) break;
    tidy(changed);
    overlaps = overlapsAmong(wall, nearTo(wall, shell, [...crossed, ...changed]), size);
  }
  return judged(
    [...overlaps, ...collapser.folded().map((triangle) => foldAt(wall, triangle))],
    collapser.changed,
  );
}

/** `tolerance` is that of the mesh. A wall that needs no trimming keeps its mesh. */
export function trimmedWall(
  offset: Offset,
  depthOf: (source: number) => number,
  tolerance: number,
): TrimmedWall {
  const { mesh } = offset;
  const [wall, partOf] = [wallOf(offset, depthOf), partOfEachTriangle(mesh)];
  const sourceOf = (triangle: number): number => mesh.parts[partOf[triangle]].source;
  const size = diagonalOf(boundsOfPoints(mesh.points));
  const frontSize = diagonalOf(boundsOfPoints(mesh.points.subarray(0, 3 * offset.frontCount)));
  const results = shellsOf(wall, partOf).map((shell) =>
    trimShell(wall, shell, Math.min(tolerance, COARSEST * frontSize), size),
  );
  const findings = results
    .flatMap(({ overlaps }) => overlaps)
    .map(({ pair, line }) => ({ point: line[0], sources: pair.map(sourceOf), lines: line }));
  return {
    mesh: results.some(({ isTrimmed }) => isTrimmed) ? meshOfWall(wall) : mesh,
    wallCrossings: gatherPlaces(findings, size),
    unevenPlaces: results.flatMap(({ reading }) =>
      reading
        ? { source: sourceOf(reading.triangle), point: reading.point, thickness: reading.thickness }
        : [],
    ),
    wantsPoints: results.some(({ wantsPoints }) => wantsPoints),
  };
}
