// Finds the faces of a body that round its convex edges, by their shape alone, since an imported part has no recipe.
import { surfaceCurvature } from '../bezier/curvature.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { nearestPlace } from '../topology/assemble/project.ts';
import { edgeUsesOf, type Body } from '../topology/body.ts';
import { pieceAt } from '../topology/evaluate.ts';
import { smoothEdgesOf } from './creases.ts';
import { chartOf } from './probes.ts';
import { probesOf } from './surface-checks.ts';

const PROBES = 5;
/** Radii that differ by less than this share are the same. The engine's free-form fillets vary by less. */
const SAME_RADIUS = 0.01;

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

/** For each face, its radius if it is a rounding, and otherwise infinity. */
export const radiiOf = cachedByIdentity((body: Body): readonly number[] =>
  body.faces.map((_, face) => radiusOf(body, face) ?? Infinity),
);

/** The faces that are roundings with no larger radius. */
export function roundingsUpTo(radii: readonly number[], radius: number): number[] {
  return [...radii.keys()].filter((face) => radii[face] <= (1 + SAME_RADIUS) * radius);
}
