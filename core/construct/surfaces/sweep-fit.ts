// Fits patches to a sweep. Each control point of the profile moves on a path of its own, which becomes a C2 cubic
// through exact positions, refined until it strays less than is allowed.
import { bernsteinBasis } from '../../bezier/bernstein.ts';
import { elevateCurve } from '../../bezier/elevate.ts';
import { curveSegment } from '../../bezier/split.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import {
  addScaled,
  distance,
  dot,
  length,
  lerp,
  normalize,
  ORIGIN,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { controlPointsOf, curveOf, locate, type Chain } from '../curves/chain.ts';
import { splinesThrough } from '../curves/splines.ts';
import type { Skin } from './loft.ts';
import { tensorOf } from './nets.ts';

/** One point of each profile, in that profile's frame. They blend into each other on the way. */
export type Thread = readonly Vec3[];
export type ThreadPath = (t: number) => Vec3;

/** A smooth part of a sweep. */
export interface Stretch {
  /** The parameters that it must pass exactly: its ends and the profiles between. */
  readonly marks: readonly number[];
  /** Where the curves of the rail meet. Each curve is checked, however short it is. */
  readonly breaks: readonly number[];
  /** `loop` ends as it starts. `turned` ends so with its points in other places, and its paths go on past both ends. */
  readonly closure?: 'loop' | 'turned' | undefined;
  /** Whether a mitre moves the points of a section by different amounts along a curve, so that no affine map makes it. */
  readonly bendsSections?: boolean;
  pathOf(thread: Thread): ThreadPath;
}

export interface Accuracy {
  /** What the refinement aims at. */
  readonly aim: number;
  /** A result that strays by more is warned of. */
  readonly allowed: number;
  /** What a quick first refinement aims at. Its result is kept if it turns out to be allowed. */
  readonly first?: number | undefined;
}

export interface Straying {
  readonly deviation: number;
  readonly place: Vec3;
}

export interface Fit extends Straying {
  readonly skin: Skin;
  /** The deviation that would be good enough. */
  readonly allowed: number;
}

/** One piece of all the profiles, as curves of one degree with the same weights. */
export type ProfilePiece = Chain;

const FIRST_ROUNDS = 5;
const MOST_ROUNDS = 16;
const MOST_PATCHES = 20_000;
const MOST_PROFILE_HALVINGS = 3;
/** Of a span. They are in no simple ratio, so the turns of a helix cannot hide between them. */
const CHECKED_SHARES = [0.23, 0.5, 0.79];
/** What an end does to a cubic spline falls to 0.27 of it with each span, and so to 1e-9 in this many. */
const OVERRUN = 16;
const NUDGE = 1e-5;

export const worstOf = (all: readonly Straying[]): Straying =>
  all.reduce((worst, each) => (each.deviation > worst.deviation ? each : worst));

function halved(stops: readonly number[], isSplit: (at: number) => boolean = () => true): number[] {
  return stops.flatMap((stop, at) =>
    at > 0 && isSplit(at - 1) ? [(stops[at - 1] + stop) / 2, stop] : [stop],
  );
}

const combined = (points: readonly Vec3[], factors: ArrayLike<number>): Vec3 =>
  points.reduce<Vec3>((sum, point, at) => addScaled(sum, point, factors[at]), ORIGIN);

/** The distance of a point from a path through `near`. Being ahead or behind on it counts only as the path bends. */
function offPath(point: Vec3, near: Vec3, way: Vec3, reach: number): number {
  const gap = subtract(point, near);
  const ahead = dot(gap, normalize(way));
  const aside = Math.sqrt(Math.max(0, dot(gap, gap) - ahead ** 2));
  return Math.min(length(gap), aside + (ahead ** 2 / reach || 0));
}

/** Where sections bend, the points next to the ends of a piece follow its tangents, which keeps smooth joints smooth. */
function pathsOfPiece(stretch: Stretch, piece: ProfilePiece): ThreadPath[] {
  const [points, { degree }] = [piece.map(controlPointsOf), piece[0]];
  return points[0].map((_, k): ThreadPath => {
    const end = k === 1 ? 0 : k === degree - 1 ? degree : undefined;
    if (!stretch.bendsSections || end === undefined) return stretch.pathOf(points.map((own) => own[k]));
    const [at, beside] = [0, NUDGE].map((share) =>
      stretch.pathOf(points.map((own) => lerp(own[end], own[k], share))),
    );
    return (t) => lerp(at(t), beside(t), 1 / NUDGE);
  });
}

/** How far a piece with its control points moved is from the piece with every point moved. */
function bendingOf(stretch: Stretch, piece: ProfilePiece): Straying {
  const [paths, { marks }] = [pathsOfPiece(stretch, piece), stretch];
  const [from, span] = [marks[0], marks[marks.length - 1] - marks[0]];
  const weights = piece[0].weights && [...piece[0].weights];
  return worstOf(
    CHECKED_SHARES.flatMap((u) => {
      const path = stretch.pathOf(piece.map((curve) => evaluate(curve, u)));
      return [0, ...CHECKED_SHARES, 1].map((share) => {
        const t = from + share * span;
        const made = evaluate(
          curveOf(
            paths.map((each) => each(t)),
            weights,
          ),
          u,
        );
        const [place, way] = [path(t), subtract(path(t + (share < 1 ? NUDGE : -NUDGE) * span), path(t))];
        const isEnd = share === 0 || share === 1;
        return {
          place,
          deviation: isEnd ? distance(made, place) : offPath(made, place, way, length(way) / NUDGE / 4),
        };
      });
    }),
  );
}

/** The pieces as cubics at least, halved until the mitres bend them truly. */
function bendable(
  stretches: readonly Stretch[],
  given: readonly ProfilePiece[],
  aim: number,
): Straying & { pieces: readonly ProfilePiece[] } {
  if (stretches.length === 0) return { pieces: given, deviation: 0, place: ORIGIN };
  let pieces = given.map((piece) =>
    piece.map((curve) => (curve.degree < 3 ? elevateCurve(curve, 3 - curve.degree) : curve)),
  );
  for (let halvings = 0; ; halvings++) {
    const worst = worstOf(pieces.flatMap((piece) => stretches.map((stretch) => bendingOf(stretch, piece))));
    if (worst.deviation <= aim || halvings === MOST_PROFILE_HALVINGS) return { ...worst, pieces };
    pieces = pieces.flatMap((piece) =>
      [0, 0.5].map((from) => piece.map((curve) => curveSegment(curve, from, from + 0.5))),
    );
  }
}

/** As [span][Bézier point][path]. */
type Spans = Vec3[][][];

/** Cubic splines through rows of points, at parameters over any range. */
export function splinesAt(rows: readonly (readonly Vec3[])[], stops: readonly number[]): Spans {
  const [from, to] = [stops[0], stops[stops.length - 1]];
  return splinesThrough(
    rows,
    stops.map((t) => (t - from) / (to - from)),
    3,
  );
}

function fittedSpans(
  { marks, breaks, closure }: Stretch,
  paths: readonly ThreadPath[],
  { aim, allowed, first }: Accuracy,
  mostSpans: number,
): Straying & { spans: Spans } {
  const rows = new Map<number, Vec3[]>();
  const rowAt = (t: number): Vec3[] => {
    if (!rows.has(t))
      rows.set(
        t,
        paths.map((path) => path(t)),
      );
    return rows.get(t) as Vec3[];
  };
  const through = (stops: readonly number[]): Spans => {
    if (closure !== 'turned') return splinesAt(stops.slice(0, closure && -1).map(rowAt), stops);
    const count = stops.length - 1;
    const longer = Array.from({ length: count + 2 * OVERRUN + 1 }, (_, at) => {
      const laps = Math.floor((at - OVERRUN) / count);
      return stops[at - OVERRUN - laps * count] + laps;
    });
    return splinesAt(longer.map(rowAt), longer).slice(OVERRUN, -OVERRUN);
  };
  const strayingAt = (
    span: Spans[number],
    [from, to]: readonly number[],
    t: number,
    isStrict: boolean,
  ): Straying => {
    const [basis, beside] = [0, NUDGE].map((by) =>
      bernsteinBasis(span.length - 1, (t - from) / (to - from) + by),
    );
    return worstOf(
      rowAt(t).map((place, column) => {
        const points = span.map((row) => row[column]);
        const made = combined(points, basis);
        if (isStrict) return { place, deviation: distance(place, made) };
        const way = subtract(combined(points, beside), made);
        return {
          place,
          deviation: offPath(place, made, way, distance(points[0], points[points.length - 1])),
        };
      }),
    );
  };

  let stops = first || closure ? halved(halved(marks)) : [...marks];
  for (let round = 0; first && round < FIRST_ROUNDS; round++) {
    const coarse = stops;
    const isOff = through(coarse).map(
      (span, at) =>
        strayingAt(span, coarse.slice(at, at + 2), (coarse[at] + coarse[at + 1]) / 2, true).deviation > first,
    );
    if (!isOff.includes(true)) break;
    stops = halved(coarse, (at) => isOff[at]);
  }
  const middles = halved(breaks).filter((t) => t > marks[0] && t < marks[marks.length - 1]);
  for (let round = 0; ; round++) {
    const [coarse, spans] = [stops, through(stops)];
    const checked = spans.map((_, at) =>
      CHECKED_SHARES.map((share) => coarse[at] + share * (coarse[at + 1] - coarse[at])),
    );
    for (const t of middles) checked[locate(coarse, t)[0]].push(t);
    const errors = spans.map((span, at) =>
      worstOf(checked[at].map((t) => strayingAt(span, coarse.slice(at, at + 2), t, false))),
    );
    const worst = worstOf(errors);
    stops = halved(coarse, (at) => errors[at].deviation > aim || coarse.length < 5);
    const isEnough = worst.deviation <= (round === 0 && first ? allowed : aim);
    if (isEnough || round === MOST_ROUNDS || stops.length > mostSpans) return { ...worst, spans };
  }
}

/** The stretches follow each other, and `closes` says that the last one ends where the first starts. */
export function fittedSweep(
  stretches: readonly Stretch[],
  given: readonly ProfilePiece[],
  accuracy: Accuracy,
  closes: { readonly within: number } | undefined,
): Fit {
  const bending = stretches.filter(({ bendsSections }) => bendsSections);
  const { pieces, ...bend } = bendable(bending, given, accuracy.aim / 2);
  const fits = stretches.map((stretch) =>
    fittedSpans(
      stretch,
      pieces.flatMap((piece) => pathsOfPiece(stretch, piece)),
      { ...accuracy, aim: Math.max(accuracy.aim / 2, accuracy.aim - bend.deviation) },
      MOST_PATCHES / pieces.length / stretches.length,
    ),
  );
  // Neighbours share their row to the last bit.
  const spans = fits.flatMap((fit) => fit.spans);
  const lastRowOf = (span: Spans[number]): Vec3[] => span[span.length - 1];
  spans.slice(1).forEach((span, at) => (span[0] = lastRowOf(spans[at])));
  const [start, end] = [spans[0][0], lastRowOf(spans[spans.length - 1])];
  if (closes)
    end.forEach((point, column) => {
      const nearest = start.reduce((best, each) =>
        distance(each, point) < distance(best, point) ? each : best,
      );
      if (distance(nearest, point) <= closes.within) end[column] = nearest;
    });
  let next = 0;
  const skin = pieces.map(([{ degree, weights }]) => {
    const column = (next += degree + 1) - degree - 1;
    return spans.map((span) => tensorOf([degree, span.length - 1], (i, j) => span[j][column + i], weights));
  });
  const worst = worstOf(fits);
  return {
    skin,
    allowed: accuracy.allowed,
    place: worstOf([worst, bend]).place,
    deviation: worst.deviation + bend.deviation,
  };
}
