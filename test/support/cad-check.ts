import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { writeModel } from '../../core/formats/exact-formats.ts';
import { scratch } from './cli.ts';
import { bytesOf } from './files.ts';
import { hasShared, sharedPath } from './shared.ts';

export const hasCadCheck = hasShared && !spawnSync('occt-draw', ['-b', '-c', 'exit']).error;

export const written = (name, document, options) =>
  bytesOf(writeModel(name, document, options).chunks).toString();

/** What Open CASCADE makes of a file: `valid`, its `area` and `volume` in mm, and its `faces`, `shells` and `solids`. */
export async function cadCheck(name, text) {
  const { stdout } = await promisify(execFile)(sharedPath('tools/check-cad'), [scratch().file(name, text)]);
  return JSON.parse(stdout);
}
