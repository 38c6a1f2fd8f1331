// Opening a file of a thousand trimmed faces in the running app.
import { withBodies } from '../support/bodies.ts';
import { expect, test } from '../e2e/support/browser.ts';
import { textOf } from '../support/files.ts';
import { ms } from '../support/timing.ts';
import { partsBin } from '../support/trimmed-bodies.ts';

for (const name of ['bin.patchwright', 'bin.step'])
  test(`a thousand trimmed faces are opened from ${name}`, async ({ app, page }) => {
    const text = textOf(name, withBodies(...partsBin(1000)), { mergeFaces: true });
    await page.evaluate(() => {
      // On two cores the software renderer would take the processor from the script that is being timed.
      WebGL2RenderingContext.prototype.drawElements = () => undefined;
      window.tasks = [];
      new PerformanceObserver((list) =>
        window.tasks.push(...list.getEntries().map(({ duration }) => duration)),
      ).observe({ type: 'longtask' });
    });
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busy = async () =>
      1000 *
      (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime').value;
    const [before, start] = [await busy(), performance.now()];
    await app.open(name, text);
    await expect(page).toHaveTitle(`${name} – Patchwright`, { timeout: 60_000 });
    await app.settled();
    const [time, used] = [performance.now() - start, (await busy()) - before];
    expect(await page.evaluate(() => window.inspect.counters().meshed)).toBe(1000);
    const longest = await page.evaluate(() => Math.max(0, ...window.tasks));
    console.log(
      `${name}: 1,000 trimmed faces on screen in ${ms(time)}; the interface's thread worked ${ms(used)}, at most ${ms(longest)} at a time`,
    );
  });
