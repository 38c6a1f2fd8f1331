import { readDocument } from '../../../core/formats/document/read.ts';
import { hills, KNOB, knobOf, SUMMIT } from '../../support/hill.ts';
import { expect, test } from '../support/browser.ts';
import { STORIES } from '../support/session-stories.ts';

/** Runs in the page. */
async function storedText() {
  const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const [{ name }] = await indexedDB.databases();
  const database = await answer(indexedDB.open(name));
  const [store] = database.objectStoreNames;
  const [entry] = await answer(database.transaction(store).objectStore(store).getAll());
  return entry?.content.text();
}

for (const [title, story] of Object.entries(STORIES)) {
  test(title, async ({ app, page }) => {
    await app.openDocument(hills(3));
    await story({
      app,
      page,
      written: (act) => app.download(act),
      given: (act, name, content) => app.giveFile(act, name, content),
      async recoveryCopy() {
        const text = await page.evaluate(storedText);
        return text && readDocument({ name: 'copy', text });
      },
    });
  });
}

test('a drag sends each position once, from whichever event brings it first', async ({ app, page }) => {
  await app.openDocument(hills(1));
  await app.click(SUMMIT);
  const { x, y } = await app.pixelOf(KNOB);
  await app.dragFrom({ x, y }, [0, -20], { release: false });
  await page.evaluate(() => {
    for (const type of ['pointerrawupdate', 'pointermove'])
      addEventListener(type, (event) => type === window.withheld && event.stopPropagation(), true);
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...message) {
      window.sent++;
      postMessage.apply(this, message);
    };
  });
  const height = async () => knobOf(await page.evaluate(() => window.inspect.shownDocument()))[2];
  for (const [at, withheld] of ['pointermove', 'pointerrawupdate', 'neither'].entries()) {
    const before = await height();
    await page.evaluate((type) => Object.assign(window, { withheld: type, sent: 0 }), withheld);
    await page.mouse.move(x, y - 40 - 20 * at);
    await app.idle();
    expect(await height(), withheld).toBeGreaterThan(before);
    expect(await page.evaluate(() => window.sent), withheld).toBe(1);
  }
  await expect(page.locator('.hint')).toHaveText(/^Moved \d/);
  await page.keyboard.press('Escape');
  await expect(page.locator('.hint')).toHaveText(/^Drag a point/);
});
