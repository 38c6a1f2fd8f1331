import { Zip, ZipDeflate } from 'fflate';
import { DisjointSets } from '../../math/disjoint-sets.ts';
import type { Unit } from '../../model/units.ts';
import { singleLine } from '../../support/text.ts';
import { byteBlocks } from '../chunks.ts';
import type { Chunks } from '../format.ts';
import { ByteWriter } from './byte-writer.ts';
import { decimalsFor, type MeshFormat } from './mesh-format.ts';
import { colorOf, colorsOf, type Scene } from './scene.ts';

const UNIT_NAMES: Readonly<Record<Unit, string>> = {
  mm: 'millimeter',
  cm: 'centimeter',
  m: 'meter',
  in: 'inch',
  ft: 'foot',
};

const MODEL_PATH = '3D/3dmodel.model';
const XML = '<?xml version="1.0" encoding="UTF-8"?>\n';

const CONTENT_TYPES = `${XML}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
`;

const RELATIONSHIPS = `${XML}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/${MODEL_PATH}" Id="model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
`;

export const THREE_MF: MeshFormat = {
  title: '3MF',
  extension: '3mf',
  holdsCurves: false,
  forPrinting: true,
  write: (scene, stem) => ({
    chunks: zipped([
      ['[Content_Types].xml', [CONTENT_TYPES]],
      ['_rels/.rels', [RELATIONSHIPS]],
      [MODEL_PATH, modelChunks(scene, stem)],
    ]),
    warnings: [],
  }),
};

function* zipped(entries: readonly (readonly [path: string, chunks: Chunks])[]): Chunks {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const [path, chunks] of entries) {
    const entry = new ZipDeflate(path, { level: 1 });
    zip.add(entry);
    for (const block of byteBlocks(chunks)) {
      entry.push(block);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}

function escaped(text: string): string {
  return singleLine(text)
    .replace(/\p{Noncharacter_Code_Point}/gu, '')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** 3MF allows the type `model` only for a closed mesh. */
type ObjectType = 'model' | 'surface';

const MATERIALS_ID = 2;
const OBJECT_IDS: Readonly<Record<ObjectType, number>> = { model: 1, surface: 3 };

/**
 * The type of the object that each point goes into. Slicers pass over a `surface`, so solids are kept apart
 * from what is open. They share one object, so that a shell inside another stays a cavity.
 */
function objectTypes({ mesh, boundaryPoints }: Scene): (point: number) => ObjectType {
  if (boundaryPoints.length === 0) return () => 'model';
  const { points, pointOf, triangles } = mesh;
  const shells = new DisjointSets(points.length / 3);
  triangles.forEach((vertex, corner) =>
    shells.join(pointOf[vertex], pointOf[triangles[corner - (corner % 3)]]),
  );
  const open = new Set(boundaryPoints.map((point) => shells.find(point)));
  return (point) => (open.has(shells.find(point)) ? 'surface' : 'model');
}

function* modelChunks(scene: Scene, stem: string): Chunks {
  const colors = new Map(colorsOf(scene.surfaces).map((color, index) => [color, index]));
  yield `${XML}<model unit="${UNIT_NAMES[scene.unit]}" xml:lang="en-US" `;
  yield 'xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">\n';
  yield '<metadata name="Application">Patchwright</metadata>\n<resources>\n';
  if (colors.size > 0) {
    yield `<basematerials id="${MATERIALS_ID}">\n`;
    for (const color of colors.keys())
      yield `<base name="${color}" displaycolor="${color.toUpperCase()}"/>\n`;
    yield '</basematerials>\n';
  }
  const typeOf = objectTypes(scene);
  const { pointOf, triangles } = scene.mesh;
  const types = (['model', 'surface'] as const).filter((type) =>
    triangles.some((vertex) => typeOf(pointOf[vertex]) === type),
  );
  const material = colors.size > 0 ? ` pid="${MATERIALS_ID}" pindex="0"` : '';
  for (const type of types) {
    yield `<object id="${OBJECT_IDS[type]}" type="${type}" name="${escaped(stem)}"${material}>\n`;
    yield* meshChunks(scene, colors, (point) => typeOf(point) === type);
    yield '</object>\n';
  }
  const items = types.map((type) => `<item objectid="${OBJECT_IDS[type]}"/>`);
  yield `</resources>\n<build>${items.join('')}</build>\n</model>\n`;
}

/** The points that `takes` accepts, and their triangles. Colours go with the triangles. */
function* meshChunks(
  scene: Scene,
  colors: ReadonlyMap<string, number>,
  takes: (point: number) => boolean,
): Chunks {
  const { points, pointOf, triangles, parts } = scene.mesh;
  const decimals = decimalsFor(scene);
  const indexOf = new Uint32Array(points.length / 3);
  const out = new ByteWriter();
  out.ascii('<mesh>\n<vertices>\n');
  for (let [point, written] = [0, 0]; point < indexOf.length; point++) {
    if (!takes(point)) continue;
    indexOf[point] = written++;
    for (let axis = 0; axis < 3; axis++) {
      out.ascii(BEFORE_COORDINATE[axis]);
      out.decimal(points[3 * point + axis], decimals);
    }
    out.ascii('"/>\n');
    if (out.full) yield out.take();
  }
  out.ascii('</vertices>\n<triangles>\n');
  for (const member of scene.surfaces.flatMap(({ members }) => members)) {
    const { firstTriangle, triangleCount } = parts[member.part];
    const ending =
      colors.size > 0 ? `" pid="${MATERIALS_ID}" p1="${colors.get(colorOf(member))}"/>\n` : '"/>\n';
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      if (!takes(pointOf[triangles[3 * triangle]])) continue;
      for (let k = 0; k < 3; k++) {
        out.ascii(BEFORE_CORNER[k]);
        out.integer(indexOf[pointOf[triangles[3 * triangle + k]]]);
      }
      out.ascii(ending);
      if (out.full) yield out.take();
    }
  }
  out.ascii('</triangles>\n</mesh>\n');
  yield out.take();
}

const BEFORE_COORDINATE = ['<vertex x="', '" y="', '" z="'];
const BEFORE_CORNER = ['<triangle v1="', '" v2="', '" v3="'];
