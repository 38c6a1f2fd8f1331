// Tells which points a body holds, by lines through its exact faces. Neither the engine nor a mesh has a part in it.
import {
  addScaled,
  cross,
  distance as distanceBetween,
  dot,
  normalize,
  pointAt,
  subtract,
  type Vec3,
} from '../math/vec3.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { Chart, surfaceBounds } from '../topology/assemble/chart.ts';
import { distanceToBox, leastBy, stepsOver } from '../topology/assemble/paths.ts';
import { jetAt, nearestPlace } from '../topology/assemble/project.ts';
import { hitsOnShell, lineThrough, type Hit, type Line } from '../topology/assemble/rays.ts';
import { encloses, type DraftFace } from '../topology/assemble/sides.ts';
import { isSolid, type Body, type FaceSurface } from '../topology/body.ts';
import { pathPoint } from '../topology/evaluate.ts';
import { sizeOf, SolidFault } from './checks.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';

export const draftsOf = cachedByIdentity(({ faces }: Body): DraftFace[] =>
  faces.map(({ surface, loops }, source) => ({
    surface,
    source,
    loops: loops.map((loop) => loop.map(({ path, reversed }) => ({ path, reversed }))),
  })),
);

export const chartOf = cachedByIdentity((surface: FaceSurface) => new Chart(surface));
const marginOf = cachedByIdentity((body: Body) => SOLID_TOLERANCES.gap * sizeOf([body]));
export const hitsOn = (body: Body, line: Line): Hit[] | undefined =>
  hitsOnShell(draftsOf(body), line, marginOf(body));

/** Past a point inside, a line leaves the solid once more than it enters. */
function isWithin(hits: readonly Hit[], from: number): boolean {
  return hits.reduce((sum, { along, sign }) => (along > from ? sum + sign : sum), 0) > 0;
}

/** Aslant to the axes and to their diagonals, which models favour. */
const DIRECTIONS = (
  [
    [0.83, 0.31, 0.47],
    [-0.29, 0.87, 0.41],
    [0.37, -0.43, 0.79],
    [0.61, 0.67, -0.23],
    [-0.71, 0.19, 0.59],
  ] satisfies Vec3[]
).map(normalize);

/** By a vote, since a line that grazes a face or meets an edge can miscount. */
export function holds(solid: Body, origin: Vec3): boolean {
  let lead = 0;
  for (const direction of DIRECTIONS) {
    const hits = hitsOn(solid, { origin, direction });
    if (hits) lead += isWithin(hits, 0) ? 1 : -1;
    if (Math.abs(lead) > DIRECTIONS.length / 2) break;
  }
  return lead > 0;
}

/** A point well inside a face. Each `count` gives another. */
export function pointInFace(body: Body, face: number, count: number = 0): Vec3 | undefined {
  return lineThrough([draftsOf(body)[face]], count)?.origin;
}

function isOnFace({ loops }: DraftFace, place: Vec3): boolean {
  return loops.every((loop, at) => encloses(loop, place) === (at === 0));
}

/** The face that a point lies on, within `reach`, or −1. */
export function faceUnder(body: Body, point: Vec3, reach: number): number {
  return draftsOf(body).findIndex((face) => {
    const { surface } = face;
    if (distanceToBox(surfaceBounds(surface), point) > reach) return false;
    const { at, distance } = nearestPlace(chartOf(surface), point);
    return distance <= reach && isOnFace(face, at);
  });
}

/** Every face gets a line, and a body of few faces at least so many in all. */
const LEAST_LINES = 16;

function linesThrough(body: Body): Line[] {
  const each = Math.ceil(LEAST_LINES / body.faces.length);
  return draftsOf(body).flatMap((face, at) =>
    Array.from({ length: each }, (_, count) => lineThrough([face], at + count) ?? []).flat(),
  );
}

/**
 * Requires that the results hold just the points for which `rule` is true, given which of the inputs hold them, and
 * hold none twice. It is tried all along lines through every face of both, so a lost or a stray face is met.
 */
export function requireRegion(
  results: readonly Body[],
  inputs: readonly Body[],
  rule: (within: readonly boolean[]) => boolean,
): void {
  const bodies = [...inputs, ...results];
  const shortest = SOLID_TOLERANCES.stretch * Math.min(...inputs.map((input) => sizeOf([input])));
  const excess = (within: readonly boolean[]): number =>
    within.slice(inputs.length).filter(Boolean).length - Number(rule(within.slice(0, inputs.length)));
  const lines = bodies.flatMap(linesThrough);
  let judged = 0;
  for (const line of lines) {
    const hits = bodies.map((body) => hitsOn(body, line));
    if (!hits.every((each) => each !== undefined)) continue;
    judged++;
    const stops = hits.flatMap((each) => each.map(({ along }) => along)).sort((a, b) => a - b);
    for (let at = 1; at < stops.length; at++) {
      const middle = (stops[at - 1] + stops[at]) / 2;
      if (stops[at] - stops[at - 1] < shortest || excess(hits.map((each) => isWithin(each, middle))) === 0)
        continue;
      const point = addScaled(line.origin, line.direction, middle);
      const wrong = excess(bodies.map((body) => holds(body, point)));
      if (wrong !== 0)
        throw new SolidFault(`the result ${wrong > 0 ? 'has stray' : 'lacks'} material`, point);
    }
  }
  // A few lines meet an edge and miscount. Where most do, the faces enclose nothing.
  if (2 * judged < lines.length) throw new SolidFault('the result has no clear inside');
}

function nearestFoot({ faces }: Body, point: Vec3): { chart: Chart; at: Vec3; distance: number } {
  const feet = faces
    .map(({ surface }) => chartOf(surface))
    .map((chart) => ({ chart, ...nearestPlace(chart, point) }));
  return leastBy(feet, (foot) => foot.distance);
}

/** To the nearest of a body's surfaces, whether that part is trimmed away or not. */
export function gapToSurfaces(body: Body, point: Vec3): number {
  return nearestFoot(body, point).distance;
}

/** Inside a solid, or at the back of a sheet. */
export function isBehind(body: Body, point: Vec3): boolean {
  if (isSolid(body)) return holds(body, point);
  const { chart, at } = nearestFoot(body, point);
  const jet = jetAt(chart, at[0], at[1]);
  return dot(subtract(point, pointAt(jet, 0)), cross(pointAt(jet, 1), pointAt(jet, 2))) < 0;
}

const EDGE_STEPS = { eachPiece: 4, eachEdge: 32 };

/** To what is left of a body's faces. Beside them it is taken to points along their edges, and so is a little long. */
export function distanceTo(body: Body, point: Vec3): number {
  const toFaces = draftsOf(body).map((face) => {
    const foot = nearestPlace(chartOf(face.surface), point);
    return isOnFace(face, foot.at) ? foot.distance : Infinity;
  });
  return body.edges
    .flatMap(({ path }) =>
      stepsOver(path.breaks, EDGE_STEPS.eachPiece, EDGE_STEPS.eachEdge).map((t) => pathPoint(path, t)),
    )
    .reduce((least, each) => Math.min(least, distanceBetween(each, point)), Math.min(...toFaces));
}
