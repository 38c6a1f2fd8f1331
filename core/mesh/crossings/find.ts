// Finds where surfaces pass through themselves. A coarse mesh proposes: triangles that cross, and those that face
// each other from nearer than their sag. The surfaces then decide (`meeting.ts`), so the mesh's own errors are not
// reported, and crossings shallower than its tolerance are.
import { hullBounds } from '../../analysis/bounds.ts';
import { diagonalOf, unionOf } from '../../math/bounds.ts';
import { TOLERANCES } from '../../math/tolerances.ts';
import { distance, lerp, type Vec3 } from '../../math/vec3.ts';
import { isEmptyRegion, trimmedNetsOf } from '../../topology/regions.ts';
import { partOfEachTriangle } from '../boolean/shells.ts';
import { next } from '../half-edges.ts';
import { cornerPoints } from '../measure.ts';
import type { Mesh, MeshSource } from '../mesh.ts';
import { meshPatches } from '../mesher.ts';
import { roughBounds } from '../trimmed/display.ts';
import type { BodySource } from '../trimmed/regions.ts';
import { BoxTree } from './box-tree.ts';
import { crossingNear, type SheetSpot } from './meeting.ts';
import { pinchesOf } from './pinches.ts';
import { gatherPlaces, type Crossing } from './places.ts';
import { Sheet } from './sheet.ts';
import { Triangles } from './triangles.ts';

/** The tolerance of the mesh that proposes, of the size of what is searched. */
const COARSE = 3e-3;

/** A loop may be smaller than that tolerance, but its normal turns all the way round. In radians (60°). */
const LARGEST_TURN = Math.PI / 3;

/** One point is confirmed for each pair of sources in each cell of this size, of the same. */
const CELL = 1 / 8;

/** Triangles face each other when the cosine between their normals is below this. */
const FACING = -0.2;

/** Triangles that only touch are proposed too, since a symmetric shape crosses itself just along their edges. */
const OUTSET = -1e-9;

/** Weights that differ by more than this factor within a patch can keep the mesher for minutes, which no step may wait for. */
const WILD_WEIGHTS = 1e8;

function isWild({ net: { weights } }: MeshSource): boolean {
  return weights !== undefined && Math.max(...weights) > WILD_WEIGHTS * Math.min(...weights);
}

export interface Searched {
  readonly sources: readonly MeshSource[];
  /** Their faces are numbered on from the patches. */
  readonly bodies: readonly BodySource[];
  readonly seamTolerance: number;
}

/** `counts` is asked of each two sources that cross, and says whether they are parts of one surface. */
export function findCrossings(
  searched: Searched,
  counts: (a: number, b: number) => boolean = () => true,
): Crossing[] {
  const { sources, bodies, seamTolerance } = searched;
  const size = sizeOf(searched);
  if (size === 0) return [];
  const sheets = sheetsOf(searched, Math.max(seamTolerance, TOLERANCES.seam * size));
  const pinches = sheets.flatMap((own, source) =>
    own
      .flatMap(pinchesOf)
      .flatMap((point) => (counts(source, source) ? { point, sources: [source], lines: [] } : [])),
  );
  if (sources.some(isWild)) return gatherPlaces(pinches, size);
  const tolerance = COARSE * size;
  const { mesh } = meshPatches(
    sources.map(({ net }) => ({ net })),
    {
      tolerance,
      // Normals jump along a fold, which would be refined to no purpose.
      maxAngle: pinches.length > 0 ? undefined : LARGEST_TURN,
      seamTolerance,
      bodies: bodies.map(({ body, faces }) => ({ body, faces: faces.map((face) => face && {}) })),
    },
  );
  const crossings = confirmedCrossings(mesh, sheets, tolerance, CELL * size);
  return gatherPlaces([...pinches, ...crossings.filter(({ sources: [a, b] }) => counts(a, b))], size);
}

export function sizeOf({ sources, bodies }: Pick<Searched, 'sources' | 'bodies'>): number {
  const bounds = unionOf([
    ...sources.map(({ net }) => hullBounds(net)),
    ...bodies.flatMap(({ body }) => roughBounds(body) ?? []),
  ]);
  return bounds ? diagonalOf(bounds) : 0;
}

/** For each source, its patch or the patches of its face. */
function sheetsOf({ sources, bodies }: Searched, depth: number): Sheet[][] {
  const ofFaces = bodies.flatMap(({ body, faces }) =>
    body.faces.map((face, at) => {
      const gap = face.loops
        .flat()
        .reduce(
          (most, { edge }) => Math.max(most, edge === undefined ? 0 : body.edges[edge].tolerance),
          depth,
        );
      const nets = faces[at] ? trimmedNetsOf(face).flat() : [];
      return nets.flatMap((net) => (net.region && isEmptyRegion(net.region()) ? [] : new Sheet(net, gap)));
    }),
  );
  return [...sources.map(({ net }) => [new Sheet(net, depth)]), ...ofFaces];
}

/** How far the surface may stand off each triangle. A parabola that leaves its chord L at a slope s rises by s·L/4. */
// prettier-ignore
function sagsOf({ triangles, pointOf, points, normals }: Mesh, tolerance: number): Float64Array {
  const sags = new Float64Array(triangles.length / 3);
  for (let edge = 0; edge < triangles.length; edge++) {
    const a = triangles[edge], b = triangles[next(edge)], triangle = Math.floor(edge / 3);
    let atStart = 0, atEnd = 0;
    for (let axis = 0; axis < 3; axis++) {
      const step = points[3 * pointOf[b] + axis] - points[3 * pointOf[a] + axis];
      atStart += step * normals[3 * a + axis];
      atEnd += step * normals[3 * b + axis];
    }
    // The middle of a triangle rises a third more than the middle of its edges.
    sags[triangle] = Math.min(tolerance, Math.max(sags[triangle], Math.abs(atStart) / 3, Math.abs(atEnd) / 3));
  }
  return sags;
}

function confirmedCrossings(
  mesh: Mesh,
  sheets: readonly Sheet[][],
  tolerance: number,
  cell: number,
): Crossing[] {
  const triangles = new Triangles(mesh.points, cornerPoints(mesh));
  const [sags, partOf] = [sagsOf(mesh, tolerance), partOfEachTriangle(mesh)];
  const sourceOf = (triangle: number): number => mesh.parts[partOf[triangle]].source;
  const all = sheets.flat();
  const sheetsAt = (point: Vec3): Sheet[] => all.filter((sheet) => sheet.mayReach(point, sheet.depth));

  const spotOn = (triangle: number, point: Vec3): SheetSpot | undefined => {
    const own = sheets[sourceOf(triangle)];
    if (own.length === 1 && !own[0].net.region) {
      const [sheet, corners] = [own[0], mesh.triangles.subarray(3 * triangle, 3 * triangle + 3)];
      const [u, v] = [0, 1].map((k) =>
        corners.reduce((sum, vertex) => sum + mesh.uvs[2 * vertex + k] / 3, 0),
      );
      return { sheet, spot: sheet.foot(point, sheet.at(u, sheet.net.kind === 'triangle' ? v / (1 - u) : v)) };
    }
    // The triangles of a face have parameters of their own. A point within this one tells its sheet from the other's.
    const within = lerp(point, triangles.centre(triangle), 0.3);
    const [nearest] = own
      .filter((sheet) => sheet.mayReach(within, tolerance))
      .map((sheet) => ({ sheet, spot: sheet.foot(within) }))
      .sort((a, b) => distance(a.spot.point, within) - distance(b.spot.point, within));
    return nearest && { sheet: nearest.sheet, spot: nearest.sheet.foot(point, nearest.spot) };
  };

  const proposals = new Map<string, { point?: Vec3; sources: number[]; lines: Vec3[] }>();
  const propose = (a: number, b: number, near: Vec3, line: readonly Vec3[]): void => {
    const sources = [sourceOf(a), sourceOf(b)].sort((p, q) => p - q);
    const key = `${sources} ${near.map((value) => Math.floor(value / cell))}`;
    const proposal = proposals.get(key) ?? { sources, lines: [] };
    proposals.set(key, proposal);
    proposal.lines.push(...line);
    if (proposal.point) return;
    const [first, second] = [spotOn(a, near), spotOn(b, near)];
    proposal.point = first && second && crossingNear(first, second, sheetsAt);
  };

  const tried = new Uint8Array(triangles.count);
  new BoxTree(triangles.boxes(sags)).pairs((a, b) => {
    const shared = triangles.sharedCorners(a, b);
    if (shared > 1) return;
    const mayGraze = shared === 0 && !(tried[a] && tried[b]) && triangles.cosine(a, b) < FACING;
    const reach = mayGraze ? sags[a] + sags[b] : 0;
    const [overB, overA] = [triangles.clearance(a, b), triangles.clearance(b, a)];
    if (overB > reach || overA > reach) return;
    const line = triangles.piercings(a, b, 0, OUTSET);
    if (line.length > 0) return propose(a, b, lerp(line[0], line[1], 0.5), line);
    if (reach === 0) return;
    const onB = triangles.nearestPoint(
      b,
      triangles.nearestPoint(a, triangles.nearestPoint(b, triangles.centre(a))),
    );
    if (distance(onB, triangles.nearestPoint(a, onB)) > 2 * reach) return;
    tried[a] = tried[b] = 1;
    propose(a, b, onB, []);
  });
  return [...proposals.values()].flatMap(({ point, ...rest }) => (point ? { point, ...rest } : []));
}
