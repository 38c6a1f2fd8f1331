import { LIMITS } from '../../support/limits.ts';
import { implies, isGeometric, orderOf, type Continuity, type Coupling } from '../../model/continuity.ts';
import { checkCoupling, findCoupling } from '../conditions/find-coupling.ts';
import { degreeAcross, type Seam } from '../conditions/jets.ts';
import { REPORT_TOLERANCES } from './tolerances.ts';
import type { SeamDeviations } from './deviations.ts';

/** The most that a seam may deviate and still count as G0, G1 and G2. */
export interface Thresholds {
  /** In model units. */
  readonly gap: number;
  /** In degrees. */
  readonly angle: number;
  /** As a share: 0.1 is 10%. */
  readonly curvature: number;
}

/** Derivatives up to `order` agree when the second side's parameter length is `ratio` times the first's. */
export interface ParametricOrder {
  readonly order: number;
  readonly ratio: number;
  /** The two sides are pieces of one surface, so that every higher order holds too. */
  readonly unlimited: boolean;
}

export interface SeamOrders {
  /** Undefined where the gap is over its threshold. */
  readonly geometric: 'G0' | 'G1' | 'G2' | undefined;
  readonly parametric: ParametricOrder | undefined;
  /** The higher of the two, in the words of `join`. */
  readonly continuity: Continuity | 'none';
}

/** By the joins' own test, so that the report and a join cannot disagree. `join` is one that holds on the seam. */
export function parametricOrder(seam: Seam, tolerance: number, join?: Coupling): ParametricOrder {
  const joined = join && !isGeometric(join.continuity) && orderOf(join.continuity) > 0 ? join : undefined;
  const slope = joined ?? findCoupling(seam, 'C1', tolerance);
  if (!slope) return { order: 0, ratio: 1, unlimited: false };
  const [m, n] = [degreeAcross(seam.a), degreeAcross(seam.b)];
  // Two polynomials that agree up to their degree are one; two quotients, if they agree up to the sum.
  const enough = Math.min(LIMITS.degree, seam.a.net.weights || seam.b.net.weights ? m + n : Math.max(m, n));
  const holds = (order: number): boolean =>
    checkCoupling(seam, { ...slope, continuity: `C${order}` }, tolerance) !== undefined;
  let order = orderOf(slope.continuity);
  while (order < enough && holds(order + 1)) order++;
  const unlimited = order >= enough;
  return {
    order: unlimited ? Math.max(m, n, 2, orderOf(slope.continuity)) : order,
    ratio: slope.ratio ?? 1,
    unlimited,
  };
}

/** Each order needs those below it, and Cʳ needs Gʳ. `joinedParametric` says that a Cʳ join names the ratio. */
export function ordersOf(
  { gap, angle, curvature }: SeamDeviations,
  derivatives: ParametricOrder,
  thresholds: Thresholds,
  joinedParametric: boolean,
): SeamOrders {
  if (gap.value > thresholds.gap) return { geometric: undefined, parametric: undefined, continuity: 'none' };
  const reached = angle.value > thresholds.angle ? 0 : curvature.value > thresholds.curvature ? 1 : 2;
  const parametric =
    reached === 2 || derivatives.order <= reached
      ? derivatives
      : { ...derivatives, order: reached, unlimited: false };
  const { order, ratio } = parametric;
  // Tangents that differ only in length are what textbooks call G1.
  const named = order > 1 || joinedParametric || Math.abs(ratio - 1) <= REPORT_TOLERANCES.evenRatio;
  const continuity =
    reached === 0 || (order >= reached && named) ? (`C${order}` as const) : (`G${reached}` as const);
  return { geometric: `G${reached}`, parametric, continuity };
}

export function meets({ geometric, parametric }: SeamOrders, wanted: Continuity): boolean {
  if (!geometric || !parametric) return false;
  return (
    parametric.unlimited ||
    implies(`C${parametric.order}`, wanted) ||
    (geometric !== 'G0' && implies(geometric, wanted))
  );
}
