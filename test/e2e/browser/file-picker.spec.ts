import { hillsBpt } from '../../support/hill.ts';
import { expect, test } from '../support/browser.ts';

test.use({
  launchOptions: [
    ({ launchOptions }, use) =>
      use({ ...launchOptions, args: [...launchOptions.args, '--js-flags=--expose-gc'] }),
    { scope: 'worker' },
  ],
});

test('gets its file although garbage is collected while the picker opens', async ({ app }) => {
  await app.page.evaluate(() => {
    const { click } = HTMLInputElement.prototype;
    HTMLInputElement.prototype.click = function () {
      click.call(this);
      setTimeout(() => window.gc({ type: 'major', execution: 'async' }));
    };
  });
  for (const name of ['one.bpt', 'two.bpt']) {
    await app.open(name, hillsBpt(1));
    await expect(app.page).toHaveTitle(`${name} – Patchwright`);
  }
});
