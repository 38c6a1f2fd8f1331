import { exactNumber } from '../../support/text.ts';

/** A line for each `width` numbers, with every digit. */
export function numberLines(values: ArrayLike<number>, width: number): string {
  let text = '';
  for (let at = 0; at < values.length; at++)
    text += exactNumber(values[at]) + ((at + 1) % width === 0 ? '\n' : ' ');
  return text;
}

/** With every digit, as IGES and STEP spell a real number: always with a point, and with a capital E. */
export function realNumber(value: number): string {
  const text = exactNumber(value);
  if (!text.includes('e')) return Number.isInteger(value) ? `${text}.` : text;
  const [digits, exponent] = text.split('e');
  return `${digits}${digits.includes('.') ? '' : '.'}E${exponent}`;
}
