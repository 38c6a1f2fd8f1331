// Sews sheets together and caps their flat openings. Our own assembler does both, so they need no engine.
import { areaVector } from '../construct/curves/chain.ts';
import type { PiecewiseSurface } from '../construct/surfaces/piecewise.ts';
import { perpendicularTo } from '../math/rotation.ts';
import { cross, dot, length, normalize, pointAt, subtract, type Vec3 } from '../math/vec3.ts';
import { assembleBodies } from '../topology/assemble/assemble.ts';
import type { Frame, GivenFace, GivenSide } from '../topology/assemble/given.ts';
import { curveOfPath, spansOfBreaks, stepsOver } from '../topology/assemble/paths.ts';
import { edgeUsesOf, type Body, type FaceSurface, type Path } from '../topology/body.ts';
import { pathPoint } from '../topology/evaluate.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { openEdgesOf, SolidFault } from './checks.ts';

/** The assembler knows a shared edge by its identity. */
export const edgeCurve = cachedByIdentity((path: Path) => curveOfPath(path));

/** Its faces as the assembler takes them, or the same over other surfaces and edges. A seam without a path is left out. */
export function givenFaces(
  { faces, edges }: Body,
  surfaces: readonly FaceSurface[] = faces.map(({ surface }) => surface),
  paths: readonly (Path | undefined)[] = edges.map(({ path }) => path),
): GivenFace[] {
  return faces.map(({ loops }, face) => ({
    surface: spansOfSurface(surfaces[face]),
    lies: 'left',
    loops: loops.flatMap((loop) => {
      const stretches = loop.flatMap(({ edge, reversed }) => {
        const path = edge !== undefined && paths[edge];
        if (!path) return [];
        const { start, end } = edges[edge];
        return {
          side: { edge: edgeCurve(path), reversed },
          from: reversed ? end : start,
          to: reversed ? start : end,
        };
      });
      const isWhole = loop.every(({ edge }) => edge === undefined || paths[edge]);
      return (isWhole ? [stretches] : loopsOf(stretches)).map((each) => each.map(({ side }) => side));
    }),
  }));
}

export function spansOfSurface({ u, v, nets }: FaceSurface): PiecewiseSurface {
  return { u: spansOfBreaks(u), v: spansOfBreaks(v), nets };
}

function assembled(faces: readonly GivenFace[], tolerance: number): Body[] {
  const { bodies, failures } = assembleBodies(faces, { tolerance });
  if (failures.length > 0) throw new SolidFault(`a face cannot be made, because ${failures[0].reason}`);
  return bodies.map(({ body }) => body);
}

/** Open edges within `tolerance` become one. */
export function sewBodies(bodies: readonly Body[], tolerance: number): Body[] {
  return assembled(
    bodies.flatMap((body) => givenFaces(body)),
    tolerance,
  );
}

interface Opening {
  readonly sides: readonly GivenSide[];
  readonly outline: readonly Vec3[];
}

const OUTLINE_STEPS = 8;

/** Puts stretches end to end, until each loop is back at its start. */
function loopsOf<Stretch extends { from: number; to: number }>(stretches: readonly Stretch[]): Stretch[][] {
  const left = new Set(stretches);
  const loops: Stretch[][] = [];
  for (const first of left) {
    const loop = [first];
    left.delete(first);
    for (const { to } of loop) {
      const next = to === first.from ? undefined : [...left].find(({ from }) => from === to);
      if (next && left.delete(next)) loop.push(next);
    }
    loops.push(loop);
  }
  return loops;
}

/** The loops of open edges, each running as a face that closes it would. */
function openingsOf(body: Body): Opening[] {
  const stretches = openEdgesOf(body).map((edge) => {
    const [{ face, loop, trim }] = edgeUsesOf(body)[edge];
    const [{ path, start, end }, reversed] = [body.edges[edge], !body.faces[face].loops[loop][trim].reversed];
    return { path, reversed, from: reversed ? end : start, to: reversed ? start : end };
  });
  return loopsOf(stretches).map((loop) => ({
    sides: loop.map(({ path, reversed }) => ({ edge: edgeCurve(path), reversed })),
    outline: loop.flatMap(({ path, reversed }) => {
      const points = stepsOver(path.breaks, OUTLINE_STEPS).map((t) => pathPoint(path, t));
      return reversed ? points.reverse() : points;
    }),
  }));
}

function liesIn({ origin, axis }: Frame, points: readonly Vec3[], tolerance: number): boolean {
  return points.every((point) => Math.abs(dot(subtract(point, origin), axis)) <= tolerance);
}

/** The angles that the sides of a loop subtend add up to a whole turn at a point within it, and to none outside. */
function windsRound({ outline }: Opening, axis: Vec3, point: Vec3): boolean {
  const rays = outline.map((each) => subtract(each, point));
  const turn = rays.reduce((sum, ray, at) => {
    const next = rays[(at + 1) % rays.length];
    return sum + Math.atan2(dot(cross(ray, next), axis), dot(ray, next));
  }, 0);
  return Math.abs(turn) > Math.PI;
}

/** Closes each flat opening with a plane face. One that lies within another is a hole in that face, as at a pipe's end. */
export function capBodies(bodies: readonly Body[], tolerance: number): { bodies: Body[]; caps: number } {
  const flat = bodies.flatMap((body) =>
    openingsOf(body).flatMap((opening) => {
      const area = areaVector(opening.outline);
      if (length(area) <= tolerance ** 2) return [];
      const axis = normalize(area);
      const frame = { origin: opening.outline[0], axis, reference: perpendicularTo(axis) };
      // A flat sheet is no opening: its cap would lie on it.
      const isSheet = body.faces.every(({ surface }) =>
        surface.nets.flat().every(({ points }) =>
          liesIn(
            frame,
            Array.from({ length: points.length / 3 }, (_, at) => pointAt(points, at)),
            tolerance,
          ),
        ),
      );
      return !isSheet && liesIn(frame, opening.outline, tolerance) ? { ...opening, frame } : [];
    }),
  );
  const around = flat.map((inner) =>
    flat.filter(
      (outer) =>
        outer !== inner &&
        liesIn(outer.frame, inner.outline, tolerance) &&
        inner.outline.every((point) => windsRound(outer, outer.frame.axis, point)),
    ),
  );
  const caps = flat.flatMap((outer, at): GivenFace[] => {
    const depth = around[at].length;
    const holes = flat.filter(
      (_, other) => around[other].length === depth + 1 && around[other].includes(outer),
    );
    const loops = [outer, ...holes].map(({ sides }) => sides);
    return depth % 2 === 0 ? [{ surface: { kind: 'plane', ...outer.frame }, loops, lies: 'inside' }] : [];
  });
  return {
    bodies: assembled([...bodies.flatMap((body) => givenFaces(body)), ...caps], tolerance),
    caps: caps.length,
  };
}
