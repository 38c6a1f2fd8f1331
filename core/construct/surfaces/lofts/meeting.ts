import { curveDerivatives } from '../../../bezier/derivatives.ts';
import { distance, dot, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import { cachedByIdentity } from '../../../support/cache.ts';
import { breaksOf, locate, pointsAlong, type Chain } from '../../curves/chain.ts';

const FEWEST_SAMPLES = 64;
/** The descent starts from this many places, since the two sides of a thin section are nearly as near. */
const STARTS = 4;
const MOST_STEPS = 20;
/** Keeps the step finite where the curves run parallel, or one is a point. */
const DAMPING = 1e-12;

/** Where two chains come nearest: a parameter on each, and their distance. */
export interface Meeting {
  readonly at: readonly [number, number];
  readonly gap: number;
}

const samplesOf = cachedByIdentity((chain: Chain): { parameters: number[]; points: Vec3[] } => {
  const breaks = breaksOf(chain);
  const each = Math.max(2, Math.ceil(FEWEST_SAMPLES / chain.length));
  // They lie between the breaks, so that each has one tangent.
  const parameters = chain.flatMap((_, at) =>
    Array.from({ length: each }, (__, k) => breaks[at] + ((breaks[at + 1] - breaks[at]) * (k + 0.5)) / each),
  );
  return { parameters, points: pointsAlong(chain, parameters) };
});

function jetAt(chain: Chain, t: number): [Vec3, Vec3] {
  const breaks = breaksOf(chain);
  const [at, own] = locate(breaks, t);
  const [point, slope] = curveDerivatives(chain[at], own, 1);
  return [point, scale(slope, 1 / (breaks[at + 1] - breaks[at]))];
}

const clamped = (t: number): number => Math.min(1, Math.max(0, t));

/** Gauss–Newton steps. Where one parameter stops at an end, the other goes on alone. */
function descend(a: Chain, b: Chain, start: readonly [number, number]): Meeting {
  let best: Meeting = { at: start, gap: Infinity };
  for (let step = 0, [s, t] = start; step < MOST_STEPS; step++) {
    const [[p, dp], [q, dq]] = [jetAt(a, s), jetAt(b, t)];
    const apart = subtract(q, p);
    if (distance(p, q) < best.gap) best = { at: [s, t], gap: distance(p, q) };
    const damping = DAMPING * (dot(dp, dp) + dot(dq, dq)) || 1;
    const [E, F, G] = [dot(dp, dp) + damping, dot(dp, dq), dot(dq, dq) + damping];
    const [alongA, alongB] = [dot(apart, dp), dot(apart, dq)];
    const first = clamped(s + (G * alongA - F * alongB) / (E * G - F * F)) - s;
    const dt = clamped(t + (F * first - alongB) / G) - t;
    const ds = clamped(s + (alongA + F * dt) / E) - s;
    if (Math.abs(ds) + Math.abs(dt) <= Number.EPSILON) break;
    [s, t] = [s + ds, t + dt];
  }
  return best;
}

/** A meeting within `tolerance` of a break of either chain is at that break, so that cutting there leaves no sliver. */
export function meetingOf(a: Chain, b: Chain, tolerance: number): Meeting {
  const [onA, onB] = [samplesOf(a), samplesOf(b)];
  const starts = onA.points.map((point, i): Meeting => {
    const gaps = onB.points.map((other) => distance(point, other));
    const gap = gaps.reduce((least, each) => Math.min(least, each));
    return { at: [onA.parameters[i], onB.parameters[gaps.indexOf(gap)]], gap };
  });
  const nearer = (x: Meeting, y: Meeting): number => x.gap - y.gap;
  const [{ at, gap }] = starts
    .sort(nearer)
    .slice(0, STARTS)
    .map((start) => descend(a, b, start.at))
    .sort(nearer);
  const [s, t] = [a, b].map((chain, side) => {
    const breaks = breaksOf(chain);
    const [piece, own] = locate(breaks, at[side]);
    const nearest = breaks[piece + Math.round(own)];
    const [here, there] = pointsAlong(chain, [at[side], nearest]);
    return distance(here, there) <= Math.max(tolerance, gap) ? nearest : at[side];
  });
  return { at: [s, t], gap: distance(pointsAlong(a, [s])[0], pointsAlong(b, [t])[0]) };
}
