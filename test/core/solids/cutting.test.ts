import { beforeAll, describe, expect, it } from 'vitest';
import { findCommand } from '../../../core/commands/catalog.ts';
import { runStep } from '../../../core/commands/run-step.ts';
import { modelArea } from '../../../core/model/measures.ts';
import { selectionOf } from '../../../core/model/selection.ts';
import { withoutUsedUp } from '../../../core/model/used-up.ts';
import { OPEN_CASCADE } from '../../../core/solids/engine.ts';
import { after, made, samplesOf } from '../../support/modelling.ts';
import { objectNamed, shapesOfObject } from '../../support/objects.ts';
import { totalVolume, volumesOf } from '../../support/solids.ts';

beforeAll(() => OPEN_CASCADE.load());

const { PI } = Math;
const BALL = { command: 'addSphere', name: 'Ball', radius: 10, live: true };
const BOX = { command: 'addBox', name: 'Box', size: [20, 20, 10], live: true };
const PANEL = { command: 'addPatch', name: 'Panel', size: [40, 40], center: [0, 0, 6] };
const circle = (name, radius, center) => ({ command: 'addCircle', name, radius, center, live: true });
const areaOf = (document) => modelArea(withoutUsedUp(document));
const CAP_VOLUME = (PI * 16 * (30 - 4)) / 3;

describe('splitSolid', () => {
  it('cuts by a plane or by a surface', () => {
    const split = { command: 'splitSolid', object: 'Ball' };
    expect(totalVolume(made(BALL, { ...split, point: [0, 0, 6], keep: 'front' }))).toBeCloseTo(CAP_VOLUME, 3);
    expect(volumesOf(made(BALL, PANEL, { ...split, with: 'Panel' })).sort((a, b) => a - b)).toEqual(
      [CAP_VOLUME, (4000 / 3) * PI - CAP_VOLUME].map((volume) => expect.closeTo(volume, 3)),
    );
  });

  it('says when the cut does not part the solid', () => {
    const split = { command: 'splitSolid', object: 'Ball' };
    expect(() => made(BALL, { ...split, point: [0, 0, 16] })).toThrow(/misses/);
    expect(() => made(BALL, { ...PANEL, size: [5, 40] }, { ...split, with: 'Panel' })).toThrow(
      /right through/,
    );
  });
});

describe('extruding on a solid', () => {
  const extrude = (by, curve = 'Circle') => ({
    command: 'extrude',
    curve,
    solid: 'Box',
    by: [0, 0, by],
    name: 'Part',
    live: true,
  });
  const start = () => made(BOX, circle('Circle', 3, [2, 1, 5]));

  it('adds outward and cuts inward, as its handle passes through the face', () => {
    const boss = after(start(), extrude(4));
    expect(volumesOf(boss)).toEqual([expect.closeTo(4000 + 36 * PI, 4)]);
    const hole = after(boss, { command: 'moveHandle', object: 'Part', handle: 'distance', to: [2, 1, -1] });
    expect(volumesOf(hole)).toEqual([expect.closeTo(4000 - 54 * PI, 4)]);
  });

  it('leaves the island in a groove', () => {
    const groove = after(start(), circle('Inner', 2, [2, 1, 5]), extrude(-2, ['Circle', 'Inner']));
    expect(volumesOf(groove)).toEqual([expect.closeTo(4000 - 10 * PI, 4)]);
  });

  it('finds the solid under a curve, also on a trimmed face', () => {
    const document = after(
      start(),
      extrude(-20),
      circle('Next', 1, [-6, -6, -5]),
      circle('Above', 1, [0, 0, 9]),
    );
    const suggested = (name) =>
      findCommand('extrude').suggest(
        selectionOf({ shapes: shapesOfObject(document, name).map(({ id }) => id) }),
        document,
      );
    expect(suggested('Next').solid).toEqual({ id: objectNamed(document, 'Part').id });
    expect(suggested('Next').by[2]).toBeLessThan(0);
    expect(suggested('Above').solid).toBeUndefined();
  });
});

describe('trim', () => {
  const trim = { command: 'trim', object: 'Panel', name: 'Cut', live: true };
  const BALL_AREA = 400 * PI;

  it('removes the same piece when the cutter has moved away from the click', () => {
    const document = made(BALL, PANEL, { ...trim, with: ['Ball'], remove: [{ near: [-7, 0, 6] }] });
    expect(areaOf(document) - BALL_AREA).toBeCloseTo(1600 - 64 * PI, 3);
    const moved = after(document, { command: 'move', patch: 'Ball', by: [9, 0, 0] });
    expect(areaOf(moved) - BALL_AREA).toBeCloseTo(1600 - 64 * PI, 3);
  });

  describe('when its cutters are changed', () => {
    const withCurves = (curve, near = [10, 0, 6]) => {
      const start = made(
        PANEL,
        circle('Small', 2, [-10, 0, 30]),
        circle('Large', 5, [10, 0, 30]),
        circle('Third', 3, [0, -12, 30]),
        circle('Wider', 7.5, [8, 12, 30]),
        circle('Inner', 2, [10, 12, 30]),
        circle('Across', 3, [3, 12, 30]),
        { ...trim, curve: ['Small', 'Large'], remove: [{ near }] },
        // The hole leaves the place where it was picked.
        { command: 'editObject', object: 'Large', set: { center: [8, 12, 30] } },
      );
      return runStep(start, { command: 'editObject', object: 'Cut', set: { curve } }).document;
    };

    it.each([[['Large', 'Small']], [['Third', 'Small', 'Large']], [['Large']]])(
      'removes the same disc with %j',
      (curve) => expect(areaOf(withCurves(curve))).toBeCloseTo(1600 - 25 * PI, 3),
    );

    it('removes the disc of a cutter that takes the place of its own', () =>
      expect(areaOf(withCurves(['Small', 'Wider']))).toBeCloseTo(1600 - 7.5 ** 2 * PI, 3));

    it.each(['Inner', 'Across'])('removes all of a disc that %s cuts in two', (added) =>
      expect(areaOf(withCurves(['Small', 'Large', added]))).toBeCloseTo(1600 - 25 * PI, 3),
    );

    it('is mended by a new pick, which then follows its piece', () => {
      const steps = [
        { command: 'editObject', object: 'Cut', set: { remove: [{ near: [-10, 0, 6] }] } },
        { command: 'editObject', object: 'Small', set: { center: [-10, -12, 30] } },
      ];
      const document = steps.reduce((start, step) => runStep(start, step).document, withCurves(['Small']));
      expect(objectNamed(document, 'Cut').failure).toBeUndefined();
      expect(areaOf(document)).toBeCloseTo(1600 - 4 * PI, 3);
    });

    it('removes the surroundings still, when they take in a disc', () =>
      expect(areaOf(withCurves(['Large'], [18, -18, 6]))).toBeCloseTo(25 * PI, 3));

    it.each([[['Small']], [['Small', 'Third']]])('says that the disc is gone with %j', (curve) => {
      const document = withCurves(curve);
      const later = runStep(document, { command: 'editObject', object: 'Cut', set: { curve: ['Third'] } });
      for (const each of [document, later.document])
        expect(objectNamed(each, 'Cut').failure).toMatch(/is gone/);
    });
  });

  it('keeps its pick through a change of unit', () => {
    const document = made(BALL, PANEL, { ...trim, with: 'Ball', remove: [{ near: [-7, 0, 6] }] });
    const { failure, arguments: given } = objectNamed(
      after(document, { command: 'setUnit', unit: 'cm', convert: true }),
      'Cut',
    );
    expect([failure, given.remove]).toEqual([
      undefined,
      [{ near: [-0.7, 0, 0.6].map((each) => expect.closeTo(each)), sides: '-' }],
    ]);
  });

  it('cuts by a projected curve, and only splits where nothing is removed', () => {
    const start = made(PANEL, circle('Circle', 5, [3, 0, 30]));
    expect(areaOf(after(start, { ...trim, curve: 'Circle', remove: [{ near: [18, 18, 6] }] }))).toBeCloseTo(
      25 * PI,
      3,
    );
    expect(after(start, { ...trim, curve: 'Circle' }).bodies).toHaveLength(2);
    expect(() => after(start, { ...trim, curve: 'Circle', direction: [1, 0, 0.1] })).toThrow(/Nothing parts/);
  });

  it('gives sheets that sew or cap into a solid', () => {
    const dome = { ...trim, object: 'Ball', with: 'Panel', name: 'Dome', remove: [{ near: [0, 0, -10] }] };
    const start = made(BALL, PANEL, dome);
    expect(volumesOf(after(start, { command: 'cap', object: 'Dome' }))).toEqual([
      expect.closeTo(CAP_VOLUME, 3),
    ]);
    const disc = after(start, circle('Circle', 8, [0, 0, 0]), {
      ...trim,
      curve: 'Circle',
      remove: [{ near: [18, 18, 6] }],
    });
    expect(volumesOf(after(disc, { command: 'sew', object: ['Dome', 'Cut'] }))).toEqual([
      expect.closeTo(CAP_VOLUME, 3),
    ]);
    expect(() => after(disc, { command: 'cap', object: 'Cut' })).toThrow(/no flat opening/);
  });
});

describe('curves', () => {
  it('lie where surfaces meet', () => {
    const { curves } = made(BALL, PANEL, { command: 'intersectionCurves', a: 'Ball', b: 'Panel' });
    expect(curves.length).toBeGreaterThan(0);
    for (const [x, y, z] of samplesOf(curves))
      expect(Math.hypot(Math.hypot(x, y) - 8, z - 6)).toBeLessThan(1e-5);
  });

  it('are projected onto both sides of a solid', () => {
    const project = { command: 'projectCurves', curve: 'Circle', onto: 'Ball', name: 'On', live: true };
    const points = samplesOf(shapesOfObject(made(BALL, circle('Circle', 3, [4, 1, 30]), project), 'On'));
    expect(new Set(points.map(([, , z]) => Math.sign(z))).size).toBe(2);
    for (const [x, y, z] of points)
      expect(Math.hypot(Math.hypot(x, y, z) - 10, Math.hypot(x - 4, y - 1) - 3)).toBeLessThan(1e-4);
  });
});

it('keeps the halves of a split apart when they are drilled or intersected', () => {
  const halves = made(
    { command: 'addBox', size: [20, 20, 10], name: 'Block' },
    { command: 'splitSolid', object: 'Block', point: [0, 0, 2], name: 'Halves', live: true },
    { command: 'addCylinder', radius: 2, height: 20, base: [0, 0, -10], name: 'Drill' },
  );
  for (const [operation, area] of [
    ['subtract', 400 - 4 * Math.PI],
    ['intersect', 4 * Math.PI],
  ]) {
    const cut = after(halves, { command: 'boolean', operation, a: 'Halves', b: ['Drill'], live: true });
    expect(volumesOf(cut).sort((a, b) => a - b)).toEqual(
      [3, 7].map((height) => expect.closeTo(area * height, 4)),
    );
  }
});

it('says so when a boss welds the halves of a split', () => {
  const halves = made(
    BOX,
    { command: 'splitSolid', object: 'Box', name: 'Halves', live: true },
    circle('O', 2, [0, 0, 5]),
  );
  const notesOf = (by) =>
    runStep(halves, { command: 'extrude', curve: 'O', by: [0, 0, by], solid: 'Halves' }).notes;
  expect(notesOf(3)).toMatchObject([{ level: 'warning', text: expect.stringContaining('welded') }]);
  expect(notesOf(-3)).toEqual([]);
});
