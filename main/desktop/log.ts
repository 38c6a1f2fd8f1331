import { app, shell } from 'electron';
import { appendFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';

const LARGEST_LOG_BYTES = 1_000_000;

function logPath(): string {
  return join(app.getPath('userData'), 'patchwright.log');
}

function setAsideIfLarge(): void {
  try {
    if (statSync(logPath()).size > LARGEST_LOG_BYTES) renameSync(logPath(), `${logPath()}.old`);
  } catch {
    // There is no log yet, or another program holds it. Then it grows on until the next entry.
  }
}

/** Written at once, since the process may be about to end. The log never leaves this computer. */
export function log(entry: unknown): void {
  const text = entry instanceof Error ? (entry.stack ?? entry.message) : String(entry);
  setAsideIfLarge();
  try {
    appendFileSync(logPath(), `${new Date().toISOString()} ${text.replaceAll('\n', '\n    ')}\n`);
  } catch {
    console.error(text);
  }
}

export async function showLog(): Promise<void> {
  log(
    `Patchwright ${app.getVersion()}, Electron ${process.versions.electron}, ${process.platform} ${process.arch}`,
  );
  await shell.openPath(logPath());
}
