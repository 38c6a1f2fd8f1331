// A rounded edge is no obstacle to a wall that is thicker than its radius: the cavity has a sharp edge there. An
// inward offset by the radius shrinks the rounding to a line, so its neighbours meet and can be sewn together.
import { surfaceCurvature } from '../bezier/curvature.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { assembleBodies } from '../topology/assemble/assemble.ts';
import type { AssembledBody } from '../topology/assemble/given.ts';
import { nearestPlace } from '../topology/assemble/project.ts';
import { edgeUsesOf, isSolid, type Body } from '../topology/body.ts';
import { pieceAt } from '../topology/evaluate.ts';
import { sizeOf, SolidFault } from './checks.ts';
import { edgeCurve, givenFaces } from './close.ts';
import { edgesOfFace, smoothEdgesOf } from './creases.ts';
import { offsetParts } from './offset.ts';
import { chartOf } from './probes.ts';
import { probesOf } from './surface-checks.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';

const PROBES = 5;
/** Radii that differ by less than this share are the same. The engine's free-form fillets vary by less. */
const SAME_RADIUS = 0.01;
/** The offset stops short of the radius by this share of the widest gap, since a line has no normals. */
const SHORT_BY = 0.1;

/** Of a convex face with one radius across it, which runs smoothly into others on two sides or more. */
function radiusOf(body: Body, face: number): number | undefined {
  const { surface } = body.faces[face];
  const joints = smoothEdgesOf(body, face).filter((edge) =>
    edgeUsesOf(body)[edge].some((use) => use.face !== face),
  );
  if (joints.length < 2) return undefined;
  const radii = probesOf(body, face, PROBES).map(({ point }) => {
    const [u, v] = nearestPlace(chartOf(surface), point).at;
    const [[i, s], [j, t]] = [pieceAt(surface.u, u), pieceAt(surface.v, v)];
    return -1 / (surfaceCurvature(surface.nets[i][j], s, t)?.principal[1] ?? 0);
  });
  const [least, most] = [Math.min(...radii), Math.max(...radii)];
  return least > 0 && most < (1 + SAME_RADIUS) * least
    ? radii.reduce((a, b) => a + b) / radii.length
    : undefined;
}

const radiiOf = cachedByIdentity((body: Body) =>
  body.faces.map((_, face) => radiusOf(body, face) ?? Infinity),
);

/** The faces that are roundings with no larger radius. */
export function roundingsUpTo(body: Body, radius: number): number[] {
  return [...body.faces.keys()].filter((face) => radiiOf(body)[face] <= (1 + SAME_RADIUS) * radius);
}

/** The solid shrunk by `depth`, which is as far as takes its tightest roundings away. The sources are the old faces. */
export function sharpened(solid: Body, tolerance: number): AssembledBody & { readonly depth: number } {
  const radius = Math.min(...radiiOf(solid));
  const faces = roundingsUpTo(solid, radius);
  const gap = SOLID_TOLERANCES.gap * sizeOf([solid]);
  const depth = radius - SHORT_BY * gap;
  const left = [...solid.faces.keys()].filter((face) => !faces.includes(face));
  const rails = left.flatMap((face) => smoothEdgesOf(solid, face));
  const ends = faces.flatMap((face) => edgesOfFace(solid, face)).filter((edge) => !rails.includes(edge));
  const { surfaces, edges } = offsetParts(
    solid,
    solid.faces.map(() => -depth),
    tolerance,
    { faces, edges: ends },
  );
  const vanished = new Set(ends.map((edge) => edgeCurve(solid.edges[edge].path)));
  const given = givenFaces(solid, surfaces, edges).map((face) => ({
    ...face,
    loops: face.loops.map((loop) => loop.filter(({ edge }) => !edge || !vanished.has(edge))),
  }));
  const { bodies, failures } = assembleBodies(
    left.map((face) => given[face]),
    { tolerance: gap },
  );
  if (failures.length > 0 || bodies.length !== 1 || !isSolid(bodies[0].body))
    throw new SolidFault(
      'the faces beside a rounded edge do not meet',
      probesOf(solid, faces[0], 1)[0]?.point,
    );
  return { body: bodies[0].body, sources: bodies[0].sources.map((at) => left[at]), depth };
}
