// What the systems do around the app. Windows and macOS are imitated in the main process.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { hills, hillsBpt } from '../../support/hill.ts';
import { expect, test, testApp } from '../support/desktop.ts';
import { documentBytes, nudgeFirstPatch } from '../support/editing.ts';
import { injectFault } from '../support/faults.ts';

const runOn = (app, platform) =>
  app.inMain((_, value) => void Object.defineProperty(process, 'platform', { value }), platform);

const menuItems = (app, ids, key) =>
  app.inMain(
    ({ Menu }, asked) =>
      asked.ids.map((id) => Menu.getApplicationMenu().getMenuItemById(id)[asked.key] ?? null),
    { ids, key },
  );

async function openHill(desk) {
  const path = desk.file('hill.patchwright', documentBytes(hills(1)));
  const app = await desk.launch([path]);
  await app.expectTitle('hill.patchwright');
  return { app, path };
}

/** Starts Save As, and leaves its dialog open. The result answers it. */
async function pendingSaveAs(app) {
  await app.inMain(
    () => void globalThis.dialogs.answers.push(new Promise((end) => (globalThis.endDialog = end))),
  );
  await app.menu('File', 'Save As…');
  await expect.poll(app.asked).toEqual(['Save As']);
  return (path) => app.inMain((_, answer) => globalThis.endDialog(answer), path);
}

test('saves what the user saw when they asked, whatever happens while the dialog is open', async ({
  desk,
}) => {
  const { app } = await openHill(desk);
  const work = await nudgeFirstPatch(app);
  await expect.poll(() => menuItems(app, ['edit.undo'], 'enabled')).toEqual([true]);
  const answer = await pendingSaveAs(app);
  expect(await menuItems(app, ['edit.undo', 'file.save'], 'enabled')).toEqual([false, false]);
  await app.menu('Edit', 'Undo');
  await app.settled();
  expect(await app.document()).toEqual(work);

  // Some Linux dialogs do not block their window.
  await nudgeFirstPatch(app);
  await answer(desk.file('copy.patchwright'));
  await app.expectTitle('• copy.patchwright');
  expect(desk.read(desk.file('copy.patchwright'))).toEqual(work);
  expect(await menuItems(app, ['edit.undo', 'file.save'], 'enabled')).toEqual([true, true]);
});

test('saves a value that is still being typed', async ({ desk }) => {
  const { app, path } = await openHill(desk);
  await app.page.getByRole('treeitem').first().click();
  await app.field('Name').fill('Knoll');
  await app.menu('File', 'Save');
  await expect.poll(() => desk.read(path).patches[0].name).toBe('Knoll');
});

test('keeps the tick on a choice that is chosen again', async ({ desk }) => {
  const { app } = await openHill(desk);
  const ticks = () => menuItems(app, ['view.shaded', 'view.wireframe'], 'checked');
  await app.menu('View', 'Shaded');
  expect(await ticks()).toEqual([true, false]);
  await app.menu('View', 'Wireframe');
  await expect.poll(ticks).toEqual([false, true]);
});

test('on macOS gives the editing keys to a text field or a dialog, and then back to the model', async ({
  desk,
}) => {
  const { app } = await openHill(desk);
  // Electron would hand the menu to Cocoa.
  await app.inMain(({ Menu }) => {
    Menu.setApplicationMenu = (menu) => (Menu.getApplicationMenu = () => menu);
  });
  await runOn(app, 'darwin');
  const ids = ['edit.undo', 'edit.redo', 'edit.cut', 'edit.copy', 'edit.paste', 'select.all'];
  const [forText, forModel] = [['undo', 'redo', 'cut', 'copy', 'paste', 'selectall'], ids.map(() => null)];
  const roles = () => menuItems(app, ids, 'role');

  await app.page.getByRole('treeitem').first().click();
  expect(await menuItems(app, ['edit.undo'], 'enabled')).toEqual([false]);
  await app.field('Name').click();
  await expect.poll(roles).toEqual(forText);
  expect(await menuItems(app, ids, 'enabled')).not.toContain(false);
  await app.page.locator('.pane').focus();
  await expect.poll(roles).toEqual(forModel);

  // The palette's field is removed while it has the focus.
  await app.page.keyboard.press('ControlOrMeta+K');
  await expect.poll(roles).toEqual(forText);
  await app.page.keyboard.press('Escape');
  await expect.poll(roles).toEqual(forModel);

  const answer = await pendingSaveAs(app);
  expect(await roles()).toEqual(forText);
  await answer('');
  await expect.poll(roles).toEqual(forModel);
});

test('on Windows saves without a Documents folder, past a lock, and without the backup', async ({ desk }) => {
  const app = await desk.launch();
  await runOn(app, 'win32');
  await app.inMain(({ app: electronApp }) => {
    const getPath = electronApp.getPath.bind(electronApp);
    electronApp.getPath = (name) => {
      if (name === 'documents') throw new Error("Failed to get 'documents' path");
      return getPath(name);
    };
  });
  const path = desk.file('new.patchwright');
  await app.answer(path);
  for (const [at, code] of ['EPERM', 'EIO'].entries()) {
    await app.tool('Create', 'Patch');
    await app.apply();
    await app.expectTitle(at === 0 ? '• Untitled' : '• new.patchwright');
    // The first rename is the document's when it is new, and afterwards the backup's.
    await app.inMain(injectFault, { name: 'rename', nth: 1, code, folder: desk.folder });
    await app.menu('File', 'Save');
    await app.expectTitle('new.patchwright');
    expect(desk.read(path).patches).toHaveLength(at + 1);
  }
  expect(readFileSync(join(desk.profile, 'patchwright.log'), 'utf8')).toContain(
    `${path}.bak: it cannot be written`,
  );
});

test('opens a file that a launcher gives as a URL', async ({ desk }) => {
  const urlOf = (name) => pathToFileURL(desk.file(name, hillsBpt(1))).href;
  const app = await desk.launch([urlOf('my hull #2.bpt')]);
  await app.expectTitle('my hull #2.bpt');
  expect(spawnSync(testApp(), [...desk.flags, urlOf('två 100%.bpt')], { timeout: 60_000 }).status).toBe(0);
  await app.expectTitle('my hull #2.bpt', 'två 100%.bpt');
});
