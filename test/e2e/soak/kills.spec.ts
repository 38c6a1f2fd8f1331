import { existsSync, rmSync } from 'node:fs';
import { hills } from '../../support/hill.ts';
import { seeded } from '../../support/random.ts';
import { expect, test } from '../support/desktop.ts';
import { documentBytes, nudgeFirstPatch, recoveryFiles } from '../support/editing.ts';

const KILLS = Number(process.env.PATCHWRIGHT_KILLS ?? 200);

/** Large enough for a save to take a good part of the time in which the kill falls. */
const PATCHES = 1500;
const LONGEST_WAIT_MS = 700;

test(`${KILLS} kills at seeded moments of editing and saving leave no damaged file`, async ({ desk }) => {
  test.setTimeout(0);
  const random = seeded(9);
  const path = desk.file('soak.patchwright', documentBytes(hills(PATCHES)));
  const tally = { saved: 0, recoverable: 0, neither: 0 };
  for (let round = 0; round < KILLS; round++) {
    const before = desk.read(path).patches[0].points;
    const app = await desk.launch([path]);
    await app.expectTitle('soak.patchwright');
    const edited = (await nudgeFirstPatch(app)).patches[0].points;
    if (round % 4 > 0) void app.page.keyboard.press('ControlOrMeta+S').catch(() => undefined);
    await new Promise((resolve) =>
      setTimeout(resolve, random() * LONGEST_WAIT_MS + (round % 4 > 0 ? 0 : 300)),
    );
    await app.kill();

    const recoveries = recoveryFiles(desk);
    for (const file of [path, `${path}.bak`, ...recoveries].filter(existsSync))
      expect(desk.read(file).patches).toHaveLength(PATCHES);
    const now = desk.read(path).patches[0].points;
    expect([before, edited]).toContainEqual(now);
    for (const file of recoveries) expect(desk.read(file).patches[0].points).toEqual(edited);
    tally[String(now) === String(edited) ? 'saved' : recoveries.length > 0 ? 'recoverable' : 'neither']++;
    for (const file of recoveries) rmSync(file);
  }
  console.log(
    `Killed after the save: ${tally.saved}; before it, with the edit recoverable: ${tally.recoverable}; within a second of the edit, before either: ${tally.neither}.`,
  );
});
