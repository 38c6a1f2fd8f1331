import { describe, expect, it } from 'vitest';
import { runStep } from '../../../../core/commands/run-step.ts';
import { runScript } from '../../../../core/commands/script.ts';
import { writeModel } from '../../../../core/formats/exact-formats.ts';
import { meshModel } from '../../../../core/formats/mesh/mesh-model.ts';
import { EMPTY_DOCUMENT } from '../../../../core/model/document.ts';
import { boundsOfShapes } from '../../../../core/model/measures.ts';
import { expectClose } from '../../../support/close.ts';
import { reloaded } from '../../../support/files.ts';
import { after, made, volumeOf } from '../../../support/modelling.ts';
import { expectSameNets, freshBuild, objectNamed, shapesOfObject, VASE } from '../../../support/objects.ts';
import { edge } from '../../../support/seams.ts';

const live = (step) => ({ ...step, live: true });
const edit = (object, set) => ({ command: 'editObject', object, set });
const handle = (object, index, by) => ({ command: 'moveHandle', object, handle: index, by });
const circle = (name, radius, z) => ({ command: 'addCircle', radius, center: [0, 0, z], name });
const line = (name, from, to) => ({ command: 'addLine', from, to, name });
const script = (steps, start = EMPTY_DOCUMENT) =>
  runScript({ name: 's.json', text: JSON.stringify(steps) }, start).document;

// The steps that come first, the step that makes "It", and a change to the arguments of the first of all.
const KINDS = [
  [[], { command: 'drawCurve', points: VASE[0].points }, { by: 'through', closed: true }],
  [[], line('It', [0, 0, 0], [1, 2, 3]), { to: [4, 4, 4] }],
  [[], { command: 'addArc', from: [0, 0, 0], through: [1, 0.2, 0], to: [2, 0, 0] }, { through: [1, 3, 0] }],
  [[], { command: 'addConic', from: [0, 0, 0], apex: [1, 2, 0], to: [2, 0, 0] }, { rho: 0.7 }],
  [[], circle('It', 3, 0), { secondRadius: 5, plane: 'xz' }],
  [[], { command: 'addBox', size: [1, 2, 3] }, { degree: 3 }],
  [[], { command: 'addCylinder', radius: 1, height: 2 }, { caps: false }],
  [[], { command: 'addCone', radius: 1, height: 2 }, { topRadius: 0.5 }],
  [[], { command: 'addSphere', radius: 1 }, { center: [1, 1, 1] }],
  [[], { command: 'addTorus', radius: 3, tube: 1 }, { tube: 2 }],
  [
    [],
    { command: 'interpolate', points: [0, 1, 2, 3].map((i) => [0, 1, 2].map((j) => [i, j, i * j])) },
    { degree: 5 },
  ],
  [[VASE[0]], { command: 'revolve', curve: 'Profile' }, { points: [...VASE[0].points, [25, 0, 90]] }],
  [[circle('A', 3, 0)], { command: 'extrude', curve: 'A', by: [0, 0, 4] }, { radius: 5 }],
  [
    [circle('A', 3, 0), circle('B', 5, 4), circle('C', 2, 9)],
    { command: 'loft', curve: ['A', 'B', 'C'] },
    { secondRadius: 6 },
  ],
  [[circle('A', 3, 0), circle('B', 5, 4)], { command: 'ruled', curve: ['A', 'B'] }, { center: [1, 0, -2] }],
  [[circle('A', 3, 0)], { command: 'coons', curve: 'A' }, { secondRadius: 4 }],
  [
    [circle('A', 1, 0), line('B', [0, 0, 0], [0, 2, 9])],
    { command: 'sweep', curve: 'A', rail: 'B' },
    { radius: 2 },
  ],
  [[circle('A', 1, 0)], { command: 'linearArray', curve: 'A', by: [5, 0, 0] }, { radius: 2 }],
  [
    [{ command: 'addBox', size: [1, 1, 1], center: [5, 0, 0], name: 'A' }],
    { command: 'polarArray', patch: 'A' },
    { size: [1, 2, 3] },
  ],
  [
    [line('A', [0, 0, 0], [1, 0, 0]), line('B', [3, 2, 0], [3, 5, 0])],
    { command: 'blend', a: { curve: 'A', edge: 'u1' }, b: { curve: 'B', edge: 'u0' } },
    { to: [1, -1, 1] },
  ],
  [
    [{ command: 'addCylinder', radius: 1, height: 2, caps: false, name: 'A' }],
    { command: 'grow', edges: [0, 1].map((at) => edge(at, 'v1')) },
    { radius: 3 },
  ],
  [
    [{ command: 'addCylinder', radius: 1, height: 2, caps: false, name: 'A' }],
    { command: 'fillHole', edges: [edge(0, 'v1')] },
    { radius: 3 },
  ],
];

describe.each(KINDS.map((kind) => [kind[1].command, ...kind]))(
  'a live %s',
  (_name, before, step, changes) => {
    const steps = [...before, { ...step, name: 'It' }];
    const plain = (list) => made(...list.map((each) => ({ ...each, live: false })));
    const edited = after(reloaded(made(...steps.map(live))), edit(steps[0].name, changes));
    const afresh = plain([{ ...steps[0], ...changes }, ...steps.slice(1)]);

    it('has, after an edit, the shapes of a fresh script, in their order', () => {
      expect(edited.objects.map(({ failure }) => failure)).toEqual(steps.map(() => undefined));
      expectSameNets([...edited.patches, ...edited.curves], [...afresh.patches, ...afresh.curves]);
      expect(reloaded(edited)).toEqual(edited);
    });

    it('gets the joins of that script when it is freed', () => {
      const free = after(edited, { command: 'freeObject', object: steps.map(({ name }) => name) });
      const orders = ({ joins }) => joins.map(({ continuity }) => continuity).sort();
      expect([free.objects, free.patches, orders(free)]).toEqual([[], edited.patches, orders(afresh)]);
    });

    it('is the same real shape in another unit, also after a rebuild', () => {
      const converted = after(edited, { command: 'setUnit', unit: 'cm', convert: true });
      const tenth = (shapes) =>
        shapes.map((shape) => ({ ...shape, points: shape.points.map((value) => value / 10) }));
      expectSameNets(
        freshBuild(converted, objectNamed(converted, 'It')),
        tenth(shapesOfObject(edited, 'It')),
      );
      expectSameNets(shapesOfObject(converted, 'It'), tenth(shapesOfObject(edited, 'It')));
    });
  },
);

describe('a rebuild', () => {
  const vase = made(...VASE);

  it('reaches any depth, and leaves all else the very same', () => {
    const start = after(
      vase,
      live({ command: 'linearArray', patch: 'Vase', by: [100, 0, 0], name: 'Row' }),
      live({ command: 'addSphere', radius: 1, name: 'Ball' }),
    );
    const moved = after(start, handle('Profile', 4, [0, 0, 10]));
    expect(boundsOfShapes(shapesOfObject(moved, 'Row')).max[2]).toBe(80);
    expect(shapesOfObject(moved, 'Ball').every((shape) => start.patches.includes(shape))).toBe(true);
    // The first span does not depend on the last point.
    expect(moved.patches[0]).toBe(start.patches[0]);
  });

  it('keeps the ids, colours, walls and names of the pieces that remain', () => {
    const marked = after(
      vase,
      { command: 'setProperties', patch: 5, color: '#102030', name: 'Lip' },
      { command: 'thicken', patch: 'Vase', thickness: 2 },
    );
    const half = after(marked, edit('Vase', { angle: 180 }));
    expect(half.patches.map(({ id }) => id)).toEqual([0, 1, 4, 5].map((at) => vase.patches[at].id));
    expect(half.patches.map(({ name }) => name)).toEqual(['Vase-1', 'Vase-2', 'Vase-3', 'Lip']);
    expect(half.patches[3].color).toBe('#102030');
    expect(after(half, edit('Vase', { angle: 360 })).patches.map(({ thickness }) => thickness)).toEqual(
      Array(8).fill(2),
    );
  });

  it('follows a free input, also after that is split', () => {
    const start = made(
      {
        command: 'addNet',
        points: [
          [10, 0, 0],
          [20, 0, 5],
          [10, 0, 10],
        ],
        name: 'Free',
      },
      live({ command: 'revolve', curve: 'Free', name: 'Ring' }),
    );
    const split = after(
      start,
      { command: 'split', curve: 'Free', u: 0.5 },
      { command: 'movePoint', curve: 1, point: 2, by: [0, 0, 7] },
    );
    expect([split.patches.length, boundsOfShapes(split.patches).max[2]]).toEqual([8, 17]);
  });

  it('follows the whole rim of a surface that gains pieces', () => {
    const start = after(
      vase,
      edit('Vase', { angle: 180 }),
      live({ command: 'extrude', edges: [2, 3].map((at) => edge(at, 'v1')), by: [0, 0, 5], name: 'Collar' }),
    );
    const grown = after(
      start,
      edit('Vase', { angle: 360 }),
      edit('Profile', { points: [...VASE[0].points, [30, 0, 90]] }),
    );
    expectClose(
      Object.values(boundsOfShapes(shapesOfObject(grown, 'Collar'))).flat(),
      [-30, -30, 90, 30, 30, 95],
      1e-9,
    );
  });

  it('takes other inputs, but not its own result', () => {
    const rings = [circle('A', 3, 0), circle('B', 5, 9), circle('C', 2, 4)];
    const start = made(...rings.map(live), live({ command: 'loft', curve: ['A', 'B'], name: 'Loft' }));
    for (const changes of [
      { curve: ['A', 'B', 'C'] },
      { curve: ['A', 'B', 'C'], order: 'given' },
      { curve: ['C', 'B'] },
    ])
      expectSameNets(
        after(start, edit('Loft', changes)).patches,
        made(...rings, { command: 'loft', ...changes }).patches,
      );
    expect(() => after(start, edit('Loft', { edges: [edge(0, 'v1')] }))).toThrow(
      /cannot be made from itself/,
    );
    expect(() => after(start, edit('Loft', { radius: 2 }))).toThrow(/no parameter "radius"/);
  });
});

describe('a rebuild that fails', () => {
  const ring = made(live({ command: 'addTorus', radius: 5, tube: 1, name: 'Ring' }));
  const { document: broken, notes } = runStep(ring, edit('Ring', { tube: 6 }));

  it('keeps the edit and the last good shape, marked, and comes back with the cause', () => {
    expect([broken.patches, broken.objects[0].arguments.tube]).toEqual([ring.patches, 6]);
    expect(notes).toEqual([
      { level: 'warning', text: expect.stringMatching(/"Ring" cannot be rebuilt.*thinner/) },
    ]);
    const mended = after(reloaded(broken), edit('Ring', { radius: 10 }));
    expect(mended.objects[0].failure).toBeUndefined();
    expectClose(volumeOf(mended), 2 * Math.PI ** 2 * 10 * 36, 1e-6);
  });

  it('is warned of by every export but the document', () => {
    const stale = expect.stringMatching(/"Ring" cannot be rebuilt/);
    expect(writeModel('a.igs', broken).warnings).toContainEqual(stale);
    expect(meshModel(broken, { tolerance: 0.5 }).warnings).toContainEqual(stale);
    expect(writeModel('a.patchwright', broken).warnings).toEqual([]);
  });

  it('fails the step of a script', () => {
    expect(() => script([edit('Ring', { tube: 6 })], ring)).toThrow(
      /step 1 \(editObject\): "Ring" cannot be rebuilt/,
    );
    expect(() => script([edit('Ring', { tube: 7 })], broken)).toThrow(/"Ring" cannot be rebuilt/);
  });

  it('names the edge that is gone, and finds it again', () => {
    const start = made(...VASE, live({ command: 'grow', edges: [edge(7, 'v1')], name: 'Lip' }));
    const half = after(start, edit('Vase', { angle: 180 }));
    expect(objectNamed(half, 'Lip').failure).toMatch(/edge of "Vase".*is gone/);
    expect(objectNamed(after(half, edit('Vase', { angle: 360 })), 'Lip').failure).toBeUndefined();
  });
});

describe('handles', () => {
  it('set sizes, by name or position', () => {
    const can = made(live({ command: 'addCylinder', radius: 2, height: 5, name: 'Can' }));
    const moved = after(can, handle('Can', 'radius', [1, 0, 9]), handle('Can', 1, [9, 0, 2]));
    expectClose(volumeOf(moved), Math.PI * 9 * 7, 1e-9);
    expect(() => after(can, handle('Can', 'width', [1, 0, 0]))).toThrow(
      /no handle "width"; it has "radius", "height"/,
    );
    const turned = after(made(...VASE), {
      command: 'moveHandle',
      object: 'Vase',
      handle: 'angle',
      to: [0, -7, 3],
    });
    expect(objectNamed(turned, 'Vase').arguments.angle).toBe(270);
  });

  it('move in the world, however the object was placed', () => {
    const turned = after(made({ ...VASE[0], by: 'through' }), {
      command: 'rotate',
      curve: 'Profile',
      angle: 90,
    });
    expectClose(
      after(turned, handle('Profile', 4, [1, 2, 3]))
        .curves.at(-1)
        .points.slice(-3),
      [1, 20, 73],
      1e-12,
    );
  });

  it('take falloff, flatten, smooth and typed coordinates', () => {
    const points = [0, 1, 2, 3, 4].map((x) => [x, 0, x === 2 ? 1 : 0]);
    const start = made(live({ command: 'drawCurve', points, name: 'C' }));
    const handles = (...list) => list.map((index) => ({ object: 'C', handle: index }));
    const heights = (step) => after(start, step).objects[0].arguments.points.map((point) => point[2]);
    expect(heights({ command: 'move', handles: handles(0), by: [0, 0, 16], falloff: 2 })).toEqual([
      16, 9, 1, 0, 0,
    ]);
    expect(heights({ command: 'setPoints', handles: handles(1, 3), z: 5 })).toEqual([0, 5, 1, 5, 0]);
    expect(heights({ command: 'alignPoints', handles: handles(1, 2), onto: 'z' })).toEqual([
      0, 0.5, 0.5, 0, 0,
    ]);
    expectClose(heights({ command: 'smooth', curve: 'C', strength: 1 }), [0, 0, 0, 0, 0], 1e-3);
  });
});
