import { asTensor } from '../../bezier/as-tensor.ts';
import { hullBounds } from '../../analysis/bounds.ts';
import { addScaled, distance, dot, subtract, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { clamped, regionContains, type TrimmedNet } from '../../topology/regions.ts';
import { Probe } from '../surface/probe.ts';
import { surfaceOf } from '../surface/surface.ts';

/** A place on a patch, in the parameters of its tensor form. The normal is zero where there is no reliable one. */
export interface Spot {
  readonly u: number;
  readonly v: number;
  readonly point: Vec3;
  readonly su: Vec3;
  readonly sv: Vec3;
  readonly normal: Vec3;
  readonly regular: boolean;
}

const probe = new Probe();
const surfaceOfNet = cachedByIdentity((net: TrimmedNet) => surfaceOf({ net: asTensor(net) }, []));

const SEEDS = [0.1, 0.3, 0.5, 0.7, 0.9];
const MOST_STEPS = 10;

/** The change of parameters that moves a spot by `step`, or by as much of it as lies in the tangent plane. */
export function parameterStep({ su, sv }: Spot, step: Vec3): [du: number, dv: number] {
  const [e, f, g, p, q] = [dot(su, su), dot(su, sv), dot(sv, sv), dot(su, step), dot(sv, step)];
  const determinant = e * g - f * f;
  return determinant > 0 ? [(p * g - q * f) / determinant, (q * e - p * f) / determinant] : [0, 0];
}

/** A whole patch, or the part of one that a face's loops leave. */
export class Sheet {
  readonly net: TrimmedNet;
  /** How far another sheet must reach through this one to count: the gap that its seams may have. */
  readonly depth: number;

  constructor(net: TrimmedNet, depth: number) {
    this.net = net;
    this.depth = depth;
  }

  /** Beyond its sides the patch is extended. */
  at(u: number, v: number): Spot {
    const surface = surfaceOfNet(this.net);
    probe.at(surface, u, v);
    const { origin } = surface;
    return {
      u,
      v,
      point: [origin[0] + probe.x, origin[1] + probe.y, origin[2] + probe.z],
      su: [probe.ux, probe.uy, probe.uz],
      sv: [probe.vx, probe.vy, probe.vz],
      normal: [probe.nx, probe.ny, probe.nz],
      regular: probe.regular,
    };
  }

  has(u: number, v: number): boolean {
    return (
      u === clamped(u) && v === clamped(v) && (!this.net.region || regionContains(this.net.region(), u, v))
    );
  }

  mayReach(point: Vec3, margin: number): boolean {
    const { min, max } = hullBounds(this.net);
    return point.every((value, axis) => value >= min[axis] - margin && value <= max[axis] + margin);
  }

  /** One step of Newton's method toward a point, which stops at the patch's sides. */
  toward(from: Spot, target: Vec3): Spot {
    const [du, dv] = parameterStep(from, subtract(target, from.point));
    return this.at(clamped(from.u + du), clamped(from.v + dv));
  }

  /** The nearest place to a point, by descent from `start` or from the best of some samples. */
  foot(target: Vec3, start: Spot = this.nearestSeed(target)): Spot {
    let spot = start;
    for (let step = 0, share = 1; step < MOST_STEPS; step++) {
      const next = this.toward(spot, addScaled(spot.point, subtract(target, spot.point), share));
      if (distance(next.point, spot.point) < this.depth / 100) break;
      if (next.regular && distance(next.point, target) < distance(spot.point, target))
        [spot, share] = [next, 1];
      else share /= 2;
    }
    return spot;
  }

  private nearestSeed(target: Vec3): Spot {
    return SEEDS.flatMap((u) => SEEDS.map((v) => this.at(u, v))).reduce((best, spot) =>
      distance(spot.point, target) < distance(best.point, target) ? spot : best,
    );
  }
}
