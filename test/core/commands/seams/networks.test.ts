import { describe, expect, it } from 'vitest';
import { edgeRow } from '../../../../core/bezier/edges.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { add, pointAt } from '../../../../core/math/vec3.ts';
import { holdTouching } from '../../../../core/joins/make/touching.ts';
import { modelDiagonal } from '../../../../core/model/measures.ts';
import { expectClose } from '../../../support/close.ts';
import { readPath, reloaded } from '../../../support/files.ts';
import { documentOf, revolved, sphereNets, torusNets } from '../../../support/models.ts';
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
import { hasShared, sharedPath } from '../../../support/shared.ts';

const ordersOf = ({ joins }) => [...new Set(joins.map(({ continuity }) => continuity))].sort();
const printed = (document, digits) => ({
  ...document,
  patches: document.patches.map((patch) => ({
    ...patch,
    points: patch.points.map((value) => Number(value.toFixed(digits))),
    ...(patch.weights && { weights: patch.weights.map((value) => Number(value.toFixed(digits))) }),
  })),
});
const unjoined = (document) => ({ ...document, joins: [], poles: [] });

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

describe.skipIf(!hasShared)('files from other programs', () => {
  const open = (path) => readPath(sharedPath(`samples/${path}`)).document;

  it.each([
    ['bpt/teapot_32.bpt', 1e-6],
    ['bpt/teacup_no_count_line.bpt', 1e-6],
    ['bv/sphere_rational.bv', 1e-6],
    ['bv/rational_triangles_tet.bv', 1e-6],
    ['bv/torus_rational.bv', 1e-2],
    ['bv/cube_g2.bv', 1e-2],
    ['bv/extraordinary_points.bv', 1e-5],
  ])('%s is held without moving, and pulled without tearing', (path, degrees) => {
    const start = open(path);
    const held = run(start, joinAll('keep'));
    expect(held.patches).toBe(start.patches);
    const by = [0.01, 0, 0.03].map((share) => share * modelDiagonal(start));
    const dragged = run(held, movePoint(5, [0, 1], by));
    expect(pointAt(dragged.patches[5].points, 1)).toEqual(add(pointAt(start.patches[5].points, 1), by));
    const smooth = dragged.joins
      .filter(({ continuity }) => continuity !== 'C0')
      .map((join) => ({ ...join, continuity: 'G1' }));
    expect(smooth.length).toBeGreaterThan(0.8 * held.joins.length);
    expect(worstErrors({ ...dragged, joins: smooth }).angle).toBeLessThan(degrees);
    expect(worstErrors(dragged).gap).toBeLessThanOrEqual(2 * worstErrors(held).gap + 1e-14);
  });

  it.each(['G1', 'G2'])('the teapot and the teacup become %s', (continuity) => {
    for (const path of ['bpt/teapot_32.bpt', 'bpt/teacup_no_count_line.bpt'])
      expectJoinsHold(run(open(path), joinAll(continuity), movePoint(20, [0, 0]), movePoint(21, [1, 1])));
  });
});
