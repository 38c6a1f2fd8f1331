import { tabulated } from '../support/lists.ts';
import { mapCurve, mapTensor, type CurveMap } from './combine.ts';
import type { CurveNet, Direction, TensorNet } from './net.ts';

/** Point i of the piece over [from, to] is the blossom at n − i times `from` and i times `to`. */
export function segmentMap(degree: number, from: number, to: number): CurveMap {
  return tabulated(degree + 1, (i) => {
    const factors = [1];
    for (let level = 1; level <= degree; level++) {
      const t = level <= i ? to : from;
      factors.push(0);
      for (let k = level; k > 0; k--) factors[k] = (1 - t) * factors[k] + t * factors[k - 1];
      factors[0] *= 1 - t;
    }
    return factors;
  });
}

/** The piece over [from, to], as a curve over [0, 1]. Outside [0, 1] weights can turn negative. */
export function curveSegment(net: CurveNet, from: number, to: number): CurveNet {
  return mapCurve(net, segmentMap(net.degree, from, to));
}

export function tensorSegment(net: TensorNet, direction: Direction, from: number, to: number): TensorNet {
  return mapTensor(net, direction, segmentMap(net.degree[direction === 'u' ? 0 : 1], from, to));
}

/** The lower half comes first. The halves share their common point bit for bit. */
export function splitCurve(net: CurveNet, t: number): [CurveNet, CurveNet] {
  return [curveSegment(net, 0, t), curveSegment(net, t, 1)];
}

export function splitTensor(net: TensorNet, direction: Direction, t: number): [TensorNet, TensorNet] {
  return [tensorSegment(net, direction, 0, t), tensorSegment(net, direction, t, 1)];
}
