import { _electron, test as base, expect } from '@playwright/test';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readModel } from '../../../core/formats/exact-formats.ts';
import { QUICK_GRAPHICS_FLAGS } from '../../../scripts/browser.js';
import { packagedApp, ROOT_FLAGS } from '../../../scripts/electron.js';
import { Modeler } from './modeler.ts';

export const testApp = () => packagedApp('release/test');

/** Runs in the main process: native dialogs give the answers that a test has queued, and note what they asked. */
function stubDialogs() {
  const { dialog } = process.mainModule.require('electron');
  const script = (globalThis.dialogs = { answers: [], asked: [] });
  const next = (options) => {
    script.asked.push(options.message ?? options.title);
    return script.answers.shift();
  };
  dialog.showOpenDialog = async (_window, options) => {
    const path = next(options);
    return { canceled: !path, filePaths: path ? [path] : [] };
  };
  dialog.showSaveDialog = async (_window, options) => {
    const filePath = await next(options);
    return { canceled: !filePath, filePath };
  };
  dialog.showMessageBox = async (_window, options) => ({
    response: options.buttons.indexOf(next(options) ?? 'Cancel'),
  });
}

/** One run of the packaged app. */
export class DesktopApp extends Modeler {
  electron;
  child;

  static async launch(executablePath, args) {
    const electron = await _electron.launch({ executablePath, args });
    const app = new DesktopApp(await electron.firstWindow());
    app.electron = electron;
    app.child = electron.process();
    await app.inMain(stubDialogs);
    await app.ready();
    return app;
  }

  /** Runs a function in the main process, with Electron's module and `argument`. */
  inMain(work, argument) {
    const source = `(${work})(process.mainModule.require('electron'), ${JSON.stringify(argument)})`;
    return this.electron.evaluate((_, text) => (0, eval)(text), source); // oxlint-disable-line no-eval
  }

  /** Queues answers for the next dialogs: a path, or the name of a button. */
  answer = (...answers) => this.inMain((_, given) => void globalThis.dialogs.answers.push(...given), answers);
  asked = () => this.inMain(() => globalThis.dialogs.asked);
  titles = () =>
    this.inMain(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()
        .map((window) => window.getTitle())
        .sort(),
    );

  /** Chooses an item of the native menu by its labels, such as 'File', 'Save'. */
  menu(...labels) {
    return this.inMain(({ Menu }, path) => {
      const item = path.reduce((parent, label) => parent.submenu.items.find((each) => each.label === label), {
        submenu: Menu.getApplicationMenu(),
      });
      item.click();
    }, labels);
  }

  async expectTitle(...names) {
    await expect.poll(this.titles).toEqual(names.map((name) => `${name} – Patchwright`));
  }

  /** As the window's own close button does. */
  closeWindow = () =>
    this.inMain(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()));

  async exited() {
    const { child } = this;
    if (child.exitCode === null && child.signalCode === null) await once(child, 'exit');
  }

  async kill() {
    this.child.kill('SIGKILL');
    await this.exited();
  }
}

export const test = base.extend({
  /** A computer of the test's own: a folder for files, a profile, and the app to launch on them. */
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  desk: async ({}, use) => {
    test.skip(
      Boolean(process.env.PATCHWRIGHT_SKIP_DESKTOP),
      `Not run: ${process.env.PATCHWRIGHT_SKIP_DESKTOP}.`,
    );
    const root = mkdtempSync(join(tmpdir(), 'patchwright-desk-'));
    const [folder, profile] = [join(root, 'files'), join(root, 'profile')];
    mkdirSync(folder);
    const apps = [];
    const flags = [...ROOT_FLAGS, ...QUICK_GRAPHICS_FLAGS, `--user-data-dir=${profile}`];
    await use({
      folder,
      profile,
      flags,
      file(name, content) {
        if (content !== undefined) writeFileSync(join(folder, name), content);
        return join(folder, name);
      },
      read: (path) => readModel(path, readFileSync(path)).document,
      async launch(files = [], executable = testApp()) {
        apps.push(await DesktopApp.launch(executable, [...flags, ...files]));
        return apps.at(-1);
      },
    });
    for (const app of apps) await app.kill();
    // A killed app's helper processes go on writing for a moment.
    await rm(root, { recursive: true, force: true, maxRetries: 10 });
    expect(apps.flatMap(({ errors }) => errors)).toEqual([]);
  },
});

export { expect };
