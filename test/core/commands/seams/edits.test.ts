import { interpolationsOf } from '../../../support/objects.ts';
import { describe, expect, it } from 'vitest';
import { runStep } from '../../../../core/commands/run-step.ts';
import { mapPoint } from '../../../../core/math/affine.ts';
import { pointAt } from '../../../../core/math/vec3.ts';
import { modelArea } from '../../../../core/model/measures.ts';
import { expectClose } from '../../../support/close.ts';
import { readText, reloaded, textOf } from '../../../support/files.ts';
import { documentOf, sphereNets } from '../../../support/models.ts';
import {
  expectJoinsHold,
  joinAll,
  movedPatches,
  movePoint,
  refusal,
  run,
  starOf,
  torusGrid,
  wavyGrid,
} from '../../../support/seams.ts';
import { everyPatch, joinedGrid, pointTarget } from '../../../support/networks.ts';

const star = () => run(documentOf(starOf(5)), joinAll('G1'));

describe('edits keep the joins', () => {
  it.each(['C0', 'C1', 'C2', 'G1', 'G2'])('when a weight or q changes, at %s', (continuity) => {
    const start = joinedGrid(continuity);
    for (const [i, j, weight] of [
      [0, 0, 3],
      [1, 0, 5],
      [1, 1, 0.2],
      [2, 3, 0.5],
    ]) {
      const weighed = run(start, { command: 'setWeight', points: [pointTarget(4, i, j)], weight });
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
    const start = joinedGrid();
    const typed = run(start, { command: 'setPoints', points: [pointTarget(4, 0, 1)], z: 1 });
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
    const soft = run(start, {
      command: 'move',
      points: [pointTarget(4, 1, 1)],
      by: [0, 0, 0.5],
      falloff: 1.2,
    });
    for (const document of [typed, mapped, soft]) expectJoinsHold(document);
  });

  it('when the degree rises or falls', () => {
    const start = joinedGrid('C1');
    const raised = run(start, { command: 'elevate', patch: 4, u: 2, v: 1 });
    expect(movedPatches(start, raised)).toEqual([4]);
    expectJoinsHold(run(raised, movePoint(4, [1, 2]), movePoint(4, [0, 2])));
    const lowered = run(start, { command: 'reduce', patch: 4, u: 1, v: 0 });
    expect(lowered.patches[4].degree).toEqual([2, 3]);
    expectJoinsHold(lowered);
  });

  it('when a patch is turned, without moving anything', () => {
    for (const start of [joinedGrid('G2'), star()]) {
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
      [joinedGrid(), 12, 17],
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
    const start = joinedGrid('C2', 2);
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
