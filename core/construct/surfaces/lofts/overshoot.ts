import { distance, dot, pointAt, subtract, type Vec3 } from '../../../math/vec3.ts';
import { cachedByIdentity } from '../../../support/cache.ts';
import { centroidOf } from '../../curves/chain.ts';
import { axesAbout, commonNormal, CROSSING, type Place } from './places.ts';
import { along, pointsOfRing, type Ring, type Survey } from './survey.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

/** Where sections have no extent in some direction, this share of their size stands for it. */
const LEAST_EXTENT = 0.1;

export interface Overshoot {
  readonly distance: number;
  /** Of the extent of the two sections, in the direction that it overshoots. */
  readonly share: number;
  /** The section before it. */
  readonly span: number;
  readonly at: Vec3;
}

const middleOf = cachedByIdentity((ring: Ring) => centroidOf(pointsOfRing(ring)));

/** A coordinate of a line's point, or without an axis its distance from the ring's middle. */
function measured(ring: Ring, line: number, axis: Vec3 | undefined): number {
  return axis ? along(ring, line, axis) : distance(pointAt(ring, line), middleOf(ring));
}

/** How far the lines of a span leave the ranges between their own ends, where, and the range of all the ends. */
function strayOf(
  rings: readonly Ring[],
  axis: Vec3 | undefined,
): { beyond: number; at: Vec3; least: number; most: number } {
  let [beyond, worstRing, worstLine, least, most] = [0, 0, 0, Infinity, -Infinity];
  for (let line = 0; 3 * line < rings[0].length; line++) {
    const from = measured(rings[0], line, axis);
    const to = measured(rings[rings.length - 1], line, axis);
    least = Math.min(least, from, to);
    most = Math.max(most, from, to);
    for (let step = 1; step < rings.length - 1; step++) {
      const out = Math.abs(measured(rings[step], line, axis) - (from + to) / 2) - Math.abs(to - from) / 2;
      if (out > beyond) [beyond, worstRing, worstLine] = [out, step, line];
    }
  }
  return { beyond, at: pointAt(rings[worstRing], worstLine), least, most };
}

/** The worst place where a line leaves the range between its two ends. Around a bend only its girth counts. */
export function overshootOf(survey: Survey, places: readonly Place[]): Overshoot {
  const isRing = survey.length === places.length;
  const found = survey.flatMap((rings, span) => {
    const [from, to] = [places[span], places[(span + 1) % places.length]];
    const normal = commonNormal([from, to]);
    const isStraight = !isRing && (normal ?? !(from.normal ?? to.normal));
    const smallest = LEAST_EXTENT * Math.max(from.size, to.size, distance(from.middle, to.middle));
    return (isStraight ? axesAbout(normal) : [undefined]).map((axis) => {
      const { beyond, at, least, most } = strayOf(rings, axis);
      return {
        distance: beyond,
        share: beyond / Math.max(smallest, axis ? most - least : 2 * most),
        span,
        at,
      };
    });
  });
  return found.reduce((worst, each) => (each.share > worst.share ? each : worst));
}

/** Whether it goes back on itself, although its sections are parallel and each lies beyond the one before. */
export function doublesBack(survey: Survey, places: readonly Place[]): boolean {
  const normal = commonNormal(places);
  if (!normal || survey.length === places.length) return false;
  const [first, last] = [places[0].middle, places[places.length - 1].middle];
  const whole = dot(subtract(last, first), normal);
  // Open sections may lie nearly in the surface, and then their planes say nothing of the way that it runs.
  if (Math.abs(whole) <= CROSSING * distance(last, first)) return false;
  const [atEnd, inside] = LOFT_TOLERANCES.turnBack;
  const heightOf = (ring: Ring, line: number): number => along(ring, line, normal) / whole;
  const lastOf = (rings: readonly Ring[]): Ring => rings[rings.length - 1];
  let passes = false;
  for (let line = 0; 3 * line < survey[0][0].length; line++) {
    const bottom = heightOf(survey[0][0], line) - atEnd;
    const top = heightOf(lastOf(survey[survey.length - 1]), line) + atEnd;
    for (const rings of survey) {
      const from = heightOf(rings[0], line);
      const to = heightOf(lastOf(rings), line);
      if (to - from <= LOFT_TOLERANCES.still) return false;
      for (const ring of rings) {
        const height = heightOf(ring, line);
        passes ||= height < Math.max(bottom, from - inside) || height > Math.min(top, to + inside);
      }
    }
  }
  return passes;
}
