import { kindOfFile, readModel, writeModel } from '../../core/formats/exact-formats.ts';
import type { Reading, WriteOptions } from '../../core/formats/format.ts';
import type { ModelDocument } from '../../core/model/document.ts';
import { withEngines } from '../../core/support/engines.ts';
import { writeAtomically } from '../files/atomic-file.ts';
import { readUserFile } from '../files/read-file.ts';
import { printWarnings, type Terminal } from './terminal.ts';

export const MERGE_FACES = [
  '--merge-faces',
  'in STEP, IGES and 3dm, write a smooth grid or a flat region as one face; in STEP, also cylinders and the like as such',
] as const;

export async function loadModel(path: string, terminal: Terminal): Promise<Reading> {
  const bytes = await readUserFile(path);
  // Points are interpolated by a command, and the commands are slow to load.
  const read =
    kindOfFile(path, bytes) === 'points'
      ? (await import('../../core/commands/read-any-model.ts')).readAnyModel
      : readModel;
  const reading = await withEngines(() => read(path, bytes));
  printWarnings(terminal, path, reading.warnings);
  return reading;
}

export async function saveModel(
  path: string,
  document: ModelDocument,
  terminal: Terminal,
  options?: WriteOptions,
): Promise<void> {
  const { chunks, warnings } = await withEngines(() => writeModel(path, document, options));
  await writeAtomically(path, chunks);
  printWarnings(terminal, path, warnings);
}
