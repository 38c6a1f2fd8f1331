import { describe, expect, it } from 'vitest';
import { runStep } from '../../../../core/commands/run-step.ts';
import { EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { expectClose } from '../../../support/close.ts';
import { documentOf, revolved } from '../../../support/models.ts';
import {
  edge,
  expectJoinsHold,
  joinAll,
  movePoint,
  netFrom,
  refusal,
  regularityOf,
  run,
  starOf,
  wavyGrid,
  worstErrors,
} from '../../../support/seams.ts';
import { facesOutward, facesUp, openEdgesOf, partialsAt } from '../../../support/networks.ts';

describe('fillHole', () => {
  function expectFilled(holed, edges, patches, movesRim = false) {
    const { document, notes } = runStep(holed, { command: 'fillHole', edges });
    expect(document.patches.length - holed.patches.length).toBe(patches);
    expect(holed.patches.every((patch, k) => patch === document.patches[k])).toBe(!movesRim);
    expect(notes.some(({ level }) => level === 'warning')).toBe(movesRim);
    expectJoinsHold(document);
    expectJoinsHold(run(document, movePoint(holed.patches.length, [1, 1], [0, 0, 0.05])));
    return document;
  }

  /** The ring of patches around an n-sided hole: each side is one patch, and each corner another. */
  function ring(n) {
    const corner = (k) => [Math.cos((2 * Math.PI * k) / n), Math.sin((2 * Math.PI * k) / n)];
    const out = (k) => corner(k + 0.5).map((x) => 0.8 * x);
    const lifted = (terms) => {
      const [x, y] = [0, 1].map((axis) => terms.reduce((sum, [vector, by]) => sum + by * vector[axis], 0));
      return [x, y, -0.2 * x * x - 0.1 * y * y];
    };
    const nets = Array.from({ length: n }, (_, k) => [
      netFrom([3, 3], (u, v) =>
        lifted([
          [corner(k), 1 - v],
          [corner(k + 1), v],
          [out(k), u],
        ]),
      ),
      netFrom([3, 3], (u, v) =>
        lifted([
          [corner(k), 1],
          [out(k - 1), u],
          [out(k), v],
        ]),
      ),
    ]);
    return run(documentOf(nets.flat()), joinAll('G1'));
  }

  it.each([3, 4, 5, 6])('fills a hole of %i edges from one of them', (n) => {
    // Only where the seams cross at the corners do the twists there agree by themselves.
    const filled = expectFilled(ring(n), [edge(0, 'u0')], n === 4 ? 1 : n, n !== 4);
    expect(openEdgesOf(filled)).toHaveLength(3 * n);
    expect(facesUp(filled)).toBe(true);
    expect(regularityOf(filled).sine).toBeGreaterThan(0.2);
    expect(worstErrors(filled, [0, 1]).angle).toBeLessThan(1e-6);
  });

  it('puts back a missing patch of a grid and of a closed cage', () => {
    const grid = run(documentOf(wavyGrid(3, 3)), joinAll('C2'));
    const filled = expectFilled(run(grid, { command: 'delete', patch: 4 }), [edge(1, 'u1')], 1);
    expectClose(
      partialsAt(filled.patches[8], 0.5, 0.5)[0][0],
      partialsAt(grid.patches[4], 0.5, 0.5)[0][0],
      1e-12,
    );
    const cage = run(
      EMPTY_DOCUMENT,
      { command: 'addCage', size: [2, 2, 2], divisions: [1, 1, 1] },
      { command: 'delete', patch: 0 },
    );
    const [{ patch, edge: name }] = openEdgesOf(cage);
    expect(openEdgesOf(expectFilled(cage, [edge(patch, name)], 1))).toEqual([]);
  });

  it.each([3, 5, 6])('puts back a star of %i, whose sides have two edges each', (n) => {
    const holed = run(documentOf(starOf(n, 2)), joinAll('G1'), {
      command: 'delete',
      patch: Array.from({ length: n }, (_, k) => k),
    });
    const filled = expectFilled(holed, [edge(0, 'v0')], n);
    expect(openEdgesOf(filled)).toHaveLength(4 * n);
    expect(regularityOf(filled).sine).toBeGreaterThan(0.3);
  });

  it('fills a slot with sides of unequal pieces', () => {
    const grid = run(documentOf(wavyGrid(3, 3)), joinAll('C2'), { command: 'split', patch: 4, u: 0.3 });
    const holed = run(grid, { command: 'delete', patch: [5, 6] });
    const filled = expectFilled(holed, [edge(1, 'u1')], 4);
    expect(openEdgesOf(filled)).toHaveLength(14);
    expect(regularityOf(filled).sine).toBeGreaterThan(0.7);
  });

  it('moves a rim that is creased at the corners, and says so', () => {
    const creased = run(documentOf(wavyGrid(3, 3)), joinAll('C0'), { command: 'delete', patch: 4 });
    expectFilled(creased, [edge(1, 'u1')], 1, true);
  });

  it('closes a tube with a dome', () => {
    const tube = run(
      documentOf(
        revolved([
          [2, -3],
          [2, 3],
        ]),
      ),
      joinAll('keep'),
    );
    const closed = expectFilled(expectFilled(tube, [edge(2, 'v1')], 4), [edge(0, 'v0')], 4);
    expect(openEdgesOf(closed)).toEqual([]);
    expect(facesOutward(closed)).toBe(true);
    expectClose(partialsAt(closed.patches[4], 1, 0.5)[0][0], [0, 0, 5], 1e-7);
  });

  it('refuses edges that close no hole', () => {
    expect(
      refusal(documentOf(wavyGrid(4, 4)), { command: 'fillHole', edges: [edge(0, 'u0')] }).message,
    ).toMatch(/not on a closed loop/);
    expect(
      refusal(documentOf(wavyGrid(1, 1)), { command: 'fillHole', edges: [edge(0, 'u0')] }).message,
    ).toMatch(/it is an outline/);
  });
});
