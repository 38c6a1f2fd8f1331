import { beforeEach, expect, test, vi } from 'vitest';
import { runThrough } from '../../core/mesh/work.ts';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import { cavitiesIn, cutOf } from '../../renderer/viewport/cut-faces.ts';
import { drawnSeams } from '../../renderer/viewport/drawn-seams.ts';
import { drawnShapes } from '../../renderer/viewport/drawn-shapes.ts';
import { drilledBlock, withBodies } from '../support/bodies.ts';
import { boxNets, octahedronNets, rectangle, repaced, tensorOf, transposed } from '../support/mesh-models.ts';
import { after, made } from '../support/modelling.ts';
import { documentOf, sphereNets } from '../support/models.ts';
import { meridian, turnedBody } from '../support/trimmed-bodies.ts';

vi.mock('../../renderer/state/preferences.ts', () => ({
  usePreferences: { getState: () => ({ quality: 'normal' }), subscribe() {} },
}));

/** How many lines are drawn crisp. An edge between two patches is a line of each. */
function crisp(document) {
  drawnShapes.update(document, false);
  runThrough(drawnSeams.catchUp(document));
  expect(drawnSeams.waiting).toBe(0);
  const hasLength = (line) => line.some((value, at) => Math.abs(value - line[at % 3]) > 1e-9);
  return [...drawnShapes.byId.values()].flatMap(({ shape, lines }) =>
    lines.filter((line, at) => hasLength(line) && !drawnSeams.smoothLines(shape.id)[at]),
  ).length;
}

const fills = (document) => {
  crisp(document);
  return cutOf(document, { normal: [0, 0, 1], offset: 0.4 }, cavitiesIn(document), new Set()).fills;
};

/** Beside the unit square, and rising from it at an angle. */
const flap = (degrees) => {
  const angle = (degrees * Math.PI) / 180;
  return tensorOf(1, 1, (i, j) => [1 + i * Math.cos(angle), j, i * Math.sin(angle)]);
};
const square = rectangle(0, 1, 0, 1);

beforeEach(() => crisp(EMPTY_DOCUMENT));

test.each([
  ['a sphere', sphereNets(), 0],
  ['a box', boxNets(), 24],
  ['triangles', octahedronNets(), 24],
  ['a bend of half a degree', [square, flap(0.5)], 6],
  ['a bend of two degrees', [square, flap(2)], 8],
  ['a knife edge', [square, tensorOf(2, 1, (i, j) => [1 - i / 2, j, i === 2 ? 1 : 0])], 8],
  ['patches that face apart', [square, transposed(flap(0))], 6],
  ['a seam run through at two paces', sphereNets().map((net, at) => (at ? net : repaced(net, 3, 2))), 0],
  ['a T-junction', [square, rectangle(1, 2, 0, 0.3), rectangle(1, 2, 0.3, 1)], 7],
  ['an edge that is partly open', [square, rectangle(1, 2, 0, 0.3)], 7],
  ['a fin', [square, flap(0), flap(90)], 12],
])('only creases and borders are crisp on %s', (_, nets, count) => {
  expect(crisp(documentOf(nets))).toBe(count);
});

test('a body has crisp trims, and a faint seam', () => {
  expect(crisp(withBodies(turnedBody(meridian(2))))).toBe(0);
  // Twelve edges and two rims, each between two faces.
  expect(crisp(withBodies(drilledBlock()))).toBe(28);
});

test('neighbours follow an edit, but not before the search is run', () => {
  const flat = documentOf([square, flap(0)]);
  const bent = after(flat, { command: 'movePoint', patch: 1, point: [1, 0], by: [0, 0, 1] });
  expect(crisp(flat)).toBe(6);
  const before = drawnSeams.smoothLines(flat.patches[1].id);
  drawnShapes.update(bent, false);
  expect([drawnSeams.smoothLines(flat.patches[1].id), drawnSeams.hasStrangers]).toEqual([before, false]);
  const moved = after(flat, { command: 'move', patch: 1, by: [5, 0, 0] });
  const hidden = after(flat, { command: 'setProperties', patch: 1, hidden: true });
  expect([bent, flat, moved, flat, hidden, flat].map(crisp)).toEqual([8, 6, 8, 6, 4, 6]);
});

test('a search of many patches can be dropped at any pause', () => {
  const grid = documentOf(
    Array.from({ length: 600 }, (_, at) => [at % 30, Math.floor(at / 30)]).map(([x, y]) =>
      rectangle(x, x + 1, y, y + 1),
    ),
  );
  drawnShapes.update(grid, false);
  drawnSeams.catchUp(grid).next();
  expect(drawnSeams.waiting).toBeGreaterThan(0);
  // The border, and the hole.
  expect(crisp(after(grid, { command: 'delete', patch: 31 }))).toBe(100 + 4);
});

test('a cut is filled only in what is closed, whichever way a patch of it faces', () => {
  const box = made({ command: 'addBox', size: [1, 2, 3], center: [0, 0, 0] });
  const area = ({ positions: p }) => {
    let sum = 0;
    for (let at = 0; at < p.length; at += 12)
      sum += Math.abs(
        (p[at + 3] - p[at]) * (p[at + 7] - p[at + 1]) - (p[at + 4] - p[at + 1]) * (p[at + 6] - p[at]),
      );
    return sum;
  };
  for (const patch of box.patches.keys()) {
    expect(fills(after(box, { command: 'flip', patch })).map(area)).toEqual([expect.closeTo(2, 9)]);
    expect(fills(after(box, { command: 'setProperties', patch, hidden: true }))).toEqual([]);
  }
  const hollow = after(box, { command: 'thicken', patch: [...box.patches.keys()], thickness: 0.1 });
  expect(fills(hollow).map(area)).toEqual([expect.closeTo(2 - 0.8 * 1.8, 9)]);

  // A shell within another is a cavity, whichever way either faces.
  const nested = after(box, { command: 'addBox', name: 'Inner', size: [0.5, 1, 2], center: [0, 0, 0] });
  for (const patch of [[], [0, 1, 2, 3, 4, 5], 'Inner'])
    expect(fills(patch.length > 0 ? after(nested, { command: 'flip', patch }) : nested).map(area)).toEqual([
      expect.closeTo(1.5, 9),
    ]);

  const block = withBodies(drilledBlock());
  crisp(EMPTY_DOCUMENT);
  expect(fills(block)).toHaveLength(1);
  expect(fills(after(block, { command: 'setProperties', patch: 0, hidden: true }))).toEqual([]);
});
