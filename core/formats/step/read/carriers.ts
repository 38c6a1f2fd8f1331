// The curves that carry edges. They may be endless or closed, so they are kept as a way to cut a part from them.
import { evaluate } from '../../../bezier/wozny-chudy.ts';
import { curveOf, endOf, startOf } from '../../../construct/curves/chain.ts';
import {
  joinedCurves,
  mappedCurve,
  polyline,
  reversedCurve,
  type PiecewiseCurve,
} from '../../../construct/surfaces/piecewise.ts';
import { turn } from '../../../construct/surfaces/swept.ts';
import { composed, frameMatrix, inverseOf, mapPoint, type Affine } from '../../../math/affine.ts';
import { addScaled, AXES, distance, ORIGIN, type Vec3 } from '../../../math/vec3.ts';
import { UserError } from '../../../support/user-error.ts';
import type { Frame } from '../../../topology/assemble/given.ts';
import {
  curveOfPath,
  nearestOnPath,
  partOfPath,
  pathOfCurve,
  pathSize,
} from '../../../topology/assemble/paths.ts';
import { ASSEMBLY_TOLERANCES } from '../../../topology/assemble/tolerances.ts';
import { pieceAt, rangeOf } from '../../../topology/evaluate.ts';
import { matrixOfFrame } from './placement.ts';

export interface Carrier {
  /** Undefined for an endless one. */
  readonly whole?: PiecewiseCurve;
  /** At the file's own parameter. */
  at(t: number): Vec3;
  /** From one of its points to another. A closed one is followed forward, and all round if they are the same. */
  between(start: Vec3, end: Vec3): PiecewiseCurve;
}

const TURN = 2 * Math.PI;
/** In radians. Ends nearer than the first are the same point, and an arc shorter than the second is its chord. */
const [SAME_ANGLE, LEAST_ARC] = [1e-9, 1e-4];

export function backwards(carrier: Carrier): Carrier {
  return {
    whole: carrier.whole && reversedCurve(carrier.whole),
    at: carrier.at,
    between: (start, end) => reversedCurve(carrier.between(end, start)),
  };
}

export function line(origin: Vec3, velocity: Vec3): Carrier {
  return { at: (t) => addScaled(origin, velocity, t), between: (start, end) => polyline([start, end]) };
}

/** A curve that is given in the plane of a frame, whose axes are stretched by a and b. */
export function framed(plain: Carrier, frame: Frame, a: number, b: number): Carrier {
  if (!(a > 0 && b > 0)) throw new UserError('its size is not positive');
  const matrix = composed(matrixOfFrame(frame), frameMatrix(ORIGIN, [[a, 0, 0], [0, b, 0], AXES[2]]));
  return mapped(plain, matrix);
}

export function mapped(plain: Carrier, matrix: Affine): Carrier {
  const inverse = inverseOf(matrix);
  if (!inverse) throw new UserError('it is flattened to a line');
  return {
    get whole(): PiecewiseCurve | undefined {
      return plain.whole && mappedCurve(plain.whole, matrix);
    },
    at: (t) => mapPoint(matrix, plain.at(t)),
    between: (start, end) =>
      mappedCurve(plain.between(mapPoint(inverse, start), mapPoint(inverse, end)), matrix),
  };
}

const WHOLE_CIRCLE = turn(AXES[0], ORIGIN, AXES[2], [0, TURN]);

export function unitCircle(radians: number): Carrier {
  return {
    whole: WHOLE_CIRCLE,
    at: (t) => [Math.cos(t * radians), Math.sin(t * radians), 0],
    between(start, end) {
      const [from, to] = [start, end].map(([x, y]) => Math.atan2(y, x));
      const sweep = to - from + (to - from <= SAME_ANGLE ? TURN : 0);
      if (sweep > SAME_ANGLE && sweep < LEAST_ARC) return polyline([start, end]);
      const first: Vec3 = [Math.cos(from), Math.sin(from), 0];
      return turn(first, ORIGIN, AXES[2], [0, sweep <= SAME_ANGLE ? TURN : sweep]);
    },
  };
}

function onePiece(points: readonly Vec3[], weights?: readonly number[]): PiecewiseCurve {
  return { spans: [{ from: 0, to: 1 }], nets: [curveOf(points, weights)] };
}

/** (t², 2t), whose blossom is (st, s + t). */
export const UNIT_PARABOLA: Carrier = {
  at: (t) => [t * t, 2 * t, 0],
  between([, first], [, last]) {
    const blossom = (s: number, t: number): Vec3 => [(s * t) / 4, (s + t) / 2, 0];
    return onePiece([blossom(first, first), blossom(first, last), blossom(last, last)]);
  },
};

/** (cosh t, sinh t). The middle weight of an arc is the cosh of half its range. */
export const UNIT_HYPERBOLA: Carrier = {
  at: (t) => [Math.cosh(t), Math.sinh(t), 0],
  between([, first], [, last]) {
    const [from, to] = [Math.asinh(first), Math.asinh(last)];
    const weight = Math.cosh((to - from) / 2);
    const point = (t: number, over: number): Vec3 => [Math.cosh(t) / over, Math.sinh(t) / over, 0];
    return onePiece([point(from, 1), point((from + to) / 2, weight), point(to, 1)], [1, weight, 1]);
  },
};

export function bounded(whole: PiecewiseCurve): Carrier {
  const path = pathOfCurve(whole);
  const [[low, high], size] = [rangeOf(path), pathSize(path)];
  const [head, tail] = [startOf(whole.nets), endOf(whole.nets)];
  const isClosed = distance(head, tail) <= ASSEMBLY_TOLERANCES.crack * size;
  const part = (from: number, to: number): PiecewiseCurve => curveOfPath(partOfPath(path, from, to));
  /** The likeliest end first. A point that is about as near to an end as to any other place is at that end. */
  const parameterOf = (point: Vec3, ends: readonly (readonly [number, Vec3])[]): number => {
    const within = (reach: number): number | undefined =>
      ends.find(([, end]) => distance(end, point) <= reach)?.[0];
    const exact = within(ASSEMBLY_TOLERANCES.affine * size);
    if (exact !== undefined) return exact;
    const foot = nearestOnPath(path, point, Infinity);
    return (foot && (within(2 * foot.distance + ASSEMBLY_TOLERANCES.fit * size) ?? foot.at)) ?? ends[0][0];
  };
  return {
    whole,
    at(t) {
      const [piece, share] = pieceAt(path.breaks, t);
      return evaluate(whole.nets[piece], whole.spans[piece].pace?.(share) ?? share);
    },
    between(start, end) {
      const from = parameterOf(start, [
        [low, head],
        [high, tail],
      ]);
      const to = parameterOf(end, [
        [high, tail],
        [low, head],
      ]);
      if (from === low && to === high) return whole;
      if (from < to) return part(from, to);
      if (!isClosed) return from === to ? polyline([start, end]) : reversedCurve(part(to, from));
      const parts = [...(from < high ? [part(from, high)] : []), ...(to > low ? [part(low, to)] : [])];
      return parts.length > 0 ? joinedCurves(parts) : whole;
    },
  };
}
