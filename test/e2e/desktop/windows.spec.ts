import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { hillsBpt } from '../../support/hill.ts';
import { expect, test, testApp } from '../support/desktop.ts';
import { expectProtected, recoveryFiles } from '../support/editing.ts';

async function addPatch(app) {
  await app.tool('Create', 'Patch');
  await app.apply();
}

test('asks before unsaved work is dropped, on closing and on quitting', async ({ desk }) => {
  const app = await desk.launch();
  await addPatch(app);
  await app.expectTitle('• Untitled');
  await expectProtected(desk, await app.document());

  await app.answer('Cancel');
  await app.closeWindow();
  await expect.poll(app.asked).toEqual(['Save the changes to “Untitled”?']);
  await app.answer('Save', '');
  await app.inMain(({ app: electronApp }) => electronApp.quit());
  await expect.poll(async () => (await app.asked()).at(-1)).toBe('Save As');
  await app.expectTitle('• Untitled');

  await app.answer('Save', desk.file('no extension'));
  await app.inMain(({ app: electronApp }) => electronApp.quit());
  await app.exited();
  expect(desk.read(desk.file('no extension.patchwright')).patches).toHaveLength(1);
  expect(recoveryFiles(desk)).toEqual([]);
});

test('gives each document a window, and takes the file of a second launch', async ({ desk }) => {
  const app = await desk.launch([desk.file('one.bpt', hillsBpt(1))]);
  await app.expectTitle('one.bpt');
  desk.file('två 船.BPT', hillsBpt(2));
  const again = (name) =>
    spawnSync(testApp(), [...desk.flags, name], { cwd: desk.folder, timeout: 60_000 }).status;
  expect(again('två 船.BPT')).toBe(0);
  await app.expectTitle('one.bpt', 'två 船.BPT');
  expect(again('one.bpt')).toBe(0);
  await app.menu('File', 'New');
  await app.expectTitle('Untitled', 'one.bpt', 'två 船.BPT');
});

test('remembers the window and the preferences', async ({ desk }) => {
  const first = await desk.launch();
  const place = { x: 40, y: 30, width: 1100, height: 720 };
  await first.inMain(
    ({ BrowserWindow }, bounds) => BrowserWindow.getAllWindows()[0].setBounds(bounds),
    place,
  );
  await first.menu('File', 'Preferences…');
  await first.page.getByRole('radio', { name: 'Dark' }).click();
  await first.closeWindow();
  await first.exited();

  const second = await desk.launch();
  expect(await second.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds())).toEqual(
    place,
  );
  await expect(second.page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('keeps the previous version, and notices another program’s change before overwriting it', async ({
  desk,
}) => {
  const path = desk.file('model.patchwright');
  const app = await desk.launch();
  await addPatch(app);
  await app.answer(path);
  await app.menu('File', 'Save');
  await app.expectTitle('model.patchwright');
  expect(existsSync(`${path}.bak`)).toBe(false);

  const theirs = readFileSync(path, 'utf8').replace('Patch 1', 'Their patch');
  writeFileSync(path, theirs);
  await addPatch(app);
  await app.answer('Cancel');
  await app.menu('File', 'Save');
  await expect.poll(async () => (await app.asked()).at(-1)).toBe('Replace “model.patchwright”?');
  expect(readFileSync(path, 'utf8')).toBe(theirs);

  await app.answer('Replace');
  await app.menu('File', 'Save');
  await app.expectTitle('model.patchwright');
  expect(desk.read(path).patches).toHaveLength(2);
  expect(readFileSync(`${path}.bak`, 'utf8')).toBe(theirs);
});
