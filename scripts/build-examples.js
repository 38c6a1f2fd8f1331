// The examples that need the engine take seconds to build, so the app opens what this has built of them.
// Each NAME.zip holds the model and the script that made it, by which a test tells when it is out of date.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { ROOT, run } from './install.js';

const NEEDS_ENGINE = /"command": "(boolean|splitSolid|fillet|chamfer|shell|trim)"/;
const folder = join(ROOT, 'assets', 'examples');
const all = readdirSync(folder).flatMap((file) => /(.*)\.json$/.exec(file)?.[1] ?? []);

run(process.execPath, [join(ROOT, 'scripts', 'build.js'), 'renderer', 'cli']);
const scratch = mkdtempSync(join(tmpdir(), 'patchwright-'));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  const [script, model] = [join(folder, `${name}.json`), join(scratch, 'model.patchwright')];
  if (!NEEDS_ENGINE.test(readFileSync(script, 'utf8'))) continue;
  run(process.execPath, [join(ROOT, 'dist', 'cli', 'patchwright.js'), 'run', script, '-o', model]);
  const files = { 'script.json': readFileSync(script), 'model.patchwright': readFileSync(model) };
  writeFileSync(join(folder, `${name}.zip`), zipSync(files, { level: 9, mtime: '2000-01-01T12:00' }));
}
rmSync(scratch, { recursive: true });
