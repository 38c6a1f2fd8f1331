import { z } from 'zod';
import { readModel } from '../../formats/exact-formats.ts';
import { CommandError, defineCommand, type Step } from '../framework/command.ts';
import { nameParameter, optional, plainParameter } from '../framework/parameters.ts';
import { insertModel } from './insert-model.ts';

/** Few enough to pass as the arguments of one call. */
const BYTES_AT_ONCE = 1 << 14;

function base64Of(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE)
    binary += String.fromCharCode(...bytes.subarray(at, at + BYTES_AT_ONCE));
  return btoa(binary);
}

function bytesOf(base64: string): Uint8Array {
  let binary: string;
  try {
    binary = atob(base64);
  } catch {
    throw new CommandError('"base64": expected bytes in base 64.');
  }
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** The step that imports a file. It holds the file: as text if that is UTF-8, else in base 64. */
export function importStep(file: string, bytes: Uint8Array): Step {
  const text = new TextDecoder().decode(bytes);
  // Decoding drops a byte-order mark, which changes nothing, and marks what it cannot read.
  return text.includes('\uFFFD')
    ? { command: 'import', file, base64: base64Of(bytes) }
    : { command: 'import', file, text };
}

const bareImport = z.looseObject({
  command: z.literal('import'),
  file: z.string(),
  text: z.never().optional(),
  base64: z.never().optional(),
});

/** The file that a script's entry imports by name alone. Commands read no files, so whoever runs the script does. */
export function fileWantedBy(entry: unknown): string | undefined {
  return bareImport.safeParse(entry).data?.file;
}

/** The entry with the content of the file that it names, if `files` has that. */
export function withContent(entry: unknown, files: ReadonlyMap<string, Uint8Array>): unknown {
  const step = bareImport.safeParse(entry).data;
  const bytes = step && files.get(step.file);
  return bytes ? { ...step, ...importStep(step.file, bytes) } : entry;
}

export const importModel = defineCommand({
  name: 'import',
  title: 'Import',
  description:
    "Adds the shapes of a file, with their joins, in the document's unit. An empty document takes the file's unit. For a file of points, use `interpolate`.",
  group: 'Document',
  unlisted: true,
  parameters: {
    file: nameParameter({
      label: 'File',
      description:
        "The file's name, whose extension tells its format. Given alone, `patchwright run` reads it from the script's folder.",
    }),
    text: optional(
      plainParameter({ label: 'Text', description: 'What the file holds.' }, z.string(), { type: 'none' }),
    ),
    base64: optional(
      plainParameter(
        { label: 'Bytes', description: 'The same in base 64, for a file that is not UTF-8.' },
        z.string(),
        { type: 'none' },
      ),
    ),
  },
  run(document, { file, text, base64 }) {
    if ((text === undefined) === (base64 === undefined))
      throw new CommandError('Give the content of the file as either "text" or "base64".');
    const reading = readModel(
      file,
      base64 === undefined ? new TextEncoder().encode(text ?? '') : bytesOf(base64),
    );
    const { warnings } = reading;
    return {
      ...insertModel(document, reading),
      notes: warnings.length > 0 ? [{ level: 'warning', text: `${file}: ${warnings.join(' ')}` }] : [],
    };
  },
});
