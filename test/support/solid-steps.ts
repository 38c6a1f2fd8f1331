import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { runSteps } from '../../core/commands/script.ts';
import { exportMesh } from '../../core/formats/mesh/export-mesh.ts';
import { meshModel } from '../../core/formats/mesh/mesh-model.ts';
import { EMPTY_DOCUMENT } from '../../core/model/document.ts';
import { cadCheck, hasCadCheck } from './cad-check.ts';
import { textOf } from './files.ts';
import { scratch } from './cli.ts';
import { bytesOf } from './files.ts';
import { sharedPath } from './shared.ts';
import { totalVolume } from './solids.ts';

export const made = (steps, start = EMPTY_DOCUMENT) => runSteps(steps, start).document;

/** Holds the volume to 1e-4, and has other programs judge the mesh and the STEP file where they are at hand. */
export async function expectSolid(document, volume) {
  expect(Math.abs(totalVolume(document) / volume - 1)).toBeLessThan(1e-4);
  const meshed = meshModel(document, {});
  expect(meshed.volume).toBeGreaterThan(0);
  if (!hasCadCheck) return;
  const obj = bytesOf(exportMesh('solid.obj', meshed, { unit: 'mm', up: 'z' }).chunks);
  const { stdout } = await promisify(execFile)(sharedPath('tools/check-solid'), [
    scratch().file('solid.obj', obj),
  ]);
  expect(JSON.parse(stdout)).toMatchObject({ crossings: 0, shells: 1 });
  const cad = await cadCheck('solid.step', textOf('solid.step', document));
  expect(cad).toMatchObject({ valid: true, solids: 1 });
  expect(Math.abs(cad.volume / volume - 1)).toBeLessThan(1e-4);
}

export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('It was not refused.');
}
