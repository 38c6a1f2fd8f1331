import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { hills } from '../../support/hill.ts';
import { expect, test } from '../support/desktop.ts';
import { documentBytes, nudgeFirstPatch } from '../support/editing.ts';

const FUSE_STATES = { 48: false, 49: true };

test('the Linux archive, unpacked elsewhere, opens its argument, saves and exports', async ({ desk }) => {
  test.skip(process.platform !== 'linux', 'The archive is made on Linux.');
  const archive = readdirSync('release/test').find((name) => name.endsWith('.tar.gz'));
  execFileSync('tar', ['-xzf', join('release/test', archive), '-C', desk.folder, '--strip-components=1']);
  expect(
    readdirSync(desk.file('resources'))
      .filter((name) => name !== 'default_app.asar')
      .sort(),
  ).toEqual(['LICENSE.patchwright.txt', 'LICENSES.third-party.txt', 'app.asar', 'app.asar.unpacked']);
  // The LGPL asks that users can replace it.
  expect(readdirSync(desk.file('resources/app.asar.unpacked/dist/renderer/assets'))).toEqual([
    'replicad_single.wasm',
  ]);
  expect(statSync(desk.file('resources/app.asar')).size).toBeLessThan(15e6);
  expect(readFileSync(desk.file('resources/LICENSES.third-party.txt'), 'utf8')).toMatch(
    /@babylonjs\/core .*Apache-2\.0[^]*\nimmer [^]*\nreact /,
  );
  const fuses = await getCurrentFuseWire(desk.file('patchwright'));
  const { RunAsNode, EnableNodeOptionsEnvironmentVariable, OnlyLoadAppFromAsar } = FuseV1Options;
  expect(
    [RunAsNode, EnableNodeOptionsEnvironmentVariable, OnlyLoadAppFromAsar].map(
      (fuse) => FUSE_STATES[fuses[fuse]],
    ),
  ).toEqual([false, false, true]);

  const path = desk.file('hills.patchwright', documentBytes(hills(2)));
  const app = await desk.launch([path], desk.file('patchwright'));
  await app.expectTitle('hills.patchwright');
  const work = await nudgeFirstPatch(app);
  await app.menu('File', 'Save');
  await app.expectTitle('hills.patchwright');
  expect(desk.read(path)).toEqual(work);

  await app.menu('File', 'Export Mesh…');
  await app.answer(desk.file('hills.obj'));
  await app.button('Export…').click();
  await expect(app.page.getByText(/Exported hills\.obj/)).toBeVisible();
  expect(readFileSync(desk.file('hills.obj'), 'utf8')).toMatch(/^f /m);

  await app.menu('Help', 'Manual');
  await expect(app.page.getByRole('dialog').getByRole('heading', { name: 'Tutorial' })).toBeVisible();
});

test("the release's smoke test passes on the packaged app", ({ desk }) => {
  const script = resolve('scripts/smoke-test.js');
  const said = execFileSync(process.execPath, [script, resolve('release/test')], { cwd: desk.folder });
  expect(String(said)).toContain('opened a model and drew it');
});
