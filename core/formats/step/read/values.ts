// The values of ISO 10303-21, the text form of STEP, and how they are scanned.
import { UserError } from '../../../support/user-error.ts';
import { LIMITS } from '../../../support/limits.ts';

export interface Reference {
  readonly id: number;
}

/** An enumeration or a logical: `.T.` */
export interface Word {
  readonly word: string;
}

/** A value that names its type, `LENGTH_MEASURE(1.)`, or one part of an entity. */
export interface Typed {
  readonly type: string;
  readonly values: readonly Value[];
}

/** Undefined stands for `$` and `*`: not given, and derived. */
export type Value = undefined | number | string | Reference | Word | Typed | readonly Value[];

export const isList = (value: Value): value is readonly Value[] => Array.isArray(value);
export const isReference = (value: Value): value is Reference => typeof value === 'object' && 'id' in value;
export const isTyped = (value: Value): value is Typed => typeof value === 'object' && 'type' in value;

const BLANK = /(?:\s+|\/\*[^]*?\*\/)*/y;
const NAME = /!?[a-z_][\w-]*/iy;
const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?/iy;
const DIGITS = /\d+/y;
const WORD = /\.\w+\./y;
const BINARY = /"\w*"/y;

const ESCAPE = /''|\\\\|\\X\\([\da-f]{2})|\\X([24])\\([\da-f]*)\\X0\\|\\S\\(''|.)|\\P[A-I]\\/gi;
const LAST_CODE_POINT = 0x10ffff;

function unescaped(text: string): string {
  const character = (digits: string): string =>
    String.fromCodePoint(Math.min(LAST_CODE_POINT, parseInt(digits, 16)));
  return text.replace(ESCAPE, (all: string, byte?: string, width?: string, run?: string, upper?: string) => {
    if (byte) return character(byte);
    if (upper) return String.fromCharCode(upper.charCodeAt(0) + 0x80);
    if (width) return (run?.match(width === '2' ? /.{4}/g : /.{8}/g) ?? []).map(character).join('');
    return all.length === 2 ? all[0] : '';
  });
}

/** The place after the quote that closes the string which opens at `start`, or 0 if none does. */
export function endOfString(text: string, start: number): number {
  let end = text.indexOf("'", start + 1);
  while (end >= 0 && text[end + 1] === "'") end = text.indexOf("'", end + 2);
  return end + 1;
}

export class Scanner {
  at: number;
  private readonly text: string;

  constructor(text: string, at: number) {
    this.text = text;
    this.at = at;
  }

  /** The next character that is no space or comment. */
  peek(): string {
    const next = this.text[this.at];
    if (next <= ' ' || next === '/') this.match(BLANK);
    return this.text[this.at] ?? '';
  }

  takes(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.at++;
    return isNext;
  }

  name(): string | undefined {
    this.peek();
    return this.match(NAME)?.toUpperCase();
  }

  /** After its `#`. */
  id(): number {
    return Number(this.match(DIGITS) ?? this.fail('the number of an entity'));
  }

  /** The one part of a simple entity, or the several of a complex one. */
  parts(): Typed[] {
    if (!this.takes('(')) return [this.typed(0)];
    const parts: Typed[] = [];
    while (!this.takes(')')) parts.push(this.typed(0));
    return parts;
  }

  fail(wanted: string): never {
    const found = this.text.slice(this.at, this.at + 20);
    throw new UserError(`has ${found ? JSON.stringify(found) : 'nothing'} where ${wanted} should be`);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private typed(depth: number): Typed {
    return { type: this.name() ?? this.fail('a value'), values: this.list(depth) };
  }

  private list(depth: number): Value[] {
    if (depth > LIMITS.nesting) throw new UserError(`has more than ${LIMITS.nesting} levels of brackets`);
    if (!this.takes('(')) this.fail('a bracket');
    const values: Value[] = [];
    if (this.takes(')')) return values;
    do values.push(this.value(depth + 1));
    while (this.takes(','));
    return this.takes(')') ? values : this.fail('a comma or a bracket');
  }

  private value(depth: number): Value {
    const first = this.peek();
    if (this.takes('#')) return { id: this.id() };
    if (first === '(') return this.list(depth);
    if (first === ',' || first === ')' || this.takes('$') || this.takes('*')) return undefined;
    if (first === "'") {
      const start = this.at;
      this.at = endOfString(this.text, start);
      return unescaped(this.text.slice(start + 1, this.at - 1));
    }
    const number = this.match(NUMBER);
    if (number) return Number(number) || Number(number.replace(/d/i, 'e'));
    const word = this.match(WORD);
    if (word) return { word: word.slice(1, -1).toUpperCase() };
    return this.match(BINARY) ?? this.typed(depth);
  }
}
