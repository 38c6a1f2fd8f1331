// Other programs' files, against the measures that came with them and an independent judge of meshes.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportMesh } from '../../../core/formats/mesh/export-mesh.ts';
import { defaultTolerance, meshModel } from '../../../core/formats/mesh/mesh-model.ts';
import { patchIdsOf } from '../../../core/model/bodies.ts';
import { isSolid } from '../../../core/topology/body.ts';
import { unitFactor } from '../../../core/model/units.ts';
import { withEngines } from '../../../core/support/engines.ts';
import { drilledBlock, withBodies } from '../../support/bodies.ts';
import { bytesOf, readPath } from '../../support/files.ts';
import { faultsOf, topologyOfMesh } from '../../support/mesh-check.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';
import { linesThrough, mapped, meridian, ring, turnedBody } from '../../support/trimmed-bodies.ts';

const expected = hasShared ? JSON.parse(readFileSync(sharedPath('samples/cad/expected.json'), 'utf8')) : {};
const names = hasShared
  ? readdirSync(sharedPath('samples/cad')).filter((name) => /\.(igs|ste?p|3dm)$/.test(name))
  : [];

function withoutSheets(document) {
  const solid = new Set(document.bodies.filter(isSolid).flatMap(patchIdsOf));
  return {
    ...document,
    patches: document.patches.map((patch) => (solid.has(patch.id) ? patch : { ...patch, hidden: true })),
  };
}

describe.skipIf(!hasShared)('trimmed faces', () => {
  it.each(names)('of %s', async (name) => {
    const { document } = await withEngines(() => readPath(sharedPath(`samples/cad/${name}`)));
    const usual = defaultTolerance(document);
    const model = meshModel(document, { tolerance: usual / 4 });
    const { open, ...flaws } = topologyOfMesh(model.scene.mesh);
    expect(flaws).toEqual({ nonManifold: 0, misoriented: 0 });
    expect(faultsOf(model.scene.mesh, 1000 * usual)).toEqual({ degenerate: 0, backward: 0, badNormals: 0 });
    expect(model.warnings.join()).not.toMatch(/Could not mesh/);
    if (model.deviation > usual / 4) expect(model.warnings.join()).toMatch(/gaps of up to/);
    // The one file without measures is all solids.
    if (!expected[name]) expect(open).toBe(0);
    const { area, volume } = expected[name] ?? {};
    const millimetres = unitFactor(document.unit, 'mm');
    if (area) expect(Math.abs((model.area * millimetres ** 2) / area - 1)).toBeLessThan(0.003);
    if (!volume) return;
    const solids = open === 0 ? model : meshModel(withoutSheets(document), { tolerance: usual / 4 });
    expect(Math.abs((solids.volume * millimetres ** 3) / volume - 1)).toBeLessThan(0.01);
  });

  it('make solids that a slicer would take', () => {
    const turned = [meridian(4), ring(4, 1), linesThrough([0, 0], [4, 0], [4, 2], [0, 6])].map(
      (profile, at) => mapped(turnedBody(profile), ([x, y, z]) => [x + 12 * at, y - 10, z]),
    );
    const model = meshModel(withBodies(drilledBlock(), ...turned), { tolerance: 0.02 });
    const folder = mkdtempSync(join(tmpdir(), 'patchwright-'));
    writeFileSync(join(folder, 'a.obj'), bytesOf(exportMesh('a.obj', model, { unit: 'mm', up: 'z' }).chunks));
    const verdict = JSON.parse(execFileSync(sharedPath('tools/check-solid'), [join(folder, 'a.obj')]));
    rmSync(folder, { recursive: true });
    expect(verdict).toMatchObject({
      openEdges: 0,
      nonManifoldEdges: 0,
      misorientedEdges: 0,
      crossings: 0,
      shells: 4,
      genus: 2,
    });
    expect(verdict.volume / (12000 + Math.PI * (-360 + 256 / 3 + 8 * Math.PI + 32 + 64 / 3))).toBeCloseTo(
      1,
      3,
    );
  });
});
