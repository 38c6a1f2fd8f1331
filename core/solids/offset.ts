// Offsets of bodies, without the engine. Each surface is fitted over its own parameters, so its trims stay, unless
// there are creases or tips: then the edges are mitred, and traced on the faces anew.
import type { TensorNet } from '../bezier/net.ts';
import { offsetSurface } from '../construct/surfaces/offset.ts';
import { Allowance } from '../construct/surfaces/piecewise.ts';
import { endOf, startOf } from '../construct/curves/chain.ts';
import { addScaled, cross, distance, dot, pointAt, type Vec3 } from '../math/vec3.ts';
import { UserError } from '../support/user-error.ts';
import { assembleBodies, bodyOfShells } from '../topology/assemble/assemble.ts';
import { surfaceOfSpans } from '../topology/assemble/chart.ts';
import { curveThrough, fittedPath } from '../topology/assemble/fit.ts';
import type { AssembledBody, GivenFace } from '../topology/assemble/given.ts';
import { spansOfBreaks, stepsOver, straightPath } from '../topology/assemble/paths.ts';
import { jetAt } from '../topology/assemble/project.ts';
import { shellsByBody } from '../topology/assemble/shells.ts';
import { encloses, type DraftFace } from '../topology/assemble/sides.ts';
import { edgeUsesOf, isSolid, type Body, type FaceSurface, type Path } from '../topology/body.ts';
import { pathPoint, rangeOf, surfacePoint } from '../topology/evaluate.ts';
import { openEdgesOf, requireSolids, requireTight, sizeOf, SolidFault } from './checks.ts';
import { edgeCurve, givenFaces, spansOfSurface } from './close.ts';
import { boundaryOf, creasesOf, normalAt } from './creases.ts';
import { Mitre } from './mitre.ts';
import { chartOf, draftsOf } from './probes.ts';
import { distanceToFaces, probesOf, requireUncrossed } from './surface-checks.ts';
import { endingAtTips, hasTips } from './tips.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';

/** However loose the document's tolerance, a fit strays no more than this, of the body's size: a tenth of a solid's widest gap. */
const LOOSEST_FIT = 1e-5;
const FOLD_STEPS = 4;

/** Past its centre of curvature an offset is folded over, and faces the other way. */
function requireUnfolded({ surface, loops }: DraftFace, offset: FaceSurface): void {
  const middles = (breaks: readonly number[]): number[] =>
    stepsOver(breaks, 2 * FOLD_STEPS).filter((_, at) => at % 2 === 1);
  const charts = [surface, offset].map(chartOf);
  for (const u of middles(offset.u)) {
    for (const v of middles(offset.v)) {
      const [before, after] = charts.map((chart) => {
        const jet = jetAt(chart, u, v);
        return cross(pointAt(jet, 1), pointAt(jet, 2));
      });
      if (dot(before, after) > 0) continue;
      if (loops.every((loop, at) => encloses(loop, [u, v, 0]) === (at === 0)))
        throw new SolidFault('the surface bends more tightly than that', surfacePoint(surface, u, v));
    }
  }
}

function fitFor(body: Body, tolerance: number): number {
  return Math.min(tolerance, LOOSEST_FIT * sizeOf([body]));
}

/** The offset of a face's whole surface, or of a longer one over the same parameters. */
export function offsetOfFace(
  body: Body,
  face: number,
  by: number,
  tolerance: number,
  surface: FaceSurface = body.faces[face].surface,
): FaceSurface {
  const draft = draftsOf(body)[face];
  let offset: FaceSurface;
  try {
    offset = surfaceOfSpans(
      offsetSurface(spansOfSurface(surface), by, new Allowance(), fitFor(body, tolerance)),
    );
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new SolidFault(
      'the surface turns too sharply to be followed to the tolerance',
      probesOf(body, face, 1)[0]?.point,
    );
  }
  offset = endingAtTips(body, face, offset);
  requireUnfolded(draft, offset);
  return offset;
}

/** The same faces with shared edges, as the assembler takes them. */
function draftFaces(
  body: Body,
  surfaceOf: (face: number) => FaceSurface,
  edges: readonly (Path | undefined)[],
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

/** Whether the offset's faces need other trims than the body's. */
function isRetraced(body: Body): boolean {
  return creasesOf(body).length > 0 || hasTips(body);
}

interface OffsetParts {
  readonly surfaces: readonly FaceSurface[];
  /** Undefined for a seam that was dropped. */
  readonly edges: readonly (Path | undefined)[];
}

/** Faces and edges that an offset shrinks to nothing. */
export interface Vanishing {
  readonly faces: readonly number[];
  readonly edges: readonly number[];
}

/** The offset of each face, toward its front by its own distance, and of each edge. What vanishes is left as it was. */
export function offsetParts(
  body: Body,
  by: readonly number[],
  tolerance: number,
  vanishing?: Vanishing,
): OffsetParts {
  const fit = fitFor(body, tolerance);
  const isClose = (fitted: Vec3, exact: Vec3): boolean => distance(fitted, exact) <= fit;
  const alongNormals =
    (edge: number) =>
    (t: number): Vec3 => {
      const [use] = edgeUsesOf(body)[edge];
      const { surface, trim } = boundaryOf(body, use);
      return addScaled(
        pathPoint(body.edges[edge].path, t),
        normalAt(surface, pathPoint(trim.path, t)),
        by[use.face],
      );
    };
  const partsBy = (mitre?: Mitre): OffsetParts => ({
    edges: body.edges.map(({ path }, edge) => {
      if (vanishing?.edges.includes(edge)) return path;
      if (mitre?.drops(edge)) return undefined;
      return fittedPath(
        { at: mitre?.edgeCurve(edge) ?? alongNormals(edge), isClose },
        fittedPath({ at: (t) => pathPoint(path, t), isClose }, path.breaks).breaks,
      );
    }),
    surfaces: body.faces.map(({ surface: own }, face) => {
      const surface = mitre?.surfaces[face] ?? own;
      return by[face] === 0 || vanishing?.faces.includes(face)
        ? surface
        : offsetOfFace(body, face, by[face], tolerance, surface);
    }),
  });
  if (!isRetraced(body)) return partsBy();
  // A seam to a tip ends elsewhere on the offset.
  if (hasTips(body)) return partsBy(new Mitre(body, by, false));
  try {
    return partsBy(new Mitre(body, by, true));
  } catch (error) {
    if (!(error instanceof SolidFault)) throw error;
    // A crease that crosses a seam may have an offset that does not.
    return partsBy(new Mitre(body, by, false));
  }
}

/** Traces the faces' loops. They share their edges already. */
export function traced(body: Body, faces: readonly GivenFace[]): readonly AssembledBody[] {
  const tolerance = SOLID_TOLERANCES.gap * sizeOf([body]);
  const { bodies, failures } = assembleBodies(faces, { tolerance, sews: false });
  if (failures.length === 0 && (!isSolid(body) || bodies.every((each) => isSolid(each.body)))) return bodies;
  const [probe] = probesOf(body, (failures[0]?.face ?? 0) % body.faces.length, 1);
  throw new SolidFault('its faces do not meet at a crease', probe?.point);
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

/** Moves each face toward its front by its own distance. The sources are the old faces. */
export function withFacesOffset(body: Body, by: readonly number[], tolerance: number): AssembledBody {
  const { surfaces, edges } = offsetParts(body, by, tolerance);
  const [result] = isRetraced(body)
    ? traced(body, givenFaces(body, surfaces, edges))
    : shellsByBody(draftFaces(body, (face) => surfaces[face], edges)).map(bodyOfShells);
  requireTight([result.body], [body]);
  return result;
}

export function offsetBody(body: Body, by: number, tolerance: number): AssembledBody {
  const result = withFacesOffset(
    body,
    body.faces.map(() => by),
    tolerance,
  );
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
 * The solid between a body and its offset. Its sources count the old faces, then their offsets, and then one
 * for the rim at each old edge.
 */
export function thickenBody(body: Body, by: number, tolerance: number): AssembledBody {
  const count = body.faces.length;
  const offset = offsetParts(
    body,
    body.faces.map(() => by),
    tolerance,
  );
  const posts = new Map<number, Path>();
  const postAt = (vertex: number, top: Vec3): Path =>
    posts.get(vertex) ?? (posts.set(vertex, straightPath(body.vertices[vertex], top)).get(vertex) as Path);
  const rims = openEdgesOf(body).map((edge): DraftFace => {
    const [{ path, start, end }, top] = [body.edges[edge], offset.edges[edge] as Path];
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
  const kept = (): AssembledBody[] => {
    const shifted = draftFaces(body, (face) => offset.surfaces[face], offset.edges).map((face) => ({
      ...face,
      source: count + face.source,
    }));
    return shellsByBody([...ownFaces(body), ...shifted, ...rims]).map(bodyOfShells);
  };
  const mitred = (): AssembledBody[] =>
    traced(body, [
      ...givenFaces(body),
      ...givenFaces(body, offset.surfaces, offset.edges),
      ...rims.map(({ surface, loops: [loop] }): GivenFace => ({
        surface: spansOfSurface(surface),
        lies: 'left',
        loops: [loop.map(({ edge, reversed }) => ({ edge: edgeCurve(edge as Path), reversed }))],
      })),
    ]).map((each) => ({ ...each, sources: each.sources.map((at) => rims[at - 2 * count]?.source ?? at) }));
  const solids = isRetraced(body) ? mitred() : kept();
  if (solids.length !== 1) throw new SolidFault('there is no room for it', body.vertices[0]);
  const [{ body: solid, sources }] = solids;
  const made = [...sources.keys()].filter((face) => sources[face] >= count && sources[face] < 2 * count);
  requireSolids([solid], [body]);
  requireClear(solid, made, body, [...body.faces.keys()], Math.abs(by));
  requireUncrossed(solid, made);
  return solids[0];
}
