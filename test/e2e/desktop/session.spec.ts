import { existsSync, readFileSync } from 'node:fs';
import { hills } from '../../support/hill.ts';
import { expect, test } from '../support/desktop.ts';
import { documentBytes, recoveryFiles } from '../support/editing.ts';
import { STORIES } from '../support/session-stories.ts';

for (const [title, story] of Object.entries(STORIES)) {
  test(title, async ({ desk }) => {
    const app = await desk.launch([desk.file('hills.patchwright', documentBytes(hills(3)))]);
    await app.expectTitle('hills.patchwright');
    await story({
      app,
      page: app.page,
      async written(act, extension = 'patchwright') {
        const name = desk.file(`written.${extension}`);
        await app.answer(name);
        await act();
        await expect.poll(() => existsSync(name)).toBe(true);
        return { name, bytes: readFileSync(name) };
      },
      async given(act, name, content) {
        await app.answer(desk.file(name, content));
        await act();
      },
      recoveryCopy: () => recoveryFiles(desk).map(desk.read)[0],
    });
  });
}
