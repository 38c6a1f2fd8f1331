import Module from 'manifold-3d';
import { expect, test } from 'vitest';
import { runScript } from '../../../core/commands/script.ts';
import { meshModel } from '../../../core/formats/mesh/mesh-model.ts';
import { length } from '../../../core/math/vec3.ts';
import { reloaded } from '../../support/files.ts';
import { faultsOf, topologyOfMesh, trianglesOf, WATERTIGHT } from '../../support/mesh-check.ts';
import { boxNets, OPEN_MODELS, rectangle, transposed, turned } from '../../support/mesh-models.ts';
import { documentOf, sphereNets } from '../../support/models.ts';

const library = await Module();
library.setup();
const { Manifold, Mesh } = library;

const run = (document, step) =>
  runScript(
    {
      name: 'wall.json',
      text: JSON.stringify([{ command: 'thicken', patch: [...document.patches.keys()], ...step }]),
    },
    document,
  );

function solid(nets, step, settings = { tolerance: 1e-3 }) {
  const model = meshModel(reloaded(run(documentOf(nets), step).document), settings);
  const { mesh } = model.scene;
  expect(topologyOfMesh(mesh)).toEqual(WATERTIGHT);
  expect(faultsOf(mesh, 1)).toEqual({ degenerate: 0, backward: 0, badNormals: 0 });
  const triVerts = mesh.triangles.map((vertex) => mesh.pointOf[vertex]);
  const manifold = new Manifold(
    new Mesh({ numProp: 3, vertProperties: Float32Array.from(mesh.points), triVerts }),
  );
  expect(manifold.volume() / model.volume).toBeCloseTo(1, 5);
  return { ...model, mesh, genus: manifold.genus() };
}

test.each([
  ['back', -0.25, 0],
  ['front', 0, 0.25],
])('a plate gets its wall at the %s', (side, low, high) => {
  const { volume, scene } = solid([rectangle(0, 2, 0, 3)], { thickness: 0.25, side });
  expect(volume).toBeCloseTo(1.5, 12);
  expect(scene.bounds).toEqual({ min: [0, 0, low], max: [2, 3, high] });
});

test.each([
  ['back', 0.7, false],
  ['front', 1.3, false],
  ['front', 1.3, true],
])('both faces of a bowl keep the tolerance (%s, radius %s, quads %s)', (side, other, quads) => {
  const { mesh, genus, warnings } = solid(
    sphereNets().slice(0, 4),
    { thickness: 0.3, side },
    { tolerance: 2e-3, quads },
  );
  expect([genus, warnings]).toEqual([0, []]);
  for (const [a, b, c] of trianglesOf(mesh).filter((corners) => corners.some(([, , z]) => z < -1e-6))) {
    for (const shares of [
      [1, 1, 1],
      [1.5, 1.5, 0],
      [0, 1.5, 1.5],
      [1.5, 0, 1.5],
    ]) {
      const radius = length(
        a.map((_, axis) => (shares[0] * a[axis] + shares[1] * b[axis] + shares[2] * c[axis]) / 3),
      );
      expect(Math.min(Math.abs(radius - 1), Math.abs(radius - other))).toBeLessThanOrEqual(2e-3);
    }
  }
});

test('a closed shell becomes hollow, whichever way its patches faced', () => {
  const { volume } = solid(sphereNets().map(transposed), { thickness: 0.1 });
  expect(volume / ((4 / 3) * Math.PI * (1 - 0.9 ** 3))).toBeCloseTo(1, 2);
});

test('the wall keeps its thickness at creases and corners', () => {
  expect(solid(boxNets([1, 2, 3]), { thickness: 0.1 }).volume).toBeCloseTo(6 - 0.8 * 1.8 * 2.8, 6);
  const cup = solid(turned([0, 0], [1, 0], [1, 2]), { thickness: 0.1 });
  expect(cup.volume / (Math.PI * (2 - 0.81 * 1.9))).toBeCloseTo(1, 2);
});

test('a tube, a twisted ribbon and plates that touch at a corner become solids', () => {
  expect(solid(turned([1, 0], [1, 2]), { thickness: 0.1 }).genus).toBe(1);
  expect(solid(OPEN_MODELS['a twisted ribbon'](), { thickness: 0.05 }).genus).toBe(0);
  expect(solid([rectangle(0, 1, 0, 1), rectangle(1, 2, 1, 2)], { thickness: 0.1 }).volume).toBeCloseTo(
    0.2,
    12,
  );
});

test('a patch without a wall stays a sheet beside one that has it', () => {
  const { document } = run(documentOf([rectangle(0, 1, 0, 1), rectangle(1, 2, 0, 1)]), {
    patch: 1,
    thickness: 0.1,
  });
  const { mesh, surfaces } = meshModel(document, {}).scene;
  expect(topologyOfMesh(mesh)).toEqual({ ...WATERTIGHT, open: 4 });
  expect(surfaces.map(({ name, members }) => [name, mesh.parts[members[0].part].triangleCount])).toEqual([
    ['Patch 1', 2],
    ['Patch 2', 12],
  ]);
});

test('the command and the export warn where an open tube has no room for its wall', () => {
  const tube = documentOf(turned([2, 0], [2, 5]));
  const { document, notes } = run(tube, { thickness: 2.1 });
  const thin = expect.stringMatching(
    /The wall of "Patch \d" should be 2\.1 mm thick, but thins to 1\.9 mm near \(/,
  );
  const crossed = expect.stringMatching(/The wall of "Patch \d" passes through itself near \(/);
  expect(notes).toMatchObject([thin, crossed].map((text) => ({ level: 'warning', text })));
  expect(meshModel(document, {}).warnings).toEqual([thin, crossed]);
  expect(run(tube, { thickness: 1.9 }).notes).toEqual([]);
  expect(run(tube, { thickness: 2.1, side: 'front' }).notes).toEqual([]);
  expect(run(document, { thickness: 0 }).document).toEqual(tube);
});
