import { parseTree, printParseErrorCode, visit, type ParseError } from 'jsonc-parser';
import type { Flaw } from '../../model/field-schemas.ts';
import { LIMITS } from '../../support/limits.ts';
import { FileError } from '../../support/user-error.ts';
import type { SourceFile } from '../format.ts';
import { lineAt } from './decode.ts';

/** `JSON.parse`, with errors that give the line. */
export function parseJson({ name, text }: SourceFile): unknown {
  const tooDeep = offsetOfExcessNesting(text);
  if (tooDeep !== undefined) {
    throw new FileError(name, lineAt(text, tooDeep), `brackets are nested more than ${LIMITS.nesting} deep.`);
  }
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    parseTree(text, errors, { disallowComments: true });
    const { offset, length, error } = errors[0] ?? { offset: 0, length: 0, error: 0 };
    const end = text.trimEnd().length;
    if (offset + length >= end && !/[\]}]$/.test(text.slice(offset, end))) {
      throw new FileError(name, lineAt(text, end), 'the file ends too early; it may have been cut off.');
    }
    const cause = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new FileError(name, lineAt(text, offset), `this is not valid JSON (${cause}).`);
  }
}

function offsetOfExcessNesting(text: string): number | undefined {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > LIMITS.nesting) return at;
  }
  return undefined;
}

/** The line of the value at `path`, or of as much of the path as the file has. */
export function lineOfPath(text: string, path: Flaw['path']): number {
  let [line, matched] = [1, 0];
  const see = (startLine: number, here: Flaw['path']): void => {
    if (here.length >= matched && here.every((key, depth) => key === path[depth]))
      [line, matched] = [startLine + 1, here.length];
  };
  visit(text, {
    onObjectBegin: (_offset, _length, startLine, _column, here) => see(startLine, here()),
    onArrayBegin: (_offset, _length, startLine, _column, here) => see(startLine, here()),
    onLiteralValue: (_value, _offset, _length, startLine, _column, here) => see(startLine, here()),
  });
  return line;
}
