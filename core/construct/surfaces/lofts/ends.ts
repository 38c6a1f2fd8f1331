import { elevateCurve } from '../../../bezier/elevate.ts';
import { evaluate } from '../../../bezier/wozny-chudy.ts';
import { distance, dot, length, lerp, normalize, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import { LIMITS } from '../../../support/limits.ts';
import { controlPointsOf } from '../../curves/chain.ts';
import { curveOfPiece, sharesAt, type CommonPiece } from '../common-form.ts';
import { combined, scaled, type Departure, type Jet, type Row } from './courses.ts';
import { fitted, fittingNodes, weightedSum } from './fitting.ts';
import { withoutPart, type Place } from './places.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

/** The first and second derivative of a surface along a curve that leaves it at a point of its edge. */
export type Onward = (point: Vec3) => readonly [slope: Vec3, bend: Vec3];

/** `bulge` says how far the condition reaches into the loft; 1 is as far as on a circle. */
export type EndCondition = { readonly bulge: number } & (
  { readonly type: 'square' | 'rounded' } | { readonly type: 'G1' | 'G2'; readonly onward: Onward }
);

/** An end section and the one beside it. */
export interface End {
  readonly pieces: readonly CommonPiece[];
  readonly own: Row;
  readonly next: Row;
  readonly place: Place;
  readonly nextPlace: Place;
}

/** The cubic for a quarter of an ellipse leaves at this many times its half-axis. */
const QUARTER = 4 * (Math.SQRT2 - 1);
/** A step whose share in some direction is below this does not go that way. */
const ASKEW = 0.05;
/** An inexact fit is tried again at a degree that is this much higher. */
const RAISE = 4;

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;

/** The values of a row along the section itself, from which its control points may stand well off. */
function sampled({ pieces }: End, row: Row): Vec3[] {
  let next = 0;
  return pieces.flatMap((piece) => {
    const first = (next += piece.curves[0].length) - piece.curves[0].length;
    return fittingNodes(3).map((t) => weightedSum(sharesAt(piece, t), row, first));
  });
}

const meanLength = (end: End, row: Row): number => mean(sampled(end, row).map(length));
const chordsOf = ({ own, next }: End): Row => combined(1, next, -1, own);

/** The cubic for an arc leaves at chord / cos²(θ/2), where θ lies between its tangent and its chord. */
function arcSpeed(chord: number, cosine: number): number {
  return (2 * chord) / (1 + Math.max(0, cosine));
}

/** A part of each chord, made as long as an arc needs, but never so long that it passes the next section. */
function alongParts(end: End, parts: Row): Row {
  const [part, chord] = [meanLength(end, parts), meanLength(end, chordsOf(end))];
  return scaled(parts, Math.min(QUARTER, arcSpeed(chord, part / chord) / part));
}

function square(end: End): Row {
  const { place, nextPlace } = end;
  const chords = chordsOf(end);
  const normal =
    place.normal ?? normalize(withoutPart(subtract(nextPlace.middle, place.middle), place.along));
  const rises = sampled(end, chords).map((each) => dot(each, normal));
  const [rise, chord] = [mean(rises), meanLength(end, chords)];
  if (Math.abs(rise) > LOFT_TOLERANCES.still * chord && rises.every((each) => each / rise > ASKEW))
    return alongParts(
      end,
      chords.map((each) => scale(normal, dot(each, normal))),
    );
  // Both ends of a loft between sections in one plane leave it upwards, or to the front.
  const side = Math.sign(Math.abs(rise) > ASKEW * chord ? rise : dot(normal, [1, -2, 4]));
  return chords.map(() => scale(normal, side * arcSpeed(chord, Math.abs(rise) / chord)));
}

/** The tip has one tangent plane: that of the next section, or the one square to the way there. */
function rounded(end: End, isLoop: boolean): Row {
  const { next, place, nextPlace } = end;
  const way = normalize(subtract(nextPlace.middle, place.middle));
  const axis = nextPlace.normal && Math.abs(dot(nextPlace.normal, way)) > ASKEW ? nextPlace.normal : way;
  // A tip may lean out beyond a closed section. An open one, such as half a hull, must keep to its side of the tip.
  const hub = isLoop ? nextPlace.middle : place.middle;
  return alongParts(
    end,
    next.map((point) => withoutPart(subtract(point, hub), axis)),
  );
}

function continued(end: End, { slope, bend }: Jet): Required<Departure> {
  const [speed, chord, slopes] = [
    meanLength(end, slope),
    meanLength(end, chordsOf(end)),
    sampled(end, slope),
  ];
  const along = (row: Row): number =>
    mean(sampled(end, row).map((each, at) => dot(each, slopes[at]))) / speed;
  const factor = arcSpeed(chord, along(chordsOf(end)) / chord) / speed;
  // Speeding up changes no curvature, so the surface's own is taken out.
  return {
    slope: scaled(slope, factor),
    bend: combined(factor ** 2, bend, (-(factor ** 2) * along(bend)) / speed, slope),
  };
}

export function departureOf(
  end: End,
  condition: EndCondition,
  jet: Jet | undefined,
  isLoop: boolean,
): Departure {
  const { type, bulge } = condition;
  if (!jet) return { slope: scaled(type === 'square' ? square(end) : rounded(end, isLoop), bulge) };
  const { slope, bend } = continued(end, jet);
  return { slope: scaled(slope, bulge), ...(type === 'G2' && { bend: scaled(bend, bulge ** 2) }) };
}

/**
 * A surface's derivatives along one of the sections, as control points. They are exact where the section is the edge
 * of polynomial patches, or of those whose weights are products, and the patches agree at their corners.
 */
export function jetAlong(
  pieces: readonly CommonPiece[],
  section: number,
  onward: Onward,
  isLoop: boolean,
): Jet & { readonly isExact: boolean } {
  let isExact = true;
  const agree = (a: Vec3, b: Vec3): boolean => distance(a, b) <= LOFT_TOLERANCES.exactFit * length(a);
  const parts = pieces.map((piece) => {
    const curve = curveOfPiece(piece, section);
    const values = fittingNodes(curve.degree + 1).map((t) => onward(evaluate(curve, t)));
    const [slope, bend] = [0, 1].map((order) =>
      fitted(
        piece,
        values.map((each) => each[order]),
      ),
    );
    const probe = fittingNodes(curve.degree + 2)[1];
    isExact &&= agree(onward(evaluate(curve, probe))[0], weightedSum(sharesAt(piece, probe), slope));
    return [slope, bend];
  });
  parts.slice(0, isLoop ? undefined : -1).forEach((before, at) => {
    const after = parts[(at + 1) % parts.length];
    const last = before[0].length - 1;
    isExact &&= agree(before[0][last], after[0][0]);
    before.forEach((row, order) => (row[last] = after[order][0] = lerp(row[last], after[order][0], 0.5)));
  });
  return { slope: parts.flatMap(([slope]) => slope), bend: parts.flatMap(([, bend]) => bend), isExact };
}

/** The same surface left at unit speed, on which patches of unlike lengths agree. */
export function atUnitSpeed(onward: Onward): Onward {
  return (point) => {
    const [slope, bend] = onward(point);
    return [normalize(slope), scale(bend, 1 / (dot(slope, slope) || 1))];
  };
}

/** The same pieces with room for a fit. */
export function raisedPieces(pieces: readonly CommonPiece[]): CommonPiece[] {
  return pieces.map((piece) => {
    const by = Math.min(RAISE, LIMITS.degree + 1 - piece.curves[0].length);
    const curves = piece.curves.map((_, chain) => elevateCurve(curveOfPiece(piece, chain), by));
    return { weights: curves[0].weights && [...curves[0].weights], curves: curves.map(controlPointsOf) };
  });
}
