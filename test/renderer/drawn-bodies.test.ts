import { beforeEach, expect, test, vi } from 'vitest';
import { patchNormal } from '../../core/bezier/normal.ts';
import { evaluate } from '../../core/bezier/wozny-chudy.ts';
import { runStep } from '../../core/commands/run-step.ts';
import { angleBetween, distance, pointAt } from '../../core/math/vec3.ts';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import { updateShapes } from '../../core/model/edit.ts';
import { netOf } from '../../core/model/shapes.ts';
import { drawnShapes } from '../../renderer/viewport/drawn-shapes.ts';
import { drilledBlock, withBodies } from '../support/bodies.ts';
import { normalOf } from '../support/mesh-check.ts';
import {
  circle,
  hole,
  linesThrough,
  meridian,
  PLANE,
  ring,
  saddle,
  sheet,
  turnedBody,
} from '../support/trimmed-bodies.ts';

vi.mock('../../renderer/state/preferences.ts', () => ({
  usePreferences: { getState: () => ({ quality: 'normal' }), subscribe() {} },
}));

const drawn = () => [...drawnShapes.byId.values()];

/** How many faces were meshed. */
function show(document, isPreview = false) {
  const before = drawnShapes.meshed;
  drawnShapes.update(document, isPreview);
  return drawnShapes.meshed - before;
}

/** The sum of the triangles' area vectors over their area, which is zero only without cracks or overlaps. */
function leak() {
  const normals = drawn().flatMap(({ mesh: { positions, indices } }) =>
    Array.from({ length: indices.length / 3 }, (_, t) =>
      normalOf([0, 1, 2].map((k) => pointAt(positions, indices[3 * t + k]))),
    ),
  );
  const sum = [0, 1, 2].map((axis) => normals.reduce((total, normal) => total + normal[axis], 0));
  return Math.hypot(...sum) / normals.reduce((total, normal) => total + Math.hypot(...normal), 0);
}

function expectOnOwnPatches(slack) {
  let [gap, turn] = [0, 0];
  for (const { shape, mesh } of drawn()) {
    for (let at = 0; 2 * at < mesh.uvs.length; at++) {
      const place = mesh.uvs.subarray(2 * at, 2 * at + 2);
      gap = Math.max(gap, distance(evaluate(netOf(shape), ...place), pointAt(mesh.positions, at)));
      turn = Math.max(turn, angleBetween(patchNormal(netOf(shape), ...place), pointAt(mesh.normals, at)));
    }
  }
  expect(gap).toBeLessThan(slack);
  expect(turn).toBeLessThan(1e-4);
}

beforeEach(() => drawnShapes.update(EMPTY_DOCUMENT, false, true));

test.each([
  ['a drilled block', drilledBlock(), 0.05],
  ['a sphere', turnedBody(meridian(2)), 0.05],
  ['a torus', turnedBody(ring(2, 0.5)), 0.05],
  ['a creased cylinder', turnedBody(linesThrough([0, 0], [2, 0], [2, 3], [0, 3])), 0.05],
])('%s is drawn closed, each patch with its own parameters', (_, body, slack) => {
  const document = withBodies(body);
  show(document);
  expect(drawnShapes.byId.size).toBe(document.patches.length);
  expect(leak()).toBeLessThan(1e-12);
  expectOnOwnPatches(slack);
});

test('only what the trims leave is drawn, and only their edges', () => {
  const document = withBodies(sheet(saddle(), [circle([2, 2], 1.5), hole([2, 2], 0.5)]));
  show(document);
  expect(drawnShapes.byId.size).toBe(4);
  const lines = drawn().flatMap((each) => each.lines);
  expect(lines).toEqual([0, 1].map((edge) => drawnShapes.bodies.edgeLine(document.bodies[0].id, edge)));
  lines.forEach((line, at) => expect(Math.hypot(line[6] - 2, line[7] - 2)).toBeCloseTo([1.5, 0.5][at], 4));

  show(withBodies(sheet(PLANE, [circle([0, 0], 2)])));
  expect(drawnShapes.extent.max[0]).toBeCloseTo(2, 6);
  expect(drawn()[0].lines[0].length / 3).toBeGreaterThan(50);
});

test('a body is meshed once through drags, undo, hiding and deletion', () => {
  const document = withBodies(drilledBlock());
  const patch = document.patches.map(({ id }) => ({ id }));
  const after = (step) => runStep(document, step).document;
  for (const _ of drawnShapes.prepare(document));
  expect(show(document)).toBe(0);
  const turned = after({ command: 'rotate', patch, angle: 30, axis: [1, 2, 3] });
  for (const [state, isPreview] of [
    [after({ command: 'move', patch, by: [1, 2, 3] }), true],
    [turned, true],
    [turned],
    [document],
  ]) {
    expect(show(state, isPreview)).toBe(0);
    expectOnOwnPatches(0.05);
  }
  expect(show(updateShapes(document, [{ ...document.patches[1], hidden: true }]))).toBe(0);
  expect(drawnShapes.byId.size).toBe(9);
  expect(show(EMPTY_DOCUMENT) + drawnShapes.byId.size).toBe(0);
  expect(show(document)).toBe(0);
  expect(leak()).toBeLessThan(1e-12);
  expect(show(after({ command: 'scale', patch, factor: 5 }), true)).toBe(0);
  expect(show(after({ command: 'scale', patch, factor: 2.5 }))).toBe(7);
});

test('a face that is untrimmed is drawn whole, and trimmed again on undo', () => {
  const document = withBodies(sheet(saddle(), [circle([2, 2], 1.5)]));
  show(document);
  show({ ...document, bodies: [] });
  expect(drawn().map(({ lines }) => lines.length)).toEqual(Array(25).fill(4));
  show(document);
  expect(drawn().map(({ lines }) => lines.length)).toEqual([1, 0, 0, 0]);
  expect(drawnShapes.extent.min[0]).toBeCloseTo(0.5, 2);
});
