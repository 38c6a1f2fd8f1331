import { drafting } from '../../../core/commands/objects/drafts.ts';
import { handlesOf } from '../../../core/commands/objects/handles.ts';
import { runStep } from '../../../core/commands/run-step.ts';
import { readModel } from '../../../core/formats/exact-formats.ts';
import { MANIFOLD } from '../../../core/mesh/boolean/mesh-boolean.ts';
import { OPEN_CASCADE } from '../../../core/solids/engine.ts';
import { made } from '../../support/modelling.ts';
import { totalVolume } from '../../support/solids.ts';
import { expect, test } from '../support/browser.ts';

const drilled = (document) => {
  const { radius } = document.objects[1].arguments;
  return 80000 - 20 * Math.PI * radius ** 2;
};

async function drilledBlock() {
  await OPEN_CASCADE.load();
  return made(
    { command: 'addBox', name: 'Block', size: [80, 50, 20], live: true },
    { command: 'setProperties', patch: 'Block', color: '#c03020' },
    { command: 'addCylinder', name: 'Rod', radius: 6, height: 40, base: [10, 0, -20], live: true },
    { command: 'boolean', operation: 'subtract', a: 'Block', b: 'Rod', name: 'Part', live: true },
  );
}

/** A rebuild takes for as long as its engine is held back. Gives the function that lets it go. */
async function holdEngine(context) {
  let letGo;
  const held = new Promise((resolve) => (letGo = resolve));
  await context.route(/replicad_single\.wasm/, (route) => held.then(() => route.continue()));
  return letGo;
}

test('work goes on while the exact result of a drag is built, and only a save waits for it', async ({
  app,
  page,
  context,
}, info) => {
  test.setTimeout(180_000);
  const start = await drilledBlock();
  const letGo = await holdEngine(context);
  await app.openDocument(start);
  await app.click([-20, -25, 0]);
  await app.settled();

  const now = (name, ...given) => page.evaluate(([key, all]) => window.inspect[key](...all), [name, given]);
  const radius = async () => (await now('document')).objects[1].arguments.radius;
  const widen = async () => {
    const document = await now('document');
    const { position, value, from } = handlesOf(document, document.objects[1]).dimensions.find(
      ({ name }) => name === 'radius',
    );
    const beyond = position.map((each, axis) => each + (4 * (each - from[axis])) / value);
    const [grip, end] = [await now('pixelOf', position), await now('pixelOf', beyond)];
    await page.mouse.move(grip.x, grip.y);
    await page.mouse.down();
    await page.mouse.move(end.x, end.y, { steps: 3 });
    await page.mouse.up();
    await expect.poll(radius, { timeout: 60_000 }).toBeGreaterThan(value + 3);
    return radius();
  };
  const first = await widen();
  await expect(page.getByText('Building the exact solids')).toBeVisible();
  const second = await widen();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(radius).toBe(first);
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await expect.poll(radius).toBe(second);
  await page.screenshot({ path: info.outputPath('draft.png') });
  expect((await now('document')).bodies).toEqual(start.bodies);

  const saving = app.download(() => page.keyboard.press('ControlOrMeta+S'));
  await expect(page.getByText('Waiting for the exact solids')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(radius).toBe(first);
  letGo();
  const { document: saved } = readModel('part.patchwright', (await saving).bytes);
  expect(saved.objects[1].arguments.radius).toBe(second);
  expect(totalVolume(saved)).toBeCloseTo(drilled(saved), 2);
  const undone = await app.document();
  expect(totalVolume(undone)).toBeCloseTo(80000 - 20 * Math.PI * first ** 2, 2);

  // The exact results have taken the drafts' places, and are no steps of their own.
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  expect(totalVolume(await app.document())).toBeCloseTo(drilled(saved), 2);
  await expect(page.getByText('Edited', { exact: true })).toBeHidden();
  await page.keyboard.press('ControlOrMeta+Z');
  await page.keyboard.press('ControlOrMeta+Z');
  expect(await radius()).toBe(6);
});

test('a recovery copy of a draft is rebuilt when it opens, and is marked if that is stopped', async ({
  app,
  page,
  context,
}) => {
  const start = await drilledBlock();
  await MANIFOLD.load();
  const { document } = drafting(start, () =>
    runStep(start, { command: 'editObject', object: 'Rod', set: { radius: 9 } }),
  );
  const letGo = await holdEngine(context);
  const opening = app.openDocument(document);
  await app.button('Stop').click({ timeout: 60_000 });
  await opening;
  await expect(page.getByText(/"Part" cannot be rebuilt.*was stopped/)).toBeVisible();

  letGo();
  await page.reload();
  await app.ready();
  await app.openDocument(document);
  await expect
    .poll(async () => totalVolume(await app.document()), { timeout: 60_000 })
    .toBeCloseTo(drilled(document), 2);
});
