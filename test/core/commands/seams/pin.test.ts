import { describe, expect, it } from 'vitest';
import { pointAt } from '../../../../core/math/vec3.ts';
import { expectClose } from '../../../support/close.ts';
import { documentOf } from '../../../support/models.ts';
import { expectJoinsHold, joinAll, movePoint, refusal, run, torusGrid } from '../../../support/seams.ts';
import { everyPatch, joinedGrid, pointTarget } from '../../../support/networks.ts';

describe('pins and locks', () => {
  const pinned = (document, points) => run(document, { command: 'pin', points });

  it('stay while others follow', () => {
    const start = pinned(joinedGrid('C1'), [pointTarget(1, 3, 1)]);
    const dragged = run(start, movePoint(4, [1, 1]), {
      command: 'move',
      points: [pointTarget(4, 1, 1)],
      by: [0, 0, 1],
      falloff: 1,
    });
    expect(pointAt(dragged.patches[1].points, 13)).toEqual(pointAt(start.patches[1].points, 13));
    expectJoinsHold(dragged);
  });

  it('refuse a drag that they make impossible, and each cure works', () => {
    const start = pinned(joinedGrid('C1'), [
      pointTarget(1, 3, 1),
      pointTarget(1, 2, 1),
      pointTarget(8, 3, 3),
    ]);
    const { message, culprits, remedies } = refusal(start, movePoint(4, [1, 1]));
    expect(message).toMatch(/C1 join of "Patch 2" u1 and "Patch 5" u0.*2 pinned points/);
    expect(culprits.points.map(({ shape, index }) => [shape, index])).toEqual([
      [2, 13],
      [2, 9],
    ]);
    expect(remedies.map(({ title }) => title)).toEqual([
      'Unpin',
      'Lower these joins to C0',
      'Remove these joins',
    ]);
    for (const { steps } of remedies) expectJoinsHold(run(start, ...steps));
    expect(refusal(start, movePoint(8, [3, 3])).message).toMatch(/pinned/);
  });

  it('offers a higher degree where too few points are free', () => {
    const tube = run(documentOf(torusGrid(3, 3)), joinAll('C2'));
    const points = [0, 1, 2, 3].map((i) => pointTarget(0, i, 0));
    const step = {
      command: 'move',
      points: [...points, pointTarget(3, 0, 0)],
      by: [0, 0, 1],
      along: 'surface',
    };
    const { message, remedies } = refusal(tube, { ...step, points: [...step.points, pointTarget(3, 1, 0)] });
    expect(message).toMatch(/too few control points/);
    const raised = run(tube, ...remedies.find(({ title }) => title === 'Raise the degree').steps);
    expect(raised.patches[0].degree).toEqual([5, 5]);
    expectJoinsHold(raised);
  });

  it('pass to the same place in a new net', () => {
    const start = pinned(joinedGrid(), [pointTarget(4, 3, 0)]);
    const after = run(
      start,
      { command: 'elevate', patch: 4, u: 2, v: 1 },
      { command: 'swap', patch: 4 },
      { command: 'split', patch: 4 },
      { command: 'flip', patch: everyPatch(start) },
    );
    const [{ shape, index }] = after.pins;
    expectClose(
      pointAt(after.patches.find(({ id }) => id === shape).points, index),
      pointAt(start.patches[4].points, 12),
      1e-15,
    );
  });

  it('never move a locked patch', () => {
    const joined = joinedGrid('C1');
    const start = {
      ...joined,
      patches: joined.patches.map((patch, at) => (at === 1 ? { ...patch, locked: true } : patch)),
    };
    expect(refusal(start, movePoint(4, [1, 1])).message).toMatch(/locked "Patch 2"/);
  });

  it('let the unit change', () => {
    const start = run(pinned(joinedGrid(), [pointTarget(0, 0, 0)]), {
      command: 'mirror',
      patch: 0,
      axis: 'z',
      offset: 25.4,
    });
    const converted = run(start, { command: 'setUnit', unit: 'in', convert: true });
    expect(converted.mirrors[0].offset).toBeCloseTo(1, 12);
    expectJoinsHold(converted);
  });
});
