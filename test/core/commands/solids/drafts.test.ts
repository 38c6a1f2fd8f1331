import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { caughtUp, withoutWaiting } from '../../../../core/commands/objects/catch-up.ts';
import { hasObjectsBehind } from '../../../../core/commands/objects/drafts.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { readModel } from '../../../../core/formats/exact-formats.ts';
import { MANIFOLD } from '../../../../core/mesh/boolean/mesh-boolean.ts';
import { areaAndVolume } from '../../../../core/mesh/measure.ts';
import { failureWarnings, shapeIdsOf } from '../../../../core/model/objects.ts';
import { OPEN_CASCADE } from '../../../../core/solids/engine.ts';
import { textOf } from '../../../support/files.ts';
import { made } from '../../../support/solid-steps.ts';
import { totalVolume } from '../../../support/solids.ts';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 120_000 });

const live = true;
const box = { command: 'addBox', size: [40, 30, 20], name: 'Box', live };
const edit = (object, set) => ({ command: 'editObject', object, set });
const widened = (width) => edit('Box', { size: [width, 30, 20] });
const stepped = (start, step, isDrag = false) =>
  withoutWaiting(start, [step], isDrag, (from) => runStep(from, step));
const pictured = ({ draft: { pictures } }) =>
  areaAndVolume(pictures[0].positions, pictures[0].indices, [0, 0, 0]).volume;
const HOLE = Math.PI * 16 * 20;
const BEVELS = 2 * Math.PI * (4 + 1 / 3);

let part;
beforeAll(async () => {
  await Promise.all([OPEN_CASCADE.load(), MANIFOLD.load()]);
  part = made([
    box,
    { command: 'setProperties', patch: 'Box', color: '#d08770' },
    { command: 'addCylinder', base: [0, 0, -15], radius: 4, height: 30, name: 'Drill', live },
    { command: 'boolean', operation: 'subtract', a: 'Box', b: 'Drill', name: 'Drilled', live },
    { command: 'chamfer', object: 'Drilled', edges: 'cut', distance: 1, name: 'Part', live },
  ]);
});
afterEach(() => vi.restoreAllMocks());

describe('a draft', () => {
  it('pictures a Boolean in its colour, without the exact engine', () => {
    const exact = vi.spyOn(OPEN_CASCADE, 'run');
    for (const width of [50, 60]) {
      const outcome = stepped(part, widened(width), true);
      expect(pictured(outcome) / (600 * width - HOLE)).toBeCloseTo(1, 2);
      expect(outcome.draft.pictures[0].color).toBe('#d08770');
      expect(outcome.draft.replaced).toEqual(shapeIdsOf(part.objects.at(-1)));
      expect(outcome.document.bodies).toBe(part.bodies);
    }
    expect(exact).not.toHaveBeenCalled();
  });

  it.each([
    ['a pocket', { command: 'extrude', curve: 'Outline', by: [0, 0, -5], solid: 'Box' }, 30000 - 1000],
    ['a boss', { command: 'extrude', curve: 'Outline', by: [0, 0, 5], solid: 'Box' }, 30000 + 1000],
    ['a cut by a plane', { command: 'splitSolid', object: 'Box', point: [0, 0, 4], keep: 'back' }, 21000],
  ])('pictures %s', (_, step, volume) => {
    const outline = { command: 'addRectangle', size: [20, 10], center: [0, 0, 10], name: 'Outline', live };
    expect(pictured(stepped(made([box, outline, { ...step, live }]), widened(50), true))).toBeCloseTo(
      volume,
      0,
    );
  });

  it('keeps two solids apart when both are drilled', () => {
    const start = made([
      box,
      { command: 'addBox', size: [50, 30, 4], center: [0, 0, 12], name: 'Lid', live },
      { command: 'addCylinder', base: [0, 0, -15], radius: 4, height: 30, name: 'Drill', live },
      { command: 'boolean', operation: 'subtract', a: ['Box', 'Lid'], b: 'Drill', live },
    ]);
    const { pictures } = stepped(start, widened(50), true).draft;
    const area = pictures.reduce(
      (sum, { positions, indices }) => sum + areaAndVolume(positions, indices, [0, 0, 0]).area,
      0,
    );
    const [level, sides] = [50 * 30 - 16 * Math.PI, 24 * (160 + 8 * Math.PI)];
    expect(area / (4 * level + sides)).toBeCloseTo(1, 2);
  });

  it('moves the triangles of a capped loft', () => {
    const start = made([
      ...[0, 30].map((z) => ({ command: 'addCircle', radius: 10, center: [0, 0, z], name: `At ${z}`, live })),
      { command: 'loft', curve: ['At 0', 'At 30'], caps: true, name: 'Cone', live },
      { command: 'splitSolid', object: 'Cone', normal: [1, 1, 0], keep: 'back', live },
    ]);
    for (const radius of [12, 20]) {
      const half = 5 * Math.PI * (100 + 10 * radius + radius ** 2);
      expect(pictured(stepped(start, edit('At 30', { radius }), true)) / half).toBeCloseTo(1, 1);
    }
  });

  it('pictures an offset', () => {
    const start = made([
      { command: 'addSphere', radius: 10, name: 'Ball', live },
      { command: 'offset', object: 'Ball', distance: 5, side: 'back', live },
    ]);
    expect(pictured(stepped(start, edit('Ball', { radius: 20 }), true)) / (4500 * Math.PI)).toBeCloseTo(1, 1);
  });

  it('is exact where no solid depends on the change', () => {
    expect(stepped(made([box]), widened(1), true).draft).toBeUndefined();
  });
});

describe('a document whose solids are behind', () => {
  const behind = () => stepped(part, widened(50), true).document;

  it('takes further edits without the engine, and then catches up with them all', () => {
    const exact = vi.spyOn(OPEN_CASCADE, 'run');
    const edited = [
      edit('Drill', { radius: 5 }),
      edit('Part', { distance: 2 }),
      { command: 'move', patch: 'Part', by: [100, 0, 0] },
      { command: 'addBox', size: [1, 1, 1], live },
    ].reduce((document, step) => stepped(document, step).document, behind());
    expect(exact).not.toHaveBeenCalled();
    const { document, failures } = caughtUp(edited);
    expect([hasObjectsBehind(document), failures]).toEqual([false, undefined]);
    expect(totalVolume(document)).toBeCloseTo(30001 - Math.PI * (25 * 20 + 8 * (5 + 2 / 3)), 3);
    expect(Math.max(...document.bodies.at(-1).vertices.map(([x]) => x))).toBeCloseTo(125, 6);
  });

  it.each([
    ['frees them', { command: 'freeObject', object: 'Part' }, 1],
    ['copies them', { command: 'duplicate', patch: 'Part', by: [0, 100, 0] }, 2],
    ['builds on them', { command: 'splitSolid', object: 'Part', normal: [1, 0, 0], keep: 'back', live }, 0.5],
  ])('is rebuilt before a step that %s', (_, step, share) => {
    const { document } = stepped(behind(), step);
    expect(hasObjectsBehind(document)).toBe(false);
    expect(totalVolume(document)).toBeCloseTo(share * (30000 - HOLE - BEVELS), 3);
  });

  it('is written with them marked, and catches up when it is read', () => {
    const text = textOf('draft.patchwright', behind());
    const { document } = readModel('draft.patchwright', new TextEncoder().encode(text));
    expect(failureWarnings(document).at(-1)).toMatch(/"Part".*inputs have changed/);
    const exact = caughtUp(document).document;
    expect(failureWarnings(exact)).toEqual([]);
    expect(totalVolume(exact)).toBeCloseTo(30000 - HOLE - BEVELS, 3);
  });
});
