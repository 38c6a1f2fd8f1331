import { writeDocument } from '../../core/formats/document/write.ts';
import type { ModelDocument } from '../../core/model/document.ts';
import { host } from '../host/current-host.ts';
import { useEditor } from './editor.ts';
import { explain, notify } from './notices.ts';
import { isModified, slicedBlocks, useFile } from './saving.ts';

/** Gathers a burst of edits into one write, and leaves most of two seconds for the writing. */
const DELAY_MS = 200;

/** What the recovery store holds for this window. */
let stored: ModelDocument | undefined;
let waiting = false;
let stopped = false;
let failing = false;
let writing: Promise<void> = Promise.resolve();

function schedule(): void {
  if (waiting) return;
  waiting = true;
  setTimeout(() => (writing = writing.then(update)), DELAY_MS);
}

async function update(): Promise<void> {
  waiting = false;
  const wanted = isModified() && !stopped ? useEditor.getState().document : undefined;
  if (wanted === stored) return;
  const { name, file } = useFile.getState();
  try {
    await (wanted
      ? host.recovery.write(name, file, slicedBlocks(writeDocument(wanted)))
      : host.recovery.clear());
    stored = wanted;
    failing = false;
  } catch (error) {
    if (!failing)
      notify({ level: 'warning', text: `Unsaved work cannot be protected from a crash. ${explain(error)}` });
    failing = true;
  }
}

/** Keeps a copy of unsaved work, and removes it once the work is saved. */
export function keepRecoveryCurrent(): void {
  useEditor.subscribe((now, before) => now.document !== before.document && schedule());
  useFile.subscribe(schedule);
}

/** The store already holds this document for this window, because it was just recovered from there. */
export function adoptRecovery(document: ModelDocument): void {
  stored = document;
}

/** For a window that closes with the user's consent. */
export async function dropRecovery(): Promise<void> {
  stopped = true;
  await (writing = writing.then(update));
}
