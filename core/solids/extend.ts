// A face's surface goes on a little past its creases, so that its offset reaches that of its neighbour.
import { pointIndex, weightAt, type TensorNet } from '../bezier/net.ts';
import { reorder, swapping } from '../bezier/reorient.ts';
import { flipped } from '../construct/surfaces/nets.ts';
import { tensorSegment } from '../bezier/split.ts';
import { length, lerp, pointAt, setPointAt, type Vec3 } from '../math/vec3.ts';
import { placeOf } from '../topology/assemble/chart.ts';
import { jetAt } from '../topology/assemble/project.ts';
import type { FaceSurface } from '../topology/body.ts';
import { chartOf } from './probes.ts';

/** Of the domain's width. */
const ON_SIDE = 1e-6;

function reversedInU({ u, v, nets }: FaceSurface): FaceSurface {
  return {
    u: u.map((value) => 0 - value).reverse(),
    v,
    nets: nets.map((row) => row.map(flipped)).reverse(),
  };
}

function swapped({ u, v, nets }: FaceSurface): FaceSurface {
  return { u: v, v: u, nets: nets[0].map((_, j) => nets.map((row) => reorder(row[j], swapping(row[j])))) };
}

/** Straight on from the side u = 1, by this share of the net's own range. Its polynomials would soon run wild. */
function tangentStrip(net: TensorNet, share: number): TensorNet {
  const [m, n] = net.degree;
  const [points, weights] = [new Float64Array(6 * (n + 1)), new Float64Array(2 * (n + 1))];
  for (let j = 0; j <= n; j++) {
    const [last, before] = [m, m - 1].map((i) => pointIndex(net, i, j));
    const pace = (m * weightAt(net, before)) / weightAt(net, last);
    setPointAt(points, j, pointAt(net.points, last));
    setPointAt(
      points,
      n + 1 + j,
      lerp(pointAt(net.points, last), pointAt(net.points, before), -share * pace),
    );
    weights[j] = weights[n + 1 + j] = weightAt(net, last);
  }
  return { kind: 'tensor', degree: [1, n], points, ...(net.weights && { weights }) };
}

function pastLastU({ u, v, nets }: FaceSurface, by: number): FaceSurface {
  const [row, end] = [nets[nets.length - 1], u[u.length - 1]];
  const share = by / (end - u[u.length - 2]);
  if (!row.every(({ degree }) => degree[0] === 1))
    return { u: [...u, end + by], v, nets: [...nets, row.map((net) => tangentStrip(net, share))] };
  const longer = row.map((net) => tensorSegment(net, 'u', 0, 1 + share));
  return { u: [...u.slice(0, -1), end + by], v, nets: [...nets.slice(0, -1), longer] };
}

/** Over the same parameters, and wider by so much of one before its start and after its end. */
export function widened(surface: FaceSurface, axis: number, before: number, after: number): FaceSurface {
  if (axis === 1) return swapped(widened(swapped(surface), 0, before, after));
  const longer = after > 0 ? pastLastU(surface, after) : surface;
  return before > 0 ? reversedInU(pastLastU(reversedInU(longer), before)) : longer;
}

/**
 * Over the same parameters, and wider at each open side from which one of these places lies less than its `reach`.
 * `middles` are those of the face's edges. A side with only smooth ones on it stays, since a neighbour goes on there.
 */
export function extendedSurface(
  surface: FaceSurface,
  places: readonly { readonly at: Vec3; readonly reach: number }[],
  middles: readonly { readonly at: Vec3; readonly isSmooth: boolean }[],
): FaceSurface {
  const chart = chartOf(surface);
  const lacking = (axis: number, end: number): number => {
    const side = chart.domain[axis][end];
    if (chart.periods[axis] > 0 || chart.poles.some((pole) => pole.axis === axis && pole.value === side))
      return 0;
    const along = middles.filter(({ at }) => Math.abs(at[axis] - side) <= ON_SIDE * chart.width(axis));
    if (along.length > 0 && along.every(({ isSmooth }) => isSmooth)) return 0;
    const lacks = places.map(({ at, reach }) => {
      const [u, v] = placeOf(axis, side, at[1 - axis]);
      const speed = length(pointAt(jetAt(chart, u, v), 1 + axis));
      return speed > chart.reach ? reach / speed - Math.abs(side - at[axis]) : 0;
    });
    return Math.max(0, ...lacks);
  };
  return [0, 1].reduce((given, axis) => widened(given, axis, lacking(axis, 0), lacking(axis, 1)), surface);
}
