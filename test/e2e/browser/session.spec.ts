import { readDocument } from '../../../core/formats/document/read.ts';
import { hills } from '../../support/hill.ts';
import { test } from '../support/browser.ts';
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
