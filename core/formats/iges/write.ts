import { asTensor } from '../../bezier/as-tensor.ts';
import { pickPoints, type ControlPoints } from '../../bezier/net.ts';
import { allShapes, type ModelDocument } from '../../model/document.ts';
import { hullOfShapes, seamTolerance } from '../../model/measures.ts';
import { rgbOf } from '../../model/palette.ts';
import { netOf, type Id, type Shape } from '../../model/shapes.ts';
import { counted, singleLine } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import { stemOf } from '../file-names.ts';
import type { Writing } from '../format.ts';
import { leftOutOf, requireShapes } from '../left-out.ts';
import { uFastest } from '../../construct/surfaces/b-spline-pieces.ts';
import { bezierKnots } from '../splines/b-splines.ts';
import { realNumber } from '../text/point-lines.ts';
import { utf8Length } from './fields.ts';
import { UNIT_CODES } from './units.ts';

const [PARAMETER_COLUMNS, GLOBAL_COLUMNS] = [64, 72];
const MOST_LINES = 9_999_999;

/** Readers take pure black for "no colour". This percentage rounds to the same byte. */
const DARKEST = 0.01;

interface Entry {
  readonly type: number;
  readonly form: number;
  readonly status: string;
  readonly color?: number;
  /** Made once to count its lines and again to write them, so that the file is never in memory whole. */
  fields(): string[];
}

function byteLength(text: string): number {
  return /^[ -~]*$/.test(text)
    ? text.length
    : [...text].reduce((sum, character) => sum + utf8Length(character), 0);
}

function hollerith(text: string): string {
  return text === '' ? '' : `${byteLength(text)}H${text}`;
}

/** Lines are counted in bytes and must not part a character, so a name in another script has to fit on one. */
function fitted(name: string): string {
  const whole = singleLine(name);
  if (byteLength(whole) === whole.length) return whole;
  const characters = [...whole].slice(0, PARAMETER_COLUMNS);
  while (byteLength(`${hollerith(characters.join(''))};`) > PARAMETER_COLUMNS) characters.pop();
  return characters.join('');
}

/** Lines of exactly `width` bytes. Only a string that is longer than a line is parted. */
function packed(fields: readonly string[], width: number): string[] {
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

function controlFields({ points, weights }: ControlPoints): string[] {
  return [...(weights ?? new Float64Array(points.length / 3).fill(1)), ...points].map(realNumber);
}

function geometryFields(shape: Shape): string[] {
  const knots = (degree: number): string[] => bezierKnots(degree).map(realNumber);
  if (shape.kind === 'curve') {
    const net = netOf(shape);
    const head = [126, net.degree, net.degree, 0, 0, net.weights ? 0 : 1, 0].map(String);
    return [...head, ...knots(net.degree), ...controlFields(net), ...[0, 1, 0, 0, 0].map(realNumber)];
  }
  const net = asTensor(netOf(shape));
  const head = [128, ...net.degree, ...net.degree, 0, 0, net.weights ? 0 : 1, 0, 0].map(String);
  const control = controlFields(pickPoints(net, uFastest(net.degree)));
  return [...head, ...net.degree.flatMap(knots), ...control, ...[0, 1, 0, 1].map(realNumber)];
}

function entriesOf(document: ModelDocument): Entry[] {
  const entries: Entry[] = [];
  const add = (entry: Entry): number => 2 * entries.push(entry) - 1;
  /** The closing parameters of an entity: no associativities, and one property. */
  const naming = (name: string): string[] => {
    const fields = (): string[] => ['406', '1', hollerith(fitted(name))];
    return ['0', '1', String(add({ type: 406, form: 15, status: '00010000', fields }))];
  };
  const colors = new Map<string | undefined, number | undefined>([[undefined, undefined]]);
  const members = new Map(document.groups.map(({ id }): [Id | undefined, string[]] => [id, []]));
  for (const shape of allShapes(document)) {
    const { color } = shape;
    if (color && !colors.has(color)) {
      const percents = rgbOf(color).map((share) => realNumber(Math.max(DARKEST, 100 * share)));
      colors.set(color, -add({ type: 314, form: 0, status: '00000200', fields: () => ['314', ...percents] }));
    }
    const tail = naming(shape.name);
    const pointer = add({
      type: shape.kind === 'curve' ? 126 : 128,
      form: 0,
      status: `0${shape.hidden ? 1 : 0}0${shape.group === undefined ? 0 : 2}0000`,
      color: colors.get(color),
      fields: () => [...geometryFields(shape), ...tail],
    });
    members.get(shape.group)?.push(String(pointer));
  }
  for (const { id, name } of document.groups) {
    const [pointers, tail] = [members.get(id) ?? [], naming(name)];
    add({
      type: 402,
      form: 7,
      status: '00000000',
      fields: () => ['402', String(pointers.length), ...pointers, ...tail],
    });
  }
  return entries;
}

function globalFields(document: ModelDocument, fileName: string): string[] {
  const [name, program] = [hollerith(fitted(stemOf(fileName))), hollerith('Patchwright')];
  const time = hollerith(
    new Date()
      .toISOString()
      .replace(/[-:]|\..*/g, '')
      .replace('T', '.'),
  );
  const [flag, unit] = UNIT_CODES[document.unit];
  const { min = [], max = [] } = hullOfShapes(allShapes(document)) ?? {};
  const farthest = realNumber(Math.max(...[...min, ...max].map(Math.abs)));
  const precision = ['32', '38', '6', '308', '15'];
  const scale = ['1.', String(flag), hollerith(unit), '1', '1.'];
  const resolution = realNumber(Number(seamTolerance(document).toPrecision(2)));
  // The version flag 11 stands for IGES 5.3.
  return [
    '1H,',
    '1H;',
    name,
    name,
    program,
    program,
    ...precision,
    name,
    ...scale,
    time,
    resolution,
    farthest,
    '',
    '',
    '11',
    '0',
    time,
  ];
}

function* linesOf(
  globals: readonly string[],
  entries: readonly Entry[],
  lengths: readonly number[],
): Generator<string> {
  const mark = (section: string, number: number): string => section + String(number).padStart(7);
  const cells = (...values: (string | number)[]): string =>
    values.map((value) => String(value).padStart(8)).join('');
  yield `${'Bezier curves and surfaces from Patchwright'.padEnd(GLOBAL_COLUMNS)}${mark('S', 1)}\n`;
  yield globals.map((line, at) => `${line}${mark('G', at + 1)}\n`).join('');
  let written = 0;
  for (const [at, { type, form, status, color = 0 }] of entries.entries()) {
    yield `${cells(type, written + 1, 0, 0, 0, 0, 0, 0, status)}${mark('D', 2 * at + 1)}\n`;
    yield `${cells(type, 0, color, lengths[at], form, '', '', '', 0)}${mark('D', 2 * at + 2)}\n`;
    written += lengths[at];
  }
  written = 0;
  for (const [at, entry] of entries.entries()) {
    for (const line of packed(entry.fields(), PARAMETER_COLUMNS))
      yield `${line}${cells(2 * at + 1)}${mark('P', ++written)}\n`;
  }
  const counts =
    mark('S', 1) + mark('G', globals.length) + mark('D', 2 * entries.length) + mark('P', written);
  yield `${counts.padEnd(GLOBAL_COLUMNS)}${mark('T', 1)}\n`;
}

/** Each patch is one entity 128 and each curve one entity 126, with its name, colour and group. */
export function writeIges(document: ModelDocument, fileName: string): Writing {
  requireShapes(document);
  const entries = entriesOf(document);
  const lengths = entries.map((entry) => packed(entry.fields(), PARAMETER_COLUMNS).length);
  if (lengths.reduce((sum, length) => sum + length) > MOST_LINES)
    throw new UserError(
      `IGES numbers at most ${counted(MOST_LINES, 'line')}, and the model needs more. Use .step.`,
    );
  const warnings = leftOutOf(document, 'igs', ['curves', 'unit', 'colours']);
  const cut = [...allShapes(document), ...document.groups].filter(
    ({ name }) => fitted(name) !== singleLine(name),
  );
  if (cut.length > 0) warnings.push(`Shortened ${counted(cut.length, 'name')} to fit a line.`);
  return {
    chunks: linesOf(packed(globalFields(document, fileName), GLOBAL_COLUMNS), entries, lengths),
    warnings,
  };
}
