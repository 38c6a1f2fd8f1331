// Opening a file of a thousand trimmed faces in the running app.
import { withBodies } from '../support/bodies.ts';
import { expect, test } from '../e2e/support/browser.ts';
import { documentBytes } from '../e2e/support/editing.ts';
import { ms } from '../support/timing.ts';
import { partsBin } from '../support/trimmed-bodies.ts';

test('a thousand trimmed faces are opened', async ({ app, page }) => {
  const bytes = documentBytes(withBodies(...partsBin(1000)));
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
  await app.open('bin.patchwright', bytes);
  await expect(page).toHaveTitle('bin.patchwright – Patchwright', { timeout: 60_000 });
  await app.settled();
  const [time, used] = [performance.now() - start, (await busy()) - before];
  expect(await page.evaluate(() => window.inspect.counters().meshed)).toBe(1000);
  const longest = await page.evaluate(() => Math.max(0, ...window.tasks));
  console.log(
    `1,000 trimmed faces on screen in ${ms(time)}; the interface's thread worked ${ms(used)}, at most ${ms(longest)} at a time`,
  );
});
