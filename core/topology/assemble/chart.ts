// A surface as loops are traced on it. Where it is closed its parameter goes on past the seam, round and round, so
// that a curve in the domain never jumps. Places in the domain are (u, v, 0), and axis 0 is u.
import { edgeCurve } from '../../bezier/edges.ts';
import { isocurve } from '../../bezier/isocurve.ts';
import type { CurveNet, TensorNet } from '../../bezier/net.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { controlPointsOf } from '../../construct/curves/chain.ts';
import type { PiecewiseSurface, Range } from '../../construct/surfaces/piecewise.ts';
import { diagonalOf, unionOf, type Bounds } from '../../math/bounds.ts';
import { distance, pointAt, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { UserError } from '../../support/user-error.ts';
import type { FaceSurface, Path } from '../body.ts';
import { pieceAt, surfacePoint } from '../evaluate.ts';
import { breaksOfSpans, netBounds, partOfPath } from './paths.ts';
import { ASSEMBLY_TOLERANCES } from './tolerances.ts';

export const DOMAIN_AXES = [0, 1] as const;

/** A side of the domain that is one point: where the parameter `axis` has `value`. */
export interface Pole {
  readonly axis: number;
  readonly value: number;
  readonly isLast: boolean;
  readonly point: Vec3;
}

/** One span of the surface, moved by whole periods. */
export interface Cell {
  readonly span: number;
  readonly from: number;
  readonly to: number;
}

export const surfaceBounds = cachedByIdentity(
  ({ nets }: Pick<FaceSurface, 'nets'>) => unionOf(nets.flat().map(netBounds)) as Bounds,
);

export function placeOf(axis: number, value: number, other: number): Vec3 {
  return axis === 0 ? [value, other, 0] : [other, value, 0];
}

export function surfaceOfSpans({ u, v, nets }: PiecewiseSurface): FaceSurface {
  return { u: breaksOfSpans(u), v: breaksOfSpans(v), nets };
}

/** A long thread goes round its cylinder a few hundred times. */
export const MOST_ROUNDS = 1000;

export class Chart {
  readonly surface: FaceSurface;
  readonly breaks: readonly (readonly number[])[];
  readonly domain: readonly Range[];
  /** 0 along an axis that is not closed. */
  readonly periods: readonly number[];
  readonly poles: readonly Pole[];
  /** Of the face, or of the surface where that is smaller. */
  readonly size: number;
  /** Points this close are one. */
  readonly reach: number;
  /** How closely curves are fitted. */
  readonly precision: number;

  constructor(surface: FaceSurface, faceSize: number = Infinity, tolerance: number = 0) {
    const whole = diagonalOf(surfaceBounds(surface));
    this.surface = surface;
    this.breaks = [surface.u, surface.v];
    this.domain = this.breaks.map((breaks) => [breaks[0], breaks[breaks.length - 1]]);
    this.size = Math.min(whole, faceSize);
    this.precision = ASSEMBLY_TOLERANCES.fit * this.size;
    this.reach = Math.max(
      ASSEMBLY_TOLERANCES.same * this.size,
      Math.min(tolerance, ASSEMBLY_TOLERANCES.crack * this.size),
    );
    const rims = DOMAIN_AXES.map((axis) => [false, true].map((isLast) => this.rim(axis, isLast)));
    this.poles = rims.flatMap((pair, axis) =>
      pair.flatMap((rim, end) => {
        const point = pointAt(rim[0].points, 0);
        const isPoint = rim.every((net) =>
          controlPointsOf(net).every((other) => distance(point, other) <= this.reach),
        );
        return isPoint ? { axis, value: this.domain[axis][end], isLast: end === 1, point } : [];
      }),
    );
    this.periods = rims.map(([first, last], axis) => {
      const meet = first.every((net, at) =>
        [0, 0.3, 0.7, 1].every((t) => distance(evaluate(net, t), evaluate(last[at], t)) <= this.reach),
      );
      // The two sides of a thin strip meet too, but so does all that lies between them.
      const isClosed = meet && this.girth(axis) > 4 * this.reach;
      return isClosed && !this.poles.some((pole) => pole.axis === axis) ? this.width(axis) : 0;
    });
  }

  width(axis: number): number {
    return this.domain[axis][1] - this.domain[axis][0];
  }

  /** The same place within the surface's own domain. */
  wrapped(axis: number, value: number): number {
    const [period, [from, to]] = [this.periods[axis], this.domain[axis]];
    if (value >= from && value <= to) return value;
    return period > 0
      ? value - period * Math.floor((value - from) / period)
      : Math.min(to, Math.max(from, value));
  }

  point([u, v]: Vec3): Vec3 {
    return surfacePoint(this.surface, this.wrapped(0, u), this.wrapped(1, v));
  }

  /** The whole periods that take one place nearest to another. */
  shiftTowards(place: Vec3, other: Vec3): Vec3 {
    const [u, v] = this.periods.map(
      (period, axis) => period && period * Math.round((other[axis] - place[axis]) / period),
    );
    return [u, v, 0];
  }

  poleAt(place: Vec3): Pole | undefined {
    return this.poles.find(
      ({ axis, value }) => Math.abs(place[axis] - value) <= ASSEMBLY_TOLERANCES.domain * this.width(axis),
    );
  }

  /** The spans that overlap a range: one at least. */
  cells(axis: number, from: number, to: number): Cell[] {
    const [breaks, period] = [this.breaks[axis], this.periods[axis]];
    const count = breaks.length - 1;
    if (period > 0 && !(to - from <= MOST_ROUNDS * period))
      throw new UserError(`its boundary goes round its surface more than ${MOST_ROUNDS} times`);
    let round = period && Math.floor((from - breaks[0]) / period);
    let [span] = pieceAt(breaks, from - round * period);
    const cells: Cell[] = [];
    for (;;) {
      const start = cells.at(-1)?.to ?? breaks[span] + round * period;
      cells.push({ span, from: start, to: breaks[span + 1] + round * period });
      if (cells[cells.length - 1].to >= to || (span + 1 === count && period === 0)) return cells;
      if (++span === count) [span, round] = [0, round + 1];
    }
  }

  /** The exact curve on which the parameter `axis` has `value`, over a range of the other parameter. */
  isoline(axis: number, value: number, [from, to]: Range): Path {
    const [span, own] = pieceAt(this.breaks[axis], this.wrapped(axis, value));
    const slack = ASSEMBLY_TOLERANCES.parameter * (to - from);
    const cells = this.cells(1 - axis, from + slack, to - slack);
    const nets = cells.map((cell) => isocurve(this.net(axis, span, cell.span), axis === 0 ? 'u' : 'v', own));
    return partOfPath({ breaks: [cells[0].from, ...cells.map((cell) => cell.to)], nets }, from, to);
  }

  private net(axis: number, span: number, other: number): TensorNet {
    return axis === 0 ? this.surface.nets[span][other] : this.surface.nets[other][span];
  }

  private rim(axis: number, isLast: boolean): CurveNet[] {
    const span = isLast ? this.breaks[axis].length - 2 : 0;
    return this.breaks[1 - axis]
      .slice(1)
      .map((_, other) =>
        edgeCurve(this.net(axis, span, other), `${axis === 0 ? 'u' : 'v'}${isLast ? 1 : 0}`),
      );
  }

  /** How far the middle of the surface gets from its first side. */
  private girth(axis: number): number {
    const at = (share: number): Vec3 => {
      const other = this.domain[1 - axis][0] + this.width(1 - axis) / 2;
      const [u, v] = placeOf(axis, this.domain[axis][0] + share * this.width(axis), other);
      return surfacePoint(this.surface, u, v);
    };
    return Math.max(...[0.25, 0.5, 0.75].map((share) => distance(at(0), at(share))));
  }
}
