const PLURALS: Readonly<Record<string, string>> = {
  patch: 'patches',
  entity: 'entities',
  mesh: 'meshes',
  vertex: 'vertices',
  polyhedron: 'polyhedra',
};

/** "1 patch", "2,000 patches". */
export function counted(count: number, noun: string): string {
  const plural = noun.replace(/\w+$/, (word) => PLURALS[word] ?? `${word}s`);
  // The first number that is formatted loads the locale's tables, which takes 15 ms of every start.
  const digits =
    Number.isInteger(count) && count >= 0 && count < 1000 ? count : count.toLocaleString('en-US');
  return `${digits} ${count === 1 ? noun : plural}`;
}

/** The shortest text that reads back as the same double, negative zero included. */
export function exactNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** A number for people to read. */
export function roundedNumber(value: number, digits: number = 4): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** "(1, 0, 2.5)". A coordinate that is only rounding, by itself or beside the others, is written as 0. */
export function pointText(point: readonly number[]): string {
  const noise = Math.max(1e-9, 1e-4 * Math.max(...point.map(Math.abs)));
  return `(${point.map((value) => roundedNumber(Math.abs(value) > noise ? value : 0)).join(', ')})`;
}

/** A user's text with nothing in it that could end a line or steer a terminal. */
export function singleLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').trim();
}

const LONGEST_QUOTE = 40;

/** A user's text as it appears inside a message. */
export function quoted(text: string): string {
  const shown = singleLine(text.slice(0, LONGEST_QUOTE));
  return `"${shown}${text.length > LONGEST_QUOTE ? '…' : ''}"`;
}

/** "a, b or c". */
export function alternatives(words: readonly string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

export function firstSentence(text: string): string {
  return text.split(/(?<=\.) (?=[A-Z])/)[0];
}
