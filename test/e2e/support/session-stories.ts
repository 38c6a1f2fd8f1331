// What the modelling session promises, told once and run both in the browser and on the desktop.
import { expect } from '@playwright/test';
import { readModel } from '../../../core/formats/exact-formats.ts';
import { runScript } from '../../../core/commands/script.ts';
import { EMPTY_DOCUMENT } from '../../../core/model/document.ts';
import { hills, hillsBpt, KNOB, knobOf, SUMMIT } from '../../support/hill.ts';
import { expectNear } from './near.ts';
import { hang, holdAnswers, sessionWorker } from './session.ts';

const slowWork = (page) => page.locator('.slow-work');
const press = async (page, keys) => {
  for (const key of keys.split(' ')) await page.keyboard.press(key.replace('Ctrl', 'ControlOrMeta'));
};
const leastOf = ({ points }, axis) => Math.min(...points.filter((_, at) => at % 3 === axis));

async function pickKnob(app) {
  await app.click(SUMMIT);
  await app.click(KNOB);
}

/**
 * Each takes `{ app, page, written, given, recoveryCopy }`, and starts with three hills open. `written(act, extension)`
 * gives the file that `act` writes, `given(act, name, content)` answers a request for one, and
 * `recoveryCopy()` gives the document that would survive a crash.
 */
export const STORIES = {
  async 'keys typed ahead of a slow step are all applied, in order, and saved'({ app, page, written }) {
    await app.click(SUMMIT);
    const release = await holdAnswers(page);
    const { name, bytes } = await written(async () => {
      await press(
        page,
        'G 5 Enter G 1 3 Backspace 2 Tab 7 Enter G 9 Enter Ctrl+Z Ctrl+C Ctrl+V G 0 Tab 4 0 Enter Ctrl+Shift+S',
      );
      await release();
    });
    const { patches } = readModel(name, bytes).document;
    expect(patches.map((patch) => [leastOf(patch, 0), leastOf(patch, 1)])).toEqual([
      [17, 7],
      [30, 0],
      [60, 0],
      [17, 47],
    ]);
    expect((await app.document()).patches).toEqual(patches);
  },

  async 'a step that does not end is shown, lets the view turn, and is cancelled without a trace'({
    app,
    page,
    recoveryCopy,
  }) {
    await pickKnob(app);
    await press(page, 'ArrowUp');
    const [nudged, selection, camera] = [await app.document(), await app.selection(), await app.camera()];
    const stuck = await hang(page);
    await press(page, 'ArrowUp Ctrl+Z');
    await expect(slowWork(page)).toContainText('Nudge…');
    await page.mouse.move(400, 300);
    await page.mouse.down({ button: 'right' });
    await page.mouse.move(460, 320);
    await page.mouse.up({ button: 'right' });
    expect(await page.evaluate(() => window.inspect.camera())).not.toEqual(camera);
    await expect.poll(recoveryCopy).toEqual(nudged);

    await press(page, 'Escape');
    await expect(slowWork(page)).toBeEmpty();
    expect([await app.shownDocument(), await app.selection()]).toEqual([nudged, selection]);
    await expect(page.getByRole('alert')).toHaveCount(0);
    await expect.poll(() => page.workers()).not.toContain(stuck);

    await hang(page);
    await press(page, 'Shift+J');
    await expect(slowWork(page)).toContainText('Join All…');
    await slowWork(page).getByRole('button').click();
    await expect(page.locator('.command-panel')).toBeHidden();
    await press(page, 'Ctrl+Z');
    expect(await app.shownDocument()).toEqual(hills(3));
  },

  async 'in a drag the newest position wins, and undo meshes nothing'({ app, page }) {
    await pickKnob(app);
    const start = await app.pixelOf(KNOB);
    const release = await holdAnswers(page);
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    await page.mouse.move(start.x + 10, start.y - 60, { steps: 8 });
    await page.mouse.up();
    await release();
    const dragged = await app.document();
    const end = await app.pixelOf(knobOf(dragged));
    expectNear([end.x, end.y], [start.x + 10, start.y - 60], 1);
    expect(await (await sessionWorker(page)).evaluate(() => self.answers)).toBe(2);

    const { meshed } = await app.counters();
    await press(page, 'Ctrl+Z');
    expect(await app.document()).toEqual(hills(3));
    await press(page, 'Ctrl+Shift+Z');
    expect([await app.document(), (await app.counters()).meshed]).toEqual([dragged, meshed]);
  },

  async 'a worker that dies is replaced, with the step in hand and the history'({ app, page }) {
    await pickKnob(app);
    await press(page, 'ArrowUp');
    const once = await app.document();
    const first = await sessionWorker(page);
    await first.evaluate(() => void (self.postMessage = () => self.close()));
    await press(page, 'ArrowUp');
    expect(knobOf(await app.document())).toEqual([10, 10, 14]);

    const second = await sessionWorker(page, first);
    await second.evaluate(() => void setTimeout(() => self.close()));
    await press(page, 'Ctrl+Z');
    expect(await app.document()).toEqual(once);
    await press(page, 'Ctrl+Z ArrowDown');
    expect(knobOf(await app.document())).toEqual([10, 10, 11]);
    await expect(page.getByRole('alert')).toHaveCount(0);
  },

  async 'a refusal brings its remedy and its culprits'({ app, page }) {
    await app.run('Join All');
    await page.getByRole('combobox', { name: 'Continuity', exact: true }).selectOption('C1');
    await app.apply();
    const { patches } = await app.document();
    await press(page, 'Escape');
    await page.getByRole('treeitem').first().click();
    await app.click(patches[0].points.slice(36, 39));
    await page.getByRole('checkbox', { name: 'Pinned' }).click();
    await page.getByRole('treeitem').nth(1).click();
    await page.locator('.pane').focus();
    await app.click(patches[1].points.slice(0, 3));
    await press(page, 'ArrowUp');
    await expect(page.locator('.labels .label.danger')).toHaveCount(1);
    await page.getByRole('alert').getByRole('button', { name: 'Unpin' }).click();
    const freed = await app.document();
    expect([freed.pins, freed.patches[0].points[38]]).toEqual([[], patches[0].points[38] + 1]);
  },

  async 'an import and a paste are steps of the saved script'({ app, page, written, given }) {
    await given(() => press(page, 'Ctrl+I'), 'two.bpt', hillsBpt(2));
    await expect(page.locator('.status-bar')).toContainText('5 patches');
    await press(page, 'Ctrl+C Ctrl+V');
    await expect(page.locator('.status-bar')).toContainText('7 patches');
    const { name, bytes } = await written(() => app.run('Save Steps as a Script'), 'json');
    const steps = JSON.parse(bytes);
    expect(steps.map(({ command }) => command)).toEqual(['import', 'paste']);
    expect(runScript({ name, text: String(bytes) }, hills(3)).document).toEqual(await app.document());
    expect(runScript({ name, text: String(bytes) }, EMPTY_DOCUMENT).document.patches).toHaveLength(4);
  },

  async 'sections and exact exports do not wait for the session'({ app, page, written }) {
    await hang(page);
    const exact = await written(() => app.run('Export IGES'), 'igs');
    expect(readModel(exact.name, exact.bytes).document.patches).toHaveLength(3);
    await app.run('Sections');
    const drawing = await written(() => app.button('Export SVG…').click(), 'svg');
    expect(String(drawing.bytes).match(/<g id="X_/g)).toHaveLength(17);
    expect(page.workers().map((worker) => worker.url())).toContainEqual(
      expect.stringContaining('analysis.worker'),
    );
  },
};
