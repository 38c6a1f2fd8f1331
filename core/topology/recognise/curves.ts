// Finds the paths that are straight lines or arcs of circles.
import { controlPointsOf, endOf, startOf } from '../../construct/curves/chain.ts';
import {
  addScaled,
  add,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import type { Frame } from '../assemble/given.ts';
import { pathBounds, pathSize, stepsOver } from '../assemble/paths.ts';
import type { Path } from '../body.ts';
import { pathPoint } from '../evaluate.ts';
import { LARGEST_RADIUS, recognitionTolerance } from './tolerances.ts';

/** Each starts where the path does, and runs its way. A circle runs counter-clockwise from `reference`. */
export type RecognisedCurve = (
  | { readonly kind: 'line'; readonly origin: Vec3; readonly direction: Vec3 }
  | ({ readonly kind: 'circle'; readonly radius: number } & Frame)
) & { readonly deviation: number };

const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b));

function lineOf({ nets }: Path, tolerance: number): RecognisedCurve | undefined {
  const origin = startOf(nets);
  const direction = normalize(subtract(endOf(nets), origin));
  const arms = nets.flatMap(controlPointsOf).map((point) => subtract(point, origin));
  const deviation = greatest(arms.map((arm) => length(cross(arm, direction))));
  const goesOn = arms.every(
    (arm, at) => at === 0 || dot(subtract(arm, arms[at - 1]), direction) >= -tolerance,
  );
  return length(direction) > 0 && goesOn && deviation <= tolerance
    ? { kind: 'line', origin, direction, deviation }
    : undefined;
}

function circleOf(path: Path, tolerance: number): RecognisedCurve | undefined {
  // A curve of degree n that meets a circle more than 2n times lies on it.
  const steps = 2 * greatest(path.nets.map(({ degree }) => degree)) + 2;
  const points = stepsOver(path.breaks, steps).map((t) => pathPoint(path, t));
  const [a, b] = [1, 2].map((third) => subtract(points[Math.round((third * points.length) / 3)], points[0]));
  const normal = cross(a, b);
  const toCenter = scale(
    add(scale(cross(normal, a), dot(b, b)), scale(cross(b, normal), dot(a, a))),
    0.5 / dot(normal, normal),
  );
  const [origin, radius, axis] = [add(points[0], toCenter), length(toCenter), normalize(normal)];
  if (!(radius <= LARGEST_RADIUS * pathSize(path))) return undefined;
  const arms = points.map((point) => normalize(cross(cross(axis, subtract(point, origin)), axis)));
  const deviation = greatest(points.map((point, at) => distance(point, addScaled(origin, arms[at], radius))));
  const turns = arms
    .slice(1)
    .map((arm, at) => Math.atan2(dot(cross(arms[at], arm), axis), dot(arms[at], arm)));
  const goesOnceRound =
    turns.every((turn) => turn > 0) &&
    radius * (turns.reduce((sum, turn) => sum + turn) - 2 * Math.PI) <= tolerance;
  return deviation <= tolerance && goesOnceRound
    ? { kind: 'circle', origin, axis, reference: arms[0], radius, deviation }
    : undefined;
}

export function recogniseCurve(path: Path): RecognisedCurve | undefined {
  const tolerance = recognitionTolerance(pathBounds(path));
  return (
    lineOf(path, tolerance) ??
    (path.nets.some(({ weights }) => weights) ? circleOf(path, tolerance) : undefined)
  );
}
