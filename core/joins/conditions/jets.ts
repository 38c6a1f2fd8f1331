import { edgeRow, type EdgeName } from '../../bezier/edges.ts';
import { rowCount, rowLength, weightAt, type Layout, type Net } from '../../bezier/net.ts';
import { segmentMap } from '../../bezier/split.ts';
import { pointAt, type Vec3 } from '../../math/vec3.ts';
import type { Span } from '../../model/continuity.ts';
import { mapCoefficients, combination, type VectorPolynomial } from './polynomials.ts';

export interface Side<Kind extends Layout = Net> {
  readonly net: Kind;
  readonly edge: EdgeName;
  readonly span?: Span;
}

/** Two edges side by side. The seam's parameter t runs with `a`, and s crosses from `a` into `b`. */
export interface Seam<Kind extends Layout = Net> {
  readonly a: Side<Kind>;
  readonly b: Side<Kind>;
  readonly reversed: boolean;
}

/** Entry k of each side is its k-th derivative by s, along the seam. */
export interface Jets {
  readonly a: readonly VectorPolynomial[];
  readonly b: readonly VectorPolynomial[];
}

export function degreeAcross({ net, edge }: Side<Layout>): number {
  return (net.kind !== 'tensor' || edge.startsWith('u') ? rowCount(net) : rowLength(net, 0)) - 1;
}

export function degreeAlong({ net, edge }: Side<Layout>): number {
  return edgeRow(net, edge).length - 1;
}

type Lookup = (side: 'a' | 'b', index: number) => Float64Array;

/** On a triangle s runs from the middle of the edge to the opposite corner. */
export function jetsOf(seam: Seam<Layout>, order: number, valueAt: Lookup): Jets {
  const jetsOn = (name: 'a' | 'b'): VectorPolynomial[] => {
    const { net, edge, span } = seam[name];
    const degree = degreeAcross(seam[name]);
    let rows: VectorPolynomial[] = Array.from({ length: Math.min(order, degree) + 1 }, (_, depth) =>
      edgeRow(net, edge, depth).map((index) => valueAt(name, index)),
    );
    const jets: VectorPolynomial[] = [];
    for (let k = 0; k <= order; k++) {
      let jet = rows[0] ?? [new Float64Array(jets[0][0].length)];
      if (span) jet = mapCoefficients(jet, segmentMap(jet.length - 1, span[0], span[1]));
      jets.push(name === 'b' && seam.reversed ? [...jet].reverse() : jet);
      const rate = (name === 'a' ? -1 : 1) * (degree - k);
      const outer = rows;
      rows = rows
        .slice(1)
        .map((row, depth) =>
          row.map((inner, i) =>
            net.kind === 'triangle'
              ? combination([inner, outer[depth][i], outer[depth][i + 1]], [rate, -rate / 2, -rate / 2])
              : combination([inner, outer[depth][i]], [rate, -rate]),
          ),
        );
    }
    return jets;
  };
  return { a: jetsOn('a'), b: jetsOn('b') };
}

export function weightJets(seam: Seam, order: number): Jets {
  return jetsOf(seam, order, (side, index) => Float64Array.of(weightAt(seam[side].net, index)));
}

/** The mean weight of an edge, from homogeneous coefficients. */
export function meanWeight(edge: VectorPolynomial): number {
  return edge.reduce((sum, vector) => sum + vector[vector.length - 1], 0) / edge.length;
}

/** A local origin and scale for a seam, taken from the first two rows of points on each side. */
export interface Frame {
  readonly origin: Vec3;
  readonly size: number;
  /** The largest coordinate, which sets the rounding. */
  readonly magnitude: number;
}

export function frameOf({ a, b }: Seam): Frame {
  const origin = pointAt(a.net.points, edgeRow(a.net, a.edge)[0]);
  let size = 0;
  for (const { net, edge } of [a, b]) {
    for (const index of [...edgeRow(net, edge), ...edgeRow(net, edge, 1)]) {
      for (let axis = 0; axis < 3; axis++)
        size = Math.max(size, Math.abs(net.points[3 * index + axis] - origin[axis]));
    }
  }
  return { origin, size: size || 1, magnitude: size + Math.max(...origin.map(Math.abs)) };
}

/** Jets of homogeneous points in the seam's frame, each side scaled so that the mean weight of its edge is 1. */
export function pointJets(seam: Seam, order: number, { origin, size }: Frame): Jets {
  const edges = seam.a.net.weights || seam.b.net.weights ? weightJets(seam, 0) : undefined;
  const means = { a: edges ? meanWeight(edges.a[0]) : 1, b: edges ? meanWeight(edges.b[0]) : 1 };
  return jetsOf(seam, order, (side, index) => {
    const { net } = seam[side];
    const lifted = new Float64Array(4);
    lifted[3] = weightAt(net, index) / means[side];
    for (let axis = 0; axis < 3; axis++)
      lifted[axis] = (lifted[3] * (net.points[3 * index + axis] - origin[axis])) / size;
    return lifted;
  });
}
