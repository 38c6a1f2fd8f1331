import { coordinateFault, degreeFault } from '../../model/validity.ts';
import { counted, quoted } from '../../support/text.ts';
import { FileError } from '../../support/user-error.ts';
import type { SourceFile } from '../format.ts';
import { lineAt } from './decode.ts';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SNIFFED_CHARACTERS = 1 << 16;
const [MOST_TITLES, LONGEST_TITLE] = [20, 200];

/** A decimal number with a point, in C or Fortran spelling; NaN for anything else. */
export function parseNumber(token: string): number {
  if (NUMBER.test(token)) return Number(token);
  const plain = token.replace(/d/i, 'e').replaceAll('\u2212', '-');
  return NUMBER.test(plain) ? Number(plain) : NaN;
}

/** Commas are decimal when no number has a point and no run of digits has two commas. */
function usesDecimalComma(text: string): boolean {
  const head = text.slice(0, SNIFFED_CHARACTERS).replace(/#.*|^[ \t]*\p{L}.*/gmu, '');
  return /\d,\d/.test(head) && !/\.\d|\d\.|,[^\s;]*,|,[ \t]/.test(head);
}

/** A line of words above the numbers. A `group` line belongs to BezierView's data. */
function isTitle(line: string): boolean {
  const tokens = line.split(/[\s;,"]+/).filter(Boolean);
  return (
    /\p{L}/u.test(line) &&
    Number.isNaN(parseNumber(tokens[0])) &&
    !/^(group|nan|[+-]?inf\w*)$/i.test(tokens[0])
  );
}

/** The numbers on each of the first lines that have any. A word counts as NaN. */
export function leadingRows(text: string, count: number): number[][] {
  const scanner = new NumberScanner({ name: '', text });
  const rows: number[][] = [];
  while (rows.length < count && scanner.peek() !== undefined) rows.push(scanner.row());
  return rows;
}

/** Reads a stream of numbers parted by spaces, line ends, semicolons or commas. `#` starts a comment. */
export class NumberScanner {
  private readonly file: SourceFile;
  private readonly decimalComma: boolean;
  private readonly pattern: RegExp;
  private upcoming: RegExpExecArray | null = null;
  /** Where the token that was read last begins. */
  offset: number = 0;
  readonly warnings: string[] = [];

  constructor(file: SourceFile) {
    this.file = file;
    this.decimalComma = usesDecimalComma(file.text);
    this.pattern = this.decimalComma ? /#.*|[^\s;#"\u001a]+/g : /#.*|[^\s;,#"\u001a]+/g; // oxlint-disable-line no-control-regex -- DOS ends a file with Ctrl+Z
    this.advance();
    this.skipTitles();
  }

  /** The next token, which stays unread. */
  peek(): string | undefined {
    return this.upcoming?.[0];
  }

  /** Reads all from the next token to the end of its line. */
  restOfLine(): string {
    [this.offset, this.pattern.lastIndex] = this.lineAhead();
    const line = this.file.text.slice(this.offset, this.pattern.lastIndex);
    this.advance();
    return line;
  }

  /** The numbers from here to the end of the line. */
  row(): number[] {
    return this.tokensOf(this.restOfLine()).map((token) => parseNumber(token.replace(',', '.')));
  }

  /** How many those are. They stay unread. */
  rowLength(): number {
    return this.tokensOf(this.file.text.slice(...this.lineAhead())).length;
  }

  /** x, y and z of each point in turn. */
  points(count: number, owner: string): number[] {
    const points: number[] = [];
    const place = (): string =>
      `${'xyz'[points.length % 3]} of point ${Math.floor(points.length / 3) + 1} in ${owner}`;
    while (points.length < 3 * count) points.push(this.coordinate(place));
    return points;
  }

  /** `what` completes "the file ends before …", and is only asked for when something is wrong. */
  number(what: () => string): number {
    if (!this.upcoming) throw this.error(`the file ends before ${what()}.`);
    const token = this.upcoming[0];
    this.offset = this.upcoming.index;
    this.advance();
    const value = parseNumber(this.decimalComma ? token.replace(',', '.') : token);
    if (Number.isNaN(value)) throw this.error(`${quoted(token)} is not a number; expected ${what()}.`);
    return value;
  }

  coordinate(what: () => string): number {
    const value = this.number(what);
    this.check(coordinateFault(value), what);
    return value;
  }

  /** `excess` is 1 where the file counts points instead. */
  degree(what: () => string, excess: number = 0): number {
    const value = this.number(what) - excess;
    this.check(degreeFault(value), what);
    return value;
  }

  count(what: () => string, most: number): number {
    const value = this.number(what);
    const fits = Number.isInteger(value) && value >= 0 && value <= most;
    this.check(
      fits ? undefined : `${value} is not a whole number from 0 to ${most.toLocaleString('en-US')}`,
      what,
    );
    return value;
  }

  check(fault: string | undefined, what: () => string): void {
    if (fault) throw this.error(`${fault} (reading ${what()}).`);
  }

  /** An error on the line of the token that was read last. */
  error(cause: string): FileError {
    return new FileError(this.file.name, lineAt(this.file.text, this.offset), cause);
  }

  private lineAhead(): [start: number, end: number] {
    const { text } = this.file;
    const start = this.upcoming?.index ?? text.length;
    const end = text.indexOf('\n', start);
    return [start, end < 0 ? text.length : end];
  }

  private tokensOf(line: string): string[] {
    return line.replace(/#.*/, '').match(this.decimalComma ? /[^\s;"]+/g : /[^\s;,"]+/g) ?? [];
  }

  /** A file with nothing but words is left as it is, so that the error can quote the first. */
  private skipTitles(): void {
    const [first, resume] = [this.upcoming, this.pattern.lastIndex];
    const startOfLine = ({ index }: RegExpExecArray): string =>
      this.file.text.slice(index, index + LONGEST_TITLE).split('\n')[0];
    let titles = 0;
    for (; this.upcoming && titles <= MOST_TITLES && isTitle(startOfLine(this.upcoming)); titles++)
      this.restOfLine();
    if (!this.upcoming || titles > MOST_TITLES) [this.upcoming, this.pattern.lastIndex] = [first, resume];
    else if (titles > 0)
      this.warnings.push(`Passed over ${counted(titles, 'line')} of text above the numbers.`);
  }

  private advance(): void {
    do this.upcoming = this.pattern.exec(this.file.text);
    while (this.upcoming?.[0].startsWith('#'));
    // A failed search rewinds the pattern.
    if (!this.upcoming) this.pattern.lastIndex = this.file.text.length;
  }
}

/** Takes the first dialect that accounts for every number. Failing that, the one that came farthest speaks. */
export function readInSomeDialect<Dialect, Result>(
  file: SourceFile,
  dialects: readonly Dialect[],
  read: (scanner: NumberScanner, dialect: Dialect) => Result,
): Result {
  let farthest: { offset: number; error: unknown } | undefined;
  for (const dialect of dialects) {
    const scanner = new NumberScanner(file);
    try {
      return read(scanner, dialect);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      if (!farthest || scanner.offset > farthest.offset) farthest = { offset: scanner.offset, error };
    }
  }
  throw farthest?.error;
}
