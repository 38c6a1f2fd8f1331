import { expect } from '@playwright/test';
import { PNG } from 'pngjs';

/** The modeler as a user meets it, in a browser or on the desktop: every action is real mouse or keyboard input. */
export class Modeler {
  page;
  /** Whatever the page logged as an error. Every test ends by checking that there was nothing. */
  errors = [];

  constructor(page) {
    this.page = page;
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    page.on('pageerror', (error) => this.errors.push(String(error)));
  }

  async ready() {
    await this.page.waitForFunction(() => window.inspect);
  }

  /** Waits until the session has answered all that it was asked, then calls a function of `window.inspect`. */
  inspect(name, ...args) {
    return this.page.evaluate(
      async ([key, given]) => {
        while (window.inspect.isWorking()) await new Promise((resolve) => setTimeout(resolve, 2));
        return window.inspect[key](...given);
      },
      [name, args],
    );
  }

  idle = () => this.inspect('isWorking');
  document = () => this.inspect('document');
  shownDocument = () => this.inspect('shownDocument');
  selection = () => this.inspect('selection');
  camera = () => this.inspect('camera');
  counters = () => this.inspect('counters');

  /** Where a point of the model is in the window, in the active pane or a named one. */
  pixelOf = (point, pane) => this.inspect('pixelOf', point, pane);

  button = (name) => this.page.getByRole('button', { name, exact: typeof name === 'string' });
  field = (name) => this.page.getByRole('textbox', { name, exact: true });
  panel = () => this.page.locator('.side-panel');
  choose = (name) => this.page.getByRole('radio', { name, exact: true }).click();

  /** Waits until the viewport has drawn all that it was asked to. */
  settled() {
    return this.page.evaluate(async () => {
      const frame = () => new Promise((resolve) => requestAnimationFrame(resolve));
      const { counters, isWorking, isMeasuring } = window.inspect;
      for (let seen = -1; seen !== counters().frames || isWorking() || isMeasuring();) {
        seen = counters().frames;
        await frame();
        await frame();
      }
    });
  }

  /** Runs a command or any other action through the palette. */
  async run(title) {
    await this.idle();
    await this.page.keyboard.press('ControlOrMeta+K');
    await this.page.getByRole('combobox', { name: 'Find a command' }).fill(title);
    await expect(this.page.getByRole('option', { selected: true })).toContainText(title);
    await this.page.keyboard.press('Enter');
    await expect(this.page.getByRole('combobox', { name: 'Find a command' })).toBeHidden();
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  }

  /** Chooses a tool from the menu of one of the tool column's headings. */
  async tool(group, name) {
    await this.button(`${group} tools`).click();
    const menu = this.page.getByRole('menu');
    const title = { name: new RegExp(`^${name}…?$`) };
    await menu.getByRole('menuitem', title).or(menu.getByRole('menuitemcheckbox', title)).click();
    await expect(menu).toBeHidden();
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  }

  /** A button of the bar beside the selection. */
  suggestion = (name) => this.button(`${name}, for the selection`);

  /** Types into fields by their names, as in `{ 'Size u': '2in' }`. */
  async fill(values) {
    for (const [name, text] of Object.entries(values)) await this.field(name).fill(String(text));
  }

  /** Commits the running command with Enter. */
  async apply() {
    await this.idle();
    await expect(this.button(/^Apply/)).toBeEnabled();
    await this.page.keyboard.press('Enter');
    await expect(this.page.locator('.command-panel')).toBeHidden();
  }

  /** Clicks where a point of the model is seen. `hold` is a key such as 'Shift'. */
  async click(point, { hold, pane, button } = {}) {
    const { x, y } = await this.pixelOf(point, pane);
    if (hold) await this.page.keyboard.down(hold);
    await this.page.mouse.move(x, y);
    await this.page.mouse.click(x, y, { button });
    if (hold) await this.page.keyboard.up(hold);
  }

  /** Drags from a pixel by [right, down]. With `release: false` the button stays down. */
  async dragFrom({ x, y }, [right, down], { release = true, button } = {}) {
    await this.page.mouse.move(x, y);
    await this.page.mouse.down({ button });
    await this.page.mouse.move(x + right, y + down, { steps: 3 });
    if (release) await this.page.mouse.up({ button });
    await this.idle();
  }

  async drag(point, by, options = {}) {
    await this.dragFrom(await this.pixelOf(point, options.pane), by, options);
  }

  /** A pixel on a part of the gizmo: `move-2` is the Z arrow; there are also `plane-`, `turn-` and `scale-`. */
  async gizmoPixel(part) {
    await this.idle();
    return this.page
      .locator(`[data-part="${part}"] .reach`)
      .first()
      .evaluate((path) => {
        const { x, y } = path
          .getPointAtLength(0.45 * path.getTotalLength())
          .matrixTransform(path.getScreenCTM());
        return { x, y };
      });
  }

  /** A screenshot, as a function from a pixel of the window to its [red, green, blue]. */
  async picture() {
    await this.settled();
    const { width, data } = PNG.sync.read(await this.page.screenshot({ scale: 'css' }));
    return ({ x, y }) => {
      const at = 4 * (Math.round(y) * width + Math.round(x));
      return [...data.subarray(at, at + 3)];
    };
  }
}
