import type { Mesh, MeshPart } from '../../mesh/mesh.ts';
import { rgbOf } from '../../model/palette.ts';
import { materialsFileName, objWordOf } from '../file-names.ts';
import type { Chunks } from '../format.ts';
import { ByteWriter } from './byte-writer.ts';
import { decimalsFor, type MeshFormat } from './mesh-format.ts';
import { colorOf, colorsOf, type Scene } from './scene.ts';

const DIRECTION_DECIMALS = 6;
const SPACE = 32;
const SLASH = 47;
const NEW_LINE = 10;

export const OBJ: MeshFormat = {
  title: 'Wavefront OBJ',
  extension: 'obj',
  holdsCurves: true,
  forPrinting: false,
  write(scene, stem) {
    const colors = colorsOf([...scene.surfaces, ...scene.curves]);
    if (colors.length === 0) return { chunks: objChunks(scene, stem, false), warnings: [] };
    const companion = { name: materialsFileName(stem), chunks: colors.map(materialText) };
    return { chunks: objChunks(scene, stem, true), companion, warnings: [] };
  },
};

const materialName = (color: string): string => `color_${color.slice(1)}`;

function materialText(color: string): string {
  const diffuse = rgbOf(color).map((channel) => channel.toFixed(4));
  return `newmtl ${materialName(color)}\nKd ${diffuse.join(' ')}\nKs 0.2 0.2 0.2\nNs 60\nillum 2\n\n`;
}

/** Patches share `v` lines, so that readers find the mesh closed, and have `vt` and `vn` lines of their own. */
function* objChunks(scene: Scene, stem: string, colored: boolean): Chunks {
  const { mesh } = scene;
  const out = new ByteWriter();
  const decimals = decimalsFor(scene);
  yield `# Patchwright mesh. Unit: ${scene.unit}. Up: ${scene.up.toUpperCase()}.\n`;
  if (colored) yield `mtllib ${materialsFileName(stem)}\n`;
  yield `o ${objWordOf(stem)}\n`;
  yield* numberLines(out, 'v', mesh.points, 3, decimals);
  yield* numberLines(out, 'vt', mesh.uvs, 2, DIRECTION_DECIMALS);
  yield* numberLines(out, 'vn', mesh.normals, 3, DIRECTION_DECIMALS);

  const uses = new Map<string, number>();
  // Readers merge groups of one name.
  const groupLine = (name: string): string => {
    const word = objWordOf(name);
    let unique = word;
    while (uses.has(unique)) {
      uses.set(word, (uses.get(word) ?? 1) + 1);
      unique = `${word}_${uses.get(word)}`;
    }
    uses.set(unique, 1);
    return `g ${unique}\n`;
  };
  const materialLine = (member: { color?: string }): string => `usemtl ${materialName(colorOf(member))}\n`;
  out.ascii('s 1\n');
  for (const { name, members } of scene.surfaces) {
    yield* out.text(groupLine(name));
    for (const [at, member] of members.entries()) {
      if (colored && (at === 0 || colorOf(member) !== colorOf(members[at - 1])))
        out.ascii(materialLine(member));
      yield* faceLines(out, mesh, mesh.parts[member.part]);
    }
  }
  let written = mesh.points.length / 3;
  for (const { name, members } of scene.curves) {
    yield* out.text(groupLine(name));
    for (const member of members) {
      if (colored) out.ascii(materialLine(member));
      yield* numberLines(out, 'v', member.points, 3, decimals);
      // Some readers take only two points from a line.
      for (let at = 1; at < member.points.length / 3; at++)
        yield* out.text(`l ${written + at} ${written + at + 1}\n`);
      written += member.points.length / 3;
    }
  }
  yield out.take();
}

function* numberLines(
  out: ByteWriter,
  keyword: string,
  values: Float64Array | Float32Array,
  width: number,
  decimals: number,
): Generator<Uint8Array> {
  for (let first = 0; first < values.length; first += width) {
    out.ascii(keyword);
    for (let at = first; at < first + width; at++) {
      out.byte(SPACE);
      out.decimal(values[at], decimals);
    }
    out.byte(NEW_LINE);
    if (out.full) yield out.take();
  }
}

function* faceLines(out: ByteWriter, mesh: Mesh, part: MeshPart): Generator<Uint8Array> {
  const { triangles, startsQuad, pointOf } = mesh;
  const corner = (vertex: number): void => {
    out.byte(SPACE);
    out.integer(pointOf[vertex] + 1);
    out.byte(SLASH);
    out.integer(vertex + 1);
    out.byte(SLASH);
    out.integer(vertex + 1);
  };
  for (let triangle = part.firstTriangle; triangle < part.firstTriangle + part.triangleCount; triangle++) {
    out.ascii('f');
    for (let k = 0; k < 3; k++) corner(triangles[3 * triangle + k]);
    if (startsQuad[triangle]) corner(triangles[3 * ++triangle + 2]);
    out.byte(NEW_LINE);
    if (out.full) yield out.take();
  }
}
