// STL, in text or binary, as reference meshes. It lists each triangle's own corners, so equal ones are made one vertex.
import type { Vec3 } from '../math/vec3.ts';
import { EMPTY_DOCUMENT } from '../model/document.ts';
import { withFields } from '../model/edit.ts';
import { meshSizeFault, MOST_MESH_ELEMENTS, type ReferenceMesh } from '../model/meshes.ts';
import { UNITS } from '../model/units.ts';
import { coordinateFault } from '../model/validity.ts';
import { counted } from '../support/text.ts';
import { FileError, UserError } from '../support/user-error.ts';
import { stemOf } from './file-names.ts';
import type { ExactFormat, Reading } from './format.ts';
import { meshNotice } from './left-out.ts';
import { numberOf } from './obj/statements.ts';
import { cleanName } from './splines/model-builder.ts';
import { decodeText, isLegacyText, lineAt } from './text/decode.ts';

/** Of a binary file: 80 bytes of text and a count, and then for each triangle a normal, three corners and two spare bytes. */
const [HEADER_BYTES, FIRST_TRIANGLE, TRIANGLE_BYTES, POINT_BYTES] = [80, 84, 50, 12];
const SNIFFED_BYTES = 2048;

/** The format has no unit, so Patchwright writes its own into the header. */
const UNIT_HEADER = /^Patchwright.*?unit: (\w+)/i;

const tooManyTriangles = (): string =>
  `it has more than ${counted(MOST_MESH_ELEMENTS, 'triangle')}, which is the limit for reference meshes.`;

const bits = new Float64Array(3);
const words = new Uint32Array(bits.buffer);

class MeshBuilder {
  readonly vertices: Vec3[] = [];
  readonly faces: number[][] = [];
  /** Vertices by a hash of their coordinates. Text for keys would take several times as long. */
  private readonly byHash = new Map<number, number>();

  /** A triangle with two equal corners has no area, and is passed over. */
  add(corners: readonly Vec3[]): void {
    const face = [...new Set(corners.map((corner) => this.vertexAt(corner)))];
    if (face.length >= 3) this.faces.push(face);
  }

  private vertexAt(point: Vec3): number {
    // Adding 0 makes −0 the same as 0.
    for (let axis = 0; axis < 3; axis++) bits[axis] = point[axis] + 0;
    let hash = words.reduce((sum, word) => Math.imul(sum ^ (sum >>> 15) ^ word, 0x9e3779b1), 0) >> 2;
    for (; ; hash++) {
      const known = this.byHash.get(hash);
      if (known === undefined) break;
      if (this.vertices[known].every((value, axis) => value === point[axis])) return known;
    }
    this.byHash.set(hash, this.vertices.length);
    return this.vertices.push([bits[0], bits[1], bits[2]]) - 1;
  }
}

function statedCount(bytes: Uint8Array): number {
  return bytes.length < FIRST_TRIANGLE
    ? NaN
    : new DataView(bytes.buffer, bytes.byteOffset).getUint32(HEADER_BYTES, true);
}

/** Many binary files begin with "solid" too, so the length tells them. */
const hasBinaryLength = (bytes: Uint8Array): boolean =>
  bytes.length === FIRST_TRIANGLE + TRIANGLE_BYTES * statedCount(bytes);

const headOf = (bytes: Uint8Array): string => decodeText(bytes.subarray(0, SNIFFED_BYTES));

function binaryMesh(fileName: string, bytes: Uint8Array): MeshBuilder {
  const room = (bytes.length - FIRST_TRIANGLE) / TRIANGLE_BYTES;
  // A program that writes as it goes may leave the count at 0.
  const count = statedCount(bytes) || (Number.isInteger(room) ? room : 0);
  const refusal = (cause: string): FileError => new FileError(fileName, undefined, cause);
  if (count > room)
    throw refusal(
      `it should hold ${counted(count, 'triangle')}, and ends after ${Math.floor(room).toLocaleString('en-US')}. It was cut off, or is not STL.`,
    );
  if (count > MOST_MESH_ELEMENTS) throw refusal(tooManyTriangles());
  if (count > 0 && room >= count + 1 && bytes.subarray(FIRST_TRIANGLE + TRIANGLE_BYTES * count).some(Boolean))
    throw refusal(
      `it should hold ${counted(count, 'triangle')}, and has room for ${Math.floor(room).toLocaleString('en-US')}. It is damaged, or is not STL.`,
    );
  const [view, mesh] = [new DataView(bytes.buffer, bytes.byteOffset), new MeshBuilder()];
  for (let triangle = 0; triangle < count; triangle++) {
    const corners = [1, 2, 3].map((corner): Vec3 => {
      const at = FIRST_TRIANGLE + TRIANGLE_BYTES * triangle + POINT_BYTES * corner;
      const point: Vec3 = [
        view.getFloat32(at, true),
        view.getFloat32(at + 4, true),
        view.getFloat32(at + 8, true),
      ];
      const fault = coordinateFault(point[0]) ?? coordinateFault(point[1]) ?? coordinateFault(point[2]);
      if (fault) throw refusal(`in triangle ${triangle + 1}, ${fault}.`);
      return point;
    });
    mesh.add(corners);
  }
  return mesh;
}

/** The words that matter. A name ends with its line, or at the first facet of a file that is all one line. */
const STATEMENT =
  /\b(?:end ?solid\b(?<end>.{0,200}?)(?=$|\bsolid .{0,200}facet)|solid\b(?<name>.*?)(?=$|facet\s+normal)|vertex\s+(?<x>\S+)\s+(?<y>\S+)\s+(?<z>\S+)|(?<facet>facet\s+normal|outer\s+loop)|end ?(?:loop|facet))/gim;

function textMeshes(fileName: string, text: string, warnings: string[]): [name: string, MeshBuilder][] {
  const meshes: [string, MeshBuilder][] = [['', new MeshBuilder()]];
  let corners: Vec3[] | undefined;
  let [count, isEnded] = [0, false];
  for (const { groups = {}, index } of text.matchAll(STATEMENT)) {
    const { end, name, x, y, z, facet } = groups;
    try {
      isEnded = end !== undefined;
      if (x !== undefined) {
        const [first, second, third] = [x, y, z].map((token) => numberOf(token.replace(',', '.')));
        (corners ??= []).push([first, second, third]);
      } else if (facet !== undefined && !corners?.length) corners = [];
      else if (corners) {
        if (corners.length < 3) throw new UserError('a facet needs three vertices.');
        if (++count > MOST_MESH_ELEMENTS) throw new UserError(tooManyTriangles());
        meshes[meshes.length - 1][1].add(corners);
        corners = undefined;
      }
      if (name !== undefined) meshes.push([cleanName(name), new MeshBuilder()]);
    } catch (error) {
      throw error instanceof UserError ? new FileError(fileName, lineAt(text, index), error.message) : error;
    }
  }
  if (corners)
    throw new FileError(
      fileName,
      lineAt(text, text.trimEnd().length),
      'it ends within a facet; it may have been cut off.',
    );
  if (!isEnded) warnings.push('The file lacks its last line, and may have been cut off.');
  return meshes;
}

function readStl(fileName: string, bytes: Uint8Array): Reading {
  const [head, warnings]: [string, string[]] = [headOf(bytes), []];
  const isText = !hasBinaryLength(bytes) && /^\s*(solid|facet)\b/i.test(head) && !head.includes('\0');
  const parts = isText
    ? textMeshes(fileName, decodeText(bytes), warnings)
    : [['', binaryMesh(fileName, bytes)] as const];
  const meshes = parts.flatMap(([name, { vertices, faces }]): ReferenceMesh[] =>
    faces.length > 0 ? [{ name: name || cleanName(stemOf(fileName)), vertices, faces }] : [],
  );
  const fault = meshes.length === 0 ? 'it has no triangles' : meshSizeFault(meshes);
  if (fault) throw new FileError(fileName, undefined, `${fault}.`);
  if (parts.some(([name]) => /[^ -~]/.test(name)) && isLegacyText(bytes))
    warnings.push('The file is not Unicode, so its names were read as Windows-1252.');
  const header = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES));
  const unit = UNITS.find((each) => each === UNIT_HEADER.exec(header)?.[1]);
  return {
    document: withFields(EMPTY_DOCUMENT, { meshes, ...(unit && { unit }) }),
    warnings: [...meshNotice(meshes), ...warnings],
    statesUnit: unit !== undefined,
  };
}

export const STL_MESH: ExactFormat = {
  title: 'STL mesh',
  extensions: ['stl'],
  binary: {
    recognises(bytes, isNamed) {
      if (statedCount(bytes) > 0 && hasBinaryLength(bytes)) return true;
      const head = headOf(bytes);
      if (/^\s*solid\b[^]*?\bfacet\s+normal/i.test(head)) return true;
      // Any other text is left to be recognised for what it is.
      return (
        isNamed &&
        (head.includes('\0') ||
          /^\s*(solid|facet)\b/i.test(head) ||
          bytes.subarray(HEADER_BYTES, FIRST_TRIANGLE).includes(0))
      );
    },
    read: readStl,
  },
};
