import type { TensorNet } from '../../bezier/net.ts';

/** The sides of the parameter square, counter-clockwise. */
export const SIDES = ['v0', 'u1', 'v1', 'u0'] as const;
export type Side = (typeof SIDES)[number];

/** Weights within this ratio need no warp. */
const EVEN_WEIGHTS = 12;

/** A stronger warp would need parameters closer to 1 than doubles can represent. */
const STRONGEST_WARP = 32;

/**
 * The plane (x, y) in which a patch is triangulated. It is the parameter square, changed in two ways so that
 * straight lines in it stay fairly straight on the surface:
 *
 * - It tapers to a point at a collapsed side, which gives a triangle, or a lens for two opposite ones.
 * - With uneven weights all the shape lies in thin bands along the sides. In log(u / (1 − u)) a rational
 *   patch changes no faster than its degree, whatever its weights, so the chart is warped towards that.
 */
export interface Chart {
  /** The axis, 0 for u and 1 for v, along which the chart tapers. */
  readonly axis: 0 | 1;
  readonly apexAtStart: boolean;
  readonly apexAtEnd: boolean;
  readonly warpU: number;
  readonly warpV: number;
  /** It is the parameter square itself. */
  readonly isPlain: boolean;
}

export function chartOf(net: TensorNet, collapsed: ReadonlySet<Side>): Chart {
  const count = (...sides: Side[]): number => sides.filter((side) => collapsed.has(side)).length;
  const axis = count('v0', 'v1') > count('u0', 'u1') ? 1 : 0;
  // With three or four sides collapsed, a lens would have no corners to start a triangulation from.
  const tapers = collapsed.size < 3;
  const [rows, columns] = [net.degree[0] + 1, net.degree[1] + 1];
  const apexAtStart = tapers && collapsed.has(axis === 0 ? 'u0' : 'v0');
  const apexAtEnd = tapers && collapsed.has(axis === 0 ? 'u1' : 'v1');
  const warpU = warpOf(net.weights, rows, columns, columns, 1);
  const warpV = warpOf(net.weights, columns, 1, rows, columns);
  const isPlain = !apexAtStart && !apexAtEnd && warpU + warpV === 0;
  return { axis, apexAtStart, apexAtEnd, warpU, warpV, isPlain };
}

/** The logarithm of the largest ratio of weights on one line of the net, or 0 where that is small. */
export function warpOf(
  weights: Float64Array | undefined,
  count: number,
  stride: number = 1,
  lines: number = 1,
  lineStride: number = 0,
): number {
  if (!weights) return 0;
  let ratio = 1;
  for (let line = 0; line < lines; line++) {
    let [least, most] = [Infinity, 0];
    for (let k = 0; k < count; k++) {
      least = Math.min(least, weights[line * lineStride + k * stride]);
      most = Math.max(most, weights[line * lineStride + k * stride]);
    }
    ratio = Math.max(ratio, most / least);
  }
  return ratio > EVEN_WEIGHTS ? Math.min(STRONGEST_WARP, Math.log(ratio)) : 0;
}

/** The parameter at s in [0, 1]. */
export function warped(s: number, warp: number): number {
  if (s <= 0) return 0;
  if (s >= 1) return 1;
  return warp === 0 ? s : 0.5 + (0.5 * Math.tanh(warp * (s - 0.5))) / Math.tanh(warp / 2);
}

export function unwarped(t: number, warp: number): number {
  return warp === 0 || t <= 0 || t >= 1 ? t : 0.5 + Math.atanh((2 * t - 1) * Math.tanh(warp / 2)) / warp;
}

export function warpSlope(s: number, warp: number): number {
  return warp === 0 ? 1 : (0.5 * warp) / (Math.tanh(warp / 2) * Math.cosh(warp * (s - 0.5)) ** 2);
}

/** The chart's width at s along its axis. */
export function widthAt({ apexAtStart, apexAtEnd }: Chart, s: number): number {
  if (apexAtStart) return apexAtEnd ? 4 * s * (1 - s) : s;
  return apexAtEnd ? 1 - s : 1;
}

export function widthSlope({ apexAtStart, apexAtEnd }: Chart, s: number): number {
  if (apexAtStart) return apexAtEnd ? 4 - 8 * s : 1;
  return apexAtEnd ? -1 : 0;
}

export function isApex(chart: Chart, side: Side): boolean {
  return side[0] === 'uv'[chart.axis] && (side[1] === '0' ? chart.apexAtStart : chart.apexAtEnd);
}

export function toChart(chart: Chart, u: number, v: number): [number, number] {
  const place: [number, number] = [unwarped(u, chart.warpU), unwarped(v, chart.warpV)];
  if (chart.apexAtStart || chart.apexAtEnd) {
    place[1 - chart.axis] = 0.5 + (place[1 - chart.axis] - 0.5) * widthAt(chart, place[chart.axis]);
  }
  return place;
}
