import { tabulated } from '../support/lists.ts';
import {
  pickPoints,
  pointIndex,
  rowCount,
  rowLength,
  type CurveNet,
  type Layout,
  type PatchNet,
} from './net.ts';

/**
 * `u1` is where u = 1, and so on; `w0` is a triangle's side u + v = 1. A curve's ends are `u0` and `u1`.
 * `u0` and `u1` run with v; `v0`, `v1` and `w0` run with u.
 */
export const EDGE_NAMES = ['u0', 'u1', 'v0', 'v1', 'w0'] as const;
export type EdgeName = (typeof EDGE_NAMES)[number];

const EDGES_OF_KIND: Readonly<Record<Layout['kind'], readonly EdgeName[]>> = {
  curve: ['u0', 'u1'],
  tensor: ['u0', 'u1', 'v0', 'v1'],
  triangle: ['u0', 'v0', 'w0'],
};

export function edgesOf(layout: Layout): readonly EdgeName[] {
  return EDGES_OF_KIND[layout.kind];
}

/** The indices of the row of points `depth` rows in from an edge, in the edge's direction. */
export function edgeRow(layout: Layout, edge: EdgeName, depth: number = 0): number[] {
  const rows = rowCount(layout);
  if (edge === 'u0' || edge === 'u1') {
    const i = edge === 'u0' ? depth : rows - 1 - depth;
    return tabulated(rowLength(layout, i), (j) => pointIndex(layout, i, j));
  }
  return tabulated(layout.kind === 'triangle' ? rows - depth : rows, (i) =>
    pointIndex(layout, i, edge === 'v0' ? depth : rowLength(layout, i) - 1 - depth),
  );
}

export function edgeCurve(net: PatchNet, edge: EdgeName): CurveNet {
  const row = edgeRow(net, edge);
  const { points, weights } = pickPoints(net, row);
  const degree = row.length - 1;
  return weights ? { kind: 'curve', degree, points, weights } : { kind: 'curve', degree, points };
}

/** The (u, v) of the point at t along an edge. */
export function edgeParameters(edge: EdgeName, t: number): [number, number] {
  if (edge === 'u0' || edge === 'u1') return [edge === 'u0' ? 0 : 1, t];
  return [t, edge === 'v0' ? 0 : edge === 'v1' ? 1 : 1 - t];
}
