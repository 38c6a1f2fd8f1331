import { singleLine } from '../support/text.ts';

export const DOCUMENT_EXTENSION = 'patchwright';

/** In lower case, without the dot; empty when there is none. */
export function extensionOf(fileName: string): string {
  return /[^/\\]\.([^./\\]+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
}

/** The name without its folder and extension. */
export function stemOf(fileName: string): string {
  return fileName.replace(/^.*[/\\]/s, '').replace(/(?<=.)\.[^.]+$/s, '');
}

/** A name as OBJ can hold it: a space would start a second name, # a comment, and a backslash would join the next line on. */
export function objWordOf(name: string): string {
  return singleLine(name).replace(/[\s#\\]+/gu, '_') || 'Unnamed';
}

/** The file beside an OBJ that holds its colours. `mtllib` has no quotes, so the name must be one word. */
export function materialsFileName(objStem: string): string {
  return `${objWordOf(objStem)}.mtl`;
}
