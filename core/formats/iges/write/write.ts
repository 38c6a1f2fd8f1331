import { loosePatches } from '../../../model/bodies.ts';
import { allShapes, type ModelDocument } from '../../../model/document.ts';
import { hullOfShapes, seamTolerance } from '../../../model/measures.ts';
import type { Id, Shape } from '../../../model/shapes.ts';
import { counted, singleLine } from '../../../support/text.ts';
import { UserError } from '../../../support/user-error.ts';
import { stemOf } from '../../file-names.ts';
import type { WriteOptions, Writing } from '../../format.ts';
import { leftOutOf, requireShapes } from '../../left-out.ts';
import { splineOfShape } from '../../splines/written-splines.ts';
import { realNumber } from '../../text/point-lines.ts';
import { commonLook, writtenBodies, widestGap, type Look, type WrittenBody } from '../../written-bodies.ts';
import { UNIT_CODES } from '../units.ts';
import { addLoneFace, addSolid } from './bodies.ts';
import { Directory, ROLES, type Attributes, type Entry } from './directory.ts';
import { fitted, GLOBAL_COLUMNS, hollerith, packed, PARAMETER_COLUMNS } from './text.ts';

const MOST_LINES = 9_999_999;

function entriesOf(
  document: ModelDocument,
  shapes: readonly Shape[],
  bodies: readonly WrittenBody[],
): Entry[] {
  const directory = new Directory();
  const members = new Map(document.groups.map(({ id }): [Id | undefined, number[]] => [id, []]));
  const place = (
    { name, color, hidden, group }: Partial<Look>,
    add: (attributes: Attributes) => number,
  ): void => {
    const pointer = add({ name, color, hidden, role: group === undefined ? ROLES.free : ROLES.inGroup });
    members.get(group)?.push(pointer);
  };
  for (const shape of shapes)
    place(shape, (attributes) =>
      directory[shape.kind === 'curve' ? 'addCurve' : 'addSurface'](attributes, () => splineOfShape(shape)),
    );
  for (const written of bodies) {
    const { body, looks, isSolid } = written;
    if (isSolid) place(commonLook(written), (attributes) => addSolid(directory, written, attributes));
    else
      for (const at of body.shells.flat())
        place(looks[at], (attributes) => addLoneFace(directory, body, body.faces[at], attributes));
  }
  for (const { id, name } of document.groups) {
    const pointers = members.get(id) ?? [];
    if (pointers.length > 0)
      directory.add(402, { role: ROLES.free, form: 7, name }, () => [pointers.length, ...pointers]);
  }
  return directory.entries;
}

function globalFields(document: ModelDocument, bodies: readonly WrittenBody[], fileName: string): string[] {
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
  const resolution = realNumber(
    Number(Math.max(seamTolerance(document), 2 * widestGap(bodies)).toPrecision(2)),
  );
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

/** Unless faces are merged, each loose patch is one entity 128. Everything has its name, colour and group. */
export function writeIges(
  document: ModelDocument,
  fileName: string,
  { mergeFaces }: WriteOptions = {},
): Writing {
  requireShapes(document);
  const { bodies, warnings: omissions } = writtenBodies(document, mergeFaces ? 'merged' : 'apart');
  const shapes = [...(mergeFaces ? [] : loosePatches(document)), ...document.curves];
  if (bodies.length + shapes.length === 0)
    throw new UserError('No patch of the model has an area. Use .patchwright.');
  const entries = entriesOf(document, shapes, bodies);
  const lengths = entries.map((entry) => packed(entry.fields(), PARAMETER_COLUMNS).length);
  if (lengths.reduce((sum, length) => sum + length) > MOST_LINES)
    throw new UserError(
      `IGES numbers at most ${counted(MOST_LINES, 'line')}, and the model needs more. Use .step.`,
    );
  const warnings = [...leftOutOf(document, 'igs', ['curves', 'unit', 'colours', 'trims']), ...omissions];
  const cut = [...allShapes(document), ...document.groups].filter(
    ({ name }) => fitted(name) !== singleLine(name),
  );
  if (cut.length > 0) warnings.push(`Shortened ${counted(cut.length, 'name')} to fit a line.`);
  return {
    chunks: linesOf(packed(globalFields(document, bodies, fileName), GLOBAL_COLUMNS), entries, lengths),
    warnings,
  };
}
