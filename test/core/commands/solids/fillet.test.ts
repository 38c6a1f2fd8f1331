import { beforeAll, describe, expect, it, vi } from 'vitest';
import { runStep } from '../../../../core/commands/run-step.ts';
import { OPEN_CASCADE } from '../../../../core/solids/engine.ts';
import { expectSolid, made, refusalOf } from '../../../support/solid-steps.ts';
import { totalVolume } from '../../../support/solids.ts';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 120_000 });
beforeAll(() => OPEN_CASCADE.load());

const live = true;
const box = { command: 'addBox', center: [0, 0, 0], size: [40, 30, 20], name: 'Box', live };
const drill = (name, x) => ({
  command: 'addCylinder',
  base: [x, 0, -15],
  radius: 4,
  height: 30,
  caps: true,
  name,
  live,
});
const drilled = (...b) => ({ command: 'boolean', operation: 'subtract', a: 'Box', b, name: 'Drilled', live });
const edit = (object, set) => ({ command: 'editObject', object, set });
/** What a fillet takes from a right angle: its area, and how far the middle of that lies from each face. */
const spandrel = (r) => ({
  area: r * r * (1 - Math.PI / 4),
  depth: (r * (10 - 3 * Math.PI)) / (12 - 3 * Math.PI),
});
const offRim = (r) => 2 * Math.PI * (4 + spandrel(r).depth) * spandrel(r).area;
const HOLE = Math.PI * 16 * 20;

describe('fillets and chamfers', () => {
  it('round a whole box', async () => {
    const document = made([box, { command: 'fillet', object: 'Box', edges: 'sharp', radius: 3, live }]);
    const [a, b, c] = [34, 24, 14];
    await expectSolid(
      document,
      a * b * c + 6 * (a * b + b * c + c * a) + 9 * Math.PI * (a + b + c) + 36 * Math.PI,
    );
    expect(document.bodies[0].faces).toHaveLength(26);
  });

  it('bevel the nearest edge, which stays the same when another comes nearer', () => {
    const document = made([
      box,
      {
        command: 'chamfer',
        object: 'Box',
        edges: [{ near: [18, 16, 11] }],
        distance: 3,
        name: 'Eased',
        live,
      },
    ]);
    expect(totalVolume(document)).toBeCloseTo(24000 - 4.5 * 40, 6);
    expect(totalVolume(made([edit('Box', { size: [36, 60, 20] })], document))).toBeCloseTo(
      43200 - 4.5 * 36,
      6,
    );
    const handle = { command: 'moveHandle', object: 'Eased', handle: 'distance', to: [0, 13, 8] };
    expect(totalVolume(made([handle], document))).toBeCloseTo(24000 - 2 * 40, 6);
  });

  it('take the edges of a cut, live or not', () => {
    const document = made([
      box,
      drill('Drill', 0),
      { ...drilled('Drill'), live: false },
      { command: 'fillet', object: 'Drilled', edges: 'cut', radius: 2 },
    ]);
    expect(totalVolume(document)).toBeCloseTo(24000 - HOLE - 2 * offRim(2), 2);
  });

  it('follow their hole when another takes its place, and are marked when it is gone', () => {
    const fillet = {
      command: 'fillet',
      object: 'Drilled',
      edges: [{ near: [14, 0, 10] }],
      radius: 1,
      name: 'Round',
      live,
    };
    const start = made([box, drill('Right', 10), drill('Left', -10), drilled('Right', 'Left'), fillet]);
    const swapped = made([edit('Right', { base: [0, 8, -15] }), edit('Left', { base: [10, 0, -15] })], start);
    expect(totalVolume(swapped)).toBeCloseTo(24000 - 2 * HOLE - offRim(1), 2);
    const tangent = swapped.bodies.at(-1).vertices.filter(([, , z]) => Math.abs(z - 9) < 1e-6);
    expect(tangent.map(([x, y]) => Math.hypot(x, y - 8))).toEqual([expect.closeTo(4, 5)]);
    const blind = runStep(swapped, edit('Right', { height: 15 })).document;
    expect(blind.objects.at(-1).failure).toMatch(/edge that was picked near \(14, 0, 10\) is gone/);
  });

  it('keep their edge when the inputs beneath them are reordered, added to, removed or replaced', () => {
    const start = made([
      box,
      ...Object.entries({ Right: 10, Left: -10, Middle: 0 }).map(([name, x]) => drill(name, x)),
      drilled('Right', 'Left'),
      {
        command: 'shell',
        object: 'Drilled',
        thickness: 1,
        open: [{ near: [0, 0, -10] }],
        name: 'Cover',
        live,
      },
      { command: 'chamfer', object: 'Cover', edges: [{ near: [14, 0, 10] }], distance: 0.3, live },
      // The hole leaves the place where it was picked.
      edit('Right', { base: [11, 6, -15] }),
    ]);
    const bevelled = ({ bodies }) =>
      bodies
        .at(-1)
        .vertices.filter(([, , z]) => Math.abs(z - 9.7) < 1e-6)
        .map(([x, y]) => Math.hypot(x - 11, y - 6));
    for (const b of [
      ['Left', 'Right'],
      ['Middle', 'Right'],
    ])
      expect(bevelled(made([edit('Drilled', { b })], start))).toEqual([expect.closeTo(4, 5)]);
    const replaced = runStep(start, edit('Drilled', { b: ['Middle', 'Left'] })).document;
    expect(replaced.objects.at(-1).failure).toMatch(/has no edge at/);
    const later = runStep(replaced, edit('Left', { radius: 3 })).document;
    expect(later.objects.at(-1).failure).toMatch(/has no edge at/);
  });

  it('say where one is too large, and offer one that works', () => {
    const start = made([box]);
    const edges = [{ near: [0, 15, 10] }, { near: [0, 15, -10] }];
    const refusal = refusalOf(() => runStep(start, { command: 'fillet', object: 'Box', edges, radius: 14 }));
    expect(refusal.message).toMatch(/does not fit on "Box": .* near \(.*The largest/);
    const [{ steps }] = refusal.remedies;
    expect(steps[0].radius).toBeGreaterThanOrEqual(7);
    // A radius of 10 would use up the face between the edges, and is made 5e-5 of the box's size smaller.
    const radius = Math.min(steps[0].radius, 10 - 5e-5 * Math.hypot(40, 30, 20));
    expect(totalVolume(made(steps, start))).toBeCloseTo(24000 - 80 * spandrel(radius).area, 2);
  });

  it.each([
    ['a hole', [drill('Drill', 13), drilled('Drill')], 'Drilled'],
    ['a cavity', [{ command: 'shell', object: 'Box', thickness: 1, name: 'Hollow' }], 'Hollow'],
  ])('refuse to run through %s', (_, steps, object) => {
    const start = made([box, ...steps]);
    expect(() =>
      runStep(start, { command: 'fillet', object, edges: [{ near: [20, 0, 10] }], radius: 8 }),
    ).toThrow(/does not fit/);
  });

  it('refuse a solid without edges', () => {
    const steps = [
      { command: 'addSphere', radius: 5, name: 'Ball' },
      { command: 'fillet', object: 'Ball', radius: 0.1 },
    ];
    expect(() => made(steps)).toThrow(/no sharp edge/);
  });
});

it("rounds a mug's handle where it stands partly on a cylinder and partly on the curve below", async () => {
  const inPlane = (...points) => points.map(([x, z]) => [x, 0, z]);
  const gained = (cup) => {
    const united = made([
      ...cup,
      {
        command: 'drawCurve',
        points: inPlane([37, 58], [62, 58], [78, 42], [62, 24], [37, 24]),
        name: 'Rail',
      },
      { command: 'pipe', curve: 'Rail', radius: 5, name: 'Handle', live },
      { command: 'boolean', operation: 'union', a: 'Handle', b: ['Cup'], name: 'Mug', live },
    ]);
    const rounded = made([{ command: 'fillet', object: 'Mug', edges: 'cut', radius: 2 }], united);
    return { rounded, volume: totalVolume(rounded) - totalVolume(united) };
  };
  const profile = inPlane([0, 0], [26, 0], [40, 0], [40, 16], [40, 55], [40, 76]);
  const drawn = gained([
    { command: 'drawCurve', points: profile, name: 'Profile' },
    { command: 'revolve', curve: 'Profile', name: 'Skin', live },
    { command: 'solidify', object: 'Skin', thickness: 5, name: 'Cup', live },
  ]);
  // The profile is within 0.01 of that cylinder wherever the handle meets it.
  const plain = gained([{ command: 'addCylinder', radius: 40, height: 76, name: 'Cup', live }]);
  expect(drawn.volume / plain.volume).toBeCloseTo(1, 1);
  await expectSolid(drawn.rounded, totalVolume(drawn.rounded));
});

it('rounds a bar fully, and offers nearly that for the rim of a cup', () => {
  const bar = made([
    { command: 'addBox', size: [60, 20, 10], name: 'Bar' },
    { command: 'fillet', object: 'Bar', edges: 'sharp', radius: 5 },
  ]);
  // Steiner's formula, for a rectangle of 50 by 10.
  expect(totalVolume(bar) / (5000 + 25 * Math.PI * 60 + (500 / 3) * Math.PI)).toBeCloseTo(1, 3);
  const cup = made([
    { command: 'addCylinder', radius: 30, height: 60, base: [0, 0, 0], name: 'Can' },
    { command: 'shell', object: 'Can', thickness: 3, open: [{ near: [0, 0, 60] }], name: 'Cup' },
  ]);
  const edges = [{ near: [30, 0, 60] }, { near: [27, 0, 60] }];
  expect(() => made([{ command: 'fillet', object: 'Cup', edges, radius: 1.5 }], cup)).toThrow(/Use 1\.47/);
});
