import { add, addScaled, cross, dot, length, pointAt, scale, type Vec3 } from '../../math/vec3.ts';
import { frameOf, pointJets, type Jets, type Seam } from './jets.ts';
import { derivativeOf, vectorAt, type VectorPolynomial } from './polynomials.ts';

/** The true first derivatives at a place on a seam: along it, and across it from a into b on each side. */
export interface Tangents {
  readonly point: Vec3;
  readonly pointB: Vec3;
  readonly along: Vec3;
  readonly alongB: Vec3;
  readonly a: Vec3;
  readonly b: Vec3;
}

/** From jets of homogeneous points, by the quotient rule. */
export function tangentsAt(jets: Jets, t: number): Tangents {
  const [onA, onB] = [jets.a, jets.b].map(([edge, across]) => {
    const lifted = vectorAt(edge, t);
    const point = scale(pointAt(lifted, 0), 1 / lifted[3]);
    const slope = (vectors: VectorPolynomial): Vec3 => {
      const rate = vectorAt(vectors, t);
      return scale(addScaled(pointAt(rate, 0), point, -rate[3]), 1 / lifted[3]);
    };
    return { point, along: slope(derivativeOf(edge)), across: slope(across) };
  });
  return {
    point: onA.point,
    pointB: onB.point,
    along: onA.along,
    alongB: onB.along,
    a: onA.across,
    b: onB.across,
  };
}

/** In model units, at `steps` + 1 even places from end to end. */
export function tangentsAlong(seam: Seam, steps: number): Tangents[] {
  const frame = { ...frameOf(seam), size: 1 };
  const jets = pointJets(seam, 1, frame);
  return Array.from({ length: steps + 1 }, (_, step) => {
    const tangents = tangentsAt(jets, step / steps);
    return {
      ...tangents,
      point: add(frame.origin, tangents.point),
      pointB: add(frame.origin, tangents.pointB),
    };
  });
}

const STEPS = 8;

/** What an edit has done to a seam's tangent planes. */
export interface TangentChange {
  /** The least ratio of new to old |Sₛ × Sₜ|; on a curve, of the tangent's length. */
  readonly kept: number;
  /** Whether the normal now turns over somewhere along the seam. */
  readonly folded: boolean;
}

/** Places that had no tangent plane before, such as poles, do not count. */
export function tangentChangeOf(before: Seam, after: Seam, vanishing: number): TangentChange {
  const [old, now] = [before, after].map((seam) => tangentsAlong(seam, STEPS));
  const curve = after.a.net.kind === 'curve';
  let [kept, folded] = [1, false];
  for (const [across, along] of [
    ['a', 'along'],
    ['b', 'alongB'],
  ] as const) {
    const [was, is] = [old, now].map((samples) =>
      samples.map((at) => (curve ? at[across] : cross(at[across], at[along]))),
    );
    const least = vanishing * Math.max(...was.map(length));
    const counts = was.map((normal) => length(normal) > least);
    is.forEach((normal, k) => {
      if (!counts[k]) return;
      kept = Math.min(kept, length(normal) / length(was[k]));
      folded ||= counts[k - 1] === true && dot(normal, is[k - 1]) < 0 && dot(was[k], was[k - 1]) > 0;
    });
  }
  return { kept, folded };
}
