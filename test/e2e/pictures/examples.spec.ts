import { writeFileSync } from 'node:fs';
import { EXAMPLE_NAMES } from '../../support/examples.ts';
import { expect, test } from '../support/browser.ts';

const SIZE = { width: 600, height: 400 };

for (const name of EXAMPLE_NAMES) {
  test(`the picture of ${name}`, async ({ app, page }, info) => {
    test.setTimeout(180_000);
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.setViewportSize({ width: 1400, height: 756 });
    await app.button(new RegExp(name.replace('-', ' '), 'i')).click();
    await expect(page.getByRole('treeitem').first()).toBeVisible({ timeout: 60_000 });
    await app.settled();
    await page.screenshot({ path: info.outputPath('opened.png') });
    if (name === 'vases') await app.run('Construction');
    const { bytes } = await app.download(() => app.run('Save Picture'));
    const webp = await page.evaluate(
      async ([base64, { width, height }]) => {
        const picture = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
        await picture.decode();
        const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
        const taken = (picture.height * width) / height;
        context.imageSmoothingQuality = 'high';
        context.drawImage(
          picture,
          (picture.width - taken) / 2,
          0,
          taken,
          picture.height,
          0,
          0,
          width,
          height,
        );
        return context.canvas.toDataURL('image/webp', 0.9).split(',')[1];
      },
      [bytes.toString('base64'), SIZE],
    );
    writeFileSync(`assets/examples/${name}.webp`, Buffer.from(webp, 'base64'));
  });
}
