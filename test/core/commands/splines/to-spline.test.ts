import { describe, expect, it } from 'vitest';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { allShapes, EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { addShapes } from '../../../../core/model/edit.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { after, made, samplesOf, volumeOf, worstSeam } from '../../../support/modelling.ts';
import { expectSameNets, netsOf, objectNamed, VASE } from '../../../support/objects.ts';
import { seeded } from '../../../support/random.ts';
import { expectJoinsHold, joinAll, movePoint, refusal } from '../../../support/seams.ts';
import {
  flatSpline,
  gridOf,
  hausdorff,
  piecesIn,
  randomSplines,
  splineIn,
} from '../../../support/splines.ts';

const everything = ({ patches, curves }) =>
  patches.length > 0 ? { patch: [...patches.keys()] } : { curve: [...curves.keys()] };
const editAll = (document, more) => ({ command: 'editAsSpline', ...everything(document), ...more });
const loose = (geometries) => addShapes(EMPTY_DOCUMENT, geometries).document;
const countsOf = ({ points }) =>
  Array.isArray(points[0][0]) ? [points.length, points[0].length] : [points.length];
const deviationIn = ({ notes }) => Number(/up to ([\d.e-]+) mm/.exec(notes[0].text)?.[1] ?? 0);
const applied = (document, { steps }) => after(document, ...steps);
const WAVY = {
  command: 'addSurface',
  points: gridOf(7, 6, (i, j) => [10 * i, 10 * j, 6 * Math.sin(i + j * j)]),
  name: 'S',
};

/** The same pieces in another order, each turned at random and with its weights scaled. */
function scrambled(document, random) {
  const [first, ...others] = netsOf(allShapes(document));
  const order = others.map((net) => [random(), net]).sort(([a], [b]) => a - b);
  const scaled = order.map(([factor, net]) => ({
    ...net,
    weights: net.weights?.map((weight) => weight * (1 + factor)),
  }));
  const noun = first.kind === 'curve' ? 'curve' : 'patch';
  const turns = [
    { command: 'reverse' },
    ...(noun === 'patch' ? [{ command: 'swap' }, { command: 'reverse' }] : []),
  ];
  const steps = turns.map((turn) => ({
    ...turn,
    [noun]: others.flatMap((_, at) => (random() < 0.5 ? at + 1 : [])),
  }));
  return after(loose([first, ...scaled]), ...steps.filter((step) => step[noun].length > 0));
}

describe('Edit as Spline', () => {
  it('finds any spline again in its pieces, however they are listed and turned', () => {
    const random = seeded(6);
    for (const step of randomSplines(random, 36)) {
      const original = made(step);
      const pieces = scrambled(original, random);
      const found = after(pieces, editAll(pieces));
      expect(countsOf(splineIn(found).arguments)).toEqual(countsOf(step));
      expectSameNets(piecesIn(found), piecesIn(original), 1e-11);
    }
  });

  it('gives back the handles as they were typed, under the name of the group', () => {
    const points = gridOf(6, 5, (i, j) =>
      [10 * i, 0.1 * j, ((i * j) % 3) - 1].map((value) => Number(value.toFixed(1))),
    );
    const found = made({ ...WAVY, points }, { command: 'editAsSpline', patch: 'S' });
    expect(objectNamed(found, 'S').arguments).toEqual({ points, degree: [3, 3], closed: 'none' });
    expect(found.joins).toEqual([]);
  });

  it('takes a revolve with its pole, and a loft, live or freed', () => {
    const circle = (radius, z) => ({ command: 'addCircle', radius, center: [0, 0, z], name: `C${z}` });
    const jug = [circle(20, 0), circle(35, 30), circle(12, 70), circle(18, 90), circle(9, 95)];
    const loft = [...jug, { command: 'loft', curve: jug.map(({ name }) => name), name: 'Vase', live: true }];
    for (const [steps, counts] of [
      [VASE, [8, 5]],
      [loft, [8, 7]],
    ])
      for (const freeing of [[], [{ command: 'freeObject', object: 'Vase' }]]) {
        const start = made(...steps, ...freeing);
        const { document, notes } = runStep(start, { command: 'editAsSpline', patch: 'Vase' });
        expect(objectNamed(document, 'Vase').arguments).toMatchObject({ closed: 'u', degree: [2, 3] });
        expect(countsOf(splineIn(document).arguments)).toEqual(counts);
        const byId = ({ patches }) => patches.toSorted((a, b) => a.id - b.id);
        expectSameNets(byId(document), byId(start), 1e-11);
        expect(notes[1].text).toMatch(/4 seam lines can lose smoothness/);
        expectJoinsHold(after(document, { command: 'freeObject', object: 'Vase' }));
      }
  });

  it('takes solids with caps, creases and mixed degrees, and a tube that is pinched flat', () => {
    for (const solid of [
      { command: 'addSphere', radius: 9 },
      { command: 'addTorus', radius: 9, tube: 2 },
      { command: 'addCylinder', radius: 9, height: 5 },
      { command: 'addCone', radius: 9, height: 5 },
    ]) {
      const start = made({ ...solid, name: 'S', live: true });
      expect(
        volumeOf(made({ ...solid, name: 'S' }, { command: 'editAsSpline', patch: 'S' })) / volumeOf(start),
      ).toBeCloseTo(1, 12);
    }
    const points = gridOf(8, 4, (i, j) => [
      Math.cos((i * Math.PI) / 4),
      (Math.sin((i * Math.PI) / 4) * (3 - j)) / 3,
      j,
    ]);
    const tube = made({ ...WAVY, points, closed: 'u' }, { command: 'elevate', patch: 2, u: 0, v: 2 });
    expect(splineIn(after(tube, editAll(tube))).arguments).toMatchObject({ closed: 'u', degree: [3, 5] });
  });

  it('takes a spline whose two ends are joined G1', () => {
    const ring = (j) =>
      [
        [9, 0],
        [9, 4 + j * j],
        [-9, 9],
        [-9, -9],
        [9, -5],
        [9, 0],
      ].map(([x, y]) => [x, y, 5 * j]);
    const points = gridOf(6, 3, (i, j) => ring(j)[i]);
    const start = made({ ...WAVY, points }, joinAll('keep'));
    expect(start.joins.at(-1).continuity).toBe('G1');
    const { document, notes } = runStep(start, editAll(start));
    expect(splineIn(document).arguments.closed).toBe('u');
    expect(notes[1].text).toMatch(/1 seam line can lose smoothness/);
    expectSameNets(document.patches, start.patches, 1e-11);
  });

  it('is exact beside a very short span, and far from the origin', () => {
    const knots = [...Array(8).fill(0), 1, 1, 1, 1.001, 1.001, 1.001, ...Array(8).fill(2)];
    for (const far of [0, 1e6]) {
      const points = Array.from({ length: 14 }, (_, at) => [far + at, Math.sin(at * at), 0]);
      const start = made({ command: 'addSplineCurve', points, degree: 7, knots });
      expectSameNets(after(start, editAll(start)).curves, start.curves, 1e-8);
    }
  });

  it('keeps colours, walls, outside joins and what is built on the shapes', () => {
    const start = made(
      WAVY,
      { command: 'setProperties', patch: 4, color: '#ff0000' },
      { command: 'thicken', patch: 'S', thickness: 2 },
      { command: 'grow', edges: [{ patch: 10, edge: 'u1' }], continuity: 'C2' },
      { command: 'extrude', edges: [{ patch: 11, edge: 'v1' }], by: [0, 0, -9], name: 'Flange', live: true },
      { command: 'swap', patch: [10, 11] },
      { command: 'reverse', patch: [10] },
    );
    const found = after(start, { command: 'editAsSpline', patch: [...Array(12).keys()] });
    expect(piecesIn(found).map(({ color, thickness }) => [color, thickness])).toEqual(
      start.patches.slice(0, 12).map((_, at) => [at === 4 ? '#ff0000' : undefined, at === 11 ? -2 : 2]),
    );
    const dragged = after(
      found,
      { command: 'moveHandle', object: splineIn(found).name, handle: [6, 5], by: [0, 0, 9] },
      { command: 'moveHandle', object: splineIn(found).name, handle: [5, 3], by: [0, 0, 9] },
    );
    expect(dragged.joins.map(({ continuity }) => continuity)).toEqual(['C2']);
    expectJoinsHold(dragged);
    const corner = evaluate(netOf(dragged.patches[11]), 1, 1);
    expect(samplesOf([dragged.patches.at(-1)])).toContainEqual(corner);
  });

  it('takes a joined file of six digits as smooth, and says how far it moves', () => {
    const rounded = loose(
      netsOf(made(WAVY).patches).map((net) => ({
        ...net,
        points: net.points.map((value) => Number(value.toPrecision(6))),
      })),
    );
    const joined = after(rounded, joinAll('keep'));
    const outcome = runStep(joined, editAll(joined));
    expect(countsOf(splineIn(outcome.document).arguments)).toEqual([7, 6]);
    expect(deviationIn(outcome)).toBeGreaterThan(0);
    expect(deviationIn(outcome)).toBeLessThan(2e-4);
  });

  it('refuses a seam that no spline has, by name, and offers Rebuild', () => {
    const patch = (x, name) => ({ command: 'addPatch', center: [x, 0, 0], name });
    const pair = [patch(0, 'A'), patch(100, 'B')];
    const geometric = made(...pair, movePoint(1, [1, 1], [9, 4, 0]), joinAll('G1'));
    const open = made(patch(0, 'A'), patch(100.001, 'B'));
    const paced = made(...pair, movePoint(1, [0, 1], [0, 9, 0]));
    for (const [document, cause, ways] of [
      [geometric, /does not keep one ratio/, 2],
      [open, /open by 0.001 mm/, 2],
      [paced, /other control points/, 1],
    ]) {
      const { message, remedies, culprits } = refusal(document, editAll(document));
      expect(message).toMatch(/seam between u1 of "A" and u0 of "B"/);
      expect(message).toMatch(cause);
      expect(culprits.edges).toHaveLength(2);
      expect(remedies.map((remedy) => applied(document, remedy).objects.length)).toEqual(Array(ways).fill(1));
      expect(remedies[0].title).toBe('Rebuild');
    }
  });

  it('refuses what is no grid', () => {
    const apart = made(flatSpline([4, 4]), flatSpline([4, 4], { center: [200, 0, 0], name: 'Far' }));
    for (const [document, message] of [
      [made({ command: 'addBox', size: [9, 9, 9] }), /no place in rows and columns/],
      [made(WAVY, { command: 'delete', patch: 4 }), /make no grid/],
      [apart, /"Far" touches none/],
      [made({ command: 'addTriangle' }), /is a triangle/],
      [made({ command: 'addPatch', degree: [9, 3] }), /degree 9/],
    ])
      expect(refusal(document, editAll(document)).message).toMatch(message);
  });
});

describe('Rebuild', () => {
  const rebuild = (document, count, more) =>
    runStep(document, { command: 'rebuildSpline', ...everything(document), count, ...more });

  it('meets a spline that has the same knots', () => {
    const outcome = rebuild(made(WAVY), [7, 6]);
    expect(outcome.notes[0].text).toMatch(/none/);
    expect(splineIn(outcome.document).arguments.knots).toBeUndefined();
    expectClose(splineIn(outcome.document).arguments.points.flat(2), WAVY.points.flat(2), 1e-10);
  });

  it('reports the true distance from a sphere, and keeps it closed with its poles', () => {
    const sphere = made({ command: 'addSphere', radius: 10, center: [0, 0, 0], live: true });
    const deviations = [
      [8, 6],
      [16, 11],
    ].map((count) => {
      const outcome = rebuild(sphere, count);
      const { document } = outcome;
      expect(countsOf(splineIn(document).arguments)).toEqual(count);
      const errors = document.patches.map((patch) =>
        Math.max(
          ...gridOf(17, 17, (i, j) =>
            Math.abs(Math.hypot(...evaluate(netOf(patch), i / 16, j / 16)) - 10),
          ).flat(),
        ),
      );
      expect(deviationIn(outcome) / Math.max(...errors)).toBeCloseTo(1, 1.5);
      const free = after(document, { command: 'freeObject', object: splineIn(document).name });
      expect(free.poles).toHaveLength(2 * count[0]);
      expect(new Set(free.joins.map(({ continuity }) => continuity))).toEqual(new Set(['C2']));
      return deviationIn(outcome);
    });
    expect(deviations[1]).toBeLessThan(deviations[0] / 10);
  });

  it('reports the true distance from a chain, and keeps its corners unless asked', () => {
    const points = [
      [0, 0, 0],
      [30, 0, 0],
      [30, 7, 0],
      [11, 19, 0],
    ];
    const start = made({ command: 'drawCurve', points, by: 'lines', closed: true });
    expect(deviationIn(rebuild(start, 15))).toBe(0);
    const round = rebuild(start, 9, { keepCreases: false });
    expect(deviationIn(round) / hausdorff(start.curves, round.document.curves)).toBeCloseTo(1, 1.5);
    const { message, remedies } = refusal(start, {
      command: 'rebuildSpline',
      ...everything(start),
      count: 9,
    });
    expect(message).toMatch(/4 creases takes at least 12 handles/);
    expect(remedies.map((remedy) => applied(start, remedy).curves.length)).toEqual([4, 9]);
  });

  it('keeps the rims of a can sharp, and says which joins it drops', () => {
    const can = rebuild(made({ command: 'addCylinder', radius: 10, height: 30, name: 'S' }), [16, 10]);
    expect(deviationIn(can)).toBeLessThan(0.01);
    expect(worstSeam(after(can.document, { command: 'freeObject', object: 'S' })).angle).toBeCloseTo(90, 6);
    const grown = made(WAVY, { command: 'grow', edges: [{ patch: 10, edge: 'u1' }] });
    const { document, notes } = runStep(grown, {
      command: 'rebuildSpline',
      patch: [...Array(12).keys()],
      count: 5,
    });
    expect(notes[1].text).toMatch(/Drops \d joins? to other shapes/);
    expect(document.joins).toEqual([]);
    expect(document.patches.at(-1)).toBe(grown.patches.at(-1));
  });
});
