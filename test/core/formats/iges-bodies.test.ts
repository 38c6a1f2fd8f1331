import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { meshModel } from '../../../core/formats/mesh/mesh-model.ts';
import { bodiesOf, loosePatches } from '../../../core/model/bodies.ts';
import { modelArea, modelSolids } from '../../../core/model/measures.ts';
import { expectSoundBody } from '../../support/body-check.ts';
import { readPath, readText, reloaded } from '../../support/files.ts';
import { brep, entityList, looseCan } from '../../support/iges-solids.ts';
import { igesText, line, outline, rectangle, square } from '../../support/iges.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const { PI } = Math;

function read(fill, options) {
  const { entities, add } = entityList();
  fill(add);
  const { document, warnings } = readText('a.igs', igesText(entities, options));
  for (const body of bodiesOf(document)) expectSoundBody(body);
  return {
    document,
    warnings,
    area: modelArea(document),
    volumes: modelSolids(document).map(({ volume }) => volume),
  };
}

const near = (value) => expect.closeTo(value, 5);
const triangleOn = (add, surface, rest = {}) =>
  add({
    type: 144,
    data: [surface, 1, 0, add({ type: 142, data: [0, surface, add(outline([0, 0], [4, 0], [0, 4])), 0, 1] })],
    ...rest,
  });

describe('loose faces', () => {
  it('are sewn into a solid that meshes closed and can be saved', () => {
    const { document, ...rest } = read((add) => looseCan(add));
    expect(rest).toEqual({ warnings: [], area: near(28 * PI), volumes: [near(20 * PI)] });
    expect(document.bodies).toMatchObject([{ name: 'Solid 1', edges: { length: 3 }, faces: { length: 3 } }]);
    expect(meshModel(document, { tolerance: 1e-3 }).volume).toBeCloseTo(20 * PI, 0);
    expect(reloaded(document).bodies).toEqual(document.bodies);
  });

  it('keep their colours and names, and leave a whole surface as a patch', () => {
    const { document } = read((add) => {
      looseCan(add, [0, 0], { label: 'Can', color: 2 });
      add(
        square({
          label: 'Table',
          transform: add({ type: 124, data: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, -1] }),
        }),
      );
    });
    expect(loosePatches(document)).toMatchObject([{ name: 'Table' }]);
    expect(document.bodies.map(({ name }) => name)).toEqual(['Can']);
    expect(new Set(document.patches.slice(1).map(({ color }) => color))).toEqual(new Set(['#ff0000']));
  });

  it('of a subfigure make a solid for each copy, also a mirrored one, in the unit of the file', () => {
    const { document, volumes } = read(
      (add) => {
        const figure = add({ type: 308, data: [0, '3HCan', 3, looseCan(add)] });
        const mirror = add({ type: 124, data: [-1, 0, 0, -50, 0, 1, 0, 0, 0, 0, 1, 0] });
        add({ type: 412, data: [figure, 1, 0, 0, 0, 2, 1, 10, 0, 0] });
        add({ type: 408, data: [figure, 0, 0, 0, 2], transform: mirror });
      },
      { unit: '9,2HUM' },
    );
    expect(volumes.map((volume) => (volume * 1e9) / PI)).toEqual([20, 20, 160].map(near));
    expect(document.bodies.map(({ name }) => name)).toEqual(['Can', 'Can', 'Can']);
  });

  it('are read from a bounded surface whose curves run either way', () => {
    const { area } = read((add) => {
      const surface = add(square());
      const sides = [
        [add(line([0, 0, 0], [4, 0, 0])), 1, 0],
        [add({ type: 100, data: [0, 0, 0, 4, 0, 0, 4] }), 1, 0],
        [add(line([0, 0, 0], [0, 4, 0])), 2, 0],
      ];
      add({ type: 143, data: [0, surface, 1, add({ type: 141, data: [0, 1, surface, 3, sides] })] });
    });
    expect(area).toEqual(near(4 * PI));
  });

  it('that need no trims are a solid all the same if they enclose a cavity', () => {
    const ball = (add, radius) => {
      const meridian = add({ type: 100, data: [0, 0, 0, 0, -radius, 0, radius] });
      const surface = add({ type: 120, data: [add(line([0, 0, 0], [0, 1, 0])), meridian, 0, 2 * PI] });
      add({ type: 144, data: [surface, 0, 0, 0] });
    };
    expect(read((add) => [3, 2].map((radius) => ball(add, radius))).volumes).toEqual([near((76 * PI) / 3)]);
    expect(read((add) => ball(add, 3)).document.bodies).toEqual([]);
  });

  it('a plane has its own boundary, and its holes as children', () => {
    const { area, warnings } = read((add) => {
      const plane = (form, curve) => add({ type: 108, form, data: [0, 0, 1, 0, add(curve), 0, 0, 0, 0] });
      const parts = [plane(1, rectangle(0, 0, 4, 4)), plane(-1, { type: 100, data: [0, 2, 2, 3, 2, 3, 2] })];
      add({ type: 402, form: 9, data: [1, 1, parts] });
    });
    expect([area, warnings]).toEqual([near(16 - PI), []]);
  });

  it('a curve in space that is astray gives way to the one in the domain', () => {
    const { area, warnings } = read((add) => {
      const [surface, corners] = [
        add(square()),
        [
          [0, 0],
          [4, 0],
          [0, 4],
        ],
      ];
      const astray = add({ ...outline(...corners), data: outline(...corners).data.with(2, 9) });
      add({
        type: 144,
        data: [surface, 1, 0, add({ type: 142, data: [0, surface, add(outline(...corners)), astray, 3] })],
      });
    });
    expect([area, warnings]).toEqual([near(8), []]);
  });

  it.each([1, -1])('an offset surface is fitted, on the side of its normal: %i', (side) => {
    const { area, warnings } = read((add) => {
      const wall = add({
        type: 120,
        data: [add(line([0, 0, 0], [0, 0, 1])), add(line([2, 0, 4], [2, 0, 0])), 0, 2 * PI],
      });
      const surface = add({ type: 140, data: [-side, 0, 0, 0.5, wall] });
      add({
        type: 144,
        data: [
          surface,
          1,
          0,
          add({ type: 142, data: [0, surface, add(outline([0, 0], [1, 0], [0, 4])), 0, 1] }),
        ],
      });
    });
    expect(area).toBeCloseTo(8 * (2 + 0.5 * side), 3);
    expect(warnings).toEqual(['Approximated 1 offset surface, to 1e-6 of the size of each.']);
  });

  it('that cannot be read are counted and named, and the rest come in', () => {
    const { area, warnings } = read((add) => {
      triangleOn(add, add(square()));
      triangleOn(add, add({ type: 5001, data: [0] }), { label: 'Lid' });
      triangleOn(add, add(square({ data: square().data.with(1, [0, 5, 4, 4]) })));
      const far = add(outline([0, 0], [4e12, 0], [0, 4]));
      add({ type: 144, data: [1, 1, 0, add({ type: 142, data: [0, 1, far, 0, 1] })] });
    });
    expect(area).toEqual(near(8));
    expect(warnings).toEqual([
      expect.stringMatching(
        /^Left out 3 faces that could not be read: "Lid" at entry 15, because .*type 5001.*; entry 23, because .*the knots must rise.*; entry 29, because its boundary runs off its surface\.$/,
      ),
    ]);
  });
});

describe('solids', () => {
  it('of analytic faces have their seams, poles and cavities', () => {
    const { document, ...rest } = read((add) => {
      const { rim, plane, cylinder, cone, sphere, torus, face, shell } = brep(add);
      const [low, high] = [rim(-3, 3), rim(5, 3)];
      const outside = shell([
        [face(cone(-3, 3, 45), [[[low, 0]]]), 1],
        [face(cylinder(3), [[[low, 1]], [[high, 0]]], { color: 3 }), 1],
        [face(plane(5), [[[high, 1]]]), 1],
      ]);
      const cavities = [sphere(3, 1), torus(2, 0.5)].map((surface) => [shell([[face(surface, []), 1]]), 0]);
      add({ type: 186, data: [outside, 1, 2, cavities], label: 'Bob', color: 4 });
    });
    const area = 9 * Math.SQRT2 * PI + 48 * PI + 9 * PI + 4 * PI + 4 * PI * PI;
    expect(rest).toEqual({
      warnings: [],
      area: near(area),
      volumes: [near(81 * PI - (4 / 3) * PI - PI * PI)],
    });
    expect(document.bodies).toMatchObject([{ name: 'Bob', shells: [[0, 1, 2], [3], [4]] }]);
    expect(new Set(document.patches.map(({ color }) => color))).toEqual(new Set(['#0000ff', '#00ff00']));
  });

  it.each([1, 0])('the loops of a face on a torus say which band it is: %i', (agrees) => {
    const { area } = read((add) => {
      const { rim, torus, face, shell } = brep(add);
      shell([[face(torus(5, 2), [[[rim(2, 5), 1 - agrees]], [[rim(-2, 5), agrees]]]), 0]]);
    });
    expect(area).toEqual(near(4 * PI * (5 * PI + (agrees ? 4 : -4))));
  });

  it('an edge ends at its vertices, though its curve runs on or backwards', () => {
    const { area } = read((add) => {
      const { edge, circle, plane, face, shell } = brep(add);
      const [north, south] = [
        [0, 2, 0],
        [0, -2, 0],
      ];
      const loop = [edge(circle(0, 2), south, north), edge(line(south, north), north, south)].map((each) => [
        each,
        1,
      ]);
      shell([[face(plane(0), [loop]), 1]]);
    });
    expect(area).toEqual(near(2 * PI));
  });
});

describe.skipIf(!hasShared)("other programs' files", () => {
  const MILLIMETRES = { mm: 1, cm: 10, m: 1000, in: 25.4 };
  const expected = hasShared ? JSON.parse(readFileSync(sharedPath('samples/cad/expected.json'), 'utf8')) : {};
  it.each(Object.entries(expected).filter(([name]) => name.endsWith('.igs')))(
    '%s has its area, and closes',
    (name, { area, volume, faces }) => {
      const { document, warnings } = readPath(sharedPath(`samples/cad/${name}`));
      const [factor, solids, bodies] = [
        MILLIMETRES[document.unit],
        modelSolids(document),
        bodiesOf(document),
      ];
      expect([(modelArea(document) * factor ** 2) / area, solids.length, warnings]).toEqual([
        expect.closeTo(1, 4),
        1,
        [],
      ]);
      expect(bodies[0]?.faces.length ?? document.patches.length).toBe(faces);
      if (volume) expect((solids[0].volume * factor ** 3) / volume).toBeCloseTo(1, 4);
      for (const body of bodies) expectSoundBody(body);
    },
    60_000,
  );
});
