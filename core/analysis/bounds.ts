import { asTensor } from '../bezier/as-tensor.ts';
import { weightAt, type CurveNet, type Net } from '../bezier/net.ts';
import { boundsOfPoints, diagonalOf, unionOf, type Bounds } from '../math/bounds.ts';
import { TOLERANCES } from '../math/tolerances.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { isEmptyRegion, type TrimmedNet } from '../topology/regions.ts';
import { farthestInRegion } from './region-extent.ts';

/** A ridge of equal heights that runs askew never separates, so the search for one side has a budget. */
const MOST_SPLITS = 2_000;

/** The box around the control points, which holds the shape since weights are positive. */
export const hullBounds: (net: Net) => Bounds = cachedByIdentity((net) => boundsOfPoints(net.points));

/** The box around the shapes themselves. Undefined when there are none. */
export function tightBounds(nets: readonly (CurveNet | TrimmedNet)[]): Bounds | undefined {
  const hull = unionOf(nets.map(hullBounds));
  if (!hull || nets.every((net) => net.kind !== 'curve' && net.region && isEmptyRegion(net.region())))
    return undefined;
  const slack = TOLERANCES.bounds * diagonalOf(hull);
  const side = (axis: number, sign: 1 | -1): number => sign * farthest(nets, axis, sign, slack);
  return {
    min: [side(0, -1), side(1, -1), side(2, -1)],
    max: [side(0, 1), side(1, 1), side(2, 1)],
  };
}

/** One coordinate of a net, as a rational function on a rows × columns net. */
interface Heights {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
  readonly weights: Float64Array;
  readonly top: number;
}

/** Branch and bound: corners are on the shape, and a piece whose net stays below them is dropped. */
function farthest(
  nets: readonly (CurveNet | TrimmedNet)[],
  axis: number,
  sign: 1 | -1,
  slack: number,
): number {
  const reach = (net: Net): number => sign * hullBounds(net)[sign > 0 ? 'max' : 'min'][axis];
  let best = nets.reduce(
    (most, net) => ('region' in net ? most : Math.max(most, sign * net.points[axis])),
    -Infinity,
  );
  for (const net of nets.filter((each) => reach(each) > best).sort((a, b) => reach(b) - reach(a))) {
    if (reach(net) <= best) break;
    if (net.kind !== 'curve' && net.region) {
      if (reach(net) > best + slack) best = Math.max(best, farthestInRegion(net, net.region(), axis, sign));
      continue;
    }
    let open = [heightsOf(net, axis, sign)];
    best = Math.max(best, highestCorner(open[0]));
    for (let splits = 0; splits < MOST_SPLITS; splits++) {
      open = open.filter(({ top }) => top > best + slack).sort((a, b) => a.top - b.top);
      const highest = open.pop();
      if (!highest) break;
      const pieces = halves(highest);
      best = Math.max(best, ...pieces.map(highestCorner));
      open.push(...pieces);
    }
  }
  return best;
}

function heightsOf(shape: Net, axis: number, sign: number): Heights {
  const net = shape.kind === 'curve' ? shape : asTensor(shape);
  const [rows, columns] = net.kind === 'curve' ? [net.degree + 1, 1] : [net.degree[0] + 1, net.degree[1] + 1];
  const values = new Float64Array(rows * columns).map((_, at) => sign * net.points[3 * at + axis]);
  return {
    rows,
    columns,
    values,
    weights: values.map((_, at) => weightAt(net, at)),
    top: Math.max(...values),
  };
}

function highestCorner({ values, columns }: Heights): number {
  return Math.max(values[0], values[columns - 1], values[values.length - columns], values[values.length - 1]);
}

/** Splits in the direction in which the net rises most above its two ends. */
function halves(heights: Heights): Heights[] {
  const { rows, columns, values } = heights;
  let [riseU, riseV] = [0, 0];
  values.forEach((value, at) => {
    const j = at % columns;
    riseU = Math.max(riseU, value - Math.max(values[j], values[(rows - 1) * columns + j]));
    riseV = Math.max(riseV, value - Math.max(values[at - j], values[at - j + columns - 1]));
  });
  const [count, stride, lines, lineStride] =
    riseU >= riseV ? [rows, columns, columns, 1] : [columns, 1, rows, columns];
  const lower = { values: values.slice(), weights: heights.weights.slice() };
  const upper = { values: values.slice(), weights: heights.weights.slice() };
  for (let line = 0; line < lines; line++) {
    const first = line * lineStride;
    for (let level = 1; level < count; level++) {
      for (let at = first; at < first + (count - level) * stride; at += stride) {
        const sum = upper.weights[at] + upper.weights[at + stride];
        upper.values[at] +=
          (upper.weights[at + stride] / sum) * (upper.values[at + stride] - upper.values[at]);
        upper.weights[at] = sum / 2;
      }
      lower.values[first + level * stride] = upper.values[first];
      lower.weights[first + level * stride] = upper.weights[first];
    }
  }
  return [lower, upper].map((half) => ({ rows, columns, ...half, top: Math.max(...half.values) }));
}
