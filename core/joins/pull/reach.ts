import { netSize } from '../../bezier/deviation.ts';
import { pointCount, type Net } from '../../bezier/net.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { distance, pointAt, type Vec3 } from '../../math/vec3.ts';
import { grevilleOf } from '../restore/pins.ts';

/**
 * A polynomial moves everywhere or nowhere, so only shapes that lie wholly within the reach can move and leave all
 * beyond it alone. Where those are too few for a fair bump, single control points within the reach move too, up
 * to this many diagonals of the pulled shape from the spot.
 */
const DIAGONALS = 2;
/** A reach that is too small grows by this factor at a time. */
const GROWTH = 1.2;

/** What a pull may move. */
export interface Reach {
  /** Shapes that lie wholly within this distance of the spot. */
  readonly whole: number;
  /** Control points within this distance. */
  readonly points: number;
}

/** How far a net is from the nearest of some spots. */
export interface Distances {
  /** For each control point, the farther of itself and the place on the shape that it weighs most at. */
  readonly points: readonly number[];
  readonly farthest: number;
}

export function distancesOf(net: Net, spots: readonly Vec3[]): Distances {
  const from = (point: Vec3): number => Math.min(...spots.map((spot) => distance(point, spot)));
  const points = Array.from({ length: pointCount(net) }, (_, index) =>
    Math.max(from(pointAt(net.points, index)), from(evaluate(net, ...grevilleOf(net, index)))),
  );
  return { points, farthest: Math.max(...points) };
}

export function isWithin(reach: Reach, point: number, farthest: number): boolean {
  return farthest <= reach.whole || point < reach.points;
}

/**
 * Whole shapes alone, then single points too, and then ever wider reaches. `nearest` is the nearest point's
 * distance.
 */
export function* reachesFrom(asked: number, pulled: Net, nearest: number): Generator<Reach, never> {
  const size = netSize(pulled) || asked || 1;
  yield { whole: asked, points: 0 };
  for (let points = Math.min(asked, DIAGONALS * size); ;) {
    if (points > nearest) yield { whole: asked, points };
    const wider = GROWTH * Math.max(points, nearest, size / pointCount(pulled));
    points = points < asked ? Math.min(asked, wider) : wider;
  }
}
