import { centerOf } from '../../math/bounds.ts';
import { ORIGIN, type Vec3 } from '../../math/vec3.ts';
import type { Mesh, MeshPart } from '../../mesh/mesh.ts';
import { rgbOf } from '../../model/palette.ts';
import { singleLine } from '../../support/text.ts';
import type { Chunks } from '../format.ts';
import { ByteWriter } from './byte-writer.ts';
import { harmfulRounding, type MeshFormat } from './mesh-format.ts';
import { colorOf, type Scene } from './scene.ts';

/** The numbers by which the glTF specification names things. */
const GL = { lineStrip: 3, unsignedInt: 5125, float: 5126, vertexBuffer: 34962, indexBuffer: 34963 } as const;

export const GLB: MeshFormat = {
  title: 'Binary glTF',
  extension: 'glb',
  holdsCurves: true,
  forPrinting: false,
  write: (scene, stem) => ({
    chunks: glbChunks(scene, stem),
    warnings:
      scene.unit === 'm' && scene.up === 'y'
        ? []
        : [
            `Readers of glTF assume metres and Y up, but this file is in ${scene.unit} with ${scene.up.toUpperCase()} up.`,
          ],
  }),
};

/** The accessors of the file, each with a view of its own, and the code that will write their bytes. */
class Buffers {
  readonly accessors: object[] = [];
  readonly views: object[] = [];
  readonly contents: (() => Iterable<Float32Array | Uint32Array>)[] = [];
  byteLength = 0;

  add(
    width: 1 | 2 | 3,
    count: number,
    content: () => Iterable<Float32Array | Uint32Array>,
    range?: object,
  ): number {
    const byteLength = 4 * width * count;
    const isIndex = width === 1;
    this.views.push({
      buffer: 0,
      byteOffset: this.byteLength,
      byteLength,
      target: isIndex ? GL.indexBuffer : GL.vertexBuffer,
    });
    this.contents.push(content);
    this.byteLength += byteLength;
    const type = isIndex ? 'SCALAR' : `VEC${width}`;
    const componentType = isIndex ? GL.unsignedInt : GL.float;
    return (
      this.accessors.push({ bufferView: this.accessors.length, componentType, count, type, ...range }) - 1
    );
  }

  addPositions(count: number, content: () => Iterable<Float32Array>): number {
    const range = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
    for (const list of content()) {
      for (let at = 0; at < list.length; at++) {
        range.min[at % 3] = Math.min(range.min[at % 3], list[at]);
        range.max[at % 3] = Math.max(range.max[at % 3], list[at]);
      }
    }
    return this.add(3, count, content, range);
  }
}

function surfacePrimitive(buffers: Buffers, mesh: Mesh, parts: readonly MeshPart[], origin: Vec3): object {
  const vertexCount = parts.reduce((sum, part) => sum + part.vertexCount, 0);
  const perVertex = (width: number, value: (vertex: number, field: number) => number) =>
    function* (): Generator<Float32Array> {
      for (const { firstVertex, vertexCount: count } of parts) {
        const list = new Float32Array(width * count);
        for (let at = 0; at < list.length; at++)
          list[at] = value(firstVertex + Math.floor(at / width), at % width);
        yield list;
      }
    };
  function* indices(): Generator<Uint32Array> {
    let before = 0;
    for (const { firstTriangle, triangleCount, firstVertex, vertexCount: count } of parts) {
      const shift = before - firstVertex;
      yield mesh.triangles
        .subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))
        .map((vertex) => vertex + shift);
      before += count;
    }
  }
  const position = (vertex: number, axis: number): number =>
    mesh.points[3 * mesh.pointOf[vertex] + axis] - origin[axis];
  // In glTF, v runs down the image.
  const uv = (vertex: number, field: number): number =>
    field === 0 ? mesh.uvs[2 * vertex] : 1 - mesh.uvs[2 * vertex + 1];
  return {
    attributes: {
      POSITION: buffers.addPositions(vertexCount, perVertex(3, position)),
      NORMAL: buffers.add(
        3,
        vertexCount,
        perVertex(3, (vertex, axis) => mesh.normals[3 * vertex + axis]),
      ),
      TEXCOORD_0: buffers.add(2, vertexCount, perVertex(2, uv)),
    },
    indices: buffers.add(1, 3 * parts.reduce((sum, part) => sum + part.triangleCount, 0), indices),
  };
}

function materialOf(color: string, doubleSided: boolean): object {
  const linear = rgbOf(color).map((srgb) =>
    srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4,
  );
  const pbrMetallicRoughness = { baseColorFactor: [...linear, 1], metallicFactor: 0, roughnessFactor: 0.5 };
  return { name: color, pbrMetallicRoughness, doubleSided };
}

/** A node for each object. Far from the origin, positions are relative to a parent whose place keeps all digits. */
function* glbChunks(scene: Scene, stem: string): Chunks {
  const origin = harmfulRounding(scene) === undefined ? ORIGIN : centerOf(scene.bounds);
  const buffers = new Buffers();
  const materials = new Map<string, number>();
  const material = (color: string): number =>
    materials.set(color, materials.get(color) ?? materials.size).get(color) ?? 0;

  const surfaces = scene.surfaces.map(({ name, members }) => {
    const byColor = new Map(members.map((member): [string, MeshPart[]] => [colorOf(member), []]));
    for (const member of members) byColor.get(colorOf(member))?.push(scene.mesh.parts[member.part]);
    const primitives = [...byColor].map(([color, parts]) => ({
      ...surfacePrimitive(buffers, scene.mesh, parts, origin),
      material: material(color),
    }));
    return { name: singleLine(name), primitives };
  });
  const curves = scene.curves.map(({ name, members }) => ({
    name: singleLine(name),
    primitives: members.map((member) => {
      const content = (): Float32Array[] => [
        Float32Array.from(member.points, (value, at) => value - origin[at % 3]),
      ];
      const attributes = { POSITION: buffers.addPositions(member.points.length / 3, content) };
      return { attributes, mode: GL.lineStrip, material: material(colorOf(member)) };
    }),
  }));
  const meshes = [...surfaces, ...curves];
  const root = { name: singleLine(stem), children: meshes.map((_, at) => at + 1) };
  const json = new TextEncoder().encode(
    JSON.stringify({
      asset: { version: '2.0', generator: 'Patchwright' },
      scene: 0,
      scenes: [{ nodes: [0] }],
      nodes: [
        origin === ORIGIN ? root : { ...root, translation: origin },
        ...meshes.map(({ name }, mesh) => ({ name, mesh })),
      ],
      meshes,
      materials: [...materials.keys()].map((color) => materialOf(color, scene.boundaryPoints.length > 0)),
      accessors: buffers.accessors,
      bufferViews: buffers.views,
      buffers: [{ byteLength: buffers.byteLength }],
    }),
  );

  // A header of 12 bytes, then two chunks, each with a header of 8 and a length that 4 divides.
  const jsonLength = 4 * Math.ceil(json.length / 4);
  const out = new ByteWriter();
  out.ascii('glTF');
  out.uint32(2);
  out.uint32(12 + 8 + jsonLength + 8 + buffers.byteLength);
  out.uint32(jsonLength);
  out.ascii('JSON');
  yield out.take();
  yield json;
  out.ascii(' '.repeat(jsonLength - json.length));
  out.uint32(buffers.byteLength);
  out.ascii('BIN\0');
  for (const content of buffers.contents) {
    for (const list of content()) {
      for (const word of new Uint32Array(list.buffer, list.byteOffset, list.length)) {
        out.uint32(word);
        if (out.full) yield out.take();
      }
    }
  }
  yield out.take();
}
