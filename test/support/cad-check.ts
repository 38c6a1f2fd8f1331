import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { hasShared, sharedPath } from './shared.ts';

export const hasCadCheck = hasShared && !spawnSync('occt-draw', ['-b', '-c', 'exit']).error;

/** What Open CASCADE makes of a file: `valid`, its `area` and `volume` in mm, and its `faces`, `shells` and `solids`. */
export async function cadCheck(name, text) {
  const folder = mkdtempSync(join(tmpdir(), 'patchwright-'));
  try {
    writeFileSync(join(folder, name), text);
    return JSON.parse(
      (await promisify(execFile)(sharedPath('tools/check-cad'), [join(folder, name)])).stdout,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
