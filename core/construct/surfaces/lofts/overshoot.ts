// How far a smooth loft strays between its sections, judged on a few dozen of its lines.
import { bernsteinBasis } from '../../../bezier/bernstein.ts';
import { distance, dot, length, lerp, normalize, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import { centroidOf } from '../../curves/chain.ts';
import { sharesAt, type CommonPiece } from '../common-form.ts';
import type { Spans } from './courses.ts';
import { weightedSum } from './fitting.ts';
import { axesAbout, commonNormal, type Place } from './places.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

const LINES = 32;
/** The steps in a span crowd towards its ends, where a loft that starts the wrong way has turned again soon. */
const STEPS = [0, 0.01, 0.04, 0.12, 0.25, 0.38, 0.5, 0.62, 0.75, 0.88, 0.96, 0.99, 1];
/** Where sections have no extent in some direction, this share of their size stands for it. */
const LEAST_EXTENT = 0.1;
/** A loft crosses the planes of its sections if it gains this share of its length along their normal. */
const CROSSING = 0.2;

/** Points of a loft, as [span][step][line]. */
export type Survey = readonly (readonly (readonly Vec3[])[])[];

export function surveyOf(pieces: readonly CommonPiece[], spans: Spans): Survey {
  const [each, stride] = [Math.ceil(LINES / pieces.length), Math.ceil(pieces.length / (2 * LINES))];
  let next = 0;
  const lines = pieces.flatMap((piece, at) => {
    const first = (next += piece.curves[0].length) - piece.curves[0].length;
    if (at % stride > 0) return [];
    const count = each + Number(at === pieces.length - 1);
    return Array.from({ length: count }, (_, k) => ({ first, shares: sharesAt(piece, k / each) }));
  });
  const bases = STEPS.map((t) => bernsteinBasis(spans[0].length - 1, t));
  return spans.map((rows) => {
    const curves = lines.map(({ first, shares }) => rows.map((row) => weightedSum(shares, row, first)));
    return bases.map((basis) => curves.map((points) => weightedSum(basis, points)));
  });
}

export interface Overshoot {
  readonly distance: number;
  /** Of the extent of the two sections, in the direction that it overshoots. */
  readonly share: number;
  /** The section before it. */
  readonly span: number;
  readonly at: Vec3;
}

/** The worst place where a line leaves the range between its two ends. Around a bend only its girth counts. */
export function overshootOf(survey: Survey, places: readonly Place[]): Overshoot | undefined {
  let worst: Overshoot | undefined;
  const isRing = survey.length === places.length;
  survey.forEach((rings, span) => {
    const pair = [places[span], places[(span + 1) % places.length]];
    const normal = commonNormal(pair);
    const measures =
      !isRing && (normal || pair.every((place) => !place.normal))
        ? axesAbout(normal).map((axis) => rings.map((ring) => ring.map((point) => dot(point, axis))))
        : undefined;
    const girths = (): number[][] =>
      rings.map((ring) => {
        const middle = centroidOf(ring);
        return ring.map((point) => distance(point, middle));
      });
    for (const values of measures ?? [girths()]) {
      const [from, to] = [values[0], values[values.length - 1]];
      const most = Math.max(...from, ...to);
      const extent = Math.max(
        measures ? most - Math.min(...from, ...to) : 2 * most,
        LEAST_EXTENT * Math.max(pair[0].size, pair[1].size, distance(pair[0].middle, pair[1].middle)),
      );
      values.forEach((ring, step) =>
        ring.forEach((value, line) => {
          const beyond = Math.max(
            value - Math.max(from[line], to[line]),
            Math.min(from[line], to[line]) - value,
          );
          if (beyond / extent > (worst?.share ?? 0))
            worst = { distance: beyond, share: beyond / extent, span, at: rings[step][line] };
        }),
      );
    }
  });
  return worst;
}

/** Whether it goes back on itself, although its sections are parallel and each lies beyond the one before. */
export function doublesBack(survey: Survey, places: readonly Place[]): boolean {
  const normal = commonNormal(places);
  if (!normal || survey.length === places.length) return false;
  const whole = dot(subtract(places[places.length - 1].middle, places[0].middle), normal);
  if (Math.abs(whole) <= LOFT_TOLERANCES.still * Math.max(...places.map(({ size }) => size))) return false;
  const heightOf = (point: Vec3): number => dot(point, normal) / whole;
  const levels = [survey[0][0], ...survey.map((rings) => rings[rings.length - 1])].map((ring) =>
    ring.map(heightOf),
  );
  const advances = levels
    .slice(1)
    .every((level, k) => level.every((height, line) => height - levels[k][line] > LOFT_TOLERANCES.still));
  // Open sections may lie nearly in the surface, and then their planes say nothing of the way that it runs.
  const travel = distance(places[places.length - 1].middle, places[0].middle);
  if (!advances || Math.abs(whole) < CROSSING * travel) return false;
  const [atEnd, inside] = LOFT_TOLERANCES.turnBack;
  const passes = (height: number, line: number, low: number, high: number, slack: number): boolean =>
    height < levels[low][line] - slack || height > levels[high][line] + slack;
  return survey.some((rings, k) =>
    rings.some((ring) =>
      ring.some((point, line) => {
        const height = heightOf(point);
        return passes(height, line, 0, survey.length, atEnd) || passes(height, line, k, k + 1, inside);
      }),
    ),
  );
}

/** Whether one of its lines passes through a lid on a closed end section. `side` is 0 for the first. */
export function piercesLid(survey: Survey, places: readonly Place[], side: number): boolean {
  const { middle, normal, size } = places[side * (places.length - 1)];
  if (!normal) return false;
  const rings = survey.flatMap((each) => each.slice(1 - side, each.length - side));
  const rim = side === 0 ? survey[0][0] : survey[survey.length - 1][STEPS.length - 1];
  const [, across, up] = axesAbout(normal);
  const outline = rim.map((point) => [dot(point, across), dot(point, up)]);
  const isInside = (point: Vec3): boolean => {
    const [x, y] = [dot(point, across), dot(point, up)];
    return outline.reduce((inside, [ax, ay], k) => {
      const [bx, by] = outline[(k + 1) % outline.length];
      return inside !== (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay));
    }, false);
  };
  const heightOf = (point: Vec3): number => dot(subtract(point, middle), normal);
  const slack = LOFT_TOLERANCES.still * size + Math.max(...rim.map((point) => Math.abs(heightOf(point))));
  return rim.some((_, line) => {
    const clear = rings.map((ring) => ring[line]).filter((point) => Math.abs(heightOf(point)) > slack);
    return clear.slice(1).some((to, k) => {
      const [a, b] = [heightOf(clear[k]), heightOf(to)];
      return a * b < 0 && isInside(lerp(clear[k], to, a / (a - b)));
    });
  });
}

type Flat = readonly [number, number];

function sidesCross(points: readonly Flat[], isLoop: boolean): boolean {
  const turn = (a: Flat, b: Flat, c: Flat): number =>
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const last = points.length - 1;
  for (let i = 0; i < last; i++) {
    for (let j = i + 2; j < last - Number(isLoop && i === 0); j++) {
      const a = points[i],
        b = points[i + 1],
        c = points[j],
        d = points[j + 1];
      if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) return true;
    }
  }
  return false;
}

/**
 * Whether all its lines keep advancing, and the section between them neither crosses itself nor turns inside out.
 * Such a loft needs no search for crossings, which would slow a drag.
 */
export function runsClear(survey: Survey, places: readonly Place[]): boolean {
  const parallel = commonNormal(places);
  const wayOf = (span: number): Vec3 =>
    subtract(places[(span + 1) % places.length].middle, places[span].middle);
  return survey.every((rings, span) => {
    const [from, to, way] = [rings[0], rings[rings.length - 1], normalize(wayOf(span))];
    const facing = (normal: Vec3 | undefined): Vec3 =>
      normal && Math.abs(dot(normal, way)) > CROSSING ? scale(normal, Math.sign(dot(normal, way))) : way;
    const [first, second] = [span, (span + 1) % places.length].map((k) =>
      facing(parallel ?? places[k].normal),
    );
    if (span > 0 && dot(wayOf(span - 1), first) <= 0) return false;
    const isLoop =
      distance(from[0], from[from.length - 1]) + distance(to[0], to[to.length - 1]) <=
      LOFT_TOLERANCES.still * length(wayOf(span));
    return rings.slice(1).every((ring, before) => {
      const t = STEPS[before + 1];
      const normal = normalize(lerp(first, second, t));
      const keepsOn = (point: Vec3, line: number): boolean => {
        if (dot(subtract(point, rings[before][line]), normal) < 0) return false;
        if (line === 0) return true;
        const side = subtract(point, ring[line - 1]);
        return dot(side, subtract(lerp(from[line], to[line], t), lerp(from[line - 1], to[line - 1], t))) >= 0;
      };
      if (t === 1 || before % 2 === 0) return ring.every(keepsOn);
      const [, across, up] = axesAbout(normal);
      return (
        ring.every(keepsOn) &&
        !sidesCross(
          ring.map((point) => [dot(point, across), dot(point, up)]),
          isLoop,
        )
      );
    });
  });
}
