import { describe, expect, it } from 'vitest';
import { patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { dot, pointAt } from '../../../../core/math/vec3.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { hills } from '../../../support/hill.ts';
import { after, made, samplesOf, worstSeam } from '../../../support/modelling.ts';
import { bumpy } from '../../../support/networks.ts';

const all = (document) => [...document.patches.keys()];

describe('flatten, align and smooth', () => {
  const inner = [
    [1, 1],
    [1, 2],
    [2, 1],
    [2, 2],
  ].map((point) => ({ patch: 0, point }));
  const innerPoints = ({ patches }) => [5, 6, 9, 10].map((index) => pointAt(patches[0].points, index));

  it('flattens onto the best plane, whichever way it lies', () => {
    const twisted = after(
      hills(1),
      { command: 'move', points: [inner[0], inner[3]], by: [0, 0, 2] },
      { command: 'rotate', patch: 0, angle: 40, axis: [1, 2, 3] },
    );
    const flat = after(
      twisted,
      { command: 'alignPoints', points: inner },
      { command: 'rotate', patch: 0, angle: -40, axis: [1, 2, 3] },
    );
    expectClose(
      innerPoints(flat),
      [
        [10, 10, 13],
        [10, 20, 13],
        [20, 10, 13],
        [20, 20, 13],
      ],
      1e-12,
    );
  });

  it('aligns onto the best line', () => {
    const row = [0, 1, 2, 3].map((j) => ({ patch: 0, point: [1, j] }));
    const { points } = after(hills(1), { command: 'alignPoints', points: row, onto: 'line' }).patches[0];
    expectClose(points.slice(12, 24), [10, 0, 6, 10, 10, 6, 10, 20, 6, 10, 30, 6], 1e-13);
  });

  it('smooths a network, and holds its boundary and its joins', () => {
    const before = bumpy();
    const bending = ({ patches }) =>
      patches
        .flatMap((patch) =>
          [0.2, 0.5, 0.8].flatMap((u) => [0.2, 0.5, 0.8].map((v) => patchDerivatives(netOf(patch), u, v, 2))),
        )
        .reduce((sum, d) => sum + dot(d[2][0], d[2][0]) + dot(d[0][2], d[0][2]), 0);
    const [light, full] = [0.3, 1].map((strength) =>
      after(before, { command: 'smooth', patch: all(before), strength }),
    );
    expect(bending(light)).toBeLessThan(0.8 * bending(before));
    expect(bending(full)).toBeLessThan(0.01 * bending(before));
    const rim = ({ patches }) =>
      samplesOf(patches).filter((_, at) => samplesOf(before.patches)[at][0] < 1e-12);
    expectClose(rim(full), rim(before), 1e-14);
    expect(worstSeam(light).angle).toBeLessThan(1e-6);
  });

  it('leaves the neighbours of a smoothed patch exactly where they were', () => {
    const before = after(
      made({ command: 'addPatch', degree: [7, 7] }),
      { command: 'split', patch: 0, u: 0.5 },
      { command: 'movePoint', patch: 0, point: [1, 3], by: [0, 0, 9] },
    );
    const lowered = after(before, {
      command: 'join',
      a: { patch: 0, edge: 'u1' },
      b: { patch: 1, edge: 'u0' },
      continuity: 'C2',
    });
    const document = after(lowered, { command: 'smooth', patch: 0, strength: 1 });
    expect(document.patches[1]).toBe(lowered.patches[1]);
    expect(Math.max(...samplesOf(document.patches).map(([, , z]) => Math.abs(z)))).toBeLessThan(0.01);
  });
});
