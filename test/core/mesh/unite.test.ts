import { beforeAll, describe, expect, it } from 'vitest';
import { runSteps } from '../../../core/commands/script.ts';
import { meshModel } from '../../../core/formats/mesh/mesh-model.ts';
import { MANIFOLD } from '../../../core/mesh/boolean/mesh-boolean.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';

beforeAll(() => MANIFOLD.load());

const box = (center, size = [10, 10, 10]) => ({ command: 'addBox', center, size });
const ball = (center, radius) => ({ command: 'addSphere', center, radius });
const meshOf = (steps, settings = {}) =>
  meshModel(runSteps(steps, EMPTY_DOCUMENT).document, { unite: true, ...settings });

describe('uniting a mesh', () => {
  it.each([
    ['overlap', [5, 5, 5], 1875],
    ['lie flush', [10, 0, 0], 2000],
    ['lie flush in part', [10, 3, 4], 2000],
    ['share four planes', [4, 0, 0], 1400],
  ])('makes one closed object of boxes that %s', (_, center, volume) => {
    const meshed = meshOf([box([0, 0, 0]), box(center)]);
    expect(meshed.volume).toBeCloseTo(volume, 3);
    expect([meshed.nonManifoldEdges, meshed.scene.surfaces.length, meshed.warnings]).toEqual([0, 1, []]);
  });

  it('is off unless asked for', () => {
    expect(meshOf([box([0, 0, 0]), box([5, 5, 5])], { unite: undefined }).volume).toBeCloseTo(2000, 6);
  });

  it('takes the lens out of two spheres far from the origin, and keeps their normals', () => {
    const { volume, scene } = meshOf([ball([1e6, 0, 0], 10), ball([1e6 + 10, 0, 0], 10)], {
      tolerance: 0.02,
    });
    const lens = (Math.PI * (4 * 10 + 10) * 10 ** 2) / 12;
    expect(volume / ((8 / 3) * Math.PI * 1000 - lens)).toBeCloseTo(1, 2);
    const { points, pointOf, normals } = scene.mesh;
    const errors = [...pointOf].map((point, vertex) =>
      Math.abs(normals[3 * vertex + 2] - points[3 * point + 2] / 10),
    );
    expect(Math.max(...errors)).toBeLessThan(0.01);
  });

  it('keeps the cavity of a hollow solid, less what reaches into it', () => {
    const hollow = [
      { ...box([0, 0, 0]), name: 'Hollow' },
      { command: 'thicken', patch: 'Hollow', thickness: 1 },
    ];
    const alone = meshOf(hollow).volume;
    expect(alone).toBeCloseTo(1000 - 512, 3);
    expect(meshOf([...hollow, box([5, 0, 0], [10, 2, 2])]).volume).toBeCloseTo(alone + 4 * 9, 3);
  });

  it('leaves solids that are apart as they are, and says so of an open surface', () => {
    const tube = { command: 'addCylinder', base: [0, 0, 0], radius: 2, height: 30, caps: false };
    const meshed = meshOf([box([0, 0, 0]), box([30, 0, 0]), tube]);
    expect(meshed.scene.surfaces).toHaveLength(3);
    expect(meshed.warnings.join()).toMatch(/Did not unite 1 surface/);
  });
});
