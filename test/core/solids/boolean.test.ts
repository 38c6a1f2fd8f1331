import { execFileSync } from 'node:child_process';
import { beforeAll, describe, expect, it } from 'vitest';
import { readAnyModel } from '../../../core/commands/read-any-model.ts';
import { runStep } from '../../../core/commands/run-step.ts';
import { meshModel } from '../../../core/formats/mesh/mesh-model.ts';
import { requireSolids } from '../../../core/solids/checks.ts';
import { OPEN_CASCADE } from '../../../core/solids/engine.ts';
import { operandsOf } from '../../../core/solids/operands.ts';
import { requireRegion } from '../../../core/solids/probes.ts';
import { cadCheck, hasCadCheck } from '../../support/cad-check.ts';
import { patchwright, scratch } from '../../support/cli.ts';
import { textOf } from '../../support/files.ts';
import { after, made } from '../../support/modelling.ts';
import { objectNamed, shapesOfObject } from '../../support/objects.ts';
import { sharedPath } from '../../support/shared.ts';
import { randomPair, totalVolume, volumesOf } from '../../support/solids.ts';

beforeAll(() => OPEN_CASCADE.load());

const { PI } = Math;
const box = (name, center = [0, 0, 0], size = [10, 10, 10]) => ({ command: 'addBox', name, center, size });
const rod = (name, radius, height = 40) => ({
  command: 'addCylinder',
  name,
  radius,
  height,
  base: [0, 0, -height / 2],
});
const ball = (name, radius, center = [0, 0, 0]) => ({ command: 'addSphere', name, radius, center });
const boolean = (operation, b = 'B') => ({ command: 'boolean', operation, a: 'A', b, name: 'Result' });
const live = (...steps) => steps.map((step) => ({ ...step, live: true }));
const expectVolume = (document, volume) =>
  expect(Math.abs(totalVolume(document) / volume - 1)).toBeLessThan(1e-5);
const notesOf = (start, step) =>
  runStep(start, step)
    .notes.map(({ text }) => text)
    .join();
const ring = (outer, bore) => (4 / 3) * PI * (outer ** 2 - bore ** 2) ** 1.5;
const crossed = [rod('A', 5), rod('B', 5), { command: 'rotate', patch: 'B', axis: [1, 0, 0], angle: 90 }];

describe('closed forms', () => {
  it.each([
    ['a drilled sphere', [ball('A', 10), rod('B', 4), boolean('subtract')], ring(10, 4)],
    ['what two equal crossed cylinders share', [...crossed, boolean('intersect')], (16 / 3) * 125],
    ['two equal crossed cylinders', [...crossed, boolean('union')], 2 * PI * 25 * 40 - (16 / 3) * 125],
    ['flush boxes', [box('A'), box('B', [10, 3, 0]), boolean('union')], 2000],
    ['an open box', [box('A'), box('B', [0, 0, 1], [8, 8, 8]), boolean('subtract')], 1000 - 512],
    ['a cavity', [box('A'), ball('B', 3), boolean('subtract')], 1000 - 36 * PI],
  ])('%s', async (_, steps, volume) => {
    const document = made(...steps);
    expect(volumesOf(document)).toHaveLength(1);
    expectVolume(document, volume);
    const { openEdges, nonManifoldEdges, warnings } = meshModel(document, {});
    expect([openEdges.length, nonManifoldEdges, warnings]).toEqual([0, 0, []]);
    if (!hasCadCheck) return;
    const step = await cadCheck('part.step', textOf('part.step', document, { mergeFaces: true }));
    expect(step).toMatchObject({ valid: true, solids: 1 });
    expect(Math.abs(step.volume / volume - 1)).toBeLessThan(1e-4);
    const saved = scratch().file('part.patchwright', textOf('part.patchwright', document));
    await patchwright('mesh', saved, '-o', `${saved}.obj`);
    const mesh = JSON.parse(execFileSync(sharedPath('tools/check-solid'), [`${saved}.obj`]).toString());
    expect(mesh).toMatchObject({ openEdges: 0, nonManifoldEdges: 0, misorientedEdges: 0, crossings: 0 });
  });

  it.each([0.001, 1000])('holds at %d times the size', (factor) => {
    const steps = [ball('A', 10 * factor), rod('B', 4 * factor, 40 * factor), boolean('subtract')];
    expectVolume(made(...steps), ring(10, 4) * factor ** 3);
  });

  it('takes any number of solids', () => {
    const start = made(box('A'), box('B', [5, 0, 0]), box('C', [0, 5, 0]));
    expectVolume(after(start, boolean('union', ['B', 'C'])), 2000);
    expectVolume(after(start, boolean('subtract', ['B', 'C'])), 250);
    expectVolume(after(start, boolean('intersect', ['B', 'C'])), 250);
  });

  // In 3 and 126 the cut runs through a pole of a sphere.
  it.each([1, 2, 3, 4, 5, 117, 126])('adds up on random pair %d', (number) => {
    expect(randomPair(number)).toEqual({ title: expect.any(String), error: expect.closeTo(0, 4) });
  });
});

describe('awkward pairs', () => {
  it('answers for identical solids', () => {
    const start = made(ball('A', 3), ball('B', 3));
    expectVolume(after(start, boolean('union')), 36 * PI);
    expectVolume(after(start, boolean('intersect')), 36 * PI);
    expect(() => after(start, boolean('subtract'))).toThrow(/Nothing would be left/);
  });

  it.each([
    ['miss', [20, 0, 0]],
    ['share an edge', [10, 10, 0]],
  ])('says so when solids %s', (_, center) => {
    const start = made(box('A'), box('B', center));
    expect(notesOf(start, boolean('union'))).toMatch(/2 separate solids/);
    expect(notesOf(start, boolean('subtract'))).toMatch(/nothing is cut away/);
    expect(() => after(start, boolean('intersect'))).toThrow(/no volume in common/);
  });

  it('marks the open edges of an input that is no solid', () => {
    const start = made(box('A'), { ...rod('B', 2), caps: false });
    expect(() => after(start, boolean('subtract'))).toThrow(
      expect.objectContaining({
        message: expect.stringMatching(/B.* is not a solid: it has 2 open edges, as at \(/),
        culprits: expect.objectContaining({ edges: expect.objectContaining({ length: 8 }) }),
      }),
    );
  });
});

describe('the checks', () => {
  const bodyOf = (...steps) => {
    const document = made(...steps);
    return operandsOf(document, document.patches)[0].body;
  };

  it('catch an input that comes back unchanged, a hole of the wrong size, and an open result', () => {
    const [block, drill] = [bodyOf(box('A')), bodyOf(rod('B', 2))];
    const rule = ([a, b]) => a && !b;
    const drilled = (radius) => bodyOf(box('A'), rod('B', radius), boolean('subtract'));
    requireRegion([drilled(2)], [block, drill], rule);
    expect(() => requireRegion([block], [block, drill], rule)).toThrow(/stray material near/);
    expect(() => requireRegion([drilled(2.05)], [block, drill], rule)).toThrow(/lacks material near/);
    expect(() => requireSolids([bodyOf({ ...rod('B', 2), caps: false })], [drill])).toThrow(/open near/);
  });
});

describe('a live Boolean', () => {
  const drilled = () => made(...live(box('A'), rod('B', 2), boolean('subtract')));
  const widen = { command: 'editObject', object: 'B', set: { radius: 3 } };

  it('follows its inputs after saving and opening, and keeps its ids', () => {
    const { document } = readAnyModel('a.patchwright', Buffer.from(textOf('a.patchwright', drilled())));
    const wider = after(document, widen);
    expectVolume(wider, 1000 - 90 * PI);
    expect(objectNamed(wider, 'Result').outputs).toEqual(objectNamed(document, 'Result').outputs);
  });

  it('leaves its inputs out of measures and exports', async () => {
    const document = drilled();
    const { out } = await patchwright(
      'info',
      scratch().file('a.patchwright', textOf('a.patchwright', document)),
      '--json',
    );
    expect(JSON.parse(out)).toMatchObject({
      faces: 7,
      solids: 1,
      bounds: { max: [5, 5, 5].map((each) => expect.closeTo(each)) },
    });
    expect(textOf('a.step', document).match(/MANIFOLD_SOLID_BREP/g)).toHaveLength(1);
    const shown = after(document, { command: 'setProperties', patch: 'B', hidden: false });
    expect(meshModel(shown, {}).volume).toBeCloseTo(1000 - 40 * PI, -1);
  });

  it('is marked, and keeps its shape, where nothing would be left', () => {
    const document = after(drilled(), { ...widen, set: { radius: 30 } });
    expect(objectNamed(document, 'Result').failure).toMatch(/Nothing would be left/);
    expectVolume(document, 1000 - 40 * PI);
  });

  it('can be copied, mirrored and given other inputs', () => {
    const volume = 1000 - 40 * PI;
    const copied = after(drilled(), { command: 'duplicate', patch: 'Result', by: [30, 0, 0] });
    expectVolume(copied, 2 * volume);
    expectVolume(after(drilled(), { command: 'duplicate', patch: 'B', by: [30, 0, 0] }), volume + 160 * PI);
    const image = {
      command: 'transform',
      patch: 'Result',
      matrix: [
        [-1, 0, 0, 3],
        [0, 1, 0, 0],
        [0, 0, 1, 0],
      ],
    };
    expectVolume(
      after(drilled(), image, { command: 'splitSolid', object: 'Result', keep: 'back' }),
      volume / 2,
    );
    const other = after(drilled(), ball('C', 3), {
      command: 'editObject',
      object: 'Result',
      set: { b: 'C' },
    });
    expectVolume(other, 1000 - 36 * PI + 160 * PI);
  });

  it('takes its inputs along when it is moved', () => {
    const document = after(drilled(), { command: 'move', patch: 'Result', by: [100, 0, 0] });
    expect(shapesOfObject(document, 'B')[0].points[0]).toBeGreaterThan(90);
    const wider = after(document, widen);
    expectVolume(wider, 1000 - 90 * PI);
    expect(shapesOfObject(wider, 'Result')[0].points[0]).toBeGreaterThan(80);
  });

  it('gives its inputs back when it is deleted, but not when it is freed or used up for good', () => {
    expect(volumesOf(after(drilled(), { command: 'delete', patch: 'Result' }))).toHaveLength(2);
    expectVolume(after(drilled(), { command: 'freeObject', object: 'Result' }), 1000 - 40 * PI);
    const halved = after(drilled(), { command: 'splitSolid', object: 'Result', keep: 'back' });
    expectVolume(halved, 500 - 20 * PI);
    expect(halved.objects).toEqual([]);
  });
});
