// The binary form in which openNURBS stores one object. rhino3dm has no call that builds a trimmed face, but it
// decodes this form, checks the result, and writes the file round it.
import { ZipPassThrough } from 'fflate';

/** Little-endian bytes, or a finished chunk, which the checksum of the chunk round it leaves out. */
export type Part = Uint8Array | { readonly chunk: readonly Uint8Array[] };

export const bytes = (...values: number[]): Uint8Array => Uint8Array.from(values);
export const integers = (...values: number[]): Uint8Array => new Uint8Array(Int32Array.from(values).buffer);
export const reals = (values: ArrayLike<number>): Uint8Array =>
  new Uint8Array(Float64Array.from(values).buffer);
/** With their count in front. */
export const integerList = (values: readonly number[]): Uint8Array =>
  new Uint8Array(Int32Array.from([values.length, ...values]).buffer);
export const version = (major: number, minor: number): Uint8Array => bytes(16 * major + minor);

/** A box that is inside out, which leaves it to the reader to find. */
export const NO_BOX = reals([1, 0, 0, -1, 0, 0]);

const CODES = {
  anonymous: 0x40008000,
  object: 0x27ffa,
  classId: 0x2fffb,
  classData: 0x2fffc,
  classEnd: 0x80027fff,
};
/** A chunk whose code has this bit ends with the CRC-32 of its own bytes. */
const CHECKED = 0x8000;

function checksum(parts: readonly Part[]): number {
  const stream = new ZipPassThrough('');
  stream.ondata = (): void => undefined;
  for (const part of parts) if (part instanceof Uint8Array) stream.push(part);
  stream.push(bytes(), true);
  return stream.crc;
}

/** Its code, its length in eight bytes, and its content. */
function chunk(code: number, parts: readonly Part[]): Part {
  const content = parts.flatMap((part) => (part instanceof Uint8Array ? [part] : part.chunk));
  if (code & CHECKED) content.push(integers(checksum(parts)));
  return {
    chunk: [
      integers(
        code,
        content.reduce((sum, { length }) => sum + length, 0),
        0,
      ),
      ...content,
    ],
  };
}

/** Records with their count, in a chunk of their own. */
export function table(
  records: readonly (readonly Part[])[],
  minor: number = 0,
  tail: readonly Part[] = [],
): Part {
  return chunk(CODES.anonymous, [version(1, minor), integers(records.length), ...records.flat(), ...tail]);
}

/** The ids of ON_NurbsCurve, ON_NurbsSurface and ON_Brep, in the order of their bytes. */
const CLASS_IDS = {
  curve: 'ddd4d74e47e9d311bfe50010830122f0',
  surface: 'ded4d74e47e9d311bfe50010830122f0',
  brep: 'c5dbb56060e6d311bfe40010830122f0',
};

export function object(kind: keyof typeof CLASS_IDS, data: readonly Part[]): Part {
  const id = Uint8Array.from(CLASS_IDS[kind].match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  return chunk(CODES.object, [
    chunk(CODES.classId, [id]),
    chunk(CODES.classData, data),
    chunk(CODES.classEnd, []),
  ]);
}

/** The layout above is that of Rhino 6, and of the openNURBS in rhino3dm 8.35. Later ones go on reading it. */
const ARCHIVE = { version: 10000, archive3dm: 60, opennurbs: -1869833980 };
const CHARACTERS_AT_ONCE = 8192;

/** What `CommonObject.decode` takes. */
export function encoded(whole: Part): object {
  let text = '';
  for (const piece of whole instanceof Uint8Array ? [whole] : whole.chunk)
    for (let at = 0; at < piece.length; at += CHARACTERS_AT_ONCE)
      text += String.fromCharCode(...piece.subarray(at, at + CHARACTERS_AT_ONCE));
  return { ...ARCHIVE, data: btoa(text) };
}
