// Strings and lines of parameters.
import { singleLine } from '../../../support/text.ts';
import { utf8Length } from '../fields.ts';

export const [PARAMETER_COLUMNS, GLOBAL_COLUMNS] = [64, 72];

function byteLength(text: string): number {
  return /^[ -~]*$/.test(text)
    ? text.length
    : [...text].reduce((sum, character) => sum + utf8Length(character), 0);
}

export function hollerith(text: string): string {
  return text === '' ? '' : `${byteLength(text)}H${text}`;
}

/** Lines are counted in bytes and must not part a character, so a name in another script has to fit on one. */
export function fitted(name: string): string {
  const whole = singleLine(name);
  if (byteLength(whole) === whole.length) return whole;
  const characters = [...whole].slice(0, PARAMETER_COLUMNS);
  while (byteLength(`${hollerith(characters.join(''))};`) > PARAMETER_COLUMNS) characters.pop();
  return characters.join('');
}

/** Lines of exactly `width` bytes. Only a string that is longer than a line is parted. */
export function packed(fields: readonly string[], width: number): string[] {
  const lines: string[] = [];
  let [line, used] = ['', 0];
  const flush = (): void => {
    lines.push(line + ' '.repeat(width - used));
    [line, used] = ['', 0];
  };
  fields.forEach((field, at) => {
    let text = field + (at < fields.length - 1 ? ',' : ';');
    if (used > 0 && used + byteLength(text) > width) flush();
    for (; text.length > width; text = text.slice(width)) lines.push(text.slice(0, width));
    [line, used] = [line + text, used + byteLength(text)];
  });
  flush();
  return lines;
}
