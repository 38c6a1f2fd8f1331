import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { addShapes } from '../../../core/model/edit.ts';
import { patchwright, scratch } from '../../support/cli.ts';
import { expectClose } from '../../support/close.ts';
import { textOf } from '../../support/files.ts';
import { rectangle, WEDGE } from '../../support/mesh-models.ts';
import { documentOf, sphereNets } from '../../support/models.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

function setUp(document) {
  const { file, folder } = scratch();
  const input = file('in.patchwright', textOf('in.patchwright', document));
  const mesh = (output, ...options) => patchwright('mesh', input, '-o', file(output), ...options);
  return {
    file,
    folder,
    mesh,
    report: async (output, ...options) => JSON.parse((await mesh(output, '--json', ...options)).out),
  };
}

test('reports on the mesh, by default at a thousandth of the diagonal', async () => {
  const { mesh, report, file } = setUp(documentOf(sphereNets(2)));
  const found = await report('out.obj');
  expect(found).toMatchObject({
    openEdges: 0,
    nonManifoldEdges: 0,
    misorientedEdges: 0,
    unit: 'mm',
    up: 'z',
    warnings: [],
  });
  expect(found.tolerance).toBeCloseTo(0.004 * Math.sqrt(3), 9);
  expect(found.deviation / found.tolerance).toBeCloseTo(0.96, 1);
  expectClose([...found.size, found.volume], [4, 4, 4, (32 * Math.PI) / 3], 0.3);
  expect(readFileSync(file('out.obj'), 'utf8').match(/^f /gm)).toHaveLength(found.triangles);
  expect(await mesh('out.STL')).toMatchObject({
    code: 0,
    error: '',
    out: expect.stringMatching(`Triangles +${found.triangles}\n`),
  });
  for (const options of [
    ['--tolerance', '0.002'],
    ['--max-angle', '5'],
    ['--max-edge', '0.15'],
  ]) {
    expect((await report('out.ply', ...options)).triangles).toBeGreaterThan(2 * found.triangles);
  }
  expect((await report('out.obj', '--quads')).quads).toBeGreaterThan(0);
});

test("takes the tolerance in the model's unit, and lets options override a preset", async () => {
  const { report } = setUp({ ...documentOf(WEDGE.nets), unit: 'cm' });
  expect(await report('a.3mf', '--unit', 'MM', '--tolerance', '0.5')).toMatchObject({
    size: [30, 50, 70],
    tolerance: 5,
  });
  expect(await report('a.obj', '--up', 'y')).toMatchObject({ bounds: { min: [1, 3, -7], max: [4, 10, -2] } });
  expect(await report('a.obj', '--preset', 'blender')).toMatchObject({ unit: 'm', up: 'y' });
  expect(await report('a.stl', '--preset', 'blender')).toMatchObject({ unit: 'm', up: 'z' });
  expect(await report('a.stl', '--preset', 'slicer')).toMatchObject({ unit: 'mm', up: 'z' });
  expect(await report('a.glb', '--preset', 'game', '--unit', 'cm')).toMatchObject({ unit: 'cm', up: 'y' });
});

test('writes the colours beside an OBJ, and warns on standard error', async () => {
  const sheet = documentOf([rectangle(0, 1, 0, 1), rectangle(2, 2, 0, 1)]);
  const { mesh, report, folder } = setUp({
    ...sheet,
    patches: sheet.patches.map((patch) => ({ ...patch, color: '#336699' })),
  });
  expect(await report('my hull #2.obj')).toMatchObject({
    openEdges: 4,
    volume: null,
    warnings: ['Left out 1 patch with no area, such as "Patch 2".'],
  });
  expect(readdirSync(folder).sort()).toEqual(['in.patchwright', 'my hull #2.obj', 'my_hull_2.mtl']);
  expect(readFileSync(`${folder}/my hull #2.obj`, 'utf8')).toContain('\nmtllib my_hull_2.mtl\n');
  expect((await mesh('out.stl')).error).toMatch(/out\.stl: warning: The mesh has open edges/);
});

test('a failure names its cause and leaves the output as it was', async () => {
  const curve = addShapes(documentOf([]), [
    { kind: 'curve', degree: 1, points: [0, 0, 0, 1, 0, 0] },
  ]).document;
  const sphere = documentOf(sphereNets());
  for (const [document, output, options, code, message] of [
    [
      sphere,
      'out.obj',
      ['--tolerance', '1e-9'],
      1,
      /in\.patchwright: This mesh would need about .* It would work with a tolerance of/,
    ],
    [sphere, 'out.obj', ['--tolerance', '1e-300'], 1, /It would work with a tolerance of/],
    [sphere, 'out.obj', ['--max-edge', '1e-200'], 1, /It would work with a longest edge of/],
    [sphere, 'out.obj', ['--max-angle', '0.01'], 1, /It would work with a largest angle of/],
    [sphere, 'out.step', [], 1, /must name a mesh format: \.obj, \.stl, \.3mf, \.ply or \.glb/],
    [documentOf([]), 'out.obj', [], 1, /nothing to mesh: the model is empty/],
    [curve, 'out.stl', [], 1, /only curves/],
    ...['0', '-1', 'fine', 'Infinity', ''].map((text) => [
      sphere,
      'out.obj',
      ['--tolerance', text],
      2,
      /above 0/,
    ]),
    [sphere, 'out.obj', ['--up', 'x'], 2, /Use z or y/],
  ]) {
    const { mesh, file } = setUp(document);
    file(output, 'before');
    expect(await mesh(output, ...options)).toEqual({ code, out: '', error: expect.stringMatching(message) });
    expect(readFileSync(file(output), 'utf8')).toBe('before');
  }
});

const canCheck = hasShared && spawnSync('python3', ['-c', 'import scipy']).status === 0;

describe.skipIf(!canCheck)('check-mesh', () => {
  test("passes another program's inside-out sphere", async () => {
    const [input, output] = [sharedPath('samples/bv/sphere_rational.bv'), scratch().file('out.obj')];
    await patchwright('mesh', input, '-o', output, '--tolerance', '0.03');
    const found = JSON.parse(execFileSync(sharedPath('tools/check-mesh'), [input, output]));
    expect(found).toMatchObject({
      openEdges: 0,
      nonManifoldEdges: 0,
      misorientedEdges: 0,
      degenerateTriangles: 0,
      badNormals: 0,
    });
    expect(found.signedVolume).toBeGreaterThan(0);
    expect(Math.max(found.meshToSurface, found.surfaceToMesh)).toBeLessThanOrEqual(0.03);
  });
});
