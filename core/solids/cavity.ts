// The cavity of a shell, as a solid. A thick wall has no inner face for a tight rounding or a small chamfer. So the
// solid shrinks in stages: at the end of each some faces have become lines, and their neighbours are sewn together.
import { dot, subtract } from '../math/vec3.ts';
import { assembleBodies } from '../topology/assemble/assemble.ts';
import type { AssembledBody } from '../topology/assemble/given.ts';
import { edgeUsesOf, isSolid, type Body } from '../topology/body.ts';
import { sizeOf, SolidFault } from './checks.ts';
import { edgeCurve, givenFaces } from './close.ts';
import { creasesOf, edgesOfFace, smoothEdgesOf, smoothRegionsOf } from './creases.ts';
import { Mitre } from './mitre.ts';
import { offsetParts, withFacesOffset, type Vanishing } from './offset.ts';
import { radiiOf, roundingsUpTo } from './roundings.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';

/** A stage stops short by this share of the widest gap, since a line has no normals. */
const SHORT_BY = 0.1;
/** Edges that vanish at depths within this factor do so together. */
const TOGETHER = 1.01;

interface Stage extends Vanishing {
  /** Of the whole offset. */
  readonly share: number;
}

function firstRoundings(solid: Body, radii: readonly number[], depth: number): Stage | undefined {
  if (roundingsUpTo(radii, depth).length === 0) return undefined;
  const radius = Math.min(...radii);
  const faces = roundingsUpTo(radii, radius);
  const isRail = (edge: number): boolean => edgeUsesOf(solid)[edge].some(({ face }) => !faces.includes(face));
  const edges = faces.flatMap((face) => {
    const rails = smoothEdgesOf(solid, face).filter(isRail);
    return edgesOfFace(solid, face).filter((edge) => !rails.includes(edge));
  });
  return { faces, edges, share: radius / depth };
}

/** The edges that first shrink to points, and the faces that are left with no more than two. `trial` is a small share. */
function firstEdges(solid: Body, by: readonly number[], trial: number): Stage | undefined {
  if (trial >= 1 || creasesOf(solid).length === 0) return undefined;
  // The body's own vertices may lie a little off its faces, so two offsets are compared.
  const corners = [trial, 2 * trial].map(
    (share) =>
      new Mitre(
        solid,
        by.map((each) => share * each),
        true,
      ).corners,
  );
  const shares = solid.edges.map(({ start, end }) => {
    const [old, now] = corners.map((points) => subtract(points[end], points[start]));
    const lost = 1 - dot(now, old) / dot(old, old);
    return lost > 0 ? trial + trial / lost : Infinity;
  });
  const share = Math.min(...shares);
  if (share > 1) return undefined;
  const edges = [...shares.keys()].filter((edge) => shares[edge] <= TOGETHER * share);
  const faces = [...solid.faces.keys()].filter((face) => {
    const own = edgesOfFace(solid, face);
    const left = own.filter((edge) => !edges.includes(edge));
    return left.length < own.length && left.length <= 2;
  });
  return { faces, edges, share };
}

function withoutVanished(solid: Body, by: readonly number[], stage: Stage, tolerance: number): AssembledBody {
  const { surfaces, edges } = offsetParts(solid, by, tolerance, stage);
  const vanished = new Set(stage.edges.map((edge) => edgeCurve(solid.edges[edge].path)));
  const given = givenFaces(solid, surfaces, edges);
  const left = [...given.keys()].filter((face) => !stage.faces.includes(face));
  const { bodies, failures } = assembleBodies(
    left.map((face) => ({
      ...given[face],
      loops: given[face].loops.map((loop) => loop.filter(({ edge }) => !edge || !vanished.has(edge))),
    })),
    { tolerance: SOLID_TOLERANCES.gap * sizeOf([solid]) },
  );
  const isSimpler =
    bodies.length === 1 && isSolid(bodies[0].body) && bodies[0].body.edges.length < solid.edges.length;
  if (failures.length > 0 || !isSimpler)
    throw new SolidFault('a face would vanish', solid.vertices[solid.edges[stage.edges[0] ?? 0].start]);
  return { body: bodies[0].body, sources: bodies[0].sources.map((at) => left[at]) };
}

/**
 * `by` is the offset of each face: inward by the wall, or a little outward for one that is open. The `radii` are
 * handed on from stage to stage, since a fitted surface has too rough a curvature to measure them again.
 */
export function cavityOf(
  solid: Body,
  by: readonly number[],
  tolerance: number,
  radii: readonly number[] = radiiOf(solid),
): Body {
  const depth = -Math.min(...by);
  const gapShare = (SOLID_TOLERANCES.gap * sizeOf([solid])) / depth;
  const regions = smoothRegionsOf(solid);
  // An open flat moves inward with the roundings beside it, until they are gone.
  const course = by.map((_, face) => Math.min(...by.filter((__, other) => regions[other] === regions[face])));
  const [roundings, edges] =
    depth > 0 ? [firstRoundings(solid, radii, depth), firstEdges(solid, course, gapShare)] : [];
  const stage = edges && TOGETHER * edges.share < (roundings?.share ?? Infinity) ? edges : roundings;
  if (!stage) return withFacesOffset(solid, by, tolerance).body;
  const share = stage.share - SHORT_BY * gapShare;
  const done = course.map((each) => share * each);
  const { body, sources } = withoutVanished(solid, done, stage, tolerance);
  return cavityOf(
    body,
    sources.map((face) => by[face] - done[face]),
    tolerance,
    sources.map((face) => radii[face] + done[face]),
  );
}
