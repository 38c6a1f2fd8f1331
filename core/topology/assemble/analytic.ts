// As much of a plane, cylinder, cone, sphere, torus or extrusion as a face needs, as exact patches.
import { controlPointsOf, endOf, startOf } from '../../construct/curves/chain.ts';
import {
  Allowance,
  mappedCurve,
  polyline,
  type PiecewiseCurve,
  type PiecewiseSurface,
  type Range,
} from '../../construct/surfaces/piecewise.ts';
import { extruded, revolved, turn } from '../../construct/surfaces/swept.ts';
import { frameMatrix } from '../../math/affine.ts';
import { addScaled, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import type { Path } from '../body.ts';
import { pathPoint } from '../evaluate.ts';
import type { AnalyticSurface, Frame } from './given.ts';
import { extentOf, leastBy, stepsOver } from './paths.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';

const TURN = 2 * Math.PI;
const STEPS = { eachPiece: 4, eachEdge: 16 };

/** The edges of each loop, each with whether the loop runs against it. */
export type Rims = readonly (readonly { readonly edge: Path; readonly reversed: boolean }[])[];

function extentAlong(points: readonly Vec3[], origin: Vec3, direction: Vec3): Range {
  const [low, high] =
    points.length > 0 ? extentOf(points.map((at) => dot(subtract(at, origin), direction))) : [0, 0];
  return [low, high];
}

function requireWidth([low, high]: Range): Range {
  if (!(high > low)) throw new UserError('its boundary encloses nothing');
  return [low, high];
}

export function surfaceAround(surface: AnalyticSurface, rims: Rims): PiecewiseSurface {
  const nets = rims.flat().flatMap(({ edge }) => edge.nets);
  const hull = nets.flatMap(controlPointsOf);
  if (surface.kind === 'extrusion') {
    const direction = normalize(surface.direction);
    const own = extentAlong(surface.curve.nets.flatMap(controlPointsOf), [0, 0, 0], direction);
    const [low, high] = extentAlong(hull, [0, 0, 0], direction);
    const [from, to] = requireWidth([low - own[1], high - own[0]]);
    return extruded(
      mappedCurve(surface.curve, frameMatrix(scale(direction, from))),
      scale(direction, to - from),
    );
  }
  const { origin, axis } = surface;
  if (surface.kind === 'plane') {
    // With its longest straight side along u, all the sides of a rectangle are isolines.
    const chords = nets.flatMap((net) => (net.degree === 1 ? [subtract(endOf([net]), startOf([net]))] : []));
    const across =
      chords.length > 0 &&
      cross(
        axis,
        leastBy(chords, (chord) => -length(chord)),
      );
    const inV = across && length(across) > 0 ? normalize(across) : cross(axis, surface.reference);
    const inU = cross(inV, axis);
    const [[left, right], [near, far]] = [inU, inV].map((way) =>
      requireWidth(extentAlong(hull, origin, way)),
    );
    const corner = (along: number): Vec3 => addScaled(addScaled(origin, inU, along), inV, near);
    return extruded(polyline([corner(left), corner(right)]), scale(inV, far - near));
  }
  const outlines = rims.map((loop) =>
    loop.flatMap(({ edge, reversed }) => {
      const points = stepsOver(edge.breaks, STEPS.eachPiece, STEPS.eachEdge).map((t) => pathPoint(edge, t));
      return reversed ? points.reverse() : points;
    }),
  );
  const frame = { origin, axis, reference: seamDirection(surface, rims, outlines) };
  // Profiles run from top to bottom, so that u along them and v round the axis face outward.
  return revolved(profileOf(surface, frame, hull, outlines), origin, axis, [0, TURN], new Allowance());
}

const radialOf = ({ origin, axis }: Frame, point: Vec3): Vec3 =>
  cross(cross(axis, subtract(point, origin)), axis);

/** The angles about the axis of those points that are clear of it. */
function anglesOf(frame: Frame, points: readonly Vec3[]): number[] {
  const radials = points.map((point) => radialOf(frame, point));
  const least = ASSEMBLY_TOLERANCES.crack * radials.reduce((most, each) => Math.max(most, length(each)), 0);
  const across = cross(frame.axis, frame.reference);
  return radials.flatMap((radial) =>
    length(radial) > least ? Math.atan2(dot(radial, across), dot(radial, frame.reference)) : [],
  );
}

/** Samples of a loop that goes all round leave no gap as wide as this. */
const OPEN_ANGLE = TURN / 12;

/** The surface begins where the face does, or else at its own seam or a vertex. Then its arcs match the edges'. */
function seamDirection(frame: Frame, rims: Rims, outlines: readonly Vec3[][]): Vec3 {
  const angles = anglesOf(frame, outlines.flat()).sort((a, b) => a - b);
  if (angles.length === 0) return frame.reference;
  const gapBefore = (at: number): number =>
    angles[at] - (at > 0 ? angles[at - 1] : angles[angles.length - 1] - TURN);
  const first = leastBy([...angles.keys()], (at) => -gapBefore(at));
  const edges = rims.flat().map(({ edge }) => edge);
  const seen = new Set<Path>();
  const seams = edges.filter((edge) => seen.has(edge) || !seen.add(edge));
  const vertices = [...seams, ...edges].flatMap((edge) => [startOf(edge.nets), endOf(edge.nets)]);
  const angle = gapBefore(first) > OPEN_ANGLE ? angles[first] : (anglesOf(frame, vertices)[0] ?? 0);
  return addScaled(
    scale(frame.reference, Math.cos(angle)),
    cross(frame.axis, frame.reference),
    Math.sin(angle),
  );
}

function goesRound(frame: Frame, outline: readonly Vec3[]): boolean {
  const angles = anglesOf(frame, outline);
  const turns = angles.map((angle, at) => Math.round((angle - angles[(at + 1) % angles.length]) / TURN));
  return turns.reduce((sum, each) => sum + each, 0) !== 0;
}

/** A torus that passes through itself has an outer part and an inner, the lemon. This is negative for points on that. */
export function tubeCenter(
  torus: Extract<AnalyticSurface, { kind: 'torus' }>,
  points: readonly Vec3[],
): number {
  const { origin, axis, radius, minorRadius } = torus;
  const miss = (center: number, point: Vec3): number =>
    Math.abs(
      Math.hypot(length(radialOf(torus, point)) - center, dot(subtract(point, origin), axis)) - minorRadius,
    );
  return leastBy([radius, -radius], (center) => points.reduce((sum, point) => sum + miss(center, point), 0));
}

function profileOf(
  surface: Exclude<AnalyticSurface, { kind: 'plane' | 'extrusion' }>,
  frame: Frame,
  hull: readonly Vec3[],
  outlines: readonly Vec3[][],
): PiecewiseCurve {
  const { origin, axis, reference } = frame;
  const at = (radius: number, height: number): Vec3 =>
    addScaled(addScaled(origin, reference, radius), axis, height);
  const arc = (center: number, radius: number, angles: Range): PiecewiseCurve =>
    turn(at(center + radius, 0), at(center, 0), cross(axis, reference), angles);
  const { radius } = surface;
  if (surface.kind === 'sphere') return arc(0, radius, [-TURN / 4, TURN / 4]);
  if (surface.kind === 'torus') {
    const { minorRadius } = surface;
    if (Math.abs(radius) > minorRadius) return arc(Math.abs(radius), minorRadius, [0, TURN]);
    const center = tubeCenter(surface, outlines.flat());
    const reach = Math.acos(-center / minorRadius);
    return arc(center, minorRadius, [-reach, reach]);
  }
  const slope = surface.kind === 'cone' ? surface.slope : 0;
  let heights = extentAlong(hull, origin, axis);
  if (slope !== 0 && hull.length > 0) {
    const apex = -radius / slope;
    const own = extentAlong(outlines.flat(), origin, axis);
    const isAbove = own[0] + own[1] > 2 * apex;
    const [near, far] = isAbove ? heights : [heights[1], heights[0]];
    const hasApex =
      (near - apex) / (far - apex) <= ASSEMBLY_TOLERANCES.same ||
      outlines.filter((outline) => goesRound(frame, outline)).length === 1;
    if (hasApex) heights = isAbove ? [apex, far] : [far, apex];
  }
  const [low, high] = requireWidth(heights);
  return polyline([high, low].map((height) => at(Math.abs(radius + slope * height), height)));
}
