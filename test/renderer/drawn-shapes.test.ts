import { expect, test, vi } from 'vitest';
import { splitTensor } from '../../core/bezier/split.ts';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import { replaceByPieces, updateShapes } from '../../core/model/edit.ts';
import { netOf } from '../../core/model/shapes.ts';
import { drawnShapes } from '../../renderer/viewport/drawn-shapes.ts';
import { cracksIn } from '../support/cracks.ts';
import { documentOf, torusNets } from '../support/models.ts';
import { splinePieces } from '../support/spline-network.ts';

// The real preferences read the browser's storage and colour scheme.
vi.mock('../../renderer/state/preferences.ts', () => ({
  usePreferences: { getState: () => ({ quality: 'normal' }), subscribe() {} },
}));

/** How many patches were meshed, and how many cracks there are then. */
function show(document, isPreview = false) {
  const before = drawnShapes.meshed;
  drawnShapes.update(document, isPreview);
  return [drawnShapes.meshed - before, cracksIn([...drawnShapes.byId.values()].map(({ mesh }) => mesh))];
}

function lifted(document, index, by) {
  const [patch] = document.patches;
  return updateShapes(document, [
    { ...patch, points: patch.points.with(3 * index + 2, patch.points[3 * index + 2] + by) },
  ]);
}

test('the viewport stays free of cracks through a split, drags and undo, and remakes only what it must', () => {
  const whole = documentOf(torusNets());
  const [first] = whole.patches;
  const split = replaceByPieces(whole, new Map([[first.id, splitTensor(netOf(first), 'u', 0.3)]])).document;
  expect(show(whole)).toEqual([16, 0]);
  expect(show(split)).toEqual([4, 0]);
  expect(show(whole)).toEqual([0, 0]);
  expect(show(split)).toEqual([0, 0]);
  expect(show(lifted(split, 4, 0.2), true)).toEqual([1, 0]);
  expect(show(lifted(split, 3, 0.2), true)[1]).toBeGreaterThan(0);
  expect(show(split)[1]).toBe(0);
  expect(show(whole)).toEqual([1, 0]);

  const nudged = lifted(whole, 4, 1e-9);
  expect(show(nudged, true)).toEqual([0, 0]);
  expect(show(nudged)).toEqual([1, 0]);
});

test('a large change is stitched and meshed beforehand, in small pieces, just as it would be at once', () => {
  const halves = splinePieces(20, 20).flatMap((net, at) => (at % 7 ? [net] : splitTensor(net, 'u', 0.3)));
  const drawn = () =>
    [...drawnShapes.byId.values()].map(({ stitches, mesh }) => [stitches, mesh.indices.length]);
  show(EMPTY_DOCUMENT);
  drawnShapes.update(documentOf(halves), false);
  const atOnce = drawn();
  expect(atOnce.filter(([stitches]) => stitches).length).toBeGreaterThan(100);

  show(EMPTY_DOCUMENT);
  const document = documentOf(halves);
  expect([...drawnShapes.prepare(document)].length).toBeGreaterThan(halves.length + 1);
  expect(drawnShapes.byId.size).toBe(0);
  const { meshed } = drawnShapes;
  drawnShapes.update(document, true);
  drawnShapes.update(document, false);
  expect([drawnShapes.meshed, drawn()]).toEqual([meshed, atOnce]);
});
