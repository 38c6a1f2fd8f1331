import { describe, expect, it } from 'vitest';
import { totalOf } from '../../../core/analysis/solids.ts';
import { readModel, writeModel } from '../../../core/formats/exact-formats.ts';
import { joinedBytes } from '../../../core/formats/chunks.ts';
import { meshModel } from '../../../core/formats/mesh/mesh-model.ts';
import { modelSolids } from '../../../core/model/measures.ts';
import { judgeSolid, SOUND } from '../../support/crossing-check.ts';
import { after, made } from '../../support/modelling.ts';

const ball = (radius, center = [0, 0, 0]) => ({ command: 'addSphere', radius, center });
const balls = (...cubes) => (4 / 3) * Math.PI * cubes.reduce((sum, radius) => sum + radius ** 3, 0);
const throughStep = (document) =>
  readModel('a.step', joinedBytes(writeModel('a.step', document).chunks)).document;

const RING = [
  {
    command: 'drawCurve',
    points: [
      [10, 0, 0],
      [20, 0, 0],
      [20, 0, 10],
      [10, 0, 10],
    ],
    by: 'lines',
    closed: true,
    name: 'p',
  },
  { command: 'addCircle', radius: 3, center: [15, 0, 5], plane: 'xz', name: 'h' },
  { command: 'revolve', curve: ['p', 'h'] },
];

describe('the volume, the mesh and STEP agree', () => {
  it.each([
    ['a hollow ring', () => made(...RING), 3000 * Math.PI - 270 * Math.PI ** 2, 1],
    ['a ball in a cavity', () => made(ball(1), ball(4), ball(3)), balls(1, 4, -3), 2],
    ['two cavities', () => made(ball(4), ball(1, [2, 0, 0]), ball(1, [-2, 0, 0])), balls(4, -1, -1), 1],
    ['a ball within a trimmed body', () => after(throughStep(made(ball(4))), ball(2)), balls(4, -2), 1],
    ['a trimmed body within a ball', () => after(throughStep(made(ball(2))), ball(4)), balls(4, -2), 1],
    [
      'a ball that only just breaks through',
      () => made(ball(4), ball(1, [1.75, 1.75, 1.75])),
      balls(4, 1),
      2,
    ],
    [
      'a ball in the hole of a torus',
      () => made({ command: 'addTorus', radius: 5, tube: 2 }, ball(1)),
      40 * Math.PI ** 2 + balls(1),
      2,
    ],
  ])('on %s', (_, make, volume, count) => {
    const document = make();
    const written = throughStep(document);
    for (const solids of [modelSolids(document), modelSolids(written)]) {
      expect(solids).toHaveLength(count);
      expect(totalOf(solids).volume / volume).toBeCloseTo(1, 6);
    }
    expect(written.bodies).toHaveLength(count);
    expect(meshModel(document, { tolerance: Math.cbrt(volume) / 700 }).volume / volume).toBeCloseTo(1, 1.7);
  });
});

it('takes a cavity out of the centroid', () => {
  const [{ centroid }] = modelSolids(made(ball(4), ball(2, [1, 0, 0])));
  expect(centroid[0]).toBeCloseTo(-8 / 56, 9);
});

it('writes a solid and its cavity as one object, whose normals follow its triangles', () => {
  const { scene, warnings } = meshModel(made(ball(2), ball(1)), { tolerance: 0.02 });
  const { points, pointOf, normals } = scene.mesh;
  expect([scene.surfaces.length, warnings]).toEqual([1, []]);
  expect(judgeSolid(scene.mesh)).toMatchObject({ ...SOUND, shells: 2 });
  const heights = Array.from(pointOf, (point, vertex) =>
    Math.round([0, 1, 2].reduce((sum, k) => sum + points[3 * point + k] * normals[3 * vertex + k], 0)),
  );
  expect(new Set(heights)).toEqual(new Set([2, -1]));
});

it('meshes the inner shell as a solid when the outer is hidden', () => {
  const document = made({ ...ball(2), name: 'Outer' }, ball(1), {
    command: 'setProperties',
    patch: 'Outer',
    hidden: true,
  });
  expect(meshModel(document, { tolerance: 0.002 }).volume).toBeCloseTo(balls(1), 1);
});
