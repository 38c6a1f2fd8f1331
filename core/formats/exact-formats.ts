import type { ModelDocument } from '../model/document.ts';
import { failureWarnings } from '../model/objects.ts';
import { withoutUsedUp } from '../model/used-up.ts';
import { alternatives, quoted } from '../support/text.ts';
import { FileError, UserError } from '../support/user-error.ts';
import { BEZ } from './bez.ts';
import { BPT } from './bpt.ts';
import { BV } from './bv.ts';
import { IGES, OBJ, RHINO_3DM, STEP } from './exchange.ts';
import { requireReadableSize } from './file-size.ts';
import { extensionOf } from './file-names.ts';
import { adviceFor } from './foreign-files.ts';
import type { ExactFormat, Reading, SourceFile, WriteOptions, Writing } from './format.ts';
import { NEWELL } from './newell.ts';
import { PATCHWRIGHT } from './patchwright.ts';
import { POINT_FILE_EXTENSIONS } from './points/read.ts';
import { STL_MESH } from './stl.ts';
import { decodeText, isLegacyText } from './text/decode.ts';

export const EXACT_FORMATS: readonly ExactFormat[] = [
  PATCHWRIGHT,
  STEP,
  IGES,
  RHINO_3DM,
  OBJ,
  BPT,
  BV,
  BEZ,
  NEWELL,
  STL_MESH,
];

function formatNamed(fileName: string): ExactFormat | undefined {
  return EXACT_FORMATS.find(({ extensions }) => extensions.includes(extensionOf(fileName)));
}

function extensionList(formats: readonly ExactFormat[]): string {
  return alternatives(
    formats.flatMap(({ extensions }) => (extensions.length > 0 ? `.${extensions[0]}` : [])),
  );
}

/** Decodes a text file, and refuses one that is too large or has nothing in it. */
export function sourceFileOf(name: string, bytes: Uint8Array): SourceFile {
  requireReadableSize(name, bytes.length);
  const text = decodeText(bytes);
  if (!/\S/.test(text)) throw new FileError(name, 1, 'the file is empty.');
  return { name, text };
}

const HEAD_BYTES = 1 << 16;

/** These hold points whatever they look like; a `.txt` or `.dat` can hold anything. */
const ONLY_POINTS = POINT_FILE_EXTENSIONS.filter((extension) => extension !== 'txt' && extension !== 'dat');

/** The start of a file, up to its last whole line. */
function headOf(bytes: Uint8Array): string {
  // A cut inside a character would make UTF-8 look like a code page, and its byte-order mark like letters.
  let end = Math.min(bytes.length, HEAD_BYTES);
  while (end > HEAD_BYTES - 4 && (bytes[end] & 0xc0) === 0x80) end--;
  const head = decodeText(bytes.subarray(0, end));
  return bytes.length > HEAD_BYTES ? head.slice(0, head.lastIndexOf('\n') + 1) || head : head;
}

/** Two or more lines that are mostly numbers. */
export function looksLikeTable(text: string): boolean {
  const isOfNumbers = (line: string): boolean => {
    const cells = line.split(/[\s,;"]+/).filter(Boolean);
    const numbers = cells.filter((cell) => /^[-+.\u2212]*\d/.test(cell)).length;
    return numbers >= 2 && 2 * numbers > cells.length;
  };
  return !text.includes('\0') && text.slice(0, HEAD_BYTES).split('\n').filter(isOfNumbers).length >= 2;
}

type Reader = (file: SourceFile) => Reading;

/** Lists of patches can begin alike. If none of the readers succeeds, the likeliest one speaks. */
function readByFirst(readers: readonly Reader[], file: SourceFile): Reading {
  const errors: unknown[] = [];
  for (const read of readers) {
    try {
      return read(file);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      errors.push(error);
    }
  }
  throw errors[0];
}

function binaryFormatOf(fileName: string, bytes: Uint8Array): ExactFormat['binary'] {
  const named = formatNamed(fileName);
  return EXACT_FORMATS.find((format) => format.binary?.recognises(bytes, format === named))?.binary;
}

/** The extension decides, unless the content plainly says otherwise. Refuses a kind that is not read. */
export function kindOfFile(fileName: string, bytes: Uint8Array): Reader | 'points' {
  const binary = binaryFormatOf(fileName, bytes);
  if (binary) return () => binary.read(fileName, bytes);
  const [head, extension, named] = [headOf(bytes), extensionOf(fileName), formatNamed(fileName)];
  const refuse = (cause: string | undefined): void => {
    if (cause) throw new FileError(fileName, undefined, cause);
  };
  let text: string | undefined;
  const whole = (): string => (text ??= sourceFileOf(fileName, bytes).text);
  refuse(adviceFor({ head }));
  const unmistakable = [STEP, IGES].find((format) => format.recognises?.(head, whole));
  if (unmistakable?.read) return unmistakable.read;
  refuse(adviceFor({ extension }));
  const candidates = ONLY_POINTS.includes(extension)
    ? [PATCHWRIGHT]
    : [...new Set([named, ...EXACT_FORMATS])];
  const likely = candidates.filter((format) => format?.recognises?.(head, whole));
  const readers = (likely.length > 0 ? likely : [named]).flatMap((format) => format?.read ?? []);
  if (readers.length > 0) return (file) => readByFirst(readers, file);
  if (!looksLikeTable(head) && !POINT_FILE_EXTENSIONS.includes(extension) && /\S/.test(head)) {
    const known = extensionList(EXACT_FORMATS.filter((format) => format.read ?? format.binary));
    refuse(`this is not a file that Patchwright reads (${known}, or points).`);
  }
  return 'points';
}

/** Reads exact geometry. Points have to be interpolated: see `readAnyModel`. */
export function readModel(fileName: string, bytes: Uint8Array): Reading {
  requireReadableSize(fileName, bytes.length);
  const binary = binaryFormatOf(fileName, bytes);
  if (binary) return binary.read(fileName, bytes);
  const [file, read] = [sourceFileOf(fileName, bytes), kindOfFile(fileName, bytes)];
  if (read === 'points') throw new FileError(fileName, undefined, 'it holds points, not curves or surfaces.');
  const reading = read(file);
  const { patches, curves, groups, meshes } = reading.document;
  const foreign = [patches, curves, groups, meshes].flat().find(({ name }) => /[^ -~]/.test(name));
  if (!foreign || !file.text.includes(foreign.name) || !isLegacyText(bytes)) return reading;
  const warning = `The file is not Unicode, so names such as ${quoted(foreign.name)} were read as Windows-1252. If they look wrong, save it as UTF-8.`;
  return { ...reading, warnings: [...reading.warnings, warning] };
}

export function writeModel(fileName: string, document: ModelDocument, options?: WriteOptions): Writing {
  const write = formatNamed(fileName)?.write;
  if (!write) {
    const known = extensionList(EXACT_FORMATS.filter((format) => format.write));
    throw new FileError(fileName, undefined, `the extension must name an exact format: ${known}.`);
  }
  try {
    const isOwn = formatNamed(fileName) === PATCHWRIGHT;
    const writing = write(isOwn ? document : withoutUsedUp(document), fileName, options);
    const stale = isOwn ? [] : failureWarnings(document);
    return { ...writing, warnings: [...stale, ...writing.warnings] };
  } catch (error) {
    throw error instanceof UserError ? new FileError(fileName, undefined, error.message) : error;
  }
}
