import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { hillsBpt } from '../../support/hill.ts';
import { plate, PLATE_VOLUME, rhinoFile } from '../../support/rhino.ts';
import { washerStep } from '../../support/step.ts';
import { expect, test } from '../support/browser.ts';

test('the packed package works outside the checkout: library, types, command line and modeler', async ({
  page,
}) => {
  const folder = mkdtempSync(join(tmpdir(), 'patchwright-package-'));
  const call = (program, ...args) =>
    execFileSync(program, args, {
      cwd: folder,
      encoding: 'utf8',
      stdio: 'pipe',
      env: { ...process.env, FORCE_COLOR: '0' },
      shell: process.platform === 'win32' && program === 'npm',
    });
  const node = (...args) => call(process.execPath, ...args);
  call('npm', 'pack', '--ignore-scripts', resolve('.'));
  writeFileSync(join(folder, 'package.json'), '{"type": "module"}');
  call('npm', 'install', '--offline', `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`);

  expect(
    node('--input-type=module', '-e', 'console.log(Object.keys(await import("patchwright")).sort().join())'),
  ).toBe('PatchwrightError,emptyModel,loadEngines,readModel\n');
  const samples = [
    ...readFileSync('docs/library.md', 'utf8').matchAll(/```js\n([^]*?)```\s+```text\n([^]*?)```/g),
  ];
  expect(samples.length).toBeGreaterThan(1);
  for (const [, sample, printed] of samples) {
    writeFileSync(join(folder, 'sample.js'), sample);
    expect(node('sample.js')).toBe(printed);
  }

  const typeCheck = (source) => {
    writeFileSync(join(folder, 'typed.ts'), `import { emptyModel } from 'patchwright';\n${source}`);
    return () =>
      node(
        resolve('node_modules/typescript/bin/tsc'),
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        'typed.ts',
      );
  };
  expect(typeCheck('export const z: number = emptyModel().patches[0].point(0, 0)[2];')).not.toThrow();
  expect(typeCheck('export const z: string = emptyModel().patches[0].point(0, 0)[2];')).toThrow();

  writeFileSync(join(folder, 'hills.bpt'), hillsBpt(2));
  expect(
    JSON.parse(call('npm', 'exec', '--offline', '--', 'patchwright', 'info', 'hills.bpt', '--json')).patches,
  ).toBe(2);
  writeFileSync(join(folder, 'washer.step'), washerStep());
  writeFileSync(
    join(folder, 'plate.3dm'),
    rhinoFile((objects) => objects.add(plate(), null)),
  );
  for (const [name, volume] of [
    ['washer.step', 1820 * Math.PI],
    ['plate.3dm', PLATE_VOLUME],
  ])
    expect(
      JSON.parse(node('node_modules/patchwright/dist/cli/patchwright.js', 'info', name, '--json')).volume,
    ).toBeCloseTo(volume, 5);
  writeFileSync(
    join(folder, 'engines.js'),
    `import { readFileSync } from 'node:fs';
    import { loadEngines, readModel } from 'patchwright';
    const read = () => readModel('plate.3dm', readFileSync('plate.3dm'));
    try { read(); } catch (error) { console.log(error.message); }
    await loadEngines();
    console.log(read().patches.length);`,
  );
  expect(node('engines.js')).toMatch(/Await loadEngines\(\) first\.\n10\n$/);
  const server = spawn(
    process.execPath,
    ['node_modules/patchwright/dist/cli/patchwright.js', 'web', 'hills.bpt', '--port', '0'],
    { cwd: folder },
  );
  await page.goto(String(await once(server.stdout, 'data')));
  await expect(page).toHaveTitle('hills.bpt – Patchwright');
  server.kill();
  await once(server, 'exit');
  rmSync(folder, { recursive: true });
});
