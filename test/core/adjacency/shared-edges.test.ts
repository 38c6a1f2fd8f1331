import { describe, expect, test } from 'vitest';
import { splitTensor } from '../../../core/bezier/split.ts';
import { findSharedEdges } from '../../../core/adjacency/shared-edges.ts';
import { expectClose } from '../../support/close.ts';
import { sphereNets, torusNets } from '../../support/models.ts';

const TOLERANCE = 1e-5;

const tensor = (rows, weights?) => ({
  kind: 'tensor',
  degree: [rows.length - 1, rows[0].length - 1],
  points: Float64Array.from(rows.flat(2)),
  ...(weights && { weights: Float64Array.from(weights.flat()) }),
});
const rectangle = (x0, x1, y0, y1, z = 0) => tensor([x0, x1].map((x) => [y0, y1].map((y) => [x, y, z])));
const counts = ({ shared, collapsed, open }) => [shared.length, collapsed.length, open.length];

describe('findSharedEdges', () => {
  test('closes a sphere and a torus', () => {
    expect(counts(findSharedEdges(sphereNets(), TOLERANCE))).toEqual([12, 8, 0]);
    expect(counts(findSharedEdges(torusNets(), TOLERANCE))).toEqual([32, 0, 0]);
    expect(counts(findSharedEdges([], TOLERANCE))).toEqual([0, 0, 0]);
  });

  test('tells which way edges run, and minds the tolerance', () => {
    const survey = (gap) => findSharedEdges([rectangle(0, 1, 0, 1), rectangle(1, 2, 1, 0, gap)], TOLERANCE);
    expect(survey(0.9e-5).shared).toEqual([
      {
        a: { patch: 0, edge: 'u1', from: 0, to: 1 },
        b: { patch: 1, edge: 'u0', from: 0, to: 1 },
        reversed: true,
        whole: true,
        sameParameters: true,
      },
    ]);
    expect(counts(survey(1.1e-5))).toEqual([0, 0, 8]);
  });

  test('finds both halves of a T-junction on a rational edge', () => {
    const [first, ...rest] = torusNets();
    const { shared, open } = findSharedEdges([...splitTensor(first, 'u', 0.3), ...rest], TOLERANCE);
    const parts = shared.filter(({ whole }) => !whole);
    expect(open).toEqual([]);
    expect(parts.every(({ sameParameters }) => sameParameters)).toBe(true);
    expectClose(
      parts.map(({ b }) => [b.from, b.to]),
      [0, 0.3, 0, 0.3, 0.3, 1, 0.3, 1],
      1e-7,
    );
  });

  test('leaves open what is left of edges that overlap like bricks', () => {
    const { shared, open } = findSharedEdges([rectangle(0, 1, 0, 1), rectangle(1, 2, 0.25, 2.25)], TOLERANCE);
    expectClose(
      [shared[0].a.from, shared[0].a.to, shared[0].b.from, shared[0].b.to],
      [0.25, 1, 0, 0.375],
      1e-12,
    );
    expect([shared.length, open.length]).toEqual([1, 8]);
  });

  test('finds one curve under two parametrisations, but not two curves between the same corners', () => {
    const arch = (x, height) => [
      [x, 0, 0],
      [x, 1, height],
      [x, 2, 0],
    ];
    const paced = [1, 30, 900];
    const left = tensor([arch(0, 1), arch(1, 1)]);
    expect(
      findSharedEdges([left, tensor([arch(1, 1), arch(2, 1)], [paced, paced])], TOLERANCE).shared,
    ).toMatchObject([{ whole: true, sameParameters: false }]);
    expect(findSharedEdges([left, tensor([arch(1, 1.001), arch(2, 1)])], TOLERANCE).shared).toEqual([]);
  });

  test('handles a patch closed on itself, and loops that run against each other', () => {
    const loop = (z) => [
      [0, 0, z],
      [2, 1, z],
      [-1, 3, z],
      [0, 0, z],
    ];
    const { shared } = findSharedEdges(
      [tensor([loop(0), loop(1)]), tensor([loop(1).reverse(), loop(2).reverse()])],
      TOLERANCE,
    );
    expect(
      shared.map(({ a, b, reversed, whole }) => [a.patch, a.edge, b.patch, b.edge, reversed, whole]),
    ).toEqual([
      [0, 'u1', 1, 'u0', true, true],
      [0, 'v0', 0, 'v1', false, true],
      [1, 'v0', 1, 'v1', false, true],
    ]);
  });

  test('matches a triangle with a tensor, and is not cut by a corner that only touches', () => {
    const triangle = { kind: 'triangle', degree: 1, points: Float64Array.of(2, 0.5, 0, 1, 1, 0, 1, 0, 0) };
    const post = { kind: 'triangle', degree: 1, points: Float64Array.of(1, 0.5, 0, 1, 0, 1, 1, 1, 1) };
    expect(findSharedEdges([rectangle(0, 1, 0, 1), triangle, post], TOLERANCE).shared).toMatchObject([
      { a: { edge: 'u1' }, b: { patch: 1, edge: 'w0' }, reversed: true, whole: true, sameParameters: true },
    ]);
  });
});
