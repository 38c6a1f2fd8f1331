import { LIMITS } from '../support/limits.ts';
import { counted } from '../support/text.ts';
import { FileError } from '../support/user-error.ts';
import { BICUBIC_POINTS, bicubicReading } from './bez.ts';
import type { ExactFormat, Reading, SourceFile } from './format.ts';
import { leadingRows, NumberScanner, readInSomeDialect } from './text/number-scanner.ts';

/**
 * Two lists: 16 vertex numbers for each bicubic patch, and the vertices. Newell put them in that order, each
 * after its count; copies of his files have them in every other. It has no extension.
 */
export const NEWELL: ExactFormat = { title: "Newell's indexed patches", extensions: [], recognises, read };

type ListName = 'patch' | 'vertex';

const LISTS = {
  patch: { plural: 'patches', width: BICUBIC_POINTS, most: LIMITS.shapes },
  vertex: { plural: 'vertices', width: 3, most: LIMITS.controlPoints },
} as const;

interface Dialect {
  readonly order: readonly ListName[];
  /** The counts that stand above both lists. Otherwise each list has its own above it, or none. */
  readonly heading: readonly ListName[];
}

const ORDERS = [
  ['patch', 'vertex'],
  ['vertex', 'patch'],
] as const;

/** An entry's numbers, and where in the text they end. */
interface Entry {
  readonly values: number[];
  readonly offset: number;
}

interface Lists extends Readonly<Record<ListName, readonly Entry[]>> {
  readonly scanner: NumberScanner;
}

/** More lines than a patch has, even at four numbers to a line. */
const SNIFFED_LINES = 8;

/** The counts at the top of a file, and the first lines of a list. */
function openingOf(text: string): { counts: number[]; lines: number[][] } {
  const rows = leadingRows(text, 2 + SNIFFED_LINES);
  const start = Math.max(
    0,
    rows.findIndex(({ length }) => length > 2),
  );
  return { counts: rows.slice(0, start).flat(), lines: rows.slice(start) };
}

const PATCH_LINE = /^[ \t]*(?:\d+[ \t,;]+){15,16}\d+[ \t,;]*$/m;

/** Only Newell's own order shows in the head. The others begin like a file of points, so they are read to the end. */
function recognises(head: string, whole: () => string): boolean {
  const { counts, lines } = openingOf(head);
  const [first = []] = lines;
  if (counts.length > 2 || !counts.every(Number.isInteger)) return false;
  const isPatch = first.length === BICUBIC_POINTS || (first.length === BICUBIC_POINTS + 1 && first[0] === 1);
  if (counts.length === 1 && isPatch && first.every(Number.isInteger)) return true;
  const beginsList = first.length >= 3 && first.length <= BICUBIC_POINTS + 1;
  if (!beginsList || (counts.length === 0 && !PATCH_LINE.test(whole()))) return false;
  try {
    readLists({ name: '', text: whole() });
    return true;
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

function readLists(file: SourceFile): Lists {
  const { counts, lines } = openingOf(file.text);
  // Four numbers are a vertex after its own number, or else a row of a patch.
  const isVertex = (line: number[], at: number): boolean => line.length === 4 && line[0] === lines[0][0] + at;
  const order = ORDERS[lines[0].length === 3 || lines.every(isVertex) ? 1 : 0];
  const dialects = (counts.length === 2 ? ORDERS : [[]]).map((heading): Dialect => ({ order, heading }));
  return readInSomeDialect(file, dialects, readDialect);
}

function readDialect(scanner: NumberScanner, { order, heading }: Dialect): Lists {
  const readCount = (name: ListName): number =>
    scanner.count(() => `the number of ${LISTS[name].plural}`, LISTS[name].most);
  const counts = new Map(heading.map((name) => [name, readCount(name)]));
  const lists: Record<ListName, Entry[]> = { patch: [], vertex: [] };
  for (const name of order) {
    const length = scanner.rowLength();
    const beginsList = [0, 1].includes(length - LISTS[name].width);
    if (!counts.has(name) && (length === 1 || (counts.size > 0 && !beginsList)))
      counts.set(name, readCount(name));
    lists[name] = readList(scanner, name, counts.get(name));
    if (lists[name].length === 0) throw scanner.error(`the file holds no ${name}.`);
  }
  if (scanner.peek() === undefined) return { ...lists, scanner };
  scanner.restOfLine();
  const last = order[1];
  throw scanner.error(
    `more follows the ${counted(lists[last].length, last)}${counts.has(last) ? ' that the file announces' : ''}.`,
  );
}

/** A line with one number too many begins with its own number. A list without a count ends where its lines change. */
function readList(scanner: NumberScanner, name: ListName, count: number | undefined): Entry[] {
  const { width, most } = LISTS[name];
  const lineLength = scanner.rowLength();
  const isNumbered = lineLength === width + 1;
  const entries: Entry[] = [];
  if (count === undefined && !isNumbered && lineLength !== width) return entries;
  const which = (): string => `${name} ${entries.length + 1}${count === undefined ? '' : ` of ${count}`}`;
  const readValue = (_: unknown, at: number): number =>
    name === 'patch'
      ? scanner.count(() => `the vertex numbers of ${which()}`, LISTS.vertex.most)
      : scanner.coordinate(() => `${'xyz'[at]} of ${which()}`);
  while (count === undefined ? scanner.rowLength() === lineLength : entries.length < count) {
    if (entries.length === most) throw scanner.error(`there are more than ${counted(most, name)}.`);
    if (isNumbered) scanner.count(which, most);
    entries.push({ values: Array.from({ length: width }, readValue), offset: scanner.offset });
  }
  return entries;
}

function read(file: SourceFile): Reading {
  const { patch: patches, vertex: vertices, scanner } = readLists(file);
  const base = patches.some(({ values }) => values.includes(0)) ? 0 : 1;
  const nets = patches.map(({ values, offset }, at) =>
    values.flatMap((index) => {
      if (index - base < vertices.length) return vertices[index - base].values;
      scanner.offset = offset;
      throw scanner.error(
        `patch ${at + 1} names vertex ${index}, but the file has ${counted(vertices.length, 'vertex')}.`,
      );
    }),
  );
  return bicubicReading(nets, [
    ...scanner.warnings,
    ...(base === 0 ? ['The vertices are numbered from 0, and were read that way.'] : []),
  ]);
}
