import type { ModelDocument } from '../../model/document.ts';
import { markedIfBehind } from '../../model/objects.ts';
import type { Shape } from '../../model/shapes.ts';
import { exactNumber } from '../../support/text.ts';
import { FORMAT_NAME, FORMAT_VERSION } from './schema.ts';

const INDENT = '  ';

/** JSON with a line for each control point, join and pin, so that a diff shows what moved. */
export function* writeDocument(document: ModelDocument): Generator<string> {
  const { unit, tolerance, nextId, groups, patches, curves, ...sections } = document;
  const head = { format: FORMAT_NAME, version: FORMAT_VERSION, unit, tolerance, nextId, groups };
  yield `{\n${fieldLines(head, INDENT).join(',\n')}`;
  for (const [key, shapes] of Object.entries({ patches, curves })) {
    yield `,\n${INDENT}"${key}": `;
    yield* entryLines<Shape>(shapes, shapeText);
  }
  const objects = document.objects.map((object) => markedIfBehind(object));
  for (const [key, value] of Object.entries(sorted({ ...sections, objects }))) {
    if (value === undefined) continue;
    yield `,\n${INDENT}"${key}": `;
    // Entry by entry, so that a caller can pause within a long list.
    if (Array.isArray(value) && needsLines(value)) yield* entryLines(value, valueText);
    else yield valueText(value, INDENT);
  }
  yield '\n}\n';
}

/** A list at the top level, with each entry on lines of its own. */
function* entryLines<Entry>(
  entries: readonly Entry[],
  textOf: (entry: Entry, indent: string) => string,
): Generator<string> {
  const inner = INDENT + INDENT;
  for (let at = 0; at < entries.length; at++)
    yield `${at > 0 ? ',' : '['}\n${inner}${textOf(entries[at], inner)}`;
  yield entries.length > 0 ? `\n${INDENT}]` : '[]';
}

function shapeText({ id, name, kind, degree, points, weights, ...rest }: Shape, indent: string): string {
  const inner = indent + INDENT;
  const lines: string[] = [];
  for (let at = 0; at < points.length; at += 3) {
    const xyz = `${exactNumber(points[at])}, ${exactNumber(points[at + 1])}, ${exactNumber(points[at + 2])}`;
    lines.push(`${inner}${INDENT}[${xyz}${weights ? `, ${weights[at / 3]}` : ''}]`);
  }
  const fields = fieldLines({ id, name, kind, degree, ...sorted(rest) }, inner);
  return `{\n${fields.join(',\n')},\n${inner}"points": [\n${lines.join(',\n')}\n${inner}]\n${indent}}`;
}

/** The order in which an edit happened to set keys must not show in the file. */
function sorted(fields: object): object {
  return Object.fromEntries(Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function fieldLines(fields: object, indent: string, keys: readonly string[] = Object.keys(fields)): string[] {
  const lines: string[] = [];
  for (const key of keys) {
    const value = (fields as Record<string, unknown>)[key];
    if (value !== undefined) lines.push(`${indent}${JSON.stringify(key)}: ${valueText(value, indent)}`);
  }
  return lines;
}

/** A list of lists or of objects gets a line for each entry, and so does whatever holds one. */
function needsLines(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) ? typeof value[0] === 'object' : Object.values(value).some(needsLines);
}

function valueText(value: unknown, indent: string): string {
  if (typeof value === 'number') return exactNumber(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = needsLines(value) ? indent + INDENT : '';
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const entries = Array.isArray(value)
    ? value.map((entry) => inner + valueText(entry, inner))
    : fieldLines(value, inner, Object.keys(value).sort());
  return inner ? `${open}\n${entries.join(',\n')}\n${indent}${close}` : open + entries.join(', ') + close;
}
