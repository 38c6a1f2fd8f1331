import { app } from 'electron';
import { join } from 'node:path';
import { z } from 'zod';
import { readJsonFile, writeJsonFile } from '../files/json-file.ts';
import { log } from './log.ts';

const MOST_RECENT_FILES = 10;

const schema = z.object({
  recent: z.array(z.string()),
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() })
    .optional(),
  acceptsNoSandbox: z.boolean().optional(),
});
export type Settings = z.infer<typeof schema>;

let current: Settings = { recent: [] };
let writing: Promise<void> = Promise.resolve();

function settingsPath(): string {
  return join(app.getPath('userData'), 'settings.json');
}

export async function loadSettings(): Promise<void> {
  current = (await readJsonFile(settingsPath(), schema)) ?? current;
}

export function settings(): Settings {
  return current;
}

export function changeSettings(changes: Partial<Settings>): void {
  current = { ...current, ...changes };
  writing = writing.then(() => writeJsonFile(settingsPath(), current)).catch(log);
}

/** Resolves when every change so far is on disk. */
export function settingsWritten(): Promise<void> {
  return writing;
}

export function addRecentFile(path: string): void {
  changeSettings({
    recent: [path, ...current.recent.filter((other) => other !== path)].slice(0, MOST_RECENT_FILES),
  });
  app.addRecentDocument(path);
}

export function clearRecentFiles(): void {
  changeSettings({ recent: [] });
  app.clearRecentDocuments();
}
