import { expect } from '@playwright/test';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { byteBlocks } from '../../../core/formats/chunks.ts';
import { writeDocument } from '../../../core/formats/document/write.ts';
import { hills, KNOB, SUMMIT } from '../../support/hill.ts';

export const documentBytes = (document) => Buffer.concat([...byteBlocks(writeDocument(document))]);

/** Opens the hills, and selects the control point over the first summit. */
export async function pickKnob(app, count = 3) {
  await app.openDocument(hills(count));
  await app.click(SUMMIT);
  await app.click(KNOB);
}

/** One small edit by keyboard: selects the first patch and nudges it. Gives the document afterwards. */
export async function nudgeFirstPatch(app) {
  const before = await app.document();
  await app.page.getByRole('treeitem').first().click();
  await app.page.locator('.pane').focus();
  await app.page.keyboard.press('ArrowUp');
  const after = await app.document();
  expect(after.patches[0].points).not.toEqual(before.patches[0].points);
  return after;
}

export function recoveryFiles({ profile }) {
  const folder = join(profile, 'recovery');
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith('.patchwright'))
    .map((name) => join(folder, name));
}

/** Waits until the recovery folder holds exactly this document. */
export async function expectProtected(desk, document) {
  await expect
    .poll(() => recoveryFiles(desk).map((path) => readFileSync(path, 'utf8')))
    .toEqual([String(documentBytes(document))]);
}
