import { describe, expect, it } from 'vitest';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { kindOf } from '../../../../core/commands/objects/kind.ts';
import { argumentValues } from '../../../../core/commands/objects/recipe.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { expectClose } from '../../../support/close.ts';
import { after, made, samplesOf, worstSeam } from '../../../support/modelling.ts';
import { objectNamed, shapesOfObject } from '../../../support/objects.ts';
import { seeded } from '../../../support/random.ts';
import { expectJoinsHold, refusal } from '../../../support/seams.ts';
import {
  errorOfPieces,
  flatSpline,
  gridOf,
  hausdorff,
  piecesIn,
  randomSplines,
  referenceOf,
  splineIn,
} from '../../../support/splines.ts';

const on = (command, more) => ({ command, object: 'S', ...more });
const recipeIn = (document) => splineIn(document).arguments;
const countOf = ({ points }) => (Array.isArray(points[0][0]) ? points.flat() : points).length;

/** The pieces of `document` against the recipe of `original`, whose parameters they keep. */
function errorAgainst(document, original) {
  const breaks = referenceOf(recipeIn(document)).breaks.map((own, way) => {
    const old = referenceOf(original).breaks[way];
    return own.map((t) => old[0] + ((t - own[0]) * (old.at(-1) - old[0])) / (own.at(-1) - own[0]));
  });
  return errorOfPieces(piecesIn(document), original, breaks);
}

const WAVE = {
  command: 'addSplineCurve',
  points: [0, 3, -2, 6, 1, 4, 0, 2].map((y, x) => [4 * x, y, 0]),
  name: 'S',
  live: true,
};

describe('the rows of a spline', () => {
  it('are inserted, creased flat and raised without changing the shape', () => {
    const random = seeded(4);
    for (const step of randomSplines(random, 24, { highest: 6 })) {
      const start = made(step);
      const isCurve = step.command === 'addSplineCurve';
      const direction = isCurve || random() < 0.5 ? 'u' : 'v';
      const inserted = after(start, on('insertRow', { direction, at: random() }));
      const raised = after(start, { command: 'elevate', [isCurve ? 'curve' : 'patch']: 'S', u: 1, v: 1 });
      expect([recipeIn(raised).degree].flat()).toEqual([step.degree].flat().map((degree) => degree + 1));
      // Of two rows that follow each other, one at least is no crease yet.
      const crease = (row) => after(raised, on('creaseRow', { direction, row, sharpness: 0 }));
      const creased = attempted(() => crease(1)) ?? crease(2);
      expect(countOf(recipeIn(inserted))).toBeGreaterThan(countOf(step));
      for (const document of [inserted, raised, creased])
        expect(errorAgainst(document, step)).toBeLessThan(1e-12);
    }
  });

  it('come back as they were when an inserted one is removed', () => {
    const random = seeded(5);
    for (const step of randomSplines(random, 24)) {
      const { document, selection } = runStep(made(step), on('insertRow'));
      const row = selection.handles[0].index / selection.handles.length;
      const removed = runStep(document, on('removeRow', { row }));
      expect(removed.notes[0].text).toMatch(/Deviation: none/);
      expect(countOf(recipeIn(removed.document))).toBe(countOf(step));
      expect(errorAgainst(removed.document, step)).toBeLessThan(1e-11);
    }
  });

  it('are removed with the distance between the old and the new shape', () => {
    for (const [closed, row] of [
      [false, 1],
      [false, 3],
      [true, 0],
      [true, 7],
    ]) {
      const start = made({ ...WAVE, closed });
      const { document, notes } = runStep(start, on('removeRow', { row }));
      expect(recipeIn(document).points).toHaveLength(7);
      expect(
        Number(/up to ([\d.]+) mm/.exec(notes[0].text)[1]) / hausdorff(start.curves, document.curves),
      ).toBeCloseTo(1, 1.5);
    }
  });

  it('are removed beside a heavy handle without throwing another far away', () => {
    for (const weight of [2, 3, 4, 30]) {
      const points = WAVE.points.map((point, at) => (at === 3 ? [...point, weight] : point));
      for (const [x, y] of recipeIn(made({ ...WAVE, points }, on('removeRow', { row: 2 }))).points)
        expect(Math.hypot(x - 14, y)).toBeLessThan(20);
    }
  });

  it('are deleted as whole rows or columns of handles', () => {
    const start = made(flatSpline([4, 7]));
    const deleting = (...columns) => ({
      command: 'delete',
      handles: gridOf(4, columns.length, (i, at) => ({ object: 'S', handle: [i, columns[at]] })).flat(),
    });
    expect(recipeIn(after(start, deleting(2, 3))).knots).toEqual([null, [0, 0, 0, 0, 3, 4, 4, 4, 4]]);
    expect(refusal(start, { command: 'delete', handles: deleting(2).handles.slice(1) }).message).toMatch(
      /whole rows/,
    );
  });

  it('are creased into a sharp edge along the row, with C2 beside it', () => {
    const points = gridOf(9, 4, (i, j) => [i, j, i === 4 ? 1 : 0]);
    const creased = made(
      { command: 'addSurface', points, name: 'S', live: true },
      on('creaseRow', { row: 4 }),
    );
    expect(Math.max(...samplesOf(creased.patches).map(([, , z]) => z))).toBe(1);
    const object = splineIn(creased);
    expect(kindOf(object).sharpPoints(argumentValues(creased, object))).toEqual([20, 21, 22, 23]);
    const free = after(creased, on('freeObject'));
    expect(free.joins.map(({ continuity }) => continuity)).toEqual(['C2', 'C2', 'C0', 'C2', 'C2']);
    expectJoinsHold(free);
    expect(worstSeam(free).angle).toBeCloseTo(90, 9);
  });

  it('leave colours where they were, and neighbours joined and following', () => {
    const start = made(
      flatSpline([6, 4]),
      { command: 'setProperties', patch: 2, color: '#ff0000' },
      { command: 'grow', edges: [{ patch: 0, edge: 'v1' }], continuity: 'C1' },
      { command: 'grow', edges: [{ patch: 2, edge: 'u1' }], continuity: 'C2' },
      { command: 'extrude', edges: [{ patch: 2, edge: 'v0' }], by: [0, 0, -9], name: 'Flange', live: true },
    );
    const inserted = after(start, on('insertRow', { at: 0.1 }), on('insertRow', { at: 0.9 }));
    expect(piecesIn(inserted).map(({ color }) => color)).toEqual([
      undefined,
      undefined,
      undefined,
      '#ff0000',
      '#ff0000',
    ]);
    expect(shapesOfObject(inserted, 'Flange')).toHaveLength(2);
    expect(inserted.joins.some(({ a, b }) => a.span || b.span)).toBe(false);
    const lift = (handle) => on('moveHandle', { handle, by: [0, 0, 5] });
    const dragged = after(inserted, lift([1, 3]), lift([6, 1]));
    const removed = after(dragged, on('removeRow', { row: 2 }));
    const raised = after(removed, { command: 'elevate', patch: 'S', u: 1, v: 1 }, lift([1, 4]));
    for (const document of [dragged, removed, raised]) {
      expect(document.objects.map(({ failure }) => failure)).toEqual([undefined, undefined]);
      expect(document.joins).toHaveLength(4);
      expectJoinsHold(document);
    }
  });

  it('keep what is built on the spline, and the expressions of handles that stay', () => {
    const points = [
      [5, 0, 0],
      [9, 0, 4],
      [3, 0, 8],
      [6, 0, 12],
      [4, 0, 16],
      [7, 0, 'top'],
    ];
    const document = made(
      { command: 'setVariable', name: 'top', value: 20 },
      { ...WAVE, points },
      { command: 'revolve', curve: 'S', name: 'Vase', live: true },
      on('insertRow', { at: 0.1 }),
      { command: 'setVariable', name: 'top', value: 30 },
    );
    expect(objectNamed(document, 'Vase').outputs).toHaveLength(16);
    expectClose([Math.max(...samplesOf(document.patches).map(([, , z]) => z))], [30], 1e-12);
  });

  it('refuse what cannot be done, and say why', () => {
    const document = made(flatSpline([7, 4]), on('creaseRow', { row: 3 }), {
      command: 'addBox',
      size: [9, 9, 9],
      name: 'Box',
      live: true,
    });
    for (const [step, message] of [
      [on('insertRow', { at: 0.5 }), /a crease there/],
      [on('insertRow', { at: 1 }), /its end there/],
      [on('creaseRow', { row: 4 }), /already a crease/],
      [on('creaseRow', { row: 0 }), /an end/],
      [on('removeRow', { row: 8 }), /an end/],
      [on('removeRow', { row: 9 }), /no row 9; it has 9 rows/],
      [on('removeRow', { row: 1, direction: 'v' }), /4 columns, the fewest that degree 3 takes/],
      [{ command: 'insertRow', object: 'Box' }, /not a spline/],
    ])
      expect(refusal(document, step).message).toMatch(message);
    expect(after(document, { command: 'elevate', patch: 'S', u: 5 }).objects).toHaveLength(1);
  });
});
