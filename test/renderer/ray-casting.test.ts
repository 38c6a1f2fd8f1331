import { expect, test, vi } from 'vitest';
import { boundsOfPoints } from '../../core/math/bounds.ts';
import { framing, START_CAMERA } from '../../renderer/camera/camera.ts';
import { Projector } from '../../renderer/camera/projector.ts';
import { drawnShapes } from '../../renderer/viewport/drawn-shapes.ts';
import { surfaceAt } from '../../renderer/viewport/ray-casting.ts';
import { rectangle } from '../support/mesh-models.ts';
import { documentOf } from '../support/models.ts';

// The real preferences read the browser's storage and colour scheme.
vi.mock('../../renderer/state/preferences.ts', () => ({
  usePreferences: { getState: () => ({ quality: 'normal' }), subscribe() {} },
}));

test('a click on the edge between two triangles hits the patch, in a window of any size', () => {
  const document = documentOf([rectangle(0, 4, 0, 2)]);
  drawnShapes.update(document, false);
  const bounds = boundsOfPoints(document.patches[0].points);
  const missed = [];
  for (let width = 600; width < 1000; width++) {
    const projector = new Projector(framing(START_CAMERA, bounds, width / 694), width, 694);
    // A framed patch has its middle, which lies on its diagonal, in the middle of the view.
    if (!surfaceAt({ pane: { projector }, x: width / 2, y: 694 / 2 })) missed.push(width);
    const { x, y } = projector.project([4.001, 1, 0]);
    expect(surfaceAt({ pane: { projector }, x, y })).toBeUndefined();
  }
  expect(missed).toEqual([]);
});
