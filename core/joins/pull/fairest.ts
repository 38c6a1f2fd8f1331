// The least bending is not always a fair bump. With few free points the surface swings far beside the spot, and
// near a free edge it tips like a seesaw. So each solution is judged, and tried again with more tension or reach.
import { basisFunctions } from '../../bezier/evaluators/basis.ts';
import type { Net } from '../../bezier/net.ts';
import type { Reach } from './reach.ts';

/** How far a pull of 1 moves the surface, at the least and at the most. */
export interface Bump {
  readonly lowest: number;
  readonly highest: number;
}

/** A bump with its top at the spot, and no dip to be seen. */
const IDEAL: Bump = { lowest: -0.01, highest: 1.1 };
/** Beyond this the reach is widened. A free edge that the pull lifts like a lever stays within it. */
const TOLERABLE: Bump = { lowest: -0.3, highest: 3 };

/**
 * Membrane tension, beside the bending over the whole reach. Tilting costs no bending, and neither does folding at
 * a C0 seam. The first value decides such cases, and changes others by under 1%. The rest are tried against a dip.
 */
const TENSIONS = [0.1, 10, 100, 1000];
/** More tension is taken if it cuts the dip to this share. */
const WORTH_TENSION = 0.9;
const SAMPLE_STEPS = 8;

function isWithin({ lowest, highest }: Bump, limits: Bump): boolean {
  return lowest >= limits.lowest && highest <= limits.highest;
}

/** The range of displacements that are given at the control points of some nets, sampled on the shapes. */
export function rangeOf(parts: readonly (readonly [Net, Float64Array])[]): Bump {
  let [lowest, highest] = [0, 1];
  for (const [net, shares] of parts) {
    // By the convex hull property, most shapes need no sampling.
    if (shares.every((share) => isWithin({ lowest: share, highest: share }, IDEAL))) continue;
    for (let i = 0; i <= SAMPLE_STEPS; i++) {
      const last = net.kind === 'curve' ? 0 : SAMPLE_STEPS - (net.kind === 'triangle' ? i : 0);
      for (let j = 0; j <= last; j++) {
        const basis = basisFunctions(net, i / SAMPLE_STEPS, j / SAMPLE_STEPS);
        const value = basis.reduce((sum, factor, k) => sum + factor * shares[k], 0);
        [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
      }
    }
  }
  return { lowest, highest };
}

/** The problem at one reach. */
export interface Candidate<Result extends Bump> {
  /** How many variables are free. */
  readonly size: number;
  /** Whether the reach holds nothing back, so that a wider one would be the same. */
  readonly isAll: boolean;
  /** Undefined if the spot cannot move. */
  solve(tension: number): Result | undefined;
}

function withLeastTension<Result extends Bump>({ solve }: Candidate<Result>): Result | undefined {
  let best = solve(TENSIONS[0]);
  for (const tension of TENSIONS.slice(1)) {
    if (!best || best.lowest >= IDEAL.lowest) break;
    const taut = solve(tension);
    if (!taut || taut.lowest < WORTH_TENSION * best.lowest) break;
    best = taut;
  }
  return best;
}

/** The solution at the first reach that gives a fair one. Undefined if none lets the spot move. */
export function fairestOf<Result extends Bump>(
  reaches: Iterable<Reach>,
  candidateAt: (reach: Reach) => Candidate<Result>,
): (Result & { readonly reach: number }) | undefined {
  let [result, lastSize]: [Result | undefined, number] = [undefined, 0];
  for (const reach of reaches) {
    const candidate = candidateAt(reach);
    if (candidate.size > lastSize) result = withLeastTension(candidate);
    lastSize = candidate.size;
    if (result && (candidate.isAll || isWithin(result, reach.points === 0 ? IDEAL : TOLERABLE)))
      return { ...result, reach: Math.max(reach.whole, reach.points) };
    if (candidate.isAll) break;
  }
  return undefined;
}
