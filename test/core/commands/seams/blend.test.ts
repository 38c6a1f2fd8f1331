import { describe, expect, it } from 'vitest';
import { length } from '../../../../core/math/vec3.ts';
import { expectClose } from '../../../support/close.ts';
import { documentOf } from '../../../support/models.ts';
import {
  edge,
  expectJoinsHold,
  movePoint,
  netFrom,
  refusal,
  regularityOf,
  run,
  wavyGrid,
} from '../../../support/seams.ts';
import { partialsAt } from '../../../support/networks.ts';

describe('blend', () => {
  const apart = (rational) =>
    documentOf([
      netFrom([3, 2], (u, v) => [u, v, 0.3 * u * u + 0.2 * u * v * v], rational && ((u, v) => 1 + u * v)),
      netFrom([4, 5], (u, v) => [3 + v, 1 - u, 1 - 0.4 * v * v * u], rational && ((u, v) => 2 - u * u + v)),
    ]);
  const blend = (more) => ({ command: 'blend', a: edge(0, 'u1'), b: edge(1, 'v0'), ...more });

  it.each([
    ['C0', 'C0', 1],
    ['G1', 'C2', 4],
    ['C4', 'G2', 7],
    ['C4', 'C4', 9],
    ['C6', 'C1', 8],
  ])('meets %s and %s at degree %i', (continuityA, continuityB, degree) => {
    for (const rational of [false, true]) {
      const start = apart(rational);
      const blended = run(start, blend({ continuityA, continuityB }));
      expect(blended.patches.slice(0, 2)).toEqual(start.patches);
      expect(blended.patches[2].degree).toEqual([degree, 4]);
      expect(blended.joins.map(({ continuity }) => continuity)).toEqual([continuityA, continuityB]);
      expect(regularityOf(blended).sine).toBeGreaterThan(0.5);
      expectJoinsHold(blended);
      expectJoinsHold(run(blended, movePoint(0, [2, 1])));
    }
  });

  it('leaves each side in proportion to its bulge', () => {
    const speeds = (bulge) =>
      [0, 1].map((u) => length(partialsAt(run(apart(), blend({ bulge })).patches[2], u, 0.5)[1][0]));
    const [first, second] = speeds([1, 1]);
    expectClose(speeds([2, 0.5]), [2 * first, 0.5 * second], 1e-12);
  });

  it('refuses edges that touch', () => {
    expect(
      refusal(documentOf(wavyGrid(2, 1)), { command: 'blend', a: edge(0, 'u1'), b: edge(1, 'u0') }).message,
    ).toMatch(/no gap/);
  });
});
