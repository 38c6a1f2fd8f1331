import { describe, expect, it } from 'vitest';
import { patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { pointAt } from '../../../../core/math/vec3.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { reloaded } from '../../../support/files.ts';
import { documentOf } from '../../../support/models.ts';
import {
  expectJoinsHold,
  joinAll,
  movedPatches,
  movePoint,
  netFrom,
  refusal,
  run,
} from '../../../support/seams.ts';
import { everyPatch, pointTarget } from '../../../support/networks.ts';

describe('live symmetry', () => {
  /** Half a hull, two by two patches, with its keel in y = 0. */
  const half = () =>
    run(
      documentOf(
        [0, 1, 2, 3].map((k) =>
          netFrom([3, 3], (u, v) => {
            const [x, s] = [(k >> 1) + u, ((k & 1) + v) / 2];
            return [x + 0.2 * s, s * (1 + 0.3 * Math.sin(x)), s * s + 0.3 * s + 0.1 * x * x];
          }),
        ),
      ),
      joinAll('C1'),
    );
  const hull = (continuity = 'G1') =>
    run(half(), { command: 'mirror', patch: [0, 1, 2, 3], axis: 'y', continuity });

  function expectSymmetric(document, offset = 0) {
    const places = [
      [0, 0],
      [0.2, 0.2],
      [0.5, 0.5],
    ].flatMap(([u, v]) => [
      [u, v],
      [1 - u, v],
      [u, 1 - v],
      [1 - u, 1 - v],
    ]);
    const points = document.patches.flatMap((patch) =>
      places.map(([u, v]) => patchDerivatives(netOf(patch), u, v, 0)[0][0]),
    );
    const gaps = points.map(([x, y, z]) =>
      Math.min(...points.map((other) => Math.hypot(other[0] - x, other[1] + y - 2 * offset, other[2] - z))),
    );
    expect(Math.max(...gaps)).toBeLessThan(1e-11);
    // A patch that is its own image has no join.
    if (document.patches.length > 1) expectJoinsHold(document);
  }

  it('adds the other half, facing the same way, with a smooth centre line', () => {
    const whole = hull();
    expect([whole.patches.length, whole.mirrors.length, whole.joins.length]).toEqual([8, 4, 10]);
    expectSymmetric(whole);
    const normals = [0, 4].map((at) => patchNormal(netOf(whole.patches[at]), at ? 0.7 : 0.3, 0));
    expectClose(normals[0], normals[1], 1e-12);
    expectClose(normals[0][1], 0, 1e-12);
    expect(hull('C0').patches.slice(0, 4)).toEqual(half().patches);
  });

  it.each([
    movePoint(0, [1, 1]),
    movePoint(7, [2, 2]),
    { command: 'setWeight', points: [pointTarget(0, 1, 1)], weight: 2 },
    { command: 'setQ', patch: 1, q: [0.6, 0.8] },
    { command: 'elevate', patch: 5, u: 1, v: 2 },
    { command: 'reduce', patch: 1, u: 0, v: 1 },
    { command: 'split', patch: 1, u: 0.3, v: 0.6 },
    { command: 'swap', patch: 0 },
    { command: 'extend', patch: 1, edge: 'v1' },
    { command: 'rotate', patch: 3, angle: 10, axis: [1, 1, 0], center: [1, 1, 1] },
  ])('holds through $command, and the drag after it', (step) => {
    const edited = run(hull(), step);
    expect(edited.mirrors.length).toBe(edited.patches.length / 2);
    expectSymmetric(edited);
    expectSymmetric(run(reloaded(edited), movePoint(1, [1, 2])));
  });

  it.each(['G1', 'G2', 'C2'])('is %s across a centre line that the rows meet askew', (continuity) => {
    const askew = netFrom([3, 3], (u, v) => [u + 0.3 * u * v - 0.1 * v, v, Math.sin(u + v)]);
    const whole = run(documentOf([askew]), { command: 'mirror', patch: 0, continuity });
    expect(whole.joins.map((join) => join.continuity)).toEqual([continuity]);
    expectSymmetric(run(whole, movePoint(1, [1, 1])));
  });

  it('makes a plain copy on request', () => {
    const copied = run(half(), { command: 'mirror', patch: [0, 1, 2, 3], axis: 'y', live: false });
    expectSymmetric(copied);
    expect(movedPatches(copied, run(copied, movePoint(1, [0, 3])))).toEqual([1]);
  });

  it('keeps a dragged point of the centre line in the plane', () => {
    const start = hull();
    const { document, notes } = runStep(start, movePoint(0, [1, 0], [0.1, 0.2, 0.3]));
    const [x, , z] = pointAt(start.patches[0].points, 4);
    expectClose(pointAt(document.patches[0].points, 4), [x + 0.1, 0, z + 0.3], 1e-15);
    expect(notes[0].text).toMatch(/mirror plane/);
    expectSymmetric(document);
  });

  it('takes its plane along, and can be ended when it cannot', () => {
    const start = hull();
    const moved = run(start, { command: 'move', patch: everyPatch(start), by: [1, 2, 3] });
    expectSymmetric(run(moved, movePoint(1, [1, 1])), 2);
    const { remedies } = refusal(start, {
      command: 'rotate',
      patch: everyPatch(start),
      angle: 30,
      axis: [0, 0, 1],
      center: [0, 0, 0],
    });
    expect(run(start, ...remedies.find(({ title }) => title === 'End the symmetry').steps).mirrors).toEqual(
      [],
    );
  });

  it('ties halves that are both there, a patch to itself, and a second plane', () => {
    const both = run(
      hull(),
      { command: 'endSymmetry', patch: 0 },
      { command: 'mirror', patch: [0, 1, 2, 3], axis: 'y' },
    );
    expect(both.patches).toHaveLength(8);
    expectSymmetric(run(both, movePoint(5, [1, 1])));
    const single = run(
      documentOf([netFrom([3, 3], (u, v) => [u, v - 0.5, 0])]),
      { command: 'mirror', patch: 0, axis: 'y' },
      movePoint(0, [1, 0]),
    );
    expect(single.patches).toHaveLength(1);
    expectSymmetric(single);
    const quarters = run(
      hull(),
      { command: 'mirror', patch: [0, 1, 2, 3, 4, 5, 6, 7], axis: 'x', offset: -1 },
      movePoint(9, [1, 1]),
    );
    expect(quarters.patches).toHaveLength(16);
    expectSymmetric(quarters);
  });
});
