import { beforeAll, describe, expect, it } from 'vitest';
import { readModel, writeModel } from '../../../core/formats/exact-formats.ts';
import { RHINO } from '../../../core/formats/rhino/engine.ts';
import { addBodies } from '../../../core/model/add-bodies.ts';
import { allShapes } from '../../../core/model/document.ts';
import { modelArea, modelSolids } from '../../../core/model/measures.ts';
import { drilledBlock } from '../../support/bodies.ts';
import { expectClose } from '../../support/close.ts';
import { bytesOf } from '../../support/files.ts';
import { documentOf } from '../../support/models.ts';
import { randomNet, seeded } from '../../support/random.ts';
import { rhino } from '../../support/rhino.ts';
import { BODY_MODELS, PATCH_MODELS } from '../../support/written-models.ts';

beforeAll(() => RHINO.load());

function exported(document, options) {
  const { chunks, warnings } = writeModel('a.3dm', document, options);
  const bytes = bytesOf(chunks);
  const file = rhino.File3dm.fromByteArray(bytes);
  const objects = Array.from({ length: file.objects().count }, (_, at) => file.objects().get(at));
  return { file, objects, warnings, back: readModel('a.3dm', bytes).document };
}

describe('a 3dm file', () => {
  it.each(Object.entries({ ...BODY_MODELS, ...PATCH_MODELS }))(
    'has %s as one valid polysurface',
    (_, { document, area, volume = 0, surfaces }) => {
      const { objects, back } = exported(document(), { mergeFaces: true });
      const breps = objects.map((object) => object.geometry());
      expect(breps.map((brep) => [brep.isValidWithLog, brep.isSolid, brep.faces().count])).toEqual([
        [[true, ''], volume > 0, Object.values(surfaces).reduce((sum, count) => sum + count)],
      ]);
      expect(modelArea(back) / area).toBeCloseTo(1, 5);
      expect(modelSolids(back).map((solid) => solid.volume / volume)).toEqual(
        volume ? [expect.closeTo(1, 5)] : [],
      );
    },
  );

  it('keeps patches and curves, with their unit, names, layers and colours', () => {
    const layouts = [
      { kind: 'tensor', degree: [2, 5] },
      { kind: 'tensor', degree: [3, 1] },
      { kind: 'curve', degree: 4 },
    ];
    const plain = documentOf(layouts.map((layout, at) => randomNet(seeded(at + 1), layout, (at + 1) % 2)));
    const looks = [
      { name: 'корпус 🚤', color: '#80ff01', group: 4 },
      { hidden: true, group: 5 },
    ];
    const document = {
      ...plain,
      unit: 'ft',
      nextId: 6,
      groups: [
        { id: 4, name: '(Rumpf) ü' },
        { id: 5, name: 'default' },
      ],
      patches: plain.patches.map((patch, at) => ({ ...patch, ...looks[at] })),
    };
    const { back, warnings } = exported(document);
    expect([back.unit, warnings]).toEqual(['ft', []]);
    expect(back.patches).toMatchObject([{ name: 'корпус 🚤', color: '#80ff01' }, { hidden: true }]);
    expect(back.patches.map(({ group }) => back.groups.find(({ id }) => id === group).name)).toEqual([
      '_Rumpf) ü',
      'default 2',
    ]);
    allShapes(document).forEach(({ points }, at) => expectClose(allShapes(back)[at].points, points, 1e-14));
  });

  it('has reference meshes beside a body of several colours', () => {
    const color = Array.from({ length: 7 }, (_, at) => (at === 6 ? '#ff8000' : undefined));
    const { document } = addBodies(documentOf([]), [{ body: drilledBlock(), name: 'Lid', color }]);
    const vertices = [
      [0, 0, 0.1],
      [2, 0, 0.1],
      [3, 1, 0.1],
      [2, 2, 0.1],
      [0, 2, 0.1],
    ];
    const { back, warnings } = exported({
      ...document,
      meshes: [{ name: 'Scan', vertices, faces: [[0, 1, 2, 3, 4]] }],
    });
    expect(back.meshes).toMatchObject([{ name: 'Scan', vertices, faces: { length: 3 } }]);
    expect(warnings).toEqual(['Wrote 1 polygon of more than four corners as triangles.']);
  });
});
