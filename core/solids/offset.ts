// Offsets of smooth bodies, without the engine. Each surface is fitted over its own parameters, so its trims stay.
import type { TensorNet } from '../bezier/net.ts';
import { offsetSurface } from '../construct/surfaces/offset.ts';
import { Allowance } from '../construct/surfaces/piecewise.ts';
import { endOf, startOf } from '../construct/curves/chain.ts';
import { addScaled, distance, dot, pointAt, type Vec3 } from '../math/vec3.ts';
import { UserError } from '../support/user-error.ts';
import { bodyOfShells } from '../topology/assemble/assemble.ts';
import { surfaceOfSpans } from '../topology/assemble/chart.ts';
import { curveThrough, fittedPath } from '../topology/assemble/fit.ts';
import type { AssembledBody } from '../topology/assemble/given.ts';
import { spansOfBreaks, stepsOver, straightPath } from '../topology/assemble/paths.ts';
import { shellsByBody } from '../topology/assemble/shells.ts';
import { encloses, type DraftFace } from '../topology/assemble/sides.ts';
import { edgeUsesOf, type Body, type FaceSurface, type Path } from '../topology/body.ts';
import { pathPoint, rangeOf, surfacePoint } from '../topology/evaluate.ts';
import { middleOfEdge, openEdgesOf, requireSolids, requireTight, sizeOf, SolidFault } from './checks.ts';
import { boundaryOf, creasesOf, normalAt } from './creases.ts';
import { draftsOf } from './probes.ts';
import { distanceToFaces, probesOf, requireUncrossed } from './surface-checks.ts';

/** How far a fitted offset may stray, of the body's size: a tenth of the widest gap that a solid may have. */
const FIT = 1e-5;
const FOLD_STEPS = 4;

/** Past its centre of curvature an offset is folded over, and faces the other way. */
function requireUnfolded({ surface, loops }: DraftFace, offset: FaceSurface): void {
  const middles = (breaks: readonly number[]): number[] =>
    stepsOver(breaks, 2 * FOLD_STEPS).filter((_, at) => at % 2 === 1);
  for (const u of middles(offset.u)) {
    for (const v of middles(offset.v)) {
      const place: Vec3 = [u, v, 0];
      if (dot(normalAt(surface, place), normalAt(offset, place)) > 0) continue;
      if (loops.every((loop, at) => encloses(loop, place) === (at === 0)))
        throw new SolidFault('the surface bends more tightly than that', surfacePoint(surface, u, v));
    }
  }
}

/** The offset of a face's whole surface. */
export function offsetOfFace(body: Body, face: number, by: number): FaceSurface {
  const draft = draftsOf(body)[face];
  const { u, v, nets } = draft.surface;
  const given = { u: spansOfBreaks(u), v: spansOfBreaks(v), nets };
  let offset: FaceSurface;
  try {
    offset = surfaceOfSpans(offsetSurface(given, by, new Allowance(), FIT * sizeOf([body])));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new SolidFault('the surface turns too sharply to be followed', probesOf(body, face, 1)[0]?.point);
  }
  requireUnfolded(draft, offset);
  return offset;
}

/** The same faces with shared edges, as the assembler takes them. */
function draftFaces(
  body: Body,
  surfaceOf: (face: number) => FaceSurface,
  edges: readonly Path[],
): DraftFace[] {
  return body.faces.map(({ loops }, source) => ({
    source,
    surface: surfaceOf(source),
    loops: loops.map((loop) =>
      loop.map(({ edge, path, reversed }) => ({
        path,
        reversed,
        ...(edge !== undefined && { edge: edges[edge] }),
      })),
    ),
  }));
}

function ownFaces(body: Body): DraftFace[] {
  return draftFaces(
    body,
    (face) => body.faces[face].surface,
    body.edges.map(({ path }) => path),
  );
}

/** One solid, if the inner one lies within the outer. */
export function withCavity(outer: Body, inner: Body): Body[] {
  return shellsByBody([...ownFaces(outer), ...ownFaces(inner)]).map((shells) => bodyOfShells(shells).body);
}

function offsetFaces(body: Body, by: number): { faces: DraftFace[]; edges: Path[] } {
  const [crease] = creasesOf(body);
  if (crease) throw new SolidFault('it has a crease', middleOfEdge(body, crease.edges[0]));
  const tolerance = FIT * sizeOf([body]);
  const isClose = (fitted: Vec3, exact: Vec3): boolean => distance(fitted, exact) <= tolerance;
  const edges = body.edges.map(({ path }, edge) => {
    const { surface, trim } = boundaryOf(body, edgeUsesOf(body)[edge][0]);
    const at = (t: number): Vec3 =>
      addScaled(pathPoint(path, t), normalAt(surface, pathPoint(trim.path, t)), by);
    return fittedPath(
      { at, isClose },
      fittedPath({ at: (t) => pathPoint(path, t), isClose }, path.breaks).breaks,
    );
  });
  return { faces: draftFaces(body, (face) => offsetOfFace(body, face, by), edges), edges };
}

/** Of a wall: how much thinner it may seem at a probe. */
export const WALL_SLACK = 0.02;
const PROBES = 6;

/** No part of these faces of the result comes nearer than `gap` to those of the old body. */
export function requireClear(
  result: Body,
  made: readonly number[],
  old: Body,
  kept: readonly number[],
  gap: number,
): void {
  for (const { point } of made.flatMap((face) => probesOf(result, face, PROBES)))
    if (distanceToFaces(old, kept, point) < (1 - WALL_SLACK) * gap)
      throw new SolidFault('there is no room for it', point);
}

/** `by` is toward the front. The sources are the old faces. */
export function offsetBody(body: Body, by: number): AssembledBody {
  const [shells] = shellsByBody(offsetFaces(body, by).faces);
  const result = bodyOfShells(shells);
  requireTight([result.body], [body]);
  requireClear(result.body, [...result.sources.keys()], body, [...body.faces.keys()], Math.abs(by));
  return result;
}

/** The straight lines from one path to another of the same range. */
function ruled(from: Path, to: Path): FaceSurface {
  const isStraight = [from, to].every(({ nets }) =>
    nets.every(({ degree, weights }) => degree === 1 && !weights),
  );
  const degree = isStraight ? 1 : 6;
  const nets = spansOfBreaks(to.breaks).map((span): TensorNet[] => {
    const rails = [from, to].map((path) =>
      curveThrough(degree, (t) => pathPoint(path, span.from + t * (span.to - span.from))),
    );
    const points = Array.from({ length: degree + 1 }, (_, at) =>
      rails.flatMap((rail) => pointAt(rail.points, at)),
    );
    return [{ kind: 'tensor', degree: [degree, 1], points: Float64Array.from(points.flat()) }];
  });
  return { u: to.breaks, v: [0, 1], nets };
}

/**
 * The solid between a smooth body and its offset. Its sources count the old faces, then their offsets, and then one
 * for the rim at each old edge.
 */
export function thickenBody(body: Body, by: number): AssembledBody {
  const count = body.faces.length;
  const offset = offsetFaces(body, by);
  const posts = new Map<number, Path>();
  const postAt = (vertex: number, top: Vec3): Path =>
    posts.get(vertex) ?? (posts.set(vertex, straightPath(body.vertices[vertex], top)).get(vertex) as Path);
  const rims = openEdgesOf(body).map((edge): DraftFace => {
    const [{ path, start, end }, top] = [body.edges[edge], offset.edges[edge]];
    const [from, to] = rangeOf(path);
    const rail = (v: number): Path => straightPath([from, v, 0], [to, v, 0], [from, to]);
    const across = (u: number): Path => straightPath([u, 0, 0], [u, 1, 0]);
    const loop = [
      { edge: path, path: rail(0), reversed: false },
      { edge: postAt(end, endOf(top.nets)), path: across(to), reversed: false },
      { edge: top, path: rail(1), reversed: true },
      { edge: postAt(start, startOf(top.nets)), path: across(from), reversed: true },
    ];
    return { surface: ruled(path, top), loops: [loop], source: 2 * count + edge };
  });
  const shifted = offset.faces.map((face) => ({ ...face, source: count + face.source }));
  const solids = shellsByBody([...ownFaces(body), ...shifted, ...rims]).map(bodyOfShells);
  if (solids.length !== 1) throw new SolidFault('there is no room for it', body.vertices[0]);
  const [{ body: solid, sources }] = solids;
  const made = [...sources.keys()].filter((face) => sources[face] >= count && sources[face] < 2 * count);
  requireSolids([solid], [body]);
  requireClear(solid, made, body, [...body.faces.keys()], Math.abs(by));
  requireUncrossed(solid, made);
  return solids[0];
}
