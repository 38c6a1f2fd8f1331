import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hills } from '../../support/hill.ts';
import { expect, test } from '../support/desktop.ts';
import { documentBytes, expectProtected, nudgeFirstPatch, recoveryFiles } from '../support/editing.ts';
import { injectFault, WRITE_STEPS } from '../support/faults.ts';

const ORIGINAL = documentBytes(hills(3));

async function openHills(desk) {
  const path = desk.file('hills.patchwright', ORIGINAL);
  const app = await desk.launch([path]);
  await app.expectTitle('hills.patchwright');
  return { app, path };
}

async function recovered(desk, files) {
  const app = await desk.launch(files);
  await app.button('Recover').click();
  await expect.poll(async () => (await app.titles())[0]).toMatch(/^• /);
  return app;
}

test('offers an untitled document back after a kill, and again until it is saved', async ({ desk }) => {
  const first = await desk.launch();
  await first.tool('Create', 'Patch');
  await first.apply();
  const work = await first.document();
  await expectProtected(desk, work);
  await first.kill();
  await (await recovered(desk)).kill();

  const third = await recovered(desk);
  expect(await third.document()).toEqual(work);
  await third.answer(desk.file('kept.patchwright'));
  await third.menu('File', 'Save');
  await expect.poll(() => recoveryFiles(desk)).toEqual([]);
});

test('offers the work back although a newer, damaged file is on disk', async ({ desk }) => {
  const { app, path } = await openHills(desk);
  const work = await nudgeFirstPatch(app);
  await expectProtected(desk, work);
  await app.kill();
  writeFileSync(path, ORIGINAL.subarray(0, 500));

  const again = await recovered(desk, [path]);
  await again.answer('Replace');
  await again.menu('File', 'Save');
  await again.expectTitle('hills.patchwright');
  expect(desk.read(path)).toEqual(work);
});

test('starts a crashed page again, with the work on offer, and logs it', async ({ desk }) => {
  const { app } = await openHills(desk);
  const work = await nudgeFirstPatch(app);
  await expectProtected(desk, work);
  await app.inMain(({ BrowserWindow }) =>
    process.kill(BrowserWindow.getAllWindows()[0].webContents.getOSProcessId(), 'SIGKILL'),
  );
  await app.expectTitle('Untitled');

  // Playwright does not follow a page through a crash, so the main process sends the click.
  const inPage = (code) =>
    app.inMain(
      ({ BrowserWindow }, text) => BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(text),
      code,
    );
  const findButton = `[...document.querySelectorAll('button')].find((each) => each.textContent === 'Recover')?.getBoundingClientRect().toJSON()`;
  await expect.poll(() => inPage(findButton)).toBeDefined();
  await app.inMain(
    ({ BrowserWindow }, { x, y }) => {
      for (const type of ['mouseDown', 'mouseUp']) {
        BrowserWindow.getAllWindows()[0].webContents.sendInputEvent({
          type,
          x: Math.round(x + 9),
          y: Math.round(y + 9),
          button: 'left',
          clickCount: 1,
        });
      }
    },
    await inPage(findButton),
  );
  await app.expectTitle('• hills.patchwright');
  expect(await inPage('inspect.document()')).toEqual(work);

  await app.inMain(({ shell }) => void (shell.openPath = async (path) => void (globalThis.opened = path)));
  await app.menu('Help', 'Open the Error Log');
  await expect.poll(() => app.inMain(() => globalThis.opened)).toBe(join(desk.profile, 'patchwright.log'));
  expect(readFileSync(join(desk.profile, 'patchwright.log'), 'utf8')).toContain('The page of a window ended');
});

test('leaves the old file and the open document whole when any step of a save fails', async ({ desk }) => {
  const { app, path } = await openHills(desk);
  const work = await nudgeFirstPatch(app);
  const causes = [
    ['EACCES', 'permission was denied'],
    ['ENOSPC', 'the disk is full'],
    ['EIO', 'the drive does not answer'],
    ['EBUSY', 'another program is using it'],
  ];
  for (const [at, step] of WRITE_STEPS.filter(({ isOptional }) => !isOptional).entries()) {
    const [code, cause] = causes[at];
    await app.inMain(injectFault, { ...step, code, folder: desk.folder });
    await app.menu('File', 'Save');
    await expect(
      app.page.getByRole('alert').filter({ hasText: `${path}: it cannot be written: ${cause}.` }),
    ).toBeVisible();
    expect(readFileSync(path)).toEqual(ORIGINAL);
    expect(readdirSync(desk.folder).filter((name) => !name.startsWith('hills.'))).toEqual([]);
    await app.expectTitle('• hills.patchwright');
  }

  rmSync(desk.folder, { recursive: true });
  await app.menu('File', 'Save');
  await expect(
    app.page.getByRole('alert').filter({ hasText: 'there is no such file or folder' }),
  ).toBeVisible();
  await app.answer(join(desk.profile, 'elsewhere.patchwright'));
  await app.button('Save As…').last().click();
  await app.expectTitle('elsewhere.patchwright');
  expect(desk.read(join(desk.profile, 'elsewhere.patchwright'))).toEqual(work);
});

test('brings the work back after a kill at each step of a save', async ({ desk }) => {
  const { app: first, path } = await openHills(desk);
  let app = first;
  for (const step of WRITE_STEPS) {
    const work = await nudgeFirstPatch(app);
    await expectProtected(desk, work);
    await app.inMain(injectFault, { ...step, kill: true, folder: desk.folder });
    await app.menu('File', 'Save').catch(() => undefined);
    await app.exited();
    expect(readFileSync(path)).toEqual(ORIGINAL);
    app = await recovered(desk);
    expect(await app.document()).toEqual(work);
  }
});
