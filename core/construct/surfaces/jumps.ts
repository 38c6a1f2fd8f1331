// A program that fits a spline to a function with a small jump halves its spans again and again toward that place,
// and fills the last with a wild swing. Open CASCADE does so where a fillet crosses a slight crease. The swing is
// about a thousandth of a millimetre long, but the surface folds in it, so that it cannot be traced or passes through
// itself. Here each such run of spans is replaced by one smooth span.
import { elevateCurve } from '../../bezier/elevate.ts';
import { homogeneous, pickPoints, type CurveNet, type TensorNet } from '../../bezier/net.ts';
import { reorder, swapping } from '../../bezier/reorient.ts';
import { evaluate } from '../../bezier/wozny-chudy.ts';
import { boundsOfPoints, diagonalOf } from '../../math/bounds.ts';
import { distance } from '../../math/vec3.ts';
import { tabulated } from '../../support/lists.ts';
import { domainOf, type PiecewiseCurve, type PiecewiseSurface, type Span } from './piecewise.ts';

/** Of the whole range: a run has spans no longer than the first, and one that is shorter than the second. */
const [SHORT, TINY] = [1e-3, 1e-6];

/** Of the size. A run that its bridge would leave by more than this is a true feature, and stays. */
export const LARGEST_CHANGE = 3e-4;

const SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];

/** The spans from `first` up to, but not including, `end`. */
interface Run {
  readonly first: number;
  readonly end: number;
}

const widthOf = ({ from, to }: Span): number => to - from;

function runsOf(spans: readonly Span[]): Run[] {
  const [low, high] = domainOf(spans);
  const runs: Run[] = [];
  for (let first = 0, end = 0; first < spans.length; first = ++end) {
    while (end < spans.length && widthOf(spans[end]) <= SHORT * (high - low)) end++;
    const isJump = spans.slice(first, end).some((span) => widthOf(span) < TINY * (high - low));
    if (isJump && end - first > 1 && end - first < spans.length) runs.push({ first, end });
  }
  return runs;
}

/** The cubic that goes on from the run's neighbours with their derivatives, or at an end of the chain the parabola. */
function bridgeOver(chain: readonly CurveNet[], spans: readonly Span[], { first, end }: Run): CurveNet {
  const { degree } = chain[first];
  const lifted = (piece: number, point: number): Float64Array =>
    homogeneous(chain[piece]).subarray(4 * point, 4 * point + 4);
  const order = first > 0 && end < chain.length ? 3 : 2;
  const width = spans[end - 1].to - spans[first].from;
  const onward = (piece: number, outer: number, inner: number): Float64Array => {
    const [factor, behind] = [(degree * width) / (order * widthOf(spans[piece])), lifted(piece, inner)];
    return lifted(piece, outer).map((value, at) => value + factor * (value - behind[at]));
  };
  const rows = [
    lifted(first, 0),
    ...(first > 0 ? [onward(first - 1, degree, degree - 1)] : []),
    ...(end < chain.length ? [onward(end, 0, 1)] : []),
    lifted(end - 1, degree),
  ];
  const points = Float64Array.from(rows.flatMap(([x, y, z, weight]) => [x / weight, y / weight, z / weight]));
  points.set(chain[first].points.subarray(0, 3));
  points.set(chain[end - 1].points.subarray(-3), 3 * order);
  const isRational = rows.some((row) => row[3] !== 1);
  const weights = isRational && { weights: Float64Array.from(rows, (row) => row[3]) };
  return elevateCurve({ kind: 'curve', degree: order, points, ...weights }, degree - order);
}

function follows(
  bridge: CurveNet,
  chain: readonly CurveNet[],
  spans: readonly Span[],
  { first, end }: Run,
  reach: number,
): boolean {
  const [from, to] = [spans[first].from, spans[end - 1].to];
  if (bridge.weights?.some((weight) => !(weight > 0))) return false;
  return spans.slice(first, end).every((span, at) =>
    SHARES.every((share) => {
      const t = Math.min(1, (span.from + share * widthOf(span) - from) / (to - from));
      return distance(evaluate(chain[first + at], share), evaluate(bridge, t)) <= reach;
    }),
  );
}

/** Chains of one degree over the same spans. A run is bridged in all of them or in none. */
function bridged(
  spans: readonly Span[],
  chains: readonly (readonly CurveNet[])[],
  runs: readonly Run[],
): { spans: Span[]; chains: CurveNet[][] } {
  const ends = chains.flat().flatMap((net) => [evaluate(net, 0), evaluate(net, 1)]);
  const reach = LARGEST_CHANGE * diagonalOf(boundsOfPoints(ends.flat()));
  const result = { spans: [...spans], chains: chains.map((chain) => [...chain]) };
  for (const run of [...runs].reverse()) {
    const { first, end } = run;
    const bridges = chains.map((chain) => bridgeOver(chain, spans, run));
    if (!bridges.every((bridge, at) => follows(bridge, chains[at], spans, run, reach))) continue;
    if (end < spans.length) result.spans[end] = { from: spans[end].from, to: spans[end].to };
    result.spans.splice(first, end - first, { from: spans[first].from, to: spans[end - 1].to });
    result.chains.forEach((chain, at) => chain.splice(first, end - first, bridges[at]));
  }
  return result;
}

export function curveWithoutJumps(curve: PiecewiseCurve): PiecewiseCurve {
  const runs = curve.nets[0].degree >= 3 ? runsOf(curve.spans) : [];
  if (runs.length === 0) return curve;
  const { spans, chains } = bridged(curve.spans, [curve.nets], runs);
  return { spans, nets: chains[0] };
}

/** Each row of control points is a chain of curves along v. */
function bridgedAlongV(surface: PiecewiseSurface): PiecewiseSurface {
  const [m, n] = surface.nets[0][0].degree;
  const runs = n >= 3 ? runsOf(surface.v) : [];
  if (runs.length === 0) return surface;
  const rowOf = (net: TensorNet, i: number): CurveNet => ({
    kind: 'curve',
    degree: n,
    ...pickPoints(
      net,
      tabulated(n + 1, (j) => i * (n + 1) + j),
    ),
  });
  const rows = surface.nets.flatMap((strip) => tabulated(m + 1, (i) => strip.map((net) => rowOf(net, i))));
  const { spans, chains } = bridged(surface.v, rows, runs);
  const netOf = (own: readonly CurveNet[]): TensorNet => ({
    kind: 'tensor',
    degree: [m, n],
    points: Float64Array.from(own.flatMap(({ points }) => [...points])),
    ...(own.some(({ weights }) => weights) && {
      weights: Float64Array.from(own.flatMap(({ weights }) => [...(weights ?? tabulated(n + 1, () => 1))])),
    }),
  });
  const nets = surface.nets.map((_, strip) =>
    spans.map((__, span) => netOf(tabulated(m + 1, (i) => chains[strip * (m + 1) + i][span]))),
  );
  return { u: surface.u, v: spans, nets };
}

function swapped({ u, v, nets }: PiecewiseSurface): PiecewiseSurface {
  return { u: v, v: u, nets: v.map((_, j) => nets.map((row) => reorder(row[j], swapping(row[j])))) };
}

export function surfaceWithoutJumps(surface: PiecewiseSurface): PiecewiseSurface {
  const mended = bridgedAlongV(surface);
  return runsOf(surface.u).length > 0 ? swapped(bridgedAlongV(swapped(mended))) : mended;
}
