// Hollows a solid. The engine's own shell serves for simple faces; on free-form ones it often gives its input back,
// so there we fit the inner surfaces, and join them up ourselves or let it only cut with them.
import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { addScaled, scale, type Vec3 } from '../math/vec3.ts';
import { leastBy } from '../topology/assemble/paths.ts';
import { assembleBodies } from '../topology/assemble/assemble.ts';
import type { GivenFace } from '../topology/assemble/given.ts';
import { edgeUsesOf, type Body } from '../topology/body.ts';
import { recogniseFace } from '../topology/recognise/faces.ts';
import { cavityOf } from './cavity.ts';
import { requireSolids, sizeOf, SolidFault } from './checks.ts';
import { givenFaces, spansOfSurface } from './close.ts';
import { combine } from './combine.ts';
import { creasesOf, smoothEdgesOf } from './creases.ts';
import { originsOf, reachOn, type Reworked } from './fillet.ts';
import { withKernel, type Kernel } from './kernel.ts';
import {
  offsetOfFace,
  offsetParts,
  requireClear,
  thickenBody,
  traced,
  WALL_SLACK,
  withCavity,
} from './offset.ts';
import { holds, pointInFace } from './probes.ts';
import { radiiOf, roundingsUpTo } from './roundings.ts';
import { distanceToFaces, probesOf, requireUncrossed } from './surface-checks.ts';
import { hasTips } from './tips.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';
import { signedVolume } from './volume.ts';

/** In the engine's lengths: what it takes for one point as it offsets. */
const OFFSET_TOLERANCE = 1e-4;

interface Task {
  readonly solid: Body;
  readonly open: readonly number[];
  readonly kept: readonly number[];
  readonly thickness: number;
  readonly tolerance: number;
}

type Way = (task: Task) => Body[];

function nearestFace(
  { oc, keep, scale: factor }: Kernel,
  faces: readonly TopoDS_Shape[],
  point: Vec3,
): TopoDS_Shape {
  const vertex = keep(
    keep(new oc.BRepBuilderAPI_MakeVertex(keep(new oc.gp_Pnt(...scale(point, factor))))).Vertex(),
  );
  return leastBy(faces, (face) => {
    const measure = keep(new oc.BRepExtrema_DistShapeShape());
    measure.LoadS1(vertex);
    measure.LoadS2(face);
    measure.Perform(keep(new oc.Message_ProgressRange()));
    return measure.IsDone() ? measure.Value() : Infinity;
  });
}

function byEngine({ solid, open, thickness }: Task): Body[] {
  return withKernel([solid], (kernel) => {
    const { oc, keep } = kernel;
    const shape = kernel.shapeOf(solid);
    const faces = kernel.partsOf(shape, 'FACE');
    const removed = open.map((face) =>
      nearestFace(kernel, faces, pointInFace(solid, face) ?? solid.vertices[0]),
    );
    const maker = keep(new oc.BRepOffsetAPI_MakeThickSolid());
    // Concave creases stay sharp, as in our own offsets.
    const how = [
      oc.BRepOffset_Mode.BRepOffset_Skin,
      false,
      false,
      oc.GeomAbs_JoinType.GeomAbs_Intersection,
    ] as const;
    maker.MakeThickSolidByJoin(
      shape,
      kernel.listOf(removed),
      -thickness * kernel.scale,
      OFFSET_TOLERANCE,
      ...how,
    );
    if (!maker.IsDone()) throw new SolidFault('there is no room for it');
    const bodies = kernel.bodiesOf(keep(maker.Shape()));
    // With no face open, it gives only the inner solid.
    return open.length > 0 ? bodies : bodies.flatMap((inner) => withCavity(solid, inner));
  });
}

function byCutting({ solid, kept, thickness, tolerance }: Task): Body[] {
  const given = kept.map((face) => ({
    surface: spansOfSurface(offsetOfFace(solid, face, -thickness, tolerance)),
    loops: [],
  }));
  const sheets = assembleBodies(given, { tolerance: SOLID_TOLERANCES.gap * sizeOf([solid]) }).bodies;
  const pieces = withKernel([solid], (kernel) => {
    const { oc, keep } = kernel;
    const splitter = keep(new oc.BRepAlgoAPI_Splitter());
    splitter.SetArguments(kernel.listOf([kernel.shapeOf(solid)]));
    splitter.SetTools(kernel.listOf(sheets.map(({ body }) => kernel.shapeOf(body))));
    splitter.Build(keep(new oc.Message_ProgressRange()));
    if (!splitter.IsDone()) throw new SolidFault('the inner faces do not close');
    return kernel.bodiesOf(keep(splitter.Shape()));
  });
  const beneath = kept
    .flatMap((face) => probesOf(solid, face, 1))
    .map(({ point, normal }) => addScaled(point, normal, -thickness / 2));
  return pieces.filter((piece) => beneath.some((point) => holds(piece, point)));
}

function byFitting({ solid, thickness, tolerance }: Task): Body[] {
  return [thickenBody(solid, -thickness, tolerance).body];
}

/** The outer faces, their mitred offsets, and a rim between the two along each loop of an open face. No engine is needed. */
function byLining({ solid, open, kept, thickness, tolerance }: Task): Body[] {
  const by = solid.faces.map((_, face) => (open.includes(face) ? 0 : -thickness));
  const { surfaces, edges } = offsetParts(solid, by, tolerance);
  const [outer, inner] = [givenFaces(solid), givenFaces(solid, surfaces, edges)];
  const rims = open.flatMap((face) =>
    outer[face].loops.map((loop, at): GivenFace => ({
      surface: inner[face].surface,
      lies: 'inside',
      loops: [loop, inner[face].loops[at]],
    })),
  );
  const faces = [...kept.map((face) => outer[face]), ...rims, ...kept.map((face) => inner[face])];
  return traced(solid, faces).map(({ body }) => body);
}

/** Of the wall: how far the core stands out of an open face, so that the two cross clearly. */
const STANDING_OUT = 0.25;

/**
 * For faces that the wall leaves no room for, and for openings of several faces where a crease is concave: whole
 * inner surfaces would run on there, and cut too much.
 */
function byCoring({ solid, open, thickness, tolerance }: Task): Body[] {
  const by = solid.faces.map((_, face) => (open.includes(face) ? STANDING_OUT * thickness : -thickness));
  const core = cavityOf(solid, by, tolerance);
  return open.length > 0 ? combine('subtract', [[solid], [core]]) : withCavity(solid, core);
}

const PROBES = 3;

function soleWall(bodies: readonly Body[]): Body {
  if (bodies.length !== 1) throw new SolidFault('the wall is not one solid');
  return bodies[0];
}

function withOrigins({ solid, thickness }: Task, body: Body): Reworked {
  return { body, origins: originsOf(body, solid, Math.min(reachOn(solid), WALL_SLACK * thickness)) };
}

/** Under each face that is kept there is material to the depth of the wall, and no deeper. */
function checked(task: Task, bodies: readonly Body[]): Reworked {
  const [{ solid, kept, thickness }, body] = [task, soleWall(bodies)];
  requireSolids(bodies, [solid]);
  if (signedVolume(body) > (1 - SOLID_TOLERANCES.volume) * signedVolume(solid))
    throw new SolidFault('nothing was hollowed out');
  for (const { point, normal } of kept.flatMap((face) => probesOf(solid, face, PROBES))) {
    const [within, beyond] = [-1, 1].map((side) =>
      addScaled(point, normal, -thickness * (1 + 2 * side * WALL_SLACK)),
    );
    if (!holds(body, within) && holds(solid, within)) throw new SolidFault('the wall is too thin', point);
    if (distanceToFaces(solid, kept, beyond) > (1 + WALL_SLACK) * thickness && holds(body, beyond))
      throw new SolidFault('the wall is too thick', point);
  }
  const { origins } = withOrigins(task, body);
  const made = [...origins.keys()].filter((face) => origins[face] < 0);
  // The cavity may pass close by a tight rounding, on its way out through the flat beside that.
  const tight = roundingsUpTo(radiiOf(solid), thickness);
  requireClear(
    body,
    made,
    solid,
    kept.filter((face) => !tight.includes(face)),
    thickness,
  );
  requireUncrossed(body, made);
  return { body, origins };
}

/** The wall behind some faces, which ends at right angles to them. It checks itself. */
function wallsBehind({ solid, thickness, tolerance }: Task, faces: readonly number[]): Body[] {
  const given = givenFaces(solid).filter((_, face) => faces.includes(face));
  return assembleBodies(given, { sews: false }).bodies.map(
    ({ body }) => thickenBody(body, -thickness, tolerance).body,
  );
}

/** Cuts flats between roundings out of a wall that has been checked. */
function pierced(task: Task, flats: readonly number[]): Body[] {
  const { solid, open, thickness, tolerance } = task;
  const others = open.filter((face) => !flats.includes(face));
  return combine('subtract', [
    [shellSolid(solid, others, thickness, tolerance).body],
    wallsBehind(task, flats),
  ]);
}

/** The open faces that run smoothly into one of these. */
function openBeside({ solid, open }: Task, faces: readonly number[]): number[] {
  const isAmong = (edge: number): boolean => edgeUsesOf(solid)[edge].some(({ face }) => faces.includes(face));
  return open.filter((face) => smoothEdgesOf(solid, face).some(isAmong));
}

/** For openings that end in creases, the likeliest first. */
function usualWays({ solid, open, kept }: Task): Way[] {
  const isSimple = kept.every((face) => recogniseFace(solid.faces[face]));
  const isEachRimWhole = edgeUsesOf(solid).every((uses) => uses.some(({ face }) => kept.includes(face)));
  const cutting = creasesOf(solid).every(({ isConvex }) => isConvex)
    ? [byCutting, byCoring]
    : [byCoring, byCutting];
  const own = open.length === 0 ? [byFitting, byCutting] : isEachRimWhole ? [byLining, byCutting] : cutting;
  // On a cone that stands on a cylinder the engine never ends.
  if (hasTips(solid)) return [...own, byCoring];
  return isSimple ? [byEngine, ...own, byCoring] : [...own, byEngine, byCoring];
}

function attemptsAt(task: Task): (() => Reworked)[] {
  const { solid, open, kept, thickness } = task;
  const tight = roundingsUpTo(radiiOf(solid), thickness);
  const flats = openBeside(
    task,
    kept.filter((face) => !tight.includes(face)),
  );
  if (flats.length > 0) {
    const whole = flats.length === open.length && tight.length === 0 ? [() => wallsBehind(task, kept)] : [];
    return [...whole, () => pierced(task, flats)].map((way) => () => withOrigins(task, soleWall(way())));
  }
  const ways = [
    ...(tight.length > 0 ? [byCoring] : []),
    ...(openBeside(task, kept).length > 0 ? [] : usualWays(task)),
  ];
  return [...new Set(ways)].map((way) => () => checked(task, way(task)));
}

/** Throws a `SolidFault` where no way gives a sound result. */
export function shellSolid(
  solid: Body,
  open: readonly number[],
  thickness: number,
  tolerance: number,
): Reworked {
  const kept = [...solid.faces.keys()].filter((face) => !open.includes(face));
  const faults: SolidFault[] = [];
  for (const attempt of attemptsAt({ solid, open, kept, thickness, tolerance })) {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof SolidFault)) throw error;
      faults.push(error);
    }
  }
  throw faults.find(({ place }) => place) ?? faults[0];
}
