// Quick tests, on its survey, of whether a loft may pass through itself.
import {
  distance,
  dot,
  length,
  lerp,
  normalize,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../../../math/vec3.ts';
import { axesAbout, commonNormal, CROSSING, type Place } from './places.ts';
import { along, pointsOfRing, STEPS, type Ring, type Survey } from './survey.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

/** The steps of a span at which the section is tried for crossing itself. */
const TRIED = new Set([0.25, 0.5, 0.75]);

/** Whether one of its lines passes through a lid on a closed end section. `side` is 0 for the first. */
export function piercesLid(survey: Survey, places: readonly Place[], side: number): boolean {
  const { middle, normal, size } = places[side * (places.length - 1)];
  if (!normal) return false;
  const rings = survey.flat();
  const rim = pointsOfRing(rings[side * (rings.length - 1)]);
  const [, across, up] = axesAbout(normal);
  const outline = rim.map((point) => [dot(point, across), dot(point, up)]);
  const isInside = (point: Vec3): boolean => {
    const [x, y] = [dot(point, across), dot(point, up)];
    return outline.reduce((inside, [ax, ay], k) => {
      const [bx, by] = outline[(k + 1) % outline.length];
      return inside !== (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay));
    }, false);
  };
  const level = dot(middle, normal);
  const slack =
    LOFT_TOLERANCES.still * size + Math.max(...rim.map((point) => Math.abs(dot(point, normal) - level)));
  return rim.some((_, line) => {
    let [before, last] = [0, rings[0]];
    for (const ring of rings) {
      const height = along(ring, line, normal) - level;
      if (Math.abs(height) <= slack) continue;
      if (
        before * height < 0 &&
        isInside(lerp(pointAt(last, line), pointAt(ring, line), before / (before - height)))
      )
        return true;
      before = height;
      last = ring;
    }
    return false;
  });
}

/** Whether a ring crosses itself, seen along a normal. */
function crossesItself(ring: Ring, normal: Vec3, isLoop: boolean): boolean {
  const last = ring.length / 3 - 1;
  const [xs, ys] = axesAbout(normal)
    .slice(1)
    .map((axis) => new Float64Array(last + 1).map((_, line) => along(ring, line, axis)));
  const turn = (side: number, to: number): number =>
    (xs[side + 1] - xs[side]) * (ys[to] - ys[side]) - (ys[side + 1] - ys[side]) * (xs[to] - xs[side]);
  for (let i = 0; i < last; i++)
    for (let j = i + 2; j < last - Number(isLoop && i === 0); j++)
      if (turn(i, j) * turn(i, j + 1) < 0 && turn(j, i) * turn(j, i + 1) < 0) return true;
  return false;
}

/** Whether each line advances to this step, and each side of the ring points as it would on the straight loft. */
function keepsOn(rings: readonly Ring[], step: number, normal: Vec3): boolean {
  const [ring, from, to, t] = [rings[step], rings[0], rings[rings.length - 1], STEPS[step]];
  for (let line = 0; 3 * line < ring.length; line++) {
    if (along(ring, line, normal) < along(rings[step - 1], line, normal)) return false;
    let agreement = 0;
    for (let at = 3 * line; line > 0 && at < 3 * line + 3; at++)
      agreement +=
        (ring[at] - ring[at - 3]) * ((1 - t) * (from[at] - from[at - 3]) + t * (to[at] - to[at - 3]));
    if (agreement < 0) return false;
  }
  return true;
}

/**
 * Whether all its lines keep advancing, and the section between them neither crosses itself nor turns inside out.
 * Such a loft needs no search for crossings, which would slow a drag.
 */
export function runsClear(survey: Survey, places: readonly Place[]): boolean {
  const parallel = commonNormal(places);
  const wayOf = (span: number): Vec3 =>
    subtract(places[(span + 1) % places.length].middle, places[span].middle);
  const gapOf = (ring: Ring): number => distance(pointAt(ring, 0), pointAt(ring, ring.length / 3 - 1));
  return survey.every((rings, span) => {
    const way = normalize(wayOf(span));
    const facing = (normal: Vec3 | undefined): Vec3 =>
      normal && Math.abs(dot(normal, way)) > CROSSING ? scale(normal, Math.sign(dot(normal, way))) : way;
    const [first, second] = [span, (span + 1) % places.length].map((k) =>
      facing(parallel ?? places[k].normal),
    );
    if (span > 0 && dot(wayOf(span - 1), first) <= 0) return false;
    const isLoop =
      gapOf(rings[0]) + gapOf(rings[rings.length - 1]) <= LOFT_TOLERANCES.still * length(wayOf(span));
    return STEPS.every((t, step) => {
      const normal = normalize(lerp(first, second, t));
      return (
        step === 0 ||
        (keepsOn(rings, step, normal) && !(TRIED.has(t) && crossesItself(rings[step], normal, isLoop)))
      );
    });
  });
}
