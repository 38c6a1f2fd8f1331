import { create } from 'zustand';
import { byteBlocks } from '../../core/formats/chunks.ts';
import { DOCUMENT_EXTENSION, stemOf } from '../../core/formats/file-names.ts';
import type { Chunks } from '../../core/formats/format.ts';
import { writeDocument } from '../../core/formats/document/write.ts';
import { PATCHWRIGHT } from '../../core/formats/patchwright.ts';
import { EMPTY_DOCUMENT, type ModelDocument } from '../../core/model/document.ts';
import { host } from '../host/current-host.ts';
import type { FileRef, SaveAnswer } from '../host/protocol.ts';
import { nextTask } from '../workers/slices.ts';
import { exactDocument } from './catching-up.ts';
import { useEditor } from './editor.ts';
import { useInterface } from './interface.ts';
import { explain, notify } from './notices.ts';
import { afterSteps } from './turns.ts';

export interface FileState {
  readonly name: string;
  /** The file that was opened or last saved. */
  readonly file: FileRef | undefined;
  /** The document as it is in that file. Undefined when no file holds any state of it. */
  readonly saved: ModelDocument | undefined;
}

export const UNTITLED: FileState = { name: 'Untitled', file: undefined, saved: EMPTY_DOCUMENT };

export const useFile = create<FileState>(() => UNTITLED);

export function isModified(): boolean {
  return useEditor.getState().document !== useFile.getState().saved;
}

/** The longest that writing keeps the interface waiting. */
const SLICE_MS = 4;

/** The bytes of a file, made in short slices so that a drag goes on smoothly meanwhile. */
export async function* slicedBlocks(chunks: Chunks): AsyncGenerator<Uint8Array> {
  let slice: (string | Uint8Array)[] = [];
  let deadline = performance.now() + SLICE_MS;
  for (const chunk of chunks) {
    slice.push(chunk);
    if (performance.now() < deadline) continue;
    yield* byteBlocks(slice);
    await nextTask();
    slice = [];
    deadline = performance.now() + SLICE_MS;
  }
  yield* byteBlocks(slice);
}

let lastSave: Promise<boolean> = Promise.resolve(true);

/** True once the document is on disk. Saves take turns, so an older one cannot land on a newer. */
export function save(askWhere: boolean = false): Promise<boolean> {
  // It is the document of this moment, with every step that was asked for before.
  const asked = afterSteps(() => exactDocument());
  lastSave = lastSave.then(async () => {
    const document = await asked;
    if (!document) notify({ level: 'warning', text: 'Cancelled: nothing was saved.' });
    return document !== undefined && saveNow(document, askWhere);
  });
  return lastSave;
}

async function saveNow(document: ModelDocument, askWhere: boolean): Promise<boolean> {
  try {
    const { name, file: known } = useFile.getState();
    const isDocument = known?.name.toLowerCase().endsWith(`.${DOCUMENT_EXTENSION}`);
    const filters = [{ name: PATCHWRIGHT.title, extensions: [DOCUMENT_EXTENSION] }];
    const file =
      isDocument && !askWhere
        ? known
        : await host.chooseTarget('Save As', suggestedName(DOCUMENT_EXTENSION, name), filters);
    if (!file || !(await host.writeFile(file, 'document', slicedBlocks(writeDocument(document)))))
      return false;
    useFile.setState({ name: file.name, file, saved: document });
    return true;
  } catch (error) {
    const buttons = [{ title: 'Save As…', run: () => void save(true) }];
    notify({ level: 'error', text: `Not saved. ${explain(error)} Your work is still open here.`, buttons });
    return false;
  }
}

/** The document's name with another extension. */
export function suggestedName(extension: string, name: string = useFile.getState().name): string {
  return `${stemOf(name)}.${extension}`;
}

function askInPage(name: string): Promise<SaveAnswer> {
  return new Promise((resolve) => {
    const answer = (given: SaveAnswer): void => {
      useInterface.setState({ question: undefined });
      resolve(given);
    };
    useInterface.setState({ question: { name, answer } });
  });
}

/** Asks about unsaved work. True when the document may go. */
export async function mayDropDocument(): Promise<boolean> {
  await lastSave;
  if (!(await afterSteps(isModified))) return true;
  const answer = await (host.native?.askToSave ?? askInPage)(useFile.getState().name);
  return answer === 'discard' || (answer === 'save' && (await save()));
}
