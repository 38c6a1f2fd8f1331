import { degreesAbout, rotationAbout } from '../../math/rotation.ts';
import { angleBetween, cross, dot, length, ORIGIN, scale, type Vec3 } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import { evenParameters, isClosed, locate, parametersOfSteps, type Chain } from '../curves/chain.ts';
import { sizeOfChain } from '../curves/nesting.ts';
import { Leg, levelAcross, tangentOf, type Station } from './rail-leg.ts';

export interface RailOptions {
  readonly tolerance: number;
  /** In degrees. Curves that meet at no more than this run on smoothly. */
  readonly kink: number;
  /** Of length 1. */
  readonly up?: Vec3 | undefined;
}

/** A place on a rail. At a corner it tells the two sides apart. */
export interface Anchor {
  readonly leg: number;
  readonly share: number;
}

/** An upright frame that a corner would turn over by more than this cosine goes round it head first. */
const OVERTURNED = -0.98;

export const degreesBetween = (a: Vec3, b: Vec3): number => (angleBetween(a, b) * 180) / Math.PI;

/** The first axis of a frame, folded round a corner as a mitre folds it. */
function folded({ axes }: Station, tangent: Vec3): Vec3 {
  const hinge = cross(axes[2], tangent);
  return length(hinge) > 0
    ? rotationAbout(ORIGIN, hinge, degreesBetween(axes[2], tangent))(axes[0])
    : axes[0];
}

/** The first axis with which a leg starts after a corner. */
function acrossAfter(arriving: Station, tangent: Vec3, up: Vec3 | undefined): Vec3 {
  const across = folded(arriving, tangent);
  const [before, after] = [arriving.axes[2], tangent].map((each) => up && levelAcross(up, each));
  if (!before || !after) return across;
  const level = scale(after, Math.sign(dot(before, arriving.axes[0])));
  return dot(level, across) < OVERTURNED ? across : level;
}

function firstLevel(chain: Chain, up: Vec3): Vec3 {
  for (const net of chain) {
    for (const t of evenParameters(8)) {
      const level = levelAcross(up, tangentOf(net, t));
      if (level) return level;
    }
  }
  throw new UserError(
    'The rail runs along the direction that is up, so nothing is upright to it. Take another.',
  );
}

/** A chain as smooth legs between corners, walked by length from 0 to 1. A closed one starts at a corner, if it has any. */
export class Rail {
  readonly closed: boolean;
  readonly legs: readonly Leg[];
  /** Where each leg starts and the last one ends. */
  readonly breaks: readonly number[];
  /** Whether it is closed, and has no corner. */
  readonly isLoop: boolean;
  /** In degrees: what a frame that goes round a closed rail has turned by, which is taken back evenly. */
  readonly defect: number;
  /** In degrees, for each leg: how far its first frame is turned from the one that arrives, to be upright. */
  readonly jumps: readonly number[];

  constructor(given: Chain, { tolerance, kink, up }: RailOptions) {
    this.closed = isClosed(given, tolerance);
    const long = given.filter((net) => sizeOfChain([net]) > tolerance);
    if (long.length === 0) throw new UserError('The rail is a single point.');
    const corners = [...long.keys()].filter(
      (at) =>
        (at > 0 || this.closed) &&
        degreesBetween(tangentOf(long[(at + long.length - 1) % long.length], 1), tangentOf(long[at], 0)) >
          kink,
    );
    this.isLoop = this.closed && corners.length === 0;
    const starts = this.closed && !this.isLoop ? corners : [0, ...corners];
    const legs: Leg[] = [];
    starts.forEach((start, at) => {
      const chain = [...long, ...long].slice(start, starts[at + 1] ?? starts[0] + long.length);
      const across =
        at > 0
          ? acrossAfter(legs[at - 1].last, tangentOf(chain[0], 0), up)
          : up && firstLevel([...long.slice(start), ...long], up);
      legs.push(new Leg(chain, across, up));
    });
    this.legs = legs;
    this.breaks = parametersOfSteps(legs.map((leg) => leg.length));
    const turns = legs.map(({ first: { axes } }, at) =>
      at > 0 || this.closed
        ? degreesAbout(axes[2], folded(legs[(at + legs.length - 1) % legs.length].last, axes[2]), axes[0])
        : 0,
    );
    const isSpread = this.isLoop || !up;
    this.defect = isSpread ? -turns[0] : 0;
    this.jumps = turns.map((turn) => (isSpread ? 0 : turn));
  }

  alongOf({ leg, share }: Anchor): number {
    return this.breaks[leg] + share * (this.breaks[leg + 1] - this.breaks[leg]);
  }

  anchorAt(along: number): Anchor {
    const [leg, share] = locate(this.breaks, along);
    return { leg, share };
  }

  stationAt(anchor: Anchor): Station {
    const { origin, axes } = this.legs[anchor.leg].stationAt(anchor.share);
    const turn = rotationAbout(ORIGIN, axes[2], -this.alongOf(anchor) * this.defect);
    return { origin, axes: [turn(axes[0]), turn(axes[1]), axes[2]] };
  }

  /** Where a cost is least. Of places within `margin` of that, as at a corner, the one that runs most along `normal`. */
  cheapest(cost: (origin: Vec3) => number, normal: Vec3, margin: number): Anchor {
    const found = this.legs.map((each, leg) => {
      const share = each.cheapest(cost);
      const { origin, axes } = each.stationAt(share);
      return { leg, share, price: cost(origin), fit: Math.abs(dot(axes[2], normal)) };
    });
    const least = Math.min(...found.map(({ price }) => price));
    return found
      .filter(({ price }) => price <= least + margin)
      .reduce((best, each) => (each.fit > best.fit ? each : best));
  }
}
