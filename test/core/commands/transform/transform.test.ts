import { describe, expect, it } from 'vitest';
import { patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { add, cross, dot, normalize, pointAt, subtract } from '../../../../core/math/vec3.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectClose } from '../../../support/close.ts';
import { reloaded } from '../../../support/files.ts';
import { hills, knobOf } from '../../../support/hill.ts';
import { after, made, samplesOf, volumeOf, worstSeam } from '../../../support/modelling.ts';
import { seeded } from '../../../support/random.ts';

const knob = [{ patch: 0, point: [1, 1] }];
const all = (document) => [...document.patches.keys()];

/** A C2 network of 4 × 4 bicubics through bumpy heights. */
function bumpy() {
  const random = seeded(4);
  const points = [0, 1, 2, 3, 4].map((x) =>
    [0, 1, 2, 3, 4].map((y) => [x, y, x % 4 && y % 4 ? random() : 0]),
  );
  const live = made({ command: 'interpolate', points });
  return after(live, { command: 'freeInterpolation', patch: 0 });
}

describe('move, rotate and scale', () => {
  it('moves along the normal, and slides along either leg of the polygon', () => {
    const [[, sv], [su]] = patchDerivatives(netOf(hills(1).patches[0]), 1 / 3, 1 / 3, 1);
    const moved = (by, along) => knobOf(after(hills(1), { command: 'move', points: knob, by, along }));
    expectClose(moved([0, 0, 1], 'surface'), add([10, 10, 12], normalize(cross(su, sv))), 1e-14);
    expectClose(moved([4, 0, 0], 'polygon'), [14, 10, 12], 1e-14);
    expectClose(moved([-Math.hypot(10, 12) / 2, 0, 0], 'polygon'), [5, 10, 6], 1e-14);
  });

  it('lets points within the falloff follow by (1 − d²/r²)²', () => {
    const { points } = after(hills(1), { command: 'move', points: knob, by: [0, 0, 16], falloff: 20 })
      .patches[0];
    expectClose(
      [5, 6, 15].map((index) => pointAt(points, index)[2]),
      [28, 12 + 9, 0],
      1e-14,
    );
  });

  it('turns by quarters exactly, and scales from a centre', () => {
    expect(knobOf(after(hills(1), { command: 'rotate', patch: 0, angle: 90, center: [10, 0, 0] }))).toEqual([
      0, 0, 12,
    ]);
    expect(
      knobOf(
        after(hills(1), { command: 'scale', patch: 0, factor: 2, stretch: [1, 1, 0.25], center: [20, 0, 0] }),
      ),
    ).toEqual([0, 20, 6]);
  });
});

describe('pull', () => {
  it.each([
    ['a free rational patch', () => after(hills(1), { command: 'setWeight', points: knob, weight: 3 }), 0],
    ['a q-patch', () => after(hills(1), { command: 'setQ', patch: 0, q: [0.5, 0.8] }), 0],
    ['a C2 network', bumpy, 5],
    ['a sphere', () => made({ command: 'addSphere', radius: 2 }), 1],
  ])('moves a spot of %s by exactly what is asked', (_, model, patch) => {
    const [before, at, by] = [model(), [0.3, 0.8], [0.1, -0.2, 0.3]];
    const document = after(before, { command: 'pull', patch, at, by });
    const spot = ({ patches }) => evaluate(netOf(patches[patch]), ...at);
    expectClose(subtract(spot(document), spot(before)), by, 1e-9);
    expect(worstSeam(document).gap).toBeLessThan(1e-10);
    expect(worstSeam(document).angle).toBeLessThan(1e-6);
  });
});

describe('flatten, align and smooth', () => {
  const inner = [
    [1, 1],
    [1, 2],
    [2, 1],
    [2, 2],
  ].map((point) => ({ patch: 0, point }));
  const innerPoints = ({ patches }) => [5, 6, 9, 10].map((index) => pointAt(patches[0].points, index));

  it('flattens onto the best plane, whichever way it lies', () => {
    const twisted = after(
      hills(1),
      { command: 'move', points: [inner[0], inner[3]], by: [0, 0, 2] },
      { command: 'rotate', patch: 0, angle: 40, axis: [1, 2, 3] },
    );
    const flat = after(
      twisted,
      { command: 'alignPoints', points: inner },
      { command: 'rotate', patch: 0, angle: -40, axis: [1, 2, 3] },
    );
    expectClose(
      innerPoints(flat),
      [
        [10, 10, 13],
        [10, 20, 13],
        [20, 10, 13],
        [20, 20, 13],
      ],
      1e-12,
    );
  });

  it('aligns onto the best line', () => {
    const row = [0, 1, 2, 3].map((j) => ({ patch: 0, point: [1, j] }));
    const { points } = after(hills(1), { command: 'alignPoints', points: row, onto: 'line' }).patches[0];
    expectClose(points.slice(12, 24), [10, 0, 6, 10, 10, 6, 10, 20, 6, 10, 30, 6], 1e-13);
  });

  it('smooths a network, and holds its boundary and its joins', () => {
    const before = bumpy();
    const bending = ({ patches }) =>
      patches
        .flatMap((patch) =>
          [0.2, 0.5, 0.8].flatMap((u) => [0.2, 0.5, 0.8].map((v) => patchDerivatives(netOf(patch), u, v, 2))),
        )
        .reduce((sum, d) => sum + dot(d[2][0], d[2][0]) + dot(d[0][2], d[0][2]), 0);
    const [light, full] = [0.3, 1].map((strength) =>
      after(before, { command: 'smooth', patch: all(before), strength }),
    );
    expect(bending(light)).toBeLessThan(0.8 * bending(before));
    expect(bending(full)).toBeLessThan(0.01 * bending(before));
    const rim = ({ patches }) =>
      samplesOf(patches).filter((_, at) => samplesOf(before.patches)[at][0] < 1e-12);
    expectClose(rim(full), rim(before), 1e-14);
    expect(worstSeam(light).angle).toBeLessThan(1e-6);
  });

  it('leaves the neighbours of a smoothed patch exactly where they were', () => {
    const before = after(
      made({ command: 'addPatch', degree: [7, 7] }),
      { command: 'split', patch: 0, u: 0.5 },
      { command: 'movePoint', patch: 0, point: [1, 3], by: [0, 0, 9] },
    );
    const lowered = after(before, {
      command: 'join',
      a: { patch: 0, edge: 'u1' },
      b: { patch: 1, edge: 'u0' },
      continuity: 'C2',
    });
    const document = after(lowered, { command: 'smooth', patch: 0, strength: 1 });
    expect(document.patches[1]).toBe(lowered.patches[1]);
    expect(Math.max(...samplesOf(document.patches).map(([, , z]) => Math.abs(z)))).toBeLessThan(0.01);
  });
});

describe('copies and groups', () => {
  it('arrays a joined solid along a line and round an axis', () => {
    const ball = made({ command: 'addSphere', radius: 1, center: [5, 0, 0] });
    const row = after(ball, { command: 'linearArray', patch: 'Sphere', count: 3, by: [0, 4, 0] });
    expectClose(volumeOf(row), 4 * Math.PI, 1e-11);
    expect([row.joins.length, row.groups.map(({ name }) => name)]).toEqual([
      36,
      ['Sphere', 'Sphere 2', 'Sphere 3'],
    ]);
    const ring = after(ball, { command: 'polarArray', patch: 'Sphere', count: 3, angle: 180 });
    expect([0, 8, 16].map((at) => pointAt(ring.patches[at].points, 0))).toEqual([
      [5, 0, -1],
      [0, 5, -1],
      [-5, 0, -1],
    ]);
  });

  it('groups, names and colours, and all of it is saved', () => {
    const document = after(
      hills(3),
      { command: 'group', patch: [0, 2], name: 'Ends' },
      { command: 'setProperties', patch: 'Ends', color: '#102030', locked: true },
    );
    expect(reloaded(document).patches.map(({ color, locked }) => [color, locked])).toEqual([
      ['#102030', true],
      [undefined, undefined],
      ['#102030', true],
    ]);
    expect(after(document, { command: 'ungroup', patch: 'Ends' }).groups).toEqual([]);
  });

  it('converts the unit, or only renames it', () => {
    expectClose(
      knobOf(after(hills(1), { command: 'setUnit', unit: 'cm', convert: true })),
      [1, 1, 1.2],
      1e-15,
    );
    expect(after(hills(1), { command: 'setUnit', unit: 'cm' })).toEqual({ ...hills(1), unit: 'cm' });
  });

  it('takes only pictures as reference images', () => {
    const withImage = (data) => after(hills(1), { command: 'addImage', data, width: 10 });
    expect(reloaded(withImage('data:image/png;base64,AAAA')).images).toMatchObject([
      { width: 10, plane: 'xz' },
    ]);
    for (const data of ['data:image/svg+xml;base64,AAAA', 'file:///a.png'])
      expect(() => withImage(data)).toThrow('expected a PNG, JPEG or WebP picture');
  });
});
