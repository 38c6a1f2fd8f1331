import { TOLERANCES } from '../../math/tolerances.ts';
import { angleBetween, cross, distance, length } from '../../math/vec3.ts';
import { degreeAlong, type Seam } from '../conditions/jets.ts';
import { tangentsAlong } from '../conditions/tangents.ts';

/** The largest value along a seam, and the seam's parameter there. */
export interface Worst {
  readonly value: number;
  readonly at: number;
}

export interface SeamMeasures {
  /** Between points at the same parameter. */
  readonly gap: Worst;
  /** In degrees, between the tangent planes; or between the tangents of curves. 180 is a seam folded shut. */
  readonly angle: Worst;
}

/** The sine of the angle has about three times the degree of the edges, and each of its waves gets two samples. */
const SAMPLES_PER_DEGREE = 6;

/** From even samples. Poles have no tangent plane, and are skipped. */
export function measureSeam(seam: Seam): SeamMeasures {
  const steps = SAMPLES_PER_DEGREE * Math.max(1, degreeAlong(seam.a), degreeAlong(seam.b));
  const samples = tangentsAlong(seam, steps);
  const normals = samples.map(({ a, b, along, alongB }) =>
    seam.a.net.kind === 'curve' ? [a, b] : [cross(a, along), cross(b, alongB)],
  );
  const least = [0, 1].map(
    (side) => TOLERANCES.seam * Math.max(...normals.map((pair) => length(pair[side]))),
  );
  const worstOf = (values: readonly number[]): Worst => {
    const value = Math.max(...values);
    return { value, at: values.indexOf(value) / steps };
  };
  return {
    gap: worstOf(samples.map(({ point, pointB }) => distance(point, pointB))),
    angle: worstOf(
      normals.map(([a, b]) =>
        length(a) > least[0] && length(b) > least[1] ? (angleBetween(a, b) * 180) / Math.PI : 0,
      ),
    ),
  };
}
