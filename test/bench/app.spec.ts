// The running app, with real mouse input. Times are script time: drawing and composing in software would swamp them.
import { readFileSync, statSync } from 'node:fs';
import { evaluate } from '../../core/bezier/wozny-chudy.ts';
import { pointAt } from '../../core/math/vec3.ts';
import { netOf } from '../../core/model/shapes.ts';
import { expect, test } from '../e2e/support/browser.ts';
import { test as desktopTest } from '../e2e/support/desktop.ts';
import { documentBytes, recoveryFiles } from '../e2e/support/editing.ts';
import { hills, KNOB, SUMMIT } from '../support/hill.ts';
import { documentOf } from '../support/models.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { splineNetwork, splinePieces } from '../support/spline-network.ts';
import { ms, quantile } from '../support/timing.ts';

const STEPS = 80;
const PAUSE_MS = 15;

/**
 * Runs in the page. Times each event from its arrival until React has rendered and the GPU has its data. If the
 * event sends a step to the session, the time runs until the same is true of the answer.
 */
function timeEvents() {
  // On two cores the software renderer would take the processor from the script that is being timed.
  WebGL2RenderingContext.prototype.drawElements = () => undefined;
  window.times = [];
  let start;
  const stop = () => {
    if (start === undefined || window.inspect.isWorking()) return;
    window.inspect.upload();
    window.times.push(performance.now() - start);
    start = undefined;
  };
  // A drag starts on the raw event, which comes before the frame's `pointermove`.
  const startsWork = ({ type, buttons }) => (type === 'pointerrawupdate') === buttons > 0;
  for (const type of ['pointerrawupdate', 'pointermove', 'keydown']) {
    addEventListener(type, (event) => startsWork(event) && (start = performance.now()), true);
    addEventListener(type, stop);
  }
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (...message) {
    this.addEventListener('message', stop);
    postMessage.apply(this, message);
  };
}

async function measure(app, count, act) {
  await app.page.evaluate(() => (window.times.length = 0));
  for (let step = 0; step < count; step++) {
    await act(step);
    // Polling the page here would take its time from the round trip.
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    await app.settled();
  }
  const times = await app.page.evaluate(() => window.times);
  expect(times).toHaveLength(count);
  return times;
}

/** The longest task on the interface's thread while `act` runs: by the clock, and in processor time. */
async function longestTask(page, act) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['toplevel', '__metadata'] });
  await act();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain');
  const tasks = traceEvents.filter(
    ({ pid, tid, dur }) => dur && threads.some((thread) => thread.pid === pid && thread.tid === tid),
  );
  expect(tasks).not.toHaveLength(0);
  const longest = (key) => ms(tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000);
  return `${longest('dur')} (${longest('tdur')} of processor time)`;
}

/** From Esc until the panel has gone and the session is free. */
async function timeEscape(page) {
  await page.evaluate(() => {
    window.escaped = new Promise((resolve) => {
      const watch = (start) =>
        window.inspect.isWorking() || document.querySelector('.command-panel, .slow-work > *')
          ? setTimeout(watch, 1, start)
          : resolve(performance.now() - start);
      addEventListener('keydown', ({ timeStamp }) => watch(timeStamp), { once: true, capture: true });
    });
  });
  await page.keyboard.press('Escape');
  return page.evaluate(() => window.escaped);
}

const spread = (times) => `median ${ms(quantile(times, 0.5))}, 95% ${ms(quantile(times, 0.95))}`;
const dragTimes = [];
const RESPONSE = { tag: '@response' };

test.describe.configure({ mode: 'serial', timeout: 0 });

for (const [rows, columns] of [
  [10, 5],
  [100, 50],
]) {
  test(`a C2 network of ${rows * columns} patches`, RESPONSE, async ({ app, page }) => {
    const network = splineNetwork(rows, columns);
    await page.evaluate(() => {
      const watch = () =>
        window.inspect.counters().meshed > 0
          ? requestAnimationFrame(() => (window.shown = performance.now()))
          : requestAnimationFrame(watch);
      const read = File.prototype.arrayBuffer;
      File.prototype.arrayBuffer = function () {
        window.chosen = performance.now();
        watch();
        return read.call(this);
      };
    });
    await app.open('model.patchwright', documentBytes(network));
    const opening = await (
      await page.waitForFunction(() => window.shown - window.chosen, undefined, { timeout: 0 })
    ).jsonValue();
    await app.settled();
    await page.evaluate(timeEvents);

    const patch = network.patches[(rows / 2) * columns + Math.floor(columns / 2)];
    const middle = await app.pixelOf(evaluate(netOf(patch), 0.5, 0.5));
    const hovers = await measure(app, STEPS, (step) =>
      page.mouse.move(middle.x + 5 * (step - STEPS / 2), middle.y + 30 * Math.sin(step)),
    );

    await page.getByRole('searchbox', { name: 'Find objects' }).fill(patch.name);
    await page.getByRole('treeitem', { name: patch.name, exact: true }).click();
    await page.getByRole('searchbox', { name: 'Find objects' }).fill('');
    await page.locator('.pane').focus();
    await page.keyboard.press('7');
    await page.keyboard.press('F');
    const start = await app.pixelOf(pointAt(patch.points, 5));
    await app.dragFrom(start, [4, 4], { release: false });
    await app.settled();
    // While a button is down, `page.mouse` runs scripts of its own in the page at each move, inside the time taken.
    const devtools = await page.context().newCDPSession(page);
    const drags = await measure(app, STEPS, (step) =>
      devtools.send('Input.dispatchMouseEvent', {
        type: 'mouseMoved',
        button: 'left',
        buttons: 1,
        x: start.x + step / 2,
        y: start.y + 20 * Math.sin(step / 8),
      }),
    );
    await page.mouse.up();
    await expect(page).toHaveTitle(/^•/);
    dragTimes.push(quantile(drags, 0.95));

    await page.keyboard.down('ControlOrMeta');
    const undos = await measure(app, 20, (step) => page.keyboard.press(step % 2 ? 'Y' : 'Z'));
    await page.keyboard.up('ControlOrMeta');
    const { drawCalls } = await app.counters();
    console.log(
      `${rows * columns} patches: first picture ${ms(opening)}; hover ${spread(hovers)}; drag step ${spread(drags)}; undo ${spread(undos)}; ${drawCalls} draw calls`,
    );
    if (dragTimes.length === 2)
      console.log(
        `A drag step takes ${(dragTimes[1] / dragTimes[0]).toFixed(1)}× as long in the larger model.`,
      );
  });
}

/** Opens every seam by less than the tolerance. */
const shaken = (nets) =>
  nets.map((net, at) => ({ ...net, points: net.points.map((value) => value + 1e-5 * Math.sin(at)) }));

const ICOSAHEDRON = sharedPath('samples/bv/triangles_icosahedron.bv');

for (const [title, continuity, open] of [
  [
    '5,000 patches',
    'keep',
    (app) => app.open('model.patchwright', documentBytes(documentOf(splinePieces(100, 50)))),
  ],
  [
    '5,000 patches that all move',
    'C0',
    (app) => app.open('model.patchwright', documentBytes(documentOf(shaken(splinePieces(100, 50))))),
  ],
  ['the icosahedron', 'C1', (app) => app.open('model.bv', readFileSync(ICOSAHEDRON))],
]) {
  test(`Join All on ${title}`, RESPONSE, async ({ app, page }) => {
    test.skip(title === 'the icosahedron' && !hasShared);
    await page.evaluate(timeEvents);
    await open(app);
    await expect(page).toHaveTitle(/^model/, { timeout: 60_000 });
    await app.settled();
    const start = async () => {
      await page.locator('.pane').focus();
      await page.keyboard.press('Shift+J');
      await page.getByRole('combobox', { name: 'Continuity', exact: true }).selectOption(continuity);
    };
    let [escape, isJoined] = [];
    const longest = await longestTask(page, async () => {
      await start();
      await page.waitForFunction(
        () => document.querySelector('.slow-work > *') || !window.inspect.isWorking(),
      );
      escape = (await page.evaluate(() => window.inspect.isWorking()))
        ? ms(await timeEscape(page))
        : 'nothing: it is done before it is shown';
      await page.keyboard.press('Escape');
      await start();
      await page.keyboard.press('Enter');
      await app.settled();
      // The status bar's totals and the recovery copy follow a moment later.
      await page.waitForTimeout(1500);
      isJoined = await page.evaluate(() => window.inspect.document().joins.length > 0);
    });
    console.log(
      `Join All (${continuity}) on ${title}, ${isJoined ? 'joined' : 'refused'}: longest task ${longest}; Esc takes ${escape}`,
    );
  });
}

test('a thousand edits and undos', async ({ app, page }) => {
  await app.openDocument(hills(3));
  await app.click(SUMMIT);
  await app.click(KNOB);
  const devtools = await page.context().newCDPSession(page);
  const after = async (edits) => {
    await page.evaluate(async (count) => {
      const press = (init) =>
        document.body.dispatchEvent(new KeyboardEvent('keydown', { ...init, bubbles: true }));
      for (let edit = 0; edit < count; edit++) {
        press({ key: 'ArrowUp', shiftKey: true });
        while (window.inspect.isWorking()) await new Promise((resolve) => setTimeout(resolve));
        await (edit % 20 ? undefined : new Promise((resolve) => requestAnimationFrame(resolve)));
        window.inspect.upload();
        press({
          key: 'z',
          ctrlKey: !navigator.userAgent.includes('Mac'),
          metaKey: navigator.userAgent.includes('Mac'),
        });
        await undefined;
      }
    }, edits);
    await app.settled();
    await devtools.send('HeapProfiler.collectGarbage');
    return { ...(await app.counters()), heap: (await devtools.send('Runtime.getHeapUsage')).usedSize / 1e6 };
  };
  const [warm, later] = [await after(1000), await after(1000)];
  expect([later.meshed - warm.meshed, later.meshes]).toEqual([1000, warm.meshes]);
  console.log(
    `A thousand edits and undos: the heap goes from ${warm.heap.toFixed(1)} to ${later.heap.toFixed(1)} MB, with ${later.meshes} meshes before and after`,
  );
});

desktopTest('protecting an edit to 5,000 patches', async ({ desk }) => {
  const app = await desk.launch([desk.file('large.patchwright', documentBytes(splineNetwork(100, 50)))]);
  await app.page.getByRole('treeitem').first().click({ timeout: 60_000 });
  await app.page.locator('.pane').focus();
  await app.page.evaluate(timeEvents);
  await app.settled();
  const edited = Date.now();
  await app.page.keyboard.press('ArrowUp');
  await expect.poll(() => recoveryFiles(desk)).toHaveLength(1);
  console.log(
    `Recovery data for 5,000 patches is on disk ${ms(statSync(recoveryFiles(desk)[0]).ctimeMs - edited)} after an edit`,
  );
});

desktopTest('starting the packaged app', async ({ desk }) => {
  const times = [];
  for (let round = 0; round < 5; round++) {
    const app = await desk.launch();
    const born = await app.inMain(() => process.getCreationTime());
    await expect(app.button('New')).toBeVisible();
    times.push(
      (await app.page.evaluate(
        () => performance.timeOrigin + performance.getEntriesByName('usable')[0].startTime,
      )) - born,
    );
    await app.kill();
  }
  console.log(`Start to a usable window: first ${ms(times[0])}, median ${ms(quantile(times, 0.5))}`);
});
