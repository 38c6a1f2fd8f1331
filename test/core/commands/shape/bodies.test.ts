import { describe, expect, it } from 'vitest';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { extractShapes } from '../../../../core/commands/objects/transfer.ts';
import { runStep } from '../../../../core/commands/run-step.ts';
import { seamReport } from '../../../../core/joins/report/seam-report.ts';
import { bodiesOf, loosePatches } from '../../../../core/model/bodies.ts';
import { modelArea, modelBounds, modelSolids } from '../../../../core/model/measures.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { drilledBlock, withBodies } from '../../../support/bodies.ts';
import { expectSoundBody } from '../../../support/body-check.ts';
import { expectClose } from '../../../support/close.ts';
import { reloaded, textOf } from '../../../support/files.ts';
import { after } from '../../../support/modelling.ts';
import { objectNamed, shapesOfObject } from '../../../support/objects.ts';
import { expectJoinsHold, refusal } from '../../../support/seams.ts';

const block = withBodies(drilledBlock([40, 30, 10], 6));
const VOLUME = 12000 - 360 * Math.PI;
const RIM = { near: [20, 21, 10] };

function expectSolids(given, ...expected) {
  const document = reloaded(given);
  bodiesOf(document).forEach((body) => expectSoundBody(body));
  expectClose(
    modelSolids(document).map(({ volume, centroid }) => [volume / VOLUME, centroid]),
    expected,
    1e-9,
  );
}

describe('a body', () => {
  it('is moved, turned, stretched, flipped and converted with its edges', () => {
    expectSolids(
      after(
        block,
        { command: 'move', patch: 'Block', by: [1, 2, 3] },
        { command: 'rotate', patch: 'Block', angle: 90 },
      ),
      [1, [-17, 21, 8]],
    );
    expectSolids(after(block, { command: 'scale', patch: 'Block', stretch: [2, 1, 3] }), [6, [40, 15, 15]]);
    expectSolids(after(block, { command: 'flip', patch: 0 }), [1, [20, 15, 5]]);
    expectSolids(after(block, { command: 'setUnit', unit: 'cm', convert: true }), [1e-3, [2, 1.5, 0.5]]);
  });

  it.each([false, true])('is copied whole, by every command that copies (live: %s)', (live) => {
    const pair = (centroid) => [
      [1, [20, 15, 5]],
      [1, centroid],
    ];
    expectSolids(
      after(block, { command: 'duplicate', patch: 'Block', by: [50, 0, 0] }),
      ...pair([70, 15, 5]),
    );
    expectSolids(
      after(block, { command: 'linearArray', patch: 'Block', count: 2, by: [50, 0, 0], live }),
      ...pair([70, 15, 5]),
    );
    expectSolids(
      after(block, { command: 'polarArray', patch: 'Block', count: 2, live }),
      ...pair([-20, -15, 5]),
    );
    expectSolids(
      after(block, { command: 'mirror', patch: 'Block', offset: -5, live }),
      ...pair([20, -25, 5]),
    );
    expectSolids(
      after(block, { command: 'paste', text: textOf('a.patchwright', extractShapes(block, block.patches)) }),
      ...pair([20, 15, 5]),
    );
  });

  it('is followed by its live copies', () => {
    const row = after(block, {
      command: 'linearArray',
      patch: 'Block',
      count: 2,
      by: [50, 0, 0],
      name: 'Row',
      live: true,
    });
    const changed = after(
      row,
      { command: 'scale', patch: 'Block', stretch: [1, 1, 2] },
      { command: 'editObject', object: 'Row', set: { count: 3 } },
      { command: 'move', patch: 'Row', by: [0, 1, 0] },
    );
    expectSolids(changed, [2, [20, 15, 10]], [2, [70, 16, 10]], [2, [120, 16, 10]]);
    expectSolids(
      after(
        changed,
        { command: 'rotate', patch: ['Block', 'Row'], angle: 180 },
        { command: 'editObject', object: 'Row', set: { count: 2 } },
        { command: 'freeObject', object: 'Row' },
      ),
      [2, [-20, -15, 10]],
      [2, [-70, -16, 10]],
    );
  });

  it('gives up a face that is moved or deleted alone', () => {
    const moved = reloaded(after(block, { command: 'move', patch: 7, by: [0, 0, 20] }));
    bodiesOf(moved).forEach((body) => expectSoundBody(body));
    expect([
      moved.bodies.map(({ faces }) => faces.length),
      modelSolids(moved),
      modelBounds(moved).max[2],
    ]).toEqual([[6, 1], [], 30]);
    expect(after(block, { command: 'delete', patch: 7 }).patches).toHaveLength(6);
  });

  it.each([
    { command: 'movePoint', patch: 7, point: [1, 1], by: [0, 0, 1] },
    { command: 'elevate', patch: 7, u: 1, v: 1 },
    { command: 'split', patch: 7, v: 0.5 },
    { command: 'pin', points: [{ patch: 7, point: [0, 0] }] },
  ])('refuses $command under a trim, and offers to untrim', (step) => {
    const { message, remedies } = refusal(block, step);
    expect(message).toMatch(/part of a trimmed face/);
    const untrimmed = after(block, ...remedies[0].steps);
    expect(untrimmed.bodies[0].faces).toHaveLength(6);
    expectJoinsHold(untrimmed);
  });

  it('gives the whole surface of a face back', () => {
    const { document, notes } = runStep(block, { command: 'untrim', patch: 1 });
    expectClose(modelArea(document, loosePatches(document)), 1200 * 1.75 ** 2, 1e-9);
    expect(notes[0].text).toBe('"Block" is no longer closed.');
  });

  it('is in the seam report by its edges', () => {
    const { seams, open } = seamReport(block);
    expect([seams.map(({ continuity }) => continuity), open]).toEqual([Array(14).fill('C0'), []]);
    expectClose(
      seams.map(({ angle }) => angle.value),
      Array(14).fill(90),
      1e-9,
    );
    expect(seamReport(after(block, { command: 'delete', patch: 7 })).open).toHaveLength(2);
    expect(after(block, { command: 'joinAll' }).joins).toEqual([]);
  });
});

describe('the edge of a trimmed face', () => {
  it('is extruded, and followed when its body moves, turns over or loses another face', () => {
    const tube = after(block, {
      command: 'extrude',
      trims: [RIM],
      by: [0, 0, 5],
      caps: true,
      name: 'Boss',
      live: true,
    });
    const changed = reloaded(
      after(
        tube,
        { command: 'delete', patch: 2 },
        { command: 'flip', patch: 0 },
        { command: 'move', patch: 'Block', by: [0, 0, 7] },
      ),
    );
    const patches = shapesOfObject(changed, 'Boss');
    expectClose(
      [modelSolids(changed, patches)[0].volume, Object.values(modelBounds(changed, patches))],
      [
        180 * Math.PI,
        [
          [14, 9, 17],
          [26, 21, 22],
        ],
      ],
      1e-8,
    );
    expect(objectNamed(after(tube, { command: 'untrim', patch: [1, 6] }), 'Boss').failure).toMatch(
      /edge of .* is gone/,
    );
  });

  it('is lofted, swept along and extracted', () => {
    const area = (...steps) => {
      const document = after(block, ...steps);
      return modelArea(document, loosePatches(document));
    };
    expectClose(
      area(
        { command: 'addCircle', radius: 3, center: [20, 15, 14], name: 'Top' },
        { command: 'loft', curve: 'Top', trims: [RIM] },
      ),
      Math.PI * 9 * 5,
      1e-7,
    );
    const bead = area(
      { command: 'addCircle', radius: 1, center: [26, 15, 10], plane: 'xz', name: 'Wire' },
      { command: 'sweep', curve: 'Wire', railTrims: [RIM] },
    );
    expectClose(bead / (4 * Math.PI ** 2 * 6), 1, 1e-3);
    expect(after(block, { command: 'extractEdges', patch: 'Block' }).curves).toHaveLength(12 + 8);
  });

  it('is blended to another, tangent to both faces', () => {
    // The bores of two blocks, one above the other and wider.
    const upper = after(withBodies(drilledBlock([40, 30, 10], 6), drilledBlock([40, 30, 10], 9)), {
      command: 'move',
      patch: 'Block 2',
      by: [0, 0, 30],
    });
    const trims = [
      { patch: 6, trim: 0 },
      { patch: 16, trim: 2 },
    ];
    const patches = shapesOfObject(
      after(upper, { command: 'blend', trims, continuityA: 'G2', continuityB: 'G1', live: true }),
      'Blend',
    );
    for (const net of patches.map((patch) => netOf(patch))) {
      for (const t of [0.2, 0.5]) {
        const ends = [0, 1]
          .map((u) => evaluate(net, u, t))
          .map(([x, y, z]) => [Math.hypot(x - 20, y - 15), z]);
        expectClose(
          ends.sort(([a], [b]) => a - b),
          [
            [6, 10],
            [9, 30],
          ],
          5e-4,
        );
        // It faces the axis, as the bores do.
        for (const u of [0, 1]) {
          const [[x, y], normal] = [evaluate(net, u, t), patchNormal(net, u, t)];
          expectClose(
            normal,
            [(20 - x) / Math.hypot(x - 20, y - 15), (15 - y) / Math.hypot(x - 20, y - 15), 0],
            1e-3,
          );
        }
      }
    }
  });
});
