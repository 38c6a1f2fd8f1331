import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { handlesOf } from '../../../../core/commands/objects/handles.ts';
import { kindOf } from '../../../../core/commands/objects/kind.ts';
import { argumentValues } from '../../../../core/commands/objects/recipe.ts';
import { netsOfSpline } from '../../../../core/commands/splines/pieces.ts';
import { splineOfObject } from '../../../../core/commands/splines/live-spline.ts';
import { multiplyRows } from '../../../../core/math/sparse/row.ts';
import { EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { after, made, samplesOf } from '../../../support/modelling.ts';
import { seeded } from '../../../support/random.ts';
import { expectJoinsHold, movedPatches, movePoint, refusal } from '../../../support/seams.ts';
import {
  errorOfPieces,
  flatSpline,
  gridOf,
  piecesIn,
  randomSplines,
  splineIn,
} from '../../../support/splines.ts';

const lift = (handle, by = [0, 0, 1]) => ({ command: 'moveHandle', object: 'S', handle, by });
const FREE = { command: 'freeObject', object: 'S' };
const TUBE = {
  command: 'addSurface',
  points: gridOf(6, 5, (i, j) => [10 * Math.cos((i * Math.PI) / 3), 10 * Math.sin((i * Math.PI) / 3), 8 * j]),
  closed: 'u',
  name: 'S',
  live: true,
};

describe('a spline', () => {
  it('agrees with Cox and de Boor to 1e-12, before and after a drag', () => {
    for (const step of randomSplines(seeded(1), 45)) {
      const document = made(step);
      expect(errorOfPieces(piecesIn(document), step)).toBeLessThan(1e-12);
      const dragged = after(document, lift(2));
      expect(errorOfPieces(piecesIn(dragged), splineIn(dragged).arguments)).toBeLessThan(1e-12);
      expect(errorOfPieces(piecesIn(dragged), step)).toBeGreaterThan(1e-6);
    }
  });

  it('is an exact circle with the weights and knots of one', () => {
    const corners = [
      [1, 0],
      [1, 1],
      [0, 1],
      [-1, 1],
      [-1, 0],
      [-1, -1],
      [0, -1],
      [1, -1],
    ];
    const points = corners.map(([x, y], at) => [5 * x, 5 * y, 0, at % 2 ? Math.SQRT1_2 : 1]);
    const { curves } = made({
      command: 'addSplineCurve',
      points,
      degree: 2,
      closed: true,
      knots: [0, 0, 1, 1, 2, 2, 3, 3, 4],
    });
    expect(curves).toHaveLength(4);
    for (const point of samplesOf(curves)) expect(Math.hypot(...point)).toBeCloseTo(5, 13);
  });

  it('lowers no point when a handle is lifted, and works out only the pieces that it reaches', () => {
    const flat = made(flatSpline([12, 11]));
    const netsIn = (document) => netsOfSpline(splineOfObject(document, splineIn(document))).flat();
    for (const [handle, reached] of [
      [[0, 0], 1],
      [[1, 5], 8],
      [[6, 5], 16],
    ]) {
      const before = netsIn(flat);
      const lifted = after(flat, lift(handle));
      expect(netsIn(lifted).filter((net, at) => net !== before[at])).toHaveLength(reached);
      expect(movedPatches(flat, lifted)).toHaveLength(reached);
      const heights = samplesOf(lifted.patches).map(([, , z]) => z);
      expect(Math.min(...heights)).toBe(0);
      expect(Math.max(...heights)).toBeGreaterThan(0.3);
    }
    expect(
      splineIn(flat)
        .outputs.slice(7, 10)
        .map(({ key }) => key),
    ).toEqual(['0.7', '1.0', '1.1']);
  });

  it('gives its control points as factors of its handles', () => {
    for (const step of randomSplines(seeded(2), 9)) {
      const document = made(step);
      const [object, pieces] = [splineIn(document), piecesIn(document)];
      const factors = kindOf(object).handleMap(argumentValues(document, object), pieces.length - 1);
      expectClose(
        [...multiplyRows(factors, handlesOf(document, object).points.flat(), 3)],
        pieces.at(-1).points,
        1e-12,
      );
    }
  });

  it('is joined as its knots say, and the joins hold when it is freed and dragged', () => {
    const points = gridOf(8, 4, (i, j) => [i, j, Math.sin(i + 2 * j)]);
    const { joins, objects } = made({
      command: 'addSurface',
      points,
      knots: [[0, 0, 0, 0, 1, 3, 3, 4, 8, 8, 8, 8], null],
    });
    expect(objects).toEqual([]);
    expect(joins.map(({ continuity, ratio }) => [continuity, ratio])).toEqual([
      ['C2', 2],
      ['C1', 0.5],
      ['C2', 4],
    ]);
    for (const step of randomSplines(seeded(3), 12, { highest: 4 })) {
      const free = made(step, FREE);
      expect(free.joins.length).toBe(made({ ...step, live: false }).joins.length);
      expectJoinsHold(free);
      const drag =
        free.patches.length > 0
          ? movePoint(0, [1, 1])
          : { command: 'movePoint', curve: 0, point: 1, by: [0, 0, 0.2] };
      expectJoinsHold(after(free, drag));
    }
  });

  it('keeps a pole one point, live or freed', () => {
    const cone = { ...TUBE, points: TUBE.points.map((row) => [...row.slice(0, 4), [0, 0, 40]]) };
    const dragged = made(cone, lift([2, 4], [1, 0, 3]));
    for (const row of splineIn(dragged).arguments.points) expect(row[4]).toEqual([1, 0, 43]);
    expect(after(dragged, FREE).poles).toHaveLength(6);
  });

  it('takes weights on its handles, which survive a drag and a change of unit', () => {
    const weigh = (weight) => ({ command: 'setWeight', handles: [{ object: 'S', handle: [1, 1] }], weight });
    const heavy = made(flatSpline(), weigh(4), lift([1, 1]), {
      command: 'setUnit',
      unit: 'cm',
      convert: true,
    });
    expect(splineIn(heavy).arguments.points[1][1].slice(2)).toEqual([0.1, 4]);
    expect(heavy.patches.filter(({ weights }) => weights)).toHaveLength(4);
    expect(errorOfPieces(heavy.patches, splineIn(heavy).arguments)).toBeLessThan(1e-12);
    expect(after(heavy, weigh(1)).patches.some(({ weights }) => weights)).toBe(false);
  });

  it('takes falloff, flatten, smooth and the table, also across the seam of a closed one', () => {
    const handles = (...places) => places.map((handle) => ({ object: 'S', handle }));
    const pointsAfter = (...steps) => splineIn(made(TUBE, ...steps)).arguments.points;
    const soft = pointsAfter({ command: 'move', handles: handles([0, 2]), by: [0, 0, 1], falloff: 12 });
    expect(soft[5][2][2]).toBeGreaterThan(16);
    expect(soft[5][2][2]).toBeCloseTo(soft[1][2][2], 12);
    const bump = lift([0, 2], [0, 0, 3]);
    const smooth = pointsAfter(bump, { command: 'smooth', handles: handles([0, 2]) });
    expect(Math.abs(smooth[0][2][2] - 16)).toBeLessThan(2);
    const flat = pointsAfter(bump, { command: 'setPoints', handles: handles([0, 2], [5, 2]), z: 17 });
    expect([flat[0][2][2], flat[5][2][2]]).toEqual([17, 17]);
    const typed = pointsAfter({ command: 'setHandles', object: 'S', handles: [[5, 4]], points: [[1, 2, 3]] });
    expect(typed[5][4]).toEqual([1, 2, 3]);
  });

  it('stays live when it is turned, and drops knots that another degree cannot use', () => {
    const knots = [
      [0, 1, 2, 4, 5, 6, 7],
      [0, 0, 0, 0, 1, 3, 3, 3, 3],
    ];
    const edited = made(
      { ...TUBE, knots },
      { command: 'rotate', patch: 'S', angle: 30 },
      { command: 'editObject', object: 'S', set: { degree: [3, 2] } },
    );
    expect(splineIn(edited).arguments.knots).toEqual([knots[0], null]);
    expect(errorOfPieces(edited.patches, splineIn(edited).arguments)).toBeLessThan(1e-12);
  });

  it('refuses what makes no spline, with the place', () => {
    const points = gridOf(5, 4, (i, j) => [i, j, 0]);
    const inU = (list) => ({ knots: [list, null] });
    for (const [changes, message] of [
      [{ points: [...points, points[0].slice(1)] }, /row 5 has 3 points, but row 0 has 4/],
      [{ degree: 4 }, /Degree 4 needs at least 5 points in v, and there are 4/],
      [{ degree: 8 }, /"degree/],
      [inU([0, 1, 2]), /"knots" in u: 5 points of degree 3 need 9 knots, not 3/],
      [inU([0, 0, 0, 0, 2, 1, 1, 1, 1]), /knot 5 is below/],
      [inU([0, 0, 0, 0, 0, 1, 1, 1, 1]), /first handle has no effect/],
      [inU(Array(9).fill(1)), /no span/],
      [{ ...inU([0, 0, 1, 1, 1, 2, 2]), degree: 1 }, /tear/],
      [{ ...inU([0, 0, 1, 2, 2, 2]), closed: 'u' }, /0 stands 4 times/],
      [{ points: points.slice(0, 2), closed: 'u' }, /closed spline needs at least 3 points in u/],
      [{ points: gridOf(2, 2, (i, j) => [i, j, 0, i]) }, /"points\[0\]\[0\]\[3\]"/],
      [{ points: gridOf(201, 200, (i, j) => [i, j, 0]) }, /at most 40,000 handles/],
    ])
      expect(refusal(EMPTY_DOCUMENT, { command: 'addSurface', points, ...changes }).message).toMatch(message);
    expect(made({ command: 'addSurface', points: points.slice(0, 2) }).patches[0].degree).toEqual([1, 3]);
  });
});

describe('Patch', () => {
  it('is one free patch while its points fit one, and beyond that a spline of equal patches', () => {
    expect(made(flatSpline([4, 4]))).toEqual(made({ command: 'addPatch', size: [60, 50], name: 'S' }));
    const { patches, objects } = made(flatSpline([7, 4]));
    expect(objects.map(({ command }) => command)).toEqual(['addSurface']);
    patches.forEach((patch, at) =>
      expectClose(evaluate(netOf(patch), 0.2, 0.3), [15 * at - 27, -10, 0], 1e-12),
    );
    expect(made(flatSpline([7, 4], { live: false })).joins).toHaveLength(3);
    expect(refusal(EMPTY_DOCUMENT, flatSpline([3, 9])).message).toMatch(/at least 4 points in u/);
    expect(refusal(EMPTY_DOCUMENT, flatSpline([12, 12], { degree: [8, 3] })).message).toMatch(
      /at most degree 7/,
    );
  });
});
