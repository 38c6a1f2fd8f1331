import { describe, expect, it } from 'vitest';
import { edgeRow } from '../../../../core/bezier/edges.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { pointAt } from '../../../../core/math/vec3.ts';
import { holdTouching } from '../../../../core/joins/make/touching.ts';
import { expectClose } from '../../../support/close.ts';
import { reloaded } from '../../../support/files.ts';
import { documentOf, revolved, sphereNets, torusNets } from '../../../support/models.ts';
import {
  edge,
  expectJoinsHold,
  joinAll,
  movedPatches,
  movePoint,
  netFrom,
  regularityOf,
  run,
  starOf,
  wavyGrid,
  worstErrors,
} from '../../../support/seams.ts';
import { ordersOf } from '../../../support/networks.ts';

const printed = (document, digits) => ({
  ...document,
  patches: document.patches.map((patch) => ({
    ...patch,
    points: patch.points.map((value) => Number(value.toFixed(digits))),
    ...(patch.weights && { weights: patch.weights.map((value) => Number(value.toFixed(digits))) }),
  })),
});
const unjoined = (document) => ({ ...document, joins: [], poles: [] });

describe('keeping what a seam has', () => {
  it.each([
    ['sphere', sphereNets(), 12, 8],
    ['torus', torusNets(), 32, 0],
    [
      'cylinder',
      revolved([
        [1, 0],
        [1, 2],
      ]),
      4,
      0,
    ],
  ])('holds an exact %s smooth without moving it', (_, nets, seams, poles) => {
    const start = documentOf(nets);
    const held = holdTouching(
      start,
      start.patches.map(({ id }) => id),
    );
    expect(held.patches).toBe(start.patches);
    expect([held.joins.length, held.poles.length, ordersOf(held)]).toEqual([seams, poles, ['C1']]);
    expect(run(start, joinAll('G1')).patches).toBe(start.patches);
    expectJoinsHold(run(held, movePoint(0, [1, 1]), movePoint(1, [0, 0])));
  });

  it('keeps a pole that a file has rounded, without moving it', () => {
    const rounded = sphereNets().map((net, patch) => ({
      ...net,
      points: net.points.map((value, at) => value + 1e-7 * Math.sin(31 * patch + 7 * at)),
    }));
    const opened = documentOf(rounded);
    const held = run(opened, joinAll('keep'));
    expect([held.poles.length, movedPatches(opened, held)]).toEqual([8, []]);
    const [{ shape, edge: name }] = held.poles;
    const patch = held.patches.findIndex(({ id }) => id === shape);
    const [before, after] = [held, run(held, { command: 'move', patch, by: [0, 0, 0.1] })];
    const neighbours = after.poles.filter((pole) => pole.shape !== shape);
    const heightOf = (document, pole) => {
      const net = document.patches.find(({ id }) => id === pole.shape);
      return edgeRow(net, pole.edge).map((at) => pointAt(net.points, at)[2]);
    };
    const [height] = heightOf(before, { shape, edge: name });
    const around = neighbours.filter((pole) => heightOf(before, pole)[0] * height > 0);
    expectClose(
      around.flatMap((pole) => heightOf(after, pole)),
      Array(9).fill(height + 0.1),
      1e-6,
    );
  });

  it('keeps a pole one point', () => {
    const dragged = run(documentOf(sphereNets()), joinAll('keep'), movePoint(0, [1, 0], [0.25, 0, -0.5]));
    for (const patch of dragged.patches.slice(0, 4))
      for (const index of edgeRow(patch, 'v0')) expectClose(pointAt(patch.points, index), [0.25, 0, -1.5], 0);
  });

  it('finds each order and ratio, and claims none that is not there', () => {
    for (const [order, degree] of [
      ['C0', 3],
      ['C1', 3],
      ['C2', 3],
      ['C4', 5],
    ]) {
      const made = run(
        documentOf(wavyGrid(2, 1, [degree, 3])),
        movePoint(0, [degree - 1, 1]),
        movePoint(0, [degree - 2, 2]),
        {
          command: 'join',
          a: edge(0, 'u1'),
          b: edge(1, 'u0'),
          continuity: order,
          ratio: 1.7,
        },
      );
      const [found] = run(unjoined(made), joinAll('keep')).joins;
      expect(found.continuity).toBe(order);
      if (order !== 'C0') expect(found.ratio).toBeCloseTo(1.7, 12);
    }
    // On a fine C1 network the second derivatives agree to 0.1%, which is still not C2.
    const fine = [0, 1].map((k) =>
      netFrom([3, 3], (u, v) => [k + u, v, (k + u) ** 2].map((x) => x * Math.PI)),
    );
    const nearly = run(
      documentOf(fine),
      joinAll('C2'),
      { command: 'unjoin', patch: 0 },
      movePoint(1, [2, 1], [0, 0, 1e-5]),
    );
    expect(ordersOf(run(nearly, joinAll('keep')))).toEqual(['C1']);
  });

  it.each([
    ['C2', wavyGrid(6, 6)],
    ['G1', starOf(5, 2)],
    ['C1', torusNets(2.3, 0.7)],
  ])('holds a %s model that has 6 digits, and drags it locally', (continuity, nets) => {
    const exact = run(documentOf(nets), joinAll(continuity));
    const start = printed(unjoined(exact), 6);
    const held = run(start, joinAll('keep'));
    expect(held.patches).toBe(start.patches);
    expect(held.joins.every((join) => Number(join.continuity[1]) >= Number(continuity[1]))).toBe(true);
    const dragged = run(reloaded(held), movePoint(0, [1, 1]), {
      command: 'rotate',
      patch: [0, 1],
      angle: 5,
      axis: [0, 0, 1],
      center: [0, 0, 0],
    });
    expect(movedPatches(held, run(held, movePoint(0, [1, 1]))).length).toBeLessThan(nets.length);
    const errors = worstErrors(dragged);
    expect(Math.max(errors.gap, errors.derivative, (errors.angle * Math.PI) / 180)).toBeLessThan(2e-4);
    expect(
      run(held, { command: 'split', patch: 0, u: 0.1 }, { command: 'elevate', patch: 3, u: 1, v: 2 }).joins
        .length,
    ).toBeGreaterThan(held.joins.length);
  });

  it('makes a rounded model exact when an order is asked for', () => {
    const start = printed(unjoined(run(documentOf(wavyGrid(3, 3)), joinAll('G1'))), 6);
    const joined = run(start, joinAll('G1'));
    expectJoinsHold(joined);
    expectClose(
      joined.patches.map(({ points }) => points),
      start.patches.map(({ points }) => points),
      1e-5,
    );
  });

  it('joins a T-junction along the part that touches', () => {
    const cut = run(
      documentOf(wavyGrid(2, 1)),
      joinAll('C1'),
      { command: 'unjoin', patch: 0 },
      { command: 'split', patch: 1, v: 0.3 },
    );
    const held = run(cut, joinAll('keep'));
    expect(held.joins.filter(({ a }) => a.span)).toHaveLength(2);
    expectJoinsHold(run(held, movePoint(0, [3, 1]), movePoint(2, [1, 2])));
  });

  it('makes a creased T-junction G1', () => {
    const cut = run(
      documentOf(wavyGrid(2, 1)),
      { command: 'split', patch: 1, v: 0.3 },
      { command: 'flip', patch: 2 },
      { command: 'unjoin', patch: 1 },
    );
    const joined = run(cut, joinAll('G1'));
    expect([joined.joins.length, regularityOf(joined).sine > 0.9]).toEqual([3, true]);
    expectJoinsHold(run(joined, movePoint(1, [0, 3])));
  });

  it('says which seams it cannot hold as they are', () => {
    const slower = {
      ...revolved([
        [1, 1],
        [1, 2],
      ])[0],
      weights: Float64Array.of(1, 1, 1, 1, 2, 2),
    };
    const { document, notes } = runStep(
      documentOf([
        revolved([
          [1, 0],
          [1, 1],
        ])[0],
        slower,
      ]),
      joinAll('keep'),
    );
    expect([document.joins.length, notes[1].level]).toEqual([0, 'warning']);
  });

  it('warns when nothing touches', () => {
    expect(runStep(documentOf(wavyGrid(1, 1)), joinAll('G1')).notes[0].level).toBe('warning');
  });
});
