import { interpolationsOf } from '../../../support/objects.ts';
import { describe, expect, it } from 'vitest';
import { patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { mapPoint } from '../../../../core/math/affine.ts';
import { pointAt } from '../../../../core/math/vec3.ts';
import { modelArea } from '../../../../core/model/measures.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { readText, reloaded, textOf } from '../../../support/files.ts';
import { documentOf, sphereNets } from '../../../support/models.ts';
import {
  expectJoinsHold,
  joinAll,
  movedPatches,
  movePoint,
  netFrom,
  refusal,
  run,
  starOf,
  torusGrid,
  wavyGrid,
} from '../../../support/seams.ts';

const grid = (continuity = 'C2', size = 3) => run(documentOf(wavyGrid(size, size)), joinAll(continuity));
const star = () => run(documentOf(starOf(5)), joinAll('G1'));
const point = (patch, i, j) => ({ patch, point: [i, j] });
const everyPatch = ({ patches }) => patches.map((_, at) => at);

describe('edits keep the joins', () => {
  it.each(['C0', 'C1', 'C2', 'G1', 'G2'])('when a weight or q changes, at %s', (continuity) => {
    const start = grid(continuity);
    for (const [i, j, weight] of [
      [0, 0, 3],
      [1, 0, 5],
      [1, 1, 0.2],
      [2, 3, 0.5],
    ]) {
      const weighed = run(start, { command: 'setWeight', points: [point(4, i, j)], weight });
      expect(weighed.patches[4].weights[4 * i + j]).toBe(weight);
      expect(pointAt(weighed.patches[4].points, 4 * i + j)).toEqual(
        pointAt(start.patches[4].points, 4 * i + j),
      );
      expectJoinsHold(run(weighed, movePoint(3, [1, 3])));
    }
    const withQ = run(start, { command: 'setQ', patch: 4, q: [0.5, 0.8] });
    expect(withQ.patches[4].points).toEqual(start.patches[4].points);
    expectJoinsHold(withQ);
    expectJoinsHold(run(withQ, movePoint(4, [1, 1]), { command: 'toOrdinary', patch: 4 }));
    const { document, notes } = runStep(start, { command: 'setQ', patch: everyPatch(start), q: 0.7 });
    expectJoinsHold(document);
    expect(notes?.length > 0).toBe(continuity !== 'C0');
  });

  it('when a coordinate is typed, a patch is mapped, or a falloff drags many points', () => {
    const start = grid();
    const typed = run(start, { command: 'setPoints', points: [point(4, 0, 1)], z: 1 });
    expect(typed.patches[4].points[5]).toBe(1);
    const matrix = [
      [1.1, 0.1, 0, 0],
      [0, 0.9, 0, 0.1],
      [0.2, 0, 1, 0.3],
    ];
    const mapped = run(start, { command: 'transform', patch: 4, matrix });
    expect(pointAt(mapped.patches[4].points, 5)).toEqual(
      mapPoint(matrix, pointAt(start.patches[4].points, 5)),
    );
    const soft = run(start, { command: 'move', points: [point(4, 1, 1)], by: [0, 0, 0.5], falloff: 1.2 });
    for (const document of [typed, mapped, soft]) expectJoinsHold(document);
  });

  it('when the degree rises or falls', () => {
    const start = grid('C1');
    const raised = run(start, { command: 'elevate', patch: 4, u: 2, v: 1 });
    expect(movedPatches(start, raised)).toEqual([4]);
    expectJoinsHold(run(raised, movePoint(4, [1, 2]), movePoint(4, [0, 2])));
    const lowered = run(start, { command: 'reduce', patch: 4, u: 1, v: 0 });
    expect(lowered.patches[4].degree).toEqual([2, 3]);
    expectJoinsHold(lowered);
  });

  it('when a patch is turned, without moving anything', () => {
    for (const start of [grid('G2'), star()]) {
      const turned = run(
        start,
        { command: 'swap', patch: [0, 3] },
        { command: 'reverse', patch: [0, 1], direction: 'v' },
        { command: 'flip', patch: [1, 4] },
      );
      expect(movedPatches(start, turned)).toEqual([0, 1, 3, 4]);
      expect(modelArea(turned)).toBeCloseTo(modelArea(start), 9);
      expectJoinsHold(turned);
      expectJoinsHold(run(turned, movePoint(0, [1, 1]), movePoint(1, [3, 3])));
    }
  });

  it('when a split runs on through the neighbours', () => {
    const torus = run(documentOf(torusGrid(4, 3)), joinAll('C2'));
    const sphere = run(documentOf(sphereNets()), joinAll('keep'));
    for (const [start, patches, joins] of [
      [grid(), 12, 17],
      [torus, 15, 30],
      [star(), 7, 8],
      [sphere, 10, 15],
    ]) {
      const cut = run(start, { command: 'split', patch: 1, u: 0.3 });
      expect([cut.patches.length, cut.joins.length]).toEqual([patches, joins]);
      expect(cut.joins.some(({ a, b }) => a.span || b.span)).toBe(false);
      expect(modelArea(cut)).toBeCloseTo(modelArea(start), 8);
      expectJoinsHold(cut);
      expectJoinsHold(run(cut, movePoint(1, [1, 1]), movePoint(2, [0, 1])));
    }
    expect(run(sphere, { command: 'split', patch: 1, u: 0.3 }).poles).toHaveLength(10);
  });

  it('joins the halves of a split one order below the degree, with their ratio', () => {
    const { joins } = run(documentOf(wavyGrid(1, 1, [3, 5])), {
      command: 'split',
      patch: 0,
      u: 0.25,
      v: 0.5,
    });
    expect(joins.map(({ continuity, ratio = 1 }) => `${continuity} ${ratio}`).sort()).toEqual([
      'C2 3',
      'C2 3',
      'C4 1',
      'C4 1',
    ]);
  });

  it.each(['C2', 'G1', 'G2'])('when triangles joined at %s are split, turned and extended', (continuity) => {
    const triangle = (x) => ({
      kind: 'triangle',
      degree: 1,
      points: Float64Array.of(1, 0, 0, 1, 1, 0.2, x, 0.2 * x, 0.3),
    });
    const start = run(
      documentOf([triangle(0), triangle(2)]),
      { command: 'elevate', patch: [0, 1], u: 4 },
      movePoint(0, [1, 2]),
      joinAll(continuity),
      movePoint(1, [0, 2]),
    );
    for (const step of [
      { command: 'split', patch: 0 },
      { command: 'split', patch: 1, u: 0.2, v: 0.3 },
      { command: 'swap', patch: 0 },
      { command: 'reverse', patch: 1, direction: 'v' },
      { command: 'extend', patch: 0, edge: 'w0', by: 0.1 },
    ]) {
      const after = run(start, step);
      if (step.command !== 'extend') expect(modelArea(after)).toBeCloseTo(modelArea(start), 8);
      expectJoinsHold(after, step.command);
      expectJoinsHold(run(after, movePoint(0, [1, 1])), step.command);
    }
  });

  it('when a patch is extended along a seam, but not across one', () => {
    const start = grid('C2', 2);
    const extended = run(start, { command: 'extend', patch: 0, edge: 'u0', by: 0.25 });
    expect(movedPatches(start, extended)).toEqual([0]);
    expectClose(
      extended.joins.flatMap(({ a }) => a.span ?? []),
      [0.2, 1],
      1e-15,
    );
    expectJoinsHold(run(extended, movePoint(0, [1, 3])));
    expect(
      run(start, { command: 'extend', patch: [0, 1], edge: 'u0', by: 0.25 }).joins.some(({ a }) => a.span),
    ).toBe(false);
    expect(refusal(start, { command: 'extend', patch: 0, edge: 'u1' }).message).toMatch(/joined already/);
  });

  it('when patches are deleted, duplicated, saved and opened', () => {
    const start = star();
    expect(run(start, { command: 'delete', patch: 0 }).joins).toHaveLength(3);
    const copied = run(start, { command: 'duplicate', patch: [0, 1, 2], by: [5, 0, 0] });
    expect(copied.joins).toHaveLength(7);
    const dragged = run(reloaded(copied), movePoint(6, [0, 0]));
    expect(dragged.patches.slice(0, 5)).toEqual(start.patches);
    expectJoinsHold(dragged);
    expect(reloaded(copied)).toEqual(copied);
  });

  it('when a surface that follows data points is duplicated', () => {
    const points = [0, 1, 2, 3].map((x) => [0, 1, 2].map((y) => [x, y, Math.sin(x * y)]));
    const live = run(documentOf([]), { command: 'interpolate', points, live: true });
    const copied = run(live, { command: 'duplicate', patch: everyPatch(live), by: [9, 0, 0] });
    expect([live.joins.length, copied.joins.length, interpolationsOf(copied).length]).toEqual([0, 7, 1]);
    expectJoinsHold(run(copied, movePoint(6, [3, 3])));
  });

  it('names the place of a join that a file has wrong', () => {
    const text = textOf('a.patchwright', star());
    expect(() => readText('a.patchwright', text.replace('"G1"', '"G2"'))).toThrow(
      /line \d+: joins\[0\]\.transition/,
    );
    expect(() => readText('a.patchwright', text.replace('"edge": "u0"', '"edge": "w0"'))).toThrow(
      /no such edge/,
    );
  });
});

describe('pins and locks', () => {
  const pinned = (document, points) => run(document, { command: 'pin', points });

  it('stay while others follow', () => {
    const start = pinned(grid('C1'), [point(1, 3, 1)]);
    const dragged = run(start, movePoint(4, [1, 1]), {
      command: 'move',
      points: [point(4, 1, 1)],
      by: [0, 0, 1],
      falloff: 1,
    });
    expect(pointAt(dragged.patches[1].points, 13)).toEqual(pointAt(start.patches[1].points, 13));
    expectJoinsHold(dragged);
  });

  it('refuse a drag that they make impossible, and each cure works', () => {
    const start = pinned(grid('C1'), [point(1, 3, 1), point(1, 2, 1), point(8, 3, 3)]);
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
    const points = [0, 1, 2, 3].map((i) => point(0, i, 0));
    const step = { command: 'move', points: [...points, point(3, 0, 0)], by: [0, 0, 1], along: 'surface' };
    const { message, remedies } = refusal(tube, { ...step, points: [...step.points, point(3, 1, 0)] });
    expect(message).toMatch(/too few control points/);
    const raised = run(tube, ...remedies.find(({ title }) => title === 'Raise the degree').steps);
    expect(raised.patches[0].degree).toEqual([5, 5]);
    expectJoinsHold(raised);
  });

  it('pass to the same place in a new net', () => {
    const start = pinned(grid(), [point(4, 3, 0)]);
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
    const joined = grid('C1');
    const start = {
      ...joined,
      patches: joined.patches.map((patch, at) => (at === 1 ? { ...patch, locked: true } : patch)),
    };
    expect(refusal(start, movePoint(4, [1, 1])).message).toMatch(/locked "Patch 2"/);
  });

  it('let the unit change', () => {
    const start = run(pinned(grid(), [point(0, 0, 0)]), {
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
    { command: 'setWeight', points: [point(0, 1, 1)], weight: 2 },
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
