import type { TensorNet } from '../../bezier/net.ts';
import { distance } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import {
  evenParameters,
  isClosed,
  parametersOfSteps,
  pointsAlong,
  startOf,
  type Chain,
} from '../curves/chain.ts';
import { splinesThrough, splineThroughPoints } from '../curves/splines.ts';
import { commonPieces, matchPieces, pointsByChain, type CommonPiece } from './common-form.ts';
import type { Section } from './lofts/arrange.ts';
import { clampedSpans, type Courses, type Departure, type Jet, type Spans } from './lofts/courses.ts';
import { atUnitSpeed, departureOf, jetAlong, raisedPieces, type EndCondition } from './lofts/ends.ts';
import { cutAtGuides, guidedSkin } from './lofts/guides.ts';
import { isPoint, placeOf, type Place } from './lofts/places.ts';
import { tightSpans } from './lofts/tight.ts';
import { tensorOf } from './nets.ts';

export interface LoftOptions {
  /** Goes on from the last section to the first. */
  readonly closed: boolean;
  /** Replaces each section by a cubic spline of this many equal pieces. */
  readonly rebuild?: number | undefined;
  /** At the first section and at the last. */
  readonly ends?: readonly [EndCondition | undefined, EndCondition | undefined];
  readonly guides?: readonly Chain[];
  readonly tolerance: number;
}

/** Patches as [along the sections][across them]; u runs along the sections. */
export type Skin = TensorNet[][];

/** Sections in common form, from which a loft of any style is made. */
export interface Loft extends Courses {
  readonly pieces: readonly CommonPiece[];
  readonly parameters: readonly number[];
  readonly places: readonly Place[];
  skinOf(spans: Spans): Skin;
}

/** Straight from each section to the next, one C2 cubic through them all, or tight with this fullness up to 1. */
export type Style = 'straight' | 'smooth' | { readonly tight: number };

function skinOver(pieces: readonly CommonPiece[], spans: Spans): Skin {
  let next = 0;
  return pieces.map(({ curves: [{ length }], weights }) => {
    const first = (next += length) - length;
    return spans.map((rows) =>
      tensorOf([length - 1, rows.length - 1], (i, j) => rows[j][first + i], weights),
    );
  });
}

/** The surface through the pieces' curves, which it passes at `parameters`. */
export function skin(pieces: readonly CommonPiece[], parameters: readonly number[], degree: number): Skin {
  // All the pieces share one factoring.
  return skinOver(pieces, splinesThrough(pointsByChain(pieces), parameters, degree));
}

function rebuilt(section: Chain, pieces: number, tolerance: number): Chain {
  const closed = isClosed(section, tolerance);
  const count = Math.max(pieces, 3);
  return splineThroughPoints(
    pointsAlong(section, evenParameters(count, closed)),
    3,
    closed,
    evenParameters(count),
  );
}

/** Puts the sections that are points among the pieces of the others. */
function withPointSections(pieces: CommonPiece[], sections: readonly Chain[]): CommonPiece[] {
  if (!sections.some(isPoint)) return pieces;
  return pieces.map(({ curves, weights }) => {
    const all = [...curves];
    sections.forEach((section, k) => {
      if (isPoint(section))
        all.splice(
          k,
          0,
          curves[0].map(() => startOf(section)),
        );
    });
    return { curves: all, weights };
  });
}

/** The derivatives of the surfaces that the ends go on from, and pieces of a degree that can hold them. */
function withJets(
  given: readonly CommonPiece[],
  ends: NonNullable<LoftOptions['ends']>,
  last: number,
  areLoops: readonly boolean[],
): { pieces: readonly CommonPiece[]; jets: (Jet | undefined)[] } {
  const onwards = ends.map((end) => (end && 'onward' in end ? end.onward : undefined));
  const exact = onwards.map((onward, side) => onward && jetAlong(given, side * last, onward, areLoops[side]));
  if (exact.every((jet) => !jet || jet.isExact)) return { pieces: given, jets: exact };
  const pieces = raisedPieces(given);
  const jets = onwards.map(
    (onward, side) =>
      onward &&
      jetAlong(pieces, side * last, exact[side]?.isExact ? onward : atUnitSpeed(onward), areLoops[side]),
  );
  return { pieces, jets };
}

/** For sections that are in order and run the same way. The loft passes exactly through them. */
export function loftThrough(
  given: readonly Section[],
  { closed, rebuild, ends = [undefined, undefined], guides = [], tolerance }: LoftOptions,
): Loft {
  const sections = given.map(({ chain }) =>
    rebuild && !isPoint(chain) ? rebuilt(chain, rebuild, tolerance) : chain,
  );
  const outlines = sections.filter((section) => !isPoint(section));
  if (sections.length < (closed ? 3 : 2))
    throw new UserError(`This needs at least ${closed ? 'three' : 'two'} separate curves.`);
  if (outlines.length === 0) throw new UserError('At least one section must be more than a point.');
  const guided = guides.length > 0 ? cutAtGuides(outlines, guides, tolerance) : undefined;
  const last = sections.length - 1;
  const areLoops = [outlines[0], outlines[outlines.length - 1]].map((each) => isClosed(each, tolerance));
  const { pieces, jets } = withJets(
    withPointSections(commonPieces(guided?.chains ?? matchPieces(outlines, tolerance)), sections),
    ends,
    last,
    areLoops,
  );
  const all = pointsByChain(pieces);
  const rows = all.slice(0, sections.length);
  const lengths = rows.slice(0, closed ? undefined : -1).map((row, section) => {
    const next = rows[(section + 1) % rows.length];
    return row.reduce((sum, point, at) => sum + distance(point, next[at]), 0) / row.length;
  });
  const twin = lengths.findIndex((length) => length <= tolerance);
  if (twin >= 0) {
    throw new UserError(
      `Two of the curves lie on each other: sections ${twin + 1} and ${((twin + 1) % rows.length) + 1}.`,
    );
  }
  const parameters = parametersOfSteps(lengths);
  const places = given.map(({ drawn }) => placeOf(drawn));
  const departure = (side: number, own: number, next: number): Departure | undefined => {
    const end = { pieces, own: rows[own], next: rows[next], place: places[own], nextPlace: places[next] };
    return ends[side] && departureOf(end, ends[side], jets[side], areLoops[side]);
  };
  const guiding = guided && {
    ...guided,
    sections,
    pieces,
    rows,
    ramp: all[last + 1],
    guides,
    parameters,
    tolerance,
  };
  return {
    pieces,
    rows,
    parameters,
    steps: lengths.map((_, k) => parameters[k + 1] - parameters[k]),
    places,
    ends: [departure(0, 0, 1), departure(1, last, last - 1)],
    skinOf: guiding ? guidedSkin(guiding) : (spans) => skinOver(pieces, spans),
  };
}

/** The courses of a loft in a style, and the sections at which a tight one has a crease. */
export function spansOf(loft: Loft, style: Style): { spans: Spans; creases: readonly number[] } {
  const { rows, parameters, places, ends } = loft;
  // Between two sections alone there is nothing to overshoot for.
  if (typeof style === 'object' && (rows.length > 2 || style.tight < 1))
    return tightSpans(loft, places, style.tight);
  if (style !== 'straight' && ends.some(Boolean)) return { spans: clampedSpans(loft), creases: [] };
  return { spans: splinesThrough(rows, parameters, style === 'straight' ? 1 : 3), creases: [] };
}
