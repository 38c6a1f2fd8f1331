import { importStep } from '../../core/commands/file/import.ts';
import type { Outcome } from '../../core/commands/framework/command.ts';
import { EXACT_FORMATS, kindOfFile, sourceFileOf } from '../../core/formats/exact-formats.ts';
import type { SourceFile } from '../../core/formats/format.ts';
import { POINT_FILE_EXTENSIONS } from '../../core/formats/points/read.ts';
import type { Bounds } from '../../core/math/bounds.ts';
import { allShapes, EMPTY_DOCUMENT, type ModelDocument } from '../../core/model/document.ts';
import { hullOfShapes, modelBounds } from '../../core/model/measures.ts';
import { boundsWithMeshes } from '../../core/model/meshes.ts';
import type { Id } from '../../core/model/shapes.ts';
import { host } from '../host/current-host.ts';
import type { FileFilter, FileRef, Recovery } from '../host/protocol.ts';
import type { Work } from '../session/messages.ts';
import { resetEditor, useEditor, type Cause } from './editor.ts';
import { closePanel, useInterface } from './interface.ts';
import { notify, reportError, useNotices } from './notices.ts';
import { adoptRecovery } from './recovery.ts';
import { mayDropDocument, UNTITLED, useFile, type FileState } from './saving.ts';
import { announceNotes, perform } from './steps.ts';
import { afterSteps } from './turns.ts';
import { frameBounds } from './view.ts';
import { attempt } from './work.ts';

const KIND_FILTERS: FileFilter[] = [
  ...EXACT_FORMATS.filter(
    ({ read: reads, binary, extensions }) => (reads ?? binary) && extensions.length > 0,
  ).map(({ title, extensions }) => ({ name: title, extensions: [...extensions] })),
  { name: 'Points', extensions: [...POINT_FILE_EXTENSIONS] },
];

const READ_FILTERS: FileFilter[] = [
  {
    name: 'All models',
    extensions: KIND_FILTERS.flatMap(({ extensions }) => extensions),
  },
  ...KIND_FILTERS,
  { name: 'All files', extensions: ['*'] },
];

export interface Arrival {
  readonly fileName: string;
  readonly ids: readonly Id[];
}

/** Called after shapes have come in from a file, by Open or by Import. */
export const arrivalListeners = new Set<(arrival: Arrival) => void>();

/** Given a file of points, or pasted cells, to show how they were understood before anything is made. */
export const pointReceivers = new Set<(source: SourceFile | string) => void>();

function extentOf(document: ModelDocument): Bounds | undefined {
  return boundsWithMeshes(
    document.bodies.length > 0 ? modelBounds(document) : hullOfShapes(allShapes(document)),
    document.meshes,
  );
}

/** Undefined, with a message, when the file cannot be read. A file of points goes no further than its text. */
async function contentOf(file: FileRef): Promise<Uint8Array | SourceFile | undefined> {
  try {
    const bytes = await host.readFile(file);
    return kindOfFile(file.name, bytes) === 'points' ? sourceFileOf(file.name, bytes) : bytes;
  } catch (error) {
    reportError(error);
    return undefined;
  }
}

/** A whole new document. Undefined when it is refused, with a message, or cancelled. The open one is not touched. */
export async function makeDocument(title: string, work: Work): Promise<Outcome | undefined> {
  const result = await attempt(title, EMPTY_DOCUMENT, work);
  if (result && 'refusal' in result) notify({ level: 'error', text: result.refusal.text });
  return result && 'outcome' in result ? result.outcome : undefined;
}

function readFile(fileName: string, bytes: Uint8Array): Promise<Outcome | undefined> {
  return makeDocument(`Reading ${fileName}`, { fileName, bytes });
}

function announceArrival(fileName: string, ids: readonly Id[]): void {
  for (const listener of arrivalListeners) listener({ fileName, ids });
}

/** Nothing has been opened or made in this window. */
export function isBlank(): boolean {
  const { history, document } = useEditor.getState();
  return history.states.length === 1 && document === EMPTY_DOCUMENT;
}

/** Replaces the document and its history, once no step is under way. */
export function showDocument(
  title: string,
  document: ModelDocument,
  causes: readonly Cause[],
  file: FileState,
): Promise<void> {
  return afterSteps(() => {
    useNotices.setState(({ notices }) => ({
      notices: isBlank() ? notices.filter(({ level }) => level === 'warning') : [],
    }));
    closePanel();
    resetEditor(title, document, causes);
    useFile.setState(file);
    frameBounds(extentOf(document), true);
  });
}

export async function newDocument(): Promise<void> {
  if (host.native && !useInterface.getState().atStart) host.native.openWindow();
  else if (await mayDropDocument()) await showDocument('New', EMPTY_DOCUMENT, [], UNTITLED);
}

/** The desktop opens a window for each document; a browser tab replaces its own. */
export async function openFile(file: FileRef): Promise<void> {
  const content = await contentOf(file);
  const reading = content instanceof Uint8Array ? await readFile(file.name, content) : content;
  if (!reading) return;
  if (host.native && !(await afterSteps(isBlank))) return host.native.openWindow(file);
  if (!(await mayDropDocument())) return;
  if (!('document' in reading)) {
    await showDocument('New', EMPTY_DOCUMENT, [], UNTITLED);
    return pointReceivers.forEach((receive) => receive(reading));
  }
  const { document, notes = [] } = reading;
  await showDocument('Open', document, [{ description: `opening ${file.name}` }], {
    name: file.name,
    file,
    saved: document,
  });
  if (notes.length > 0)
    notify({ level: 'warning', text: `${file.name}: ${notes.map(({ text }) => text).join(' ')}` });
  announceArrival(
    file.name,
    allShapes(document).map(({ id }) => id),
  );
}

export async function importFile(file: FileRef): Promise<void> {
  const content = await contentOf(file);
  if (!content) return;
  if (!(content instanceof Uint8Array)) return pointReceivers.forEach((receive) => receive(content));
  await perform([importStep(file.name, content)], 'Import', ({ document, selection, notes }) => {
    closePanel();
    frameBounds(extentOf(document));
    announceNotes(notes);
    announceArrival(file.name, selection?.shapes ?? []);
  });
}

export async function chooseAndRead(verb: 'Open' | 'Import'): Promise<void> {
  const file = await host.chooseFile(verb, READ_FILTERS);
  if (file) await (verb === 'Open' ? openFile(file) : importFile(file));
}

export async function recover({ id, name }: Recovery): Promise<void> {
  if (!(await mayDropDocument())) return;
  const { bytes, file } = await host.recovery.take(id);
  const reading = await readFile(name, bytes);
  if (!reading) return;
  adoptRecovery(reading.document);
  await showDocument('Recover', reading.document, [{ description: `recovering ${name}` }], {
    name,
    file,
    saved: undefined,
  });
}
