// Two sections from the same airfoil, each rounded by itself, break at parameters that differ a little. Cutting each
// at the other's breaks would leave a sliver beside every patch. Moving a break's parameter moves no point of its
// curve. It changes the pace on both sides, though, which creases the surface by about a quarter of that change times
// the angle between the sections' tangents.
import { angleBetween, distance, pointAt, subtract, type Vec3 } from '../../../math/vec3.ts';
import { endOf } from '../../curves/chain.ts';
import { CONSTRUCTION_TOLERANCES } from '../../tolerances.ts';
import type { Stretch } from '../common-form.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

/** A piece that is shorter than this many tolerances would be welded shut. */
const SLIVER = 3;

const spanAround = ({ breaks }: Stretch, at: number): number =>
  Math.min(breaks[at] - breaks[at - 1], breaks[at + 1] - breaks[at]);

function tangentAt({ chain }: Stretch, at: number): Vec3 {
  return subtract(pointAt(chain[at].points, 1), pointAt(chain[at].points, 0));
}

function speedAt({ chain, breaks }: Stretch, at: number): number {
  const { points, degree } = chain[at];
  return distance(pointAt(points, 0), pointAt(points, degree)) / (breaks[at + 1] - breaks[at]);
}

/** The distances of each break from two of them, over the length of all the chords. Moving, turning and scaling the chain keeps these. */
function proportionsOf({ chain }: Stretch): number[] {
  const points = [...chain.map((curve) => pointAt(curve.points, 0)), endOf(chain)];
  const whole = points.slice(1).reduce((sum, point, at) => sum + distance(point, points[at]), 0);
  const marks = [points[0], points[Math.floor(points.length / 3)]];
  return marks.flatMap((mark) => points.map((point) => distance(point, mark) / whole));
}

function haveOneShape(a: Stretch, b: Stretch): boolean {
  const others = proportionsOf(b);
  return proportionsOf(a).every((share, at) => Math.abs(share - others[at]) <= LOFT_TOLERANCES.roundedShape);
}

/** Whether two chains are one curve that was rounded twice. */
function breakAlike(a: Stretch, b: Stretch): boolean {
  const shiftAt = (at: number): number => a.breaks[at] - b.breaks[at];
  const stretchOf = (piece: number): number =>
    (shiftAt(piece + 1) - shiftAt(piece)) / (a.breaks[piece + 1] - a.breaks[piece]);
  return (
    a.breaks.length === b.breaks.length &&
    a.chain.every((_, at) => {
      const shift = Math.abs(shiftAt(at));
      if (at === 0 || shift <= CONSTRUCTION_TOLERANCES.sameBreak) return true;
      const crease =
        (Math.abs(stretchOf(at) - stretchOf(at - 1)) * angleBetween(tangentAt(a, at), tangentAt(b, at))) / 4;
      return (
        shift <= Math.min(LOFT_TOLERANCES.roundedCurve, LOFT_TOLERANCES.breakShift * spanAround(a, at)) &&
        crease <= LOFT_TOLERANCES.crease
      );
    }) &&
    (a.chain.every((_, at) => Math.abs(shiftAt(at)) <= CONSTRUCTION_TOLERANCES.sameBreak) ||
      haveOneShape(a, b))
  );
}

/** The breaks of each chain, with those that differ from an earlier chain's only by rounding made the same. */
export function sharedBreaks(stretches: readonly Stretch[], tolerance: number): (readonly number[])[] {
  const models: { given: Stretch; breaks: readonly number[] }[] = [];
  return stretches.map((stretch) => {
    const model = models.find(({ given }) => breakAlike(given, stretch));
    if (model) return model.breaks;
    const breaks = stretch.breaks.map((t, at) => {
      if (at === 0 || at === stretch.chain.length) return t;
      const most = LOFT_TOLERANCES.breakShift * spanAround(stretch, at);
      for (const { given, breaks: others } of models) {
        const near = others.find((other, k) => {
          const shift = Math.abs(other - t);
          if (shift > most || k === 0 || k === given.chain.length) return false;
          const width = shift * Math.max(speedAt(stretch, at), speedAt(given, k));
          return shift <= LOFT_TOLERANCES.roundedBreak || width <= SLIVER * tolerance;
        });
        if (near !== undefined) return near;
      }
      return t;
    });
    models.push({ given: stretch, breaks });
    return breaks;
  });
}
