import { beforeAll, describe, expect, it, vi } from 'vitest';
import { runStep } from '../../../../core/commands/run-step.ts';
import { OPEN_CASCADE } from '../../../../core/solids/engine.ts';
import { modelArea } from '../../../../core/model/measures.ts';
import { outputShapes } from '../../../../core/model/object-inputs.ts';
import { samplesOf } from '../../../support/modelling.ts';
import { expectSolid, made } from '../../../support/solid-steps.ts';
import { totalVolume } from '../../../support/solids.ts';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 120_000 });
beforeAll(() => OPEN_CASCADE.load());

const live = true;
const box = { command: 'addBox', center: [0, 0, 0], size: [40, 30, 20], name: 'Box', live };
const tube = { command: 'addCylinder', radius: 10, height: 20, caps: false, name: 'Tube', live };
const ball = { command: 'addSphere', radius: 10, name: 'Ball', live };

describe('a shell', () => {
  it('makes an open box, whose opening follows its face', async () => {
    const document = made([
      box,
      { command: 'shell', object: 'Box', thickness: 2, open: [{ near: [0, 0, 10] }], live },
    ]);
    await expectSolid(document, 24000 - 36 * 26 * 18);
    const tall = made([{ command: 'editObject', object: 'Box', set: { size: [40, 30, 100] } }], document);
    expect(totalVolume(tall)).toBeCloseTo(120000 - 36 * 26 * 98, 4);
  });

  it('leaves a closed cavity where no face is open', () => {
    expect(totalVolume(made([box, { command: 'shell', object: 'Box', thickness: 2 }]))).toBeCloseTo(
      24000 - 36 * 26 * 16,
      4,
    );
    const hollow = made([ball, { command: 'shell', object: 'Ball', thickness: 2 }]);
    expect(totalVolume(hollow) / ((4 / 3) * Math.PI * (1000 - 512))).toBeCloseTo(1, 4);
  });

  it('hollows a free-form solid that is cut flat', async () => {
    const document = made([
      { command: 'addCage', size: [60, 40, 40], name: 'Body' },
      { command: 'addBox', center: [0, 0, 25], size: [100, 100, 40], name: 'Slab' },
      { command: 'boolean', operation: 'subtract', a: 'Body', b: 'Slab', name: 'Flat' },
    ]);
    const hollow = made(
      [{ command: 'shell', object: 'Flat', thickness: 0.2, open: [{ near: [0, 0, 5] }] }],
      document,
    );
    const isFlat = ({ points }) => points.every((value, at) => at % 3 < 2 || Math.abs(value - 5) < 1e-6);
    const curved = modelArea(
      document,
      document.patches.filter((patch) => !isFlat(patch)),
    );
    // A thin wall has its area times its thickness, less about the thickness over the radius of curvature.
    expect(totalVolume(hollow) / (0.2 * curved)).toBeCloseTo(0.99, 2);
    await expectSolid(hollow, totalVolume(hollow));
  });

  it.each([
    [
      'along its axis',
      [
        [1, 0, 0, 0],
        [0, 1, 0, 0],
        [0, 0, 1, 0],
      ],
    ],
    // The neck's foot crosses the ball's seam, and that of its bore does not.
    [
      'beside its seam',
      [
        [0, 0.28, 0.96, 0],
        [0, -0.96, 0.28, 0],
        [1, 0, 0, 0],
      ],
    ],
  ])('hollows a ball that is united with a neck %s', (_, placement) => {
    const flask = made([
      ball,
      { command: 'addCylinder', radius: 4, height: 20, placement, name: 'Neck' },
      { command: 'boolean', operation: 'union', a: 'Ball', b: 'Neck', name: 'Flask' },
    ]);
    const volume = (R, r, top) => Math.PI * ((2 / 3) * (R ** 3 + (R * R - r * r) ** 1.5) + top * r * r);
    const open = [{ near: placement.map((row) => 20 * row[2]) }];
    const hollow = made([{ command: 'shell', object: 'Flask', thickness: 2, open }], flask);
    expect(totalVolume(hollow) / (volume(10, 4, 20) - volume(8, 2, 20))).toBeCloseTo(1, 4);
    const lined = made(
      [
        { command: 'offset', object: 'Flask', distance: 2, side: 'back' },
        { command: 'delete', patch: 'Flask' },
      ],
      flask,
    );
    expect(totalVolume(lined) / volume(8, 2, 18)).toBeCloseTo(1, 4);
  });

  it('opens the neck of a free-form solid', () => {
    const bottle = made([
      { command: 'addCage', size: [60, 40, 40], name: 'Body' },
      { command: 'addCylinder', radius: 8, height: 30, base: [3, 2, 0], name: 'Neck' },
      { command: 'boolean', operation: 'union', a: 'Body', b: 'Neck', name: 'Bottle' },
    ]);
    const [closed, opened] = [[], [{ near: [3, 2, 30] }]].map((open) =>
      totalVolume(made([{ command: 'shell', object: 'Bottle', thickness: 2, open }], bottle)),
    );
    expect((closed - opened) / (2 * Math.PI * 36)).toBeCloseTo(1, 3);
  });

  it('refuses a wall that leaves no room, though the engine gives back its input', () => {
    const step = { command: 'shell', object: 'Box', thickness: 16, open: [{ near: [0, 0, 10] }] };
    expect(() => runStep(made([box]), step)).toThrow(/wall of 16 does not fit.*largest/);
    expect(() => runStep(made([ball]), { command: 'shell', object: 'Ball', thickness: 12 })).toThrow(
      /does not fit/,
    );
  });
});

describe('an offset', () => {
  it('keeps its distance, on either side', () => {
    for (const [side, radius] of [
      ['front', 12],
      ['back', 8],
    ]) {
      const document = made([tube, { command: 'offset', object: 'Tube', distance: 2, side }]);
      expect(modelArea(document) / (2 * Math.PI * (10 + radius) * 20)).toBeCloseTo(1, 4);
    }
  });

  it('thickens a sheet into a solid that can be cut', async () => {
    const document = made([tube, { command: 'solidify', object: 'Tube', thickness: 2, name: 'Pipe' }]);
    await expectSolid(document, Math.PI * 36 * 20);
    const cut = made(
      [
        { command: 'addBox', center: [0, 0, 20], size: [50, 50, 10], name: 'Saw' },
        { command: 'boolean', operation: 'subtract', a: 'Pipe', b: 'Saw' },
      ],
      document,
    );
    expect(totalVolume(cut) / (Math.PI * 36 * 15)).toBeCloseTo(1, 4);
  });

  it('is fitted to the tolerance of the document', () => {
    const document = made([
      tube,
      { command: 'setTolerance', tolerance: 1e-7 },
      { command: 'offset', object: 'Tube', distance: 2, name: 'Sleeve', live },
    ]);
    const points = samplesOf(outputShapes(document, document.objects[1]));
    expect(Math.max(...points.map(([x, y]) => Math.abs(Math.hypot(x, y) - 12)))).toBeLessThan(1e-7);
  });

  const lines = (...points) => ({
    command: 'drawCurve',
    by: 'lines',
    points: points.map(([x, z]) => [x, 0, z]),
    name: 'Line',
  });
  const extruded = { command: 'extrude', curve: 'Line', by: [0, 30, 0], name: 'Sheet' };
  const revolved = { command: 'revolve', curve: 'Line', name: 'Sheet' };
  // A band of width t along a line of length l has the area l·t ± t²·tan(a / 2) for each turn by a.
  const [bent, turn] = [20 + Math.hypot(10, 10), 4 * Math.tan(Math.PI / 8)];
  it.each([
    [
      'an angle',
      [lines([0, 0], [20, 0], [30, 10]), extruded],
      [30 * (2 * bent - turn), 30 * (2 * bent + turn)],
    ],
    ['a step', [lines([0, 0], [20, 0], [20, 10], [40, 10]), extruded], [3000, 3000]],
    [
      'a can',
      [lines([0, 0], [10, 0], [10, 20]), revolved],
      [(2000 - 64 * 18) * Math.PI, (144 * 22 - 2000) * Math.PI],
    ],
    [
      'an open box',
      [
        { ...box, name: 'Sheet', live: false },
        { command: 'delete', patch: 5 },
      ],
      [24000 - 36 * 26 * 18, 44 * 34 * 22 - 24000],
    ],
  ])('thickens %s, with sharp creases on either side', (_, steps, volumes) => {
    const sheet = made(steps);
    const found = ['front', 'back'].map((side) =>
      totalVolume(made([{ command: 'solidify', object: 'Sheet', thickness: 2, side }], sheet)),
    );
    expect(found.sort((a, b) => a - b).map((each, at) => each / volumes[at])).toEqual([
      expect.closeTo(1, 4),
      expect.closeTo(1, 4),
    ]);
  });

  it('thickens a creased free-form sheet into a sound solid', async () => {
    const points = [
      [0, 0, 0],
      [10, 0, 4],
      [20, 0, 3],
      [30, 0, 10],
      [38, 0, 2],
      [50, 0, 0],
      [60, 0, 3],
    ];
    const document = made([
      { command: 'drawCurve', points, corners: [3], name: 'Line' },
      { command: 'revolve', curve: 'Line', axis: [1, 0, 0], center: [0, 0, -30], angle: 100, name: 'Sheet' },
    ]);
    const area = modelArea(document);
    const walls = ['front', 'back'].map((side) =>
      made([{ command: 'solidify', object: 'Sheet', thickness: 0.5, side }], document),
    );
    // What curvature adds on one side it takes on the other.
    expect((totalVolume(walls[0]) + totalVolume(walls[1])) / area).toBeCloseTo(1, 2);
    await Promise.all(walls.map((wall) => expectSolid(wall, totalVolume(wall))));
  });

  it('keeps the corners of a box', () => {
    // The box is then a cavity in its offset.
    const offset = made([box, { command: 'offset', object: 'Box', distance: 1 }]);
    expect(totalVolume(offset)).toBeCloseTo(42 * 32 * 22 - 24000, 4);
  });

  it('refuses a face that would vanish, and a bend that is too tight', () => {
    expect(() => made([box, { command: 'offset', object: 'Box', distance: 11, side: 'back' }])).toThrow(
      /would vanish near .*largest that was found to work is 9/,
    );
    expect(() => made([tube, { command: 'solidify', object: 'Tube', thickness: 12 }])).toThrow(
      /bends more tightly than that near/,
    );
  });
});
