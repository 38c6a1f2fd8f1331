import { asTensor } from '../../bezier/as-tensor.ts';
import { tensorSegment } from '../../bezier/split.ts';
import { TOLERANCES } from '../../math/tolerances.ts';
import { addScaled, cross, dot, length, scale, type Vec3 } from '../../math/vec3.ts';
import { degreeAcross, degreeAlong, type Side } from '../conditions/jets.ts';
import { derivativeOf, type VectorPolynomial } from '../conditions/polynomials.ts';
import { REPORT_TOLERANCES } from './tolerances.ts';

/** One side of a seam at one place. With t along the seam and s across it, the normal is Sₛ × Sₜ. */
export interface SidePoint {
  readonly normal: Vec3;
  readonly tangent: Vec3;
  /** |Sₛ × Sₜ|. */
  readonly area: number;
  /** The normal curvature at right angles to the seam. */
  readonly curvature: number;
  /** How much `curvature` can change for each unit that the control points move. */
  readonly sensitivity: number;
}

type Homogeneous = readonly [vector: Vec3, weight: number];

/** The same as `vectorAt` in linear time, by Horner's rule from the nearer end. Searches call it often. */
function homogeneousAt(vectors: VectorPolynomial, t: number): Homogeneous {
  const degree = vectors.length - 1;
  const near = Math.min(t, 1 - t);
  let [x, y, z, w] = [0, 0, 0, 0];
  for (let k = 0, basis = (1 - near) ** degree; k <= degree; k++) {
    const vector = vectors[t <= 0.5 ? k : degree - k];
    x += basis * vector[0];
    y += basis * vector[1];
    z += basis * vector[2];
    w += basis * vector[3];
    basis *= ((degree - k) * near) / ((k + 1) * (1 - near));
  }
  return [[x, y, z], w];
}

/** A side of a seam as functions of t, from its homogeneous jets up to order 2. */
export class SeamSide {
  private readonly edge: VectorPolynomial;
  private readonly along: VectorPolynomial;
  private readonly higher: readonly VectorPolynomial[];
  private readonly degrees: readonly [across: number, along: number];

  constructor(side: Side, [edge, across, twice]: readonly VectorPolynomial[]) {
    this.edge = edge;
    this.along = derivativeOf(edge);
    this.higher = [across, twice, derivativeOf(across), derivativeOf(this.along)];
    this.degrees = [degreeAcross(side), degreeAlong(side)];
  }

  point(t: number): Vec3 {
    const [lifted, weight] = homogeneousAt(this.edge, t);
    return scale(lifted, 1 / weight);
  }

  /** The point and Sₜ. */
  motion(t: number): [Vec3, Vec3] {
    const [[lifted, weight], [along, rate]] = [homogeneousAt(this.edge, t), homogeneousAt(this.along, t)];
    const point = scale(lifted, 1 / weight);
    return [point, scale(addScaled(along, point, -rate), 1 / weight)];
  }

  at(t: number): SidePoint {
    const [lifted, weight] = homogeneousAt(this.edge, t);
    // The quotient rule adds only tangent vectors to these, which the normal does not see.
    const about = (vectors: VectorPolynomial): Vec3 => {
      const [vector, rate] = homogeneousAt(vectors, t);
      return scale(addScaled(vector, lifted, -rate / weight), 1 / weight);
    };
    const along = about(this.along);
    const [across, ss, st, tt] = this.higher.map(about);
    const product = cross(across, along);
    const [area, speed] = [length(product), length(along)];
    const normal = scale(product, 1 / area);
    // Sₛ − shear·Sₜ is at right angles to the seam, and `height` long.
    const [shear, height] = [dot(across, along) / speed ** 2, area / speed];
    const second = addScaled(addScaled(ss, st, -2 * shear), tt, shear ** 2);
    const gain = 2 * (this.degrees[0] + Math.abs(shear) * this.degrees[1]);
    return {
      normal,
      tangent: scale(along, 1 / speed),
      area,
      curvature: dot(normal, second) / height ** 2,
      sensitivity: (gain * (gain + length(second) / height)) / height ** 2,
    };
  }

  /** Whether Sₛ vanishes all along, as where the second row of points lies on the edge. */
  isSingular(): boolean {
    return [0.21, 0.5, 0.83].every(
      (t) => !(this.at(t).area > TOLERANCES.vanishing * length(this.motion(t)[1]) ** 2),
    );
  }
}

/** The same side, without a thin strip at its edge. */
export function insetSide(side: Side): Side {
  if (side.net.kind === 'curve') return side;
  const edge = side.edge === 'w0' ? 'v1' : side.edge;
  const { inset } = REPORT_TOLERANCES;
  const [from, to] = edge.endsWith('0') ? [inset, 1] : [0, 1 - inset];
  return {
    ...side,
    edge,
    net: tensorSegment(asTensor(side.net), edge.startsWith('u') ? 'u' : 'v', from, to),
  };
}
