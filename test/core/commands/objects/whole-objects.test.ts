import { describe, expect, it } from 'vitest';
import { extractShapes } from '../../../../core/commands/objects/transfer.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { boundsOfShapes } from '../../../../core/model/measures.ts';
import { expectClose } from '../../../support/close.ts';
import { reloaded, textOf } from '../../../support/files.ts';
import { after, made } from '../../../support/modelling.ts';
import {
  expectSameNets,
  freshBuild,
  netsOf,
  objectNamed,
  shapesOfObject,
  VASE,
} from '../../../support/objects.ts';
import { edge, expectJoinsHold, refusal } from '../../../support/seams.ts';

const live = (step) => ({ ...step, live: true });
const edit = (object, set) => ({ command: 'editObject', object, set });
const handle = (object, index, by) => ({ command: 'moveHandle', object, handle: index, by });
const sheet = (name, x) => ({ command: 'addPatch', size: [10, 10], center: [x, 0, 0], name });

describe('whole objects', () => {
  const vase = made(...VASE);
  const steps = [
    { command: 'move', by: [5, 6, 7] },
    { command: 'rotate', angle: 40, axis: [1, 2, 0], center: [3, 0, 0] },
    { command: 'scale', stretch: [1, 2, 3] },
    {
      command: 'transform',
      matrix: [
        [-1, 0, 0, 4],
        [0, 1, 0.5, 0],
        [0, 0, 1, 0],
      ],
    },
  ];

  it.each(steps)('stay live through $command, alone or with their inputs', (step) => {
    const change = edit('Vase', { angle: 200 });
    const expected = made(
      { ...VASE[0], live: false },
      { ...VASE[1], angle: 200, live: false },
      { ...step, patch: 'Vase' },
    ).patches;
    for (const targets of [{ patch: 'Vase' }, { patch: 'Vase', curve: 'Profile' }])
      expectSameNets(after(vase, { ...step, ...targets }, change).patches, expected);
  });

  it('are freed by an edit of their Bézier points, and what is built on them goes on following', () => {
    const { document, notes } = runStep(vase, { command: 'movePoint', curve: 1, point: 3, by: [0, 0, 5] });
    expect(notes[0].text).toMatch(/"Profile" no longer follows its recipe/);
    expect([document.objects.map(({ name }) => name), boundsOfShapes(document.patches).max[2]]).toEqual([
      ['Vase'],
      75,
    ]);
    expectJoinsHold(document);
  });

  it('are freed by flattening, and by the loss of an input', () => {
    expect(
      after(vase, { command: 'scale', patch: 'Vase', stretch: [1, 1, 0] }).objects.map(({ name }) => name),
    ).toEqual(['Profile']);
    const orphan = after(vase, { command: 'delete', curve: 'Profile' });
    expect([orphan.objects, orphan.patches, orphan.joins.length]).toEqual([[], vase.patches, 12]);
  });

  it('are duplicated live, on the same inputs or on their copies', () => {
    const tops = (document) =>
      ['Vase', 'Vase 2'].map((name) => boundsOfShapes(shapesOfObject(document, name)).max[2]);
    const duplicate = { command: 'duplicate', patch: 'Vase', by: [100, 0, 1] };
    expect(tops(reloaded(after(vase, duplicate, handle('Profile', 4, [0, 0, 10]))))).toEqual([80, 81]);
    const both = reloaded(
      after(vase, { ...duplicate, curve: 'Profile' }, handle('Profile 2', 4, [0, 0, 10])),
    );
    expect(tops(both)).toEqual([70, 81]);
    expect(boundsOfShapes(shapesOfObject(both, 'Vase 2')).min[0]).toBeGreaterThan(60);
  });

  it('are pasted live, with their inputs, under other names', () => {
    const source = after(
      vase,
      { command: 'setVariable', name: 'turn', value: 90 },
      edit('Vase', { angle: 'turn' }),
      sheet('Other', 0),
    );
    const text = textOf('a.patchwright', extractShapes(source, shapesOfObject(source, 'Vase')));
    const pasted = reloaded(
      after(source, { command: 'setVariable', name: 'turn', value: 180 }, { command: 'paste', text }),
    );
    expect(pasted.objects.map(({ name, arguments: { angle } }) => [name, angle])).toEqual([
      ['Profile', undefined],
      ['Vase', 'turn'],
      ['Profile 2', undefined],
      ['Vase 2', 'turn2'],
    ]);
    expect(
      shapesOfObject(after(pasted, { command: 'setVariable', name: 'turn2', value: 270 }), 'Vase 2'),
    ).toHaveLength(6);
  });
});

describe('joins and symmetry', () => {
  const section = (k) => ({
    command: 'drawCurve',
    points: [0, 1, 2, 3].map((x) => [10 * x, 10 * k, (x % 3) * (k + 1)]),
    name: `S${k}`,
  });
  const loft = live({ command: 'loft', curve: ['S0', 'S1', 'S2'], name: 'Loft' });
  const skirt = (sections) =>
    made(
      ...sections,
      loft,
      { command: 'grow', edges: [edge(1, 'v1')], continuity: 'C2' },
      { command: 'setProperties', patch: 2, name: 'Skirt' },
    );
  const joined = skirt([0, 1, 2].map(section).map(live));

  it('hold a free patch C2 to a live loft while a section is dragged', () => {
    const moved = after(joined, handle('S2', 1, [1, 2, 5]), handle('S1', 2, [0, 1, -4]));
    expect([moved.objects.length, moved.joins.map(({ continuity }) => continuity)]).toEqual([4, ['C2']]);
    expect(moved.patches[2].points).not.toEqual(joined.patches[2].points);
    expectJoinsHold(moved);
  });

  it('do so too when the sections are free', () => {
    const moved = after(skirt([0, 1, 2].map(section)), {
      command: 'movePoint',
      curve: 'S2',
      point: 1,
      by: [1, 2, 5],
    });
    expectSameNets(shapesOfObject(moved, 'Loft'), freshBuild(moved, objectNamed(moved, 'Loft')));
    expectJoinsHold(moved);
  });

  it('keep the join at the rim when the loft gains a section, or turns over', () => {
    const longer = after(joined, live(section(3)), edit('Loft', { curve: ['S0', 'S1', 'S2', 'S3'] }));
    expect(longer.joins.map(({ a }) => a.shape)).toEqual([shapesOfObject(longer, 'Loft')[2].id]);
    expectJoinsHold(longer);
    const turned = after(
      joined,
      ...[0, 1, 2].flatMap((k) => [1, 2].map((at) => handle(`S${k}`, at, [0, 0, -9 * at]))),
    );
    expect(objectNamed(turned, 'Loft').outputs[0].flipped).not.toBe(
      objectNamed(joined, 'Loft').outputs[0].flipped,
    );
    expect(objectNamed(turned, 'Loft').failure).toBeUndefined();
    expectJoinsHold(turned);
  });

  it('raise the degree of the neighbour when the loft needs it', () => {
    const quintic = after(
      joined,
      edit('S2', { degree: 5, points: [0, 1, 2, 3, 4, 5].map((x) => [6 * x, 20, (x * x) % 5]) }),
    );
    expect(objectNamed(quintic, 'Loft').failure).toBeUndefined();
    expectJoinsHold(quintic);
  });

  it('refuse to drag the loft by its neighbour, and offer to free it', () => {
    const { message, remedies } = refusal(joined, {
      command: 'movePoint',
      patch: 'Skirt',
      point: [0, 1],
      by: [0, 0, 1],
    });
    expect(message).toMatch(/without moving the live object "Loft"/);
    expectJoinsHold(after(joined, ...remedies.find(({ title }) => title === 'Free "Loft"').steps));
  });

  it('mark an object whose neighbour is locked, and keep the edit', () => {
    const moved = after(
      joined,
      { command: 'setProperties', patch: 'Skirt', locked: true },
      handle('S2', 1, [0, 0, 5]),
    );
    expect([objectNamed(moved, 'Loft').failure, netsOf(moved.patches)]).toEqual([
      expect.stringMatching(/cannot hold/),
      netsOf(joined.patches),
    ]);
    expect(moved.curves).not.toEqual(joined.curves);
  });

  it('leave a live blend between free patches to follow both', () => {
    const start = made(
      sheet('A', 0),
      sheet('B', 20),
      live({ command: 'blend', a: edge('A', 'u1'), b: edge('B', 'u0') }),
      { command: 'joinAll' },
    );
    const moved = after(start, { command: 'movePoint', patch: 'A', point: [2, 1], by: [0, 0, 3] });
    const free = after(moved, { command: 'freeObject', object: 'Blend' });
    expect([moved.joins.length, free.joins.length]).toEqual([0, 2]);
    expectJoinsHold(free);
  });

  it('mirror a live object as one, and tie both ways once the image is edited', () => {
    const both = after(
      made(...[0, 1, 2].map(section).map(live), loft),
      { command: 'mirror', patch: 'Loft', axis: 'y', continuity: 'C0' },
      handle('S2', 1, [0, 3, 5]),
    );
    const expectSymmetric = ({ patches }) => {
      const [left, right] = [patches.slice(0, 2), patches.slice(2)].map(boundsOfShapes);
      expectClose([right.min[1], right.max[2]], [-left.max[1], left.max[2]], 1e-9);
    };
    expect(both.objects.map(({ name }) => name)).toEqual(['S0', 'S1', 'S2', 'Loft', 'Loft mirrored']);
    expectSymmetric(both);
    const tied = after(both, { command: 'movePoint', patch: 3, point: [1, 3], by: [0, -4, 20] });
    expect([tied.objects.length, tied.mirrors.length]).toEqual([3, 2]);
    expectSymmetric(tied);
    expect(after(both, { command: 'endSymmetry', patch: 'Loft' }).objects).toHaveLength(4);
  });

  describe('of a live hull', () => {
    const rib = (x) =>
      live({
        command: 'drawCurve',
        points: [
          [x, 0, 0],
          [x, 5, 0],
          [x, 9, 4],
          [x, 9, 9],
        ],
        name: `R${x}`,
      });
    const hull = made(rib(0), rib(20), live({ command: 'loft', curve: ['R0', 'R20'], name: 'Hull' }), {
      command: 'mirror',
      patch: 'Hull',
    });

    it('keep the keel in the plane, and say when it gets a crease', () => {
      const { document, notes } = runStep(hull, handle('R0', 0, [0, 3, -2]));
      expect(objectNamed(document, 'R0').arguments.points[0]).toEqual([0, 0, -2]);
      expect(notes.map(({ text }) => text)).toEqual([
        expect.stringMatching(/stay in the mirror plane/),
        expect.stringMatching(/now has a crease/),
      ]);
      expect(runStep(hull, handle('R0', 1, [0, 1, 0])).notes).toEqual([]);
    });

    it('move the original when the image is moved, and say when the halves part', () => {
      const { document, notes } = runStep(hull, { command: 'move', patch: 'Hull mirrored', by: [1, -2, 3] });
      expectClose(
        document.patches.map((patch) => Object.values(boundsOfShapes([patch]))),
        [
          [1, 2, 3, 21, 11, 12],
          [1, -11, 3, 21, -2, 12],
        ],
        1e-9,
      );
      expect(notes[0].text).toMatch(/no longer meet/);
    });
  });

  it('mirror a live blend as it is after its free parents have given way', () => {
    const tilted = (name, x) => ({
      command: 'addNet',
      points: [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => [x + i, j, j / 2])),
      name,
    });
    const start = made(
      tilted('A', 0),
      tilted('B', 6),
      live({ command: 'blend', a: edge('A', 'u1'), b: edge('B', 'u0') }),
    );
    const both = after(start, { command: 'mirror', patch: [0, 1, 2] });
    expect(both.patches[2].points).not.toEqual(start.patches[2].points);
    expectSameNets(
      shapesOfObject(both, 'Blend mirrored'),
      freshBuild(both, objectNamed(both, 'Blend mirrored')),
    );
  });
});
