import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../support/close.ts';
import { reloaded } from '../../../support/files.ts';
import { documentOf } from '../../../support/models.ts';
import {
  edge,
  expectJoinsHold,
  joinAll,
  movedPatches,
  movePoint,
  netFrom,
  refusal,
  regularityOf,
  run,
  starOf,
  torusGrid,
  wavyGrid,
  worstErrors,
} from '../../../support/seams.ts';
import { ordersOf } from '../../../support/networks.ts';

describe('networks', () => {
  it.each(['C0', 'C1', 'C2', 'C3', 'C4', 'G1', 'G2'])(
    'hold at %s around corners and closed loops',
    (continuity) => {
      for (const [nets, seams] of [
        [wavyGrid(3, 3), 12],
        [torusGrid(4, 3), 24],
      ]) {
        const joined = run(documentOf(nets), joinAll(continuity));
        expect(joined.joins).toHaveLength(seams);
        expect(ordersOf(joined)).toEqual([continuity]);
        expectJoinsHold(joined);
        expect(regularityOf(joined).sine).toBeGreaterThan(0.5);
        expectJoinsHold(run(joined, movePoint(4, [0, 0]), movePoint(4, [1, 1]), movePoint(0, [3, 2])));
      }
    },
  );

  it.each(['C1', 'C2', 'G1', 'G2'])('hold at %s with weights that do not match', (continuity) => {
    const nets = wavyGrid(2, 3).map((net, k) => ({
      ...net,
      weights: net.points.slice(0, 16).map((_, at) => 1 + 0.3 * Math.sin(5 * at + k)),
    }));
    const pairs = run(documentOf(wavyGrid(2, 3)), joinAll('C0')).joins;
    const steps = pairs.map(({ a, b }) => ({
      command: 'join',
      a: edge(a.shape - 1, a.edge),
      b: edge(b.shape - 1, b.edge),
      continuity,
    }));
    const joined = run(documentOf(nets), ...steps);
    expectJoinsHold(joined);
    expect(regularityOf(joined).speed).toBeGreaterThan(0.1);
    expectJoinsHold(run(joined, movePoint(1, [3, 3]), movePoint(4, [1, 1])));
  });

  it('raises the seams of a C0 grid to G1 one by one', () => {
    let now = run(documentOf(wavyGrid(3, 2)), joinAll('C0'));
    for (const { a, b } of now.joins) {
      now = run(now, {
        command: 'join',
        a: edge(a.shape - 1, a.edge),
        b: edge(b.shape - 1, b.edge),
        continuity: 'G1',
      });
      expectJoinsHold(now);
      expect(regularityOf(now).sine).toBeGreaterThan(0.7);
    }
  });

  it.each([3, 5, 6].flatMap((n) => [1, 2].map((rings) => [n, rings])))(
    'makes a star of %i, %i deep, G1 with no collapsed tangent',
    (n, rings) => {
      const joined = run(documentOf(starOf(n, rings)), joinAll('G1'));
      const dragged = run(joined, movePoint(0, [0, 0]), movePoint(1, [1, 0]), movePoint(2, [1, 1]));
      for (const document of [joined, dragged]) {
        expectJoinsHold(document);
        expect(worstErrors(document, [0, 1]).angle).toBeLessThan(1e-6);
        expect(regularityOf(document).sine).toBeGreaterThan(0.3);
        expect(regularityOf(document).speed).toBeGreaterThan(0.3);
      }
    },
  );

  it.each([3, 5, 6])('closes a star of %i with one join after another', (n) => {
    const steps = Array.from({ length: n }, (_, k) => ({
      command: 'join',
      a: edge(k, 'u0'),
      b: edge((k + 1) % n, 'v0'),
      continuity: 'G1',
    }));
    const joined = run(documentOf(starOf(n)), ...steps);
    expectJoinsHold(joined);
    expect(regularityOf(joined).speed).toBeGreaterThan(0.3);
  });

  it.each([3, 5, 6])('refuses C1 at a star of %i, marks its seams, and offers G1', (n) => {
    const start = documentOf(starOf(n));
    const { message, culprits, remedies } = refusal(start, joinAll('C1'));
    expect(message).toMatch(/tangents/);
    expect(culprits.edges).toHaveLength(2 * n);
    expect(remedies[0].title).toBe('Join All at G1');
    expectJoinsHold(run(start, ...remedies[0].steps));
  });

  it.each([5, 6])('makes a star of %i G2', (n) => {
    const joined = run(documentOf(starOf(n)), joinAll('G2'), movePoint(0, [1, 1], [0, 0, 0.05]));
    expectJoinsHold(joined);
    expect(worstErrors(joined, [0]).curvature).toBeLessThan(1e-7);
    expect(regularityOf(joined).speed).toBeGreaterThan(0.3);
  });

  it('offers the ratio that the next seam has, where the default cannot hold', () => {
    const start = run(documentOf(wavyGrid(1, 2)), joinAll('C2'), { command: 'split', patch: 0, u: 0.25 });
    const { remedies } = refusal(start, {
      command: 'join',
      a: edge(0, 'u1'),
      b: edge(1, 'u0'),
      continuity: 'C1',
    });
    expect(remedies[0].title).toBe('Use the ratio 3');
    expect(run(start, ...remedies[0].steps).patches).toBe(start.patches);
  });

  it('keeps creases above an angle sharp', () => {
    const roof = [0, 1, 2].map((k) => netFrom([3, 3], (u, v) => [k + u, v, [0, 0.1 * u, 0.1 - u][k]]));
    expect(
      run(documentOf(roof), joinAll('G1', { crease: 20 })).joins.map(({ continuity }) => continuity),
    ).toEqual(['G1', 'C0']);
  });

  it('moves only the smallest ring of patches, and the rest not by a bit', () => {
    const grid = documentOf(wavyGrid(9, 9));
    const ringOf = (at) => Math.max(Math.abs(Math.floor(at / 9) - 4), Math.abs((at % 9) - 4));
    for (const [continuity, ring, count] of [
      ['C0', 0, 1],
      ['C1', 1, 4],
      ['C2', 2, 25],
    ]) {
      const joined = run(grid, joinAll(continuity));
      const moved = movedPatches(joined, run(joined, movePoint(40, [1, 1])));
      expect([Math.max(...moved.map(ringOf)), moved.length]).toEqual([ring, count]);
    }
  });

  it('moves the others as little as it can', () => {
    // With δ₁ = 1 and δ₁ + δ₋₁ = 2δ₀, the least 2δ₀² + δ₋₁² is at δ₀ = 1/3 and δ₋₁ = −1/3.
    const flat = [0, 1].map((k) => netFrom([3, 3], (u, v) => [k + u, v, 0]));
    const { patches } = run(documentOf(flat), joinAll('C1'), movePoint(1, [1, 2], [0, 0, 1]));
    const heights = patches.map(({ points }) => points.filter((_, at) => at % 3 === 2));
    const wanted = [
      { 10: -1 / 3, 14: 1 / 3 },
      { 2: 1 / 3, 6: 1 },
    ].map((set) => heights[0].map((_, at) => set[at] ?? 0));
    expectClose(heights, wanted, 1e-15);
  });

  it('gives each frame of a drag what a single step gives', () => {
    const joined = run(documentOf(wavyGrid(6, 6)), joinAll('C2'));
    const drag = (document, by) =>
      run(document, { command: 'move', points: [{ patch: 14, point: [1, 2] }], by }).patches.map(
        ({ points }) => points,
      );
    const frames = [
      [1e-9, 0, 0],
      [0.1, 0, 0.2],
      [-3, 5, 0.2],
    ];
    const dragged = frames.map((by) => drag(joined, by));
    expectClose(
      dragged,
      frames.map((by) => drag(reloaded(joined), by)),
      1e-12,
    );
  });
});
