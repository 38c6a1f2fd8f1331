import { beforeAll, describe, expect, it, vi } from 'vitest';
import { runStep } from '../../../../core/commands/run-step.ts';
import { OPEN_CASCADE } from '../../../../core/solids/engine.ts';
import { modelArea } from '../../../../core/model/measures.ts';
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

  it('refuses a crease, and a bend that is too tight', () => {
    expect(() => made([box, { command: 'offset', object: 'Box', distance: 1 }])).toThrow(/crease near/);
    expect(() => made([tube, { command: 'solidify', object: 'Tube', thickness: 12 }])).toThrow(
      /bends more tightly than that near/,
    );
  });
});
