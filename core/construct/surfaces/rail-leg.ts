import { curveFrame } from '../../bezier/curvature.ts';
import { distanceToSegment } from '../../bezier/flatten.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { perpendicularTo } from '../../math/rotation.ts';
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import { controlPointsOf, endOf, locate, parametersOfSteps, startOf, type Chain } from '../curves/chain.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';

const STEPS_PER_CURVE = 64;
const SEARCH_ROUNDS = 60;

/** A place on the rail, with two axes across it and its tangent. */
export interface Station {
  readonly origin: Vec3;
  readonly axes: readonly [Vec3, Vec3, Vec3];
}

export function toLocal({ origin, axes }: Station, point: Vec3): Vec3 {
  const arm = subtract(point, origin);
  return [dot(arm, axes[0]), dot(arm, axes[1]), dot(arm, axes[2])];
}

export function fromLocal({ origin, axes }: Station, local: Vec3): Vec3 {
  return axes.reduce((point, axis, at) => addScaled(point, axis, local[at]), origin);
}

export function tangentOf(net: Chain[number], t: number): Vec3 {
  const { tangent } = curveFrame(net, t);
  if (!tangent) throw new UserError('A curve of the rail is a single point.');
  return tangent;
}

function stationOf(origin: Vec3, tangent: Vec3, across: Vec3): Station {
  const square = normalize(addScaled(across, tangent, -dot(across, tangent)));
  return { origin, axes: [square, cross(tangent, square), tangent] };
}

/** The next frame that does not twist, by the two reflections of Wang, Jüttler, Zheng and Liu (2008). */
function carry({ origin: from, axes }: Station, origin: Vec3, tangent: Vec3): Station {
  const reflect = (vector: Vec3, normal: Vec3): Vec3 =>
    addScaled(vector, normalize(normal), -2 * dot(vector, normalize(normal)));
  const step = subtract(origin, from);
  const across =
    distance(origin, from) > 0
      ? reflect(reflect(axes[0], step), subtract(tangent, reflect(axes[2], step)))
      : axes[0];
  return stationOf(origin, tangent, across);
}

/** The level direction across a rail. Undefined where the rail runs along `up`. */
export function levelAcross(up: Vec3, tangent: Vec3): Vec3 | undefined {
  const level = cross(up, tangent);
  return length(level) > CONSTRUCTION_TOLERANCES.plumb ? normalize(level) : undefined;
}

/**
 * A smooth part of a rail, walked by length from 0 to 1, and straight on past its ends. Its frames do not twist, or
 * else keep their first axis at right angles to `up`.
 */
export class Leg {
  readonly length: number;
  readonly isStraight: boolean;
  /** Where each of its curves starts and the last one ends. */
  readonly breaks: readonly number[];
  readonly first: Station;
  readonly last: Station;
  private readonly chain: Chain;
  private readonly up: Vec3 | undefined;
  private readonly stations: Station[];
  private readonly lengths: number[];

  constructor(chain: Chain, across?: Vec3, up?: Vec3) {
    [this.chain, this.up] = [chain, up];
    const [origin, tangent] = this.place(0);
    const start = across ?? perpendicularTo(tangent);
    this.stations = [this.upright(stationOf(origin, tangent, start))];
    for (let step = 1; step <= chain.length * STEPS_PER_CURVE; step++)
      this.stations.push(this.upright(carry(this.stations[step - 1], ...this.place(step))));
    const steps = this.stations
      .slice(1)
      .map((station, at) => distance(station.origin, this.stations[at].origin));
    this.length = steps.reduce((sum, step) => sum + step);
    this.lengths = parametersOfSteps(steps);
    this.breaks = this.lengths.filter((_, step) => step % STEPS_PER_CURVE === 0);
    [this.first, this.last] = [this.stations[0], this.stations[steps.length]];
    this.isStraight = chain
      .flatMap(controlPointsOf)
      .every(
        (point) =>
          distanceToSegment(point, startOf(chain), endOf(chain)) <=
          CONSTRUCTION_TOLERANCES.inLine * this.length,
      );
  }

  stationAt(share: number): Station {
    if (share < 0 || share > 1) {
      const [{ origin, axes }, beyond] = share < 0 ? [this.first, share] : [this.last, share - 1];
      return { origin: addScaled(origin, axes[2], beyond * this.length), axes };
    }
    const [step, fraction] = locate(this.lengths, share);
    return this.upright(carry(this.stations[step], ...this.place(step + fraction)));
  }

  /** The share at which a cost is least. */
  cheapest(cost: (origin: Vec3) => number): number {
    const costs = this.stations.map(({ origin }) => cost(origin));
    const best = costs.reduce((least, each, at) => (each < costs[least] ? at : least), 0);
    let [from, to] = [
      this.lengths[Math.max(0, best - 1)],
      this.lengths[Math.min(costs.length - 1, best + 1)],
    ];
    for (let round = 0; round < SEARCH_ROUNDS; round++) {
      const [left, right] = [(2 * from + to) / 3, (from + 2 * to) / 3];
      if (cost(this.stationAt(left).origin) <= cost(this.stationAt(right).origin)) to = right;
      else from = left;
    }
    return from === 0 ? 0 : to === 1 ? 1 : from;
  }

  /** Of the two level directions it takes the nearer, so the profile does not flip where the rail passes the plumb line. */
  private upright(station: Station): Station {
    const { origin, axes } = station;
    const level = this.up && levelAcross(this.up, axes[2]);
    return level ? stationOf(origin, axes[2], scale(level, dot(level, axes[0]) < 0 ? -1 : 1)) : station;
  }

  private place(step: number): [Vec3, Vec3] {
    const at = Math.min(this.chain.length - 1, Math.floor(step / STEPS_PER_CURVE));
    const t = step / STEPS_PER_CURVE - at;
    return [evaluate(this.chain[at], t), tangentOf(this.chain[at], t)];
  }
}
