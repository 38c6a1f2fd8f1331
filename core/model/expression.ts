import { cosSin } from '../math/rotation.ts';
import { alternatives, quoted } from '../support/text.ts';
import { UserError } from '../support/user-error.ts';
import { unitFactor, UNITS, type Unit } from './units.ts';

/** Which units a number may be given in: those of length, of angle (degrees without one), either, or none. */
export type Measure = 'length' | 'angle' | 'any' | undefined;

export interface ExpressionContext {
  /** Lengths come out in this unit. */
  readonly unit: Unit;
  readonly measure: Measure;
  /** A variable's value, with lengths in the given unit. */
  valueOf(name: string, unit: Unit): number;
}

export const NAME_PATTERN: RegExp = /^[\p{L}_][\p{L}\d_]*$/u;

const TOKEN = /(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\d_]*|\S/giu;
/** Where commas part the arguments of a function, they are no decimal marks. */
const TOKEN_AMONG_ARGUMENTS = new RegExp(TOKEN.source.replaceAll('[.,]', '\\.'), TOKEN.flags);

const DEGREES = 180 / Math.PI;

/** Angles are in degrees. */
const FUNCTIONS = new Map<string, (value: number) => number>([
  ['sqrt', Math.sqrt],
  ['abs', Math.abs],
  ['round', Math.round],
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['cos', (angle) => cosSin(angle)[0]],
  ['sin', (angle) => cosSin(angle)[1]],
  ['tan', (angle) => cosSin(angle)[1] / cosSin(angle)[0]],
  ['acos', (value) => Math.acos(value) * DEGREES],
  ['asin', (value) => Math.asin(value) * DEGREES],
  ['atan', (value) => Math.atan(value) * DEGREES],
]);

const UNIT_WORDS: Readonly<Record<string, Unit | undefined>> = {
  '"': 'in',
  '″': 'in',
  inch: 'in',
  "'": 'ft',
  '′': 'ft',
};
const ANGLE_WORDS: Readonly<Record<string, number | undefined>> = { '°': 1, deg: 1, rad: DEGREES };
const LONGEST_EXPRESSION = 200;

export function isReserved(word: string): boolean {
  return FUNCTIONS.has(word.toLowerCase()) || /^(pi|π|min|max)$/i.test(word);
}

function lengthUnitOf(token: string): Unit | undefined {
  return Object.hasOwn(UNIT_WORDS, token) ? UNIT_WORDS[token] : UNITS.find((each) => each === token);
}

/** The same text with each variable's name replaced. A word that follows a number or a bracket is a unit. */
export function mapVariableNames(text: string, map: (name: string) => string): string {
  let previous = '';
  return text.replace(TOKEN, (token) => {
    const isName = NAME_PATTERN.test(token) && !isReserved(token) && !/^(\.?\d|\))/.test(previous);
    previous = token;
    return isName ? map(token) : token;
  });
}

export function variableNamesIn(text: string): string[] {
  const names: string[] = [];
  mapVariableNames(text, (name) => (names.push(name), name));
  return names;
}

/**
 * Reads what is typed for a number: `1.5`, `1,5`, `3/8`, `1 3/8in`, `2*12`, `sqrt(2)/2`, `5' 6"`, `height/4`.
 * Throws a `UserError` that says what is wrong.
 */
export function evaluateExpression(text: string, context: ExpressionContext): number {
  if (text.length > LONGEST_EXPRESSION) throw new UserError('This is too long for a number.');
  const { measure } = context;
  const pattern = /\b(min|max)\s*\(/i.test(text) ? TOKEN_AMONG_ARGUMENTS : TOKEN;
  const words =
    text
      .replaceAll('−', '-')
      .replaceAll('×', '*')
      .replace(/(?<=\d\s*ft)(?=\d)/gi, ' ')
      .match(pattern) ?? [];
  const tokens = words.map((word) => word.toLowerCase());
  let { unit } = context;
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const isNumber = (token: string | undefined): boolean => /^[.,]?\d/.test(token ?? '');
  const number = (): number => Number(tokens[at++].replace(',', '.'));

  function factorOf(token: string | undefined): number | undefined {
    if (token === undefined || measure === undefined) return undefined;
    if (measure !== 'length' && Object.hasOwn(ANGLE_WORDS, token)) return ANGLE_WORDS[token];
    const given = measure === 'angle' ? undefined : lengthUnitOf(token);
    return given && unitFactor(given, unit);
  }

  function fail(): never {
    const token: string | undefined = tokens[at];
    if (token === undefined)
      throw new UserError(tokens.length === 0 ? 'Type a number.' : 'Something is missing at the end.');
    const takesUnit =
      measure !== undefined && measure !== 'angle' && /^[a-z]/.test(token) && isNumber(tokens[at - 1]);
    throw new UserError(
      takesUnit
        ? `${quoted(token)} is not a unit; use ${alternatives(UNITS)}.`
        : `${quoted(token)} does not belong in a number.`,
    );
  }

  /** A unit belongs to the whole of `3/8` or `1 3/8`, and what follows feet is added to them. */
  function quantity(): number {
    const isFraction = (start: number): boolean =>
      isNumber(tokens[start]) && tokens[start + 1] === '/' && isNumber(tokens[start + 2]);
    const fraction = (): number => {
      const top = number();
      at++;
      return top / number();
    };
    let value = isFraction(at) && factorOf(tokens[at + 3]) !== undefined ? fraction() : number();
    if (isFraction(at)) value += fraction();
    const factor = factorOf(tokens[at]);
    if (factor === undefined) return value;
    const isFeet = /^(ft|'|′)$/.test(tokens[at++]);
    if (!isFeet || !isNumber(tokens[at])) return value * factor;
    const rest = quantity();
    return value * factor + (factorOf(tokens[at - 1]) === undefined ? (rest * factor) / 12 : rest);
  }

  function atom(): number {
    if (isNumber(tokens[at])) return quantity();
    if (take('pi') || take('π')) return Math.PI;
    const apply = FUNCTIONS.get(tokens[at]);
    if (apply) return (at++, apply(atom()));
    if (take('min')) return Math.min(...list());
    if (take('max')) return Math.max(...list());
    if (NAME_PATTERN.test(tokens[at] ?? '')) return context.valueOf(words[at++], unit);
    return bracket();
  }

  function list(): number[] {
    if (!take('(')) fail();
    const values = [sum()];
    while (take(',') || take(';')) values.push(sum());
    if (!take(')')) fail();
    return values;
  }

  /** Brackets with a unit after them are worked out in that unit, so `(height/4)mm` is the same in any document. */
  function bracket(): number {
    if (!take('(')) fail();
    let end = at;
    for (let depth = 1; depth > 0 && end < tokens.length; end++)
      depth += Number(tokens[end] === '(') - Number(tokens[end] === ')');
    const [outer, factor] = [unit, factorOf(tokens[end])];
    if (factor !== undefined) unit = lengthUnitOf(tokens[end]) ?? outer;
    const value = sum();
    unit = outer;
    if (!take(')')) fail();
    return factor === undefined ? value : (at++, value * factor);
  }

  function power(): number {
    if (take('-')) return -power();
    if (take('+')) return power();
    const base = atom();
    return take('^') ? base ** power() : base;
  }

  function product(): number {
    let value = power();
    while (tokens[at] === '*' || tokens[at] === '/')
      value = tokens[at++] === '*' ? value * power() : value / power();
    return value;
  }

  function sum(): number {
    let value = product();
    while (tokens[at] === '+' || tokens[at] === '-')
      value = tokens[at++] === '+' ? value + product() : value - product();
    return value;
  }

  const value = sum();
  if (at < tokens.length) fail();
  if (!Number.isFinite(value)) throw new UserError('This has no finite value.');
  return value;
}
