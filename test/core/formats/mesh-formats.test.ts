import { unzipSync } from 'fflate';
import { validateBytes } from 'gltf-validator';
import { Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { MTLLoader } from 'three/addons/loaders/MTLLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { describe, expect, test } from 'vitest';
import { ByteWriter } from '../../../core/formats/mesh/byte-writer.ts';
import { exportMesh } from '../../../core/formats/mesh/export-mesh.ts';
import { meshModel } from '../../../core/formats/mesh/mesh-model.ts';
import { angleBetween, distance, pointAt } from '../../../core/math/vec3.ts';
import { addShapes } from '../../../core/model/edit.ts';
import { expectClose } from '../../support/close.ts';
import { bytesOf } from '../../support/files.ts';
import { normalOf, volumeOf } from '../../support/mesh-check.ts';
import { mapped, WEDGE } from '../../support/mesh-models.ts';
import { documentOf, sphereNets } from '../../support/models.ts';
import { seeded } from '../../support/random.ts';

const CURVE = { kind: 'curve', degree: 2, points: [0, 0, 0, 1, 2, 0, 2, 0, 0], name: 'Arch' };

function written(name, document, frame = {}, settings = {}) {
  const { chunks, companion, report } = exportMesh(name, meshModel(document, settings), {
    unit: document.unit,
    up: 'z',
    ...frame,
  });
  return { bytes: bytesOf(chunks), materials: companion && bytesOf(companion.chunks).toString(), report };
}

const restyled = (document, style) => ({
  ...document,
  patches: document.patches.map((patch, at) => ({ ...patch, ...style(at) })),
});
const bufferOf = (bytes) => new Uint8Array(bytes).buffer;
const readObj = (bytes) => new OBJLoader().parse(bytes.toString());
const readGlb = async (bytes) => (await new GLTFLoader().parseAsync(bufferOf(bytes), '')).scene;
const numbersIn = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1).map(Number));
const modelXml = (bytes) => Buffer.from(unzipSync(bytes)['3D/3dmodel.model']).toString();

/** Triangles of [x, y, z], each with the normals at its corners if there are any. */
function facesOf(geometry, matrix) {
  const { position, normal } = (geometry.index ? geometry.toNonIndexed() : geometry).attributes;
  const placeOf = (at) => {
    const place = new Vector3().fromBufferAttribute(position, at);
    return (matrix ? place.applyMatrix4(matrix) : place).toArray();
  };
  return Array.from({ length: position.count / 3 }, (_, t) => {
    const corners = [3 * t, 3 * t + 1, 3 * t + 2];
    return Object.assign(corners.map(placeOf), {
      normals: normal ? corners.map((at) => pointAt(normal.array, at)) : [],
    });
  });
}

function facesIn(root) {
  const faces = [];
  root.updateMatrixWorld(true);
  root.traverse((object) => object.isMesh && faces.push(...facesOf(object.geometry, object.matrixWorld)));
  return faces;
}

// three.js needs a browser to read 3MF, so test/e2e has that reader.
const READERS = {
  obj: (bytes) => facesIn(readObj(bytes)),
  stl: (bytes) => facesOf(new STLLoader().parse(bufferOf(bytes))),
  ply: (bytes) => facesOf(new PLYLoader().parse(bufferOf(bytes))),
  glb: async (bytes) => facesIn(await readGlb(bytes)),
};

describe.each(Object.entries(READERS))('three.js reads .%s', (extension, read) => {
  test.each([
    [{}, ([x, y, z]) => [x, y, z], 1],
    [{ unit: 'cm', up: 'y' }, ([x, y, z]) => [2.54 * x, 2.54 * z, -2.54 * y], 2.54],
  ])('a shape with no symmetry, in the frame %o', async (frame, carry, factor) => {
    const { bytes, report } = written(`wedge.${extension}`, { ...documentOf(WEDGE.nets), unit: 'in' }, frame);
    const faces = await read(bytes);
    expect(faces).toHaveLength(4);
    for (const corner of WEDGE.corners) {
      expect(faces.flat().filter((place) => distance(place, carry(corner)) < 1e-5)).toHaveLength(3);
    }
    expectClose([volumeOf(faces), report.volume], Array(2).fill(WEDGE.volume * factor ** 3), 1e-3);
    for (const face of faces)
      for (const normal of face.normals) expect(angleBetween(normal, normalOf(face))).toBeLessThan(1e-5);
  });

  test.each([false, true])('a coloured sphere, with quads %s', async (quads) => {
    const sphere = restyled(documentOf(sphereNets()), (at) => (at % 3 ? {} : { color: '#FF8000' }));
    const { bytes, report } = written(`ball.${extension}`, sphere, {}, { tolerance: 0.01, quads });
    const faces = await read(bytes);
    expect(faces).toHaveLength(report.triangles);
    expect(volumeOf(faces)).toBeCloseTo(report.volume, 3);
    expect(report.quads > 0).toBe(quads);
    if (extension !== 'stl') for (const face of faces) expectClose(face.normals, face, 1e-5);
  });
});

describe('a small model far from the origin', () => {
  const far = documentOf(mapped(sphereNets(0.001), (x, y, z) => [x + 1e4, y, z - 1e4]));
  const expectOnSphere = (points) =>
    expectClose(
      points.map((point) => distance(point, [1e4, 0, -1e4])),
      points.map(() => 0.001),
      1e-9,
    );

  test('keeps its digits in OBJ, 3MF, PLY and GLB', async () => {
    const { bytes, report } = written('far.ply', far);
    const body = bytes.subarray(bytes.indexOf('end_header\n') + 11);
    const lists = [
      numbersIn(written('far.obj', far).bytes.toString(), /^v (\S+) (\S+) (\S+)$/gm),
      numbersIn(modelXml(written('far.3mf', far).bytes), /x="(.*?)" y="(.*?)" z="(.*?)"/g),
      Array.from({ length: report.vertices }, (_, at) =>
        [0, 8, 16].map((offset) => body.readDoubleLE(36 * at + offset)),
      ),
      (await READERS.glb(written('far.glb', far).bytes)).flat(),
    ];
    for (const points of lists) {
      expect(points.length).toBeGreaterThanOrEqual(report.vertices);
      expectOnSphere(points);
    }
  });

  test('gets a warning in STL, which cannot hold them', () => {
    expect(written('far.stl', far).report.warnings).toEqual([
      expect.stringContaining('STL keeps only 7 digits'),
    ]);
    expect(written('near.stl', documentOf(sphereNets())).report.warnings).toEqual([]);
  });
});

describe('objects, colours and curves', () => {
  const plain = documentOf(WEDGE.nets);
  const document = addShapes(
    {
      ...restyled(
        plain,
        (at) =>
          [{ group: 9, color: '#ff8000' }, { name: 'Left side' }, { group: 9 }, { name: 'Left side' }][at],
      ),
      groups: [{ id: 9, name: 'Hull' }],
      nextId: 10,
    },
    [CURVE, { ...CURVE, hidden: true }],
  ).document;

  test('in OBJ and MTL', () => {
    const { bytes, materials, report } = written('my boat #2.obj', document);
    const root = readObj(bytes);
    const { materialsInfo } = new MTLLoader().parse(materials, '');
    expect(root.materialLibraries).toEqual(['my_boat_2.mtl']);
    expect(root.children.map(({ name, type }) => `${type} ${name}`)).toEqual([
      'Mesh Hull',
      'Mesh Left_side',
      'Mesh Left_side_2',
      'LineSegments Arch',
    ]);
    expectClose(
      root.children[0].material.map(({ name }) => materialsInfo[name].kd),
      [1, 128 / 255, 0, 0.8, 0.8, 0.8],
      1e-4,
    );
    expect(root.children[0].geometry.attributes.uv.count).toBe(6);
    const { array, count } = root.children[3].geometry.attributes.position;
    for (let at = 0; at < count; at++)
      expect(array[3 * at + 1]).toBeCloseTo(array[3 * at] * (2 - array[3 * at]), 5);
    expect(count).toBeGreaterThan(20);
    expect(report.warnings).toEqual(['Left out 1 hidden shape.']);
    expect(written('plain.obj', plain).materials).toBeUndefined();
  });

  test('in GLB, which the Khronos validator passes', async () => {
    const { bytes, report } = written('boat.glb', document, { unit: 'm', up: 'y' });
    const { issues } = await validateBytes(new Uint8Array(bytes));
    expect(issues.messages.filter(({ severity }) => severity < 2)).toEqual([]);
    const [hull, , , arch] = (await readGlb(bytes)).children[0].children;
    expect([hull.name, ...hull.children.map(({ material }) => material.color.getHexString())]).toEqual([
      'Hull',
      'ff8000',
      'cccccc',
    ]);
    expect(arch.isLine).toBe(true);
    expect(report.warnings).toEqual(['Left out 1 hidden shape.']);
    expect(written('boat.glb', plain).report.warnings).toEqual([
      expect.stringContaining('assume metres and Y up'),
    ]);
  });

  test('in PLY and 3MF, which say that they leave the curve out', () => {
    const { bytes, report } = written('boat.ply', document);
    expect(report.warnings).toContain('Left out 1 curve, which .ply cannot hold.');
    expect(bytes.includes(Buffer.of(255, 128, 0))).toBe(true);
    const xml = modelXml(written('boat.3mf', document).bytes);
    expect(xml.match(/displaycolor="[^"]*"|p1="\d"/g).join()).toBe(
      'displaycolor="#FF8000",displaycolor="#CCCCCC",p1="0",p1="1",p1="1",p1="1"',
    );
  });

  test('in 3MF, where only what is closed is a model', () => {
    const objectsOf = (nets) => {
      const xml = modelXml(written('a.3mf', documentOf(nets)).bytes);
      return [...xml.matchAll(/<object id="(\d)" type="(\w+)"[^]*?<\/object>/g)].map(([text, id, type]) => {
        expect(xml).toContain(`<item objectid="${id}"/>`);
        const points = numbersIn(text, /x="(.*?)" y="(.*?)" z="(.*?)"/g);
        const faces = numbersIn(text, /v1="(.*?)" v2="(.*?)" v3="(.*?)"/g).map((face) =>
          face.map((at) => points[at]),
        );
        const shape = type === 'model' ? volumeOf(faces) : faces.flat().every(([x]) => x > 50);
        return [type, points.length, faces.length, shape];
      });
    };
    const open = mapped(WEDGE.nets.slice(1), (x, y, z) => [x + 100, y, z]);
    const [solid, sheet] = [
      ['model', 4, 4, expect.closeTo(WEDGE.volume, 6)],
      ['surface', 4, 3, true],
    ];
    expect(objectsOf(WEDGE.nets)).toEqual([solid]);
    expect(objectsOf(open)).toEqual([sheet]);
    expect(objectsOf([open[0], ...WEDGE.nets, ...open.slice(1)])).toEqual([solid, sheet]);
  });

  test("a user's names add no lines and break no markup", async () => {
    const name = 'a\nv 9 9 9\r\u2028f 1 2 3\u0085# "<&\uffff\0é\\';
    const stem = 'solid\nv 9 9 9 <&">';
    const hostile = restyled(plain, () => ({ name, color: '#102030' }));
    const tame = restyled(plain, () => ({ color: '#102030' }));
    const keywords = ({ bytes }) =>
      bytes
        .toString()
        .split(/[\n\r\u2028\u0085]/)
        .map((line) => line.split(' ')[0]);
    expect(keywords(written(`${stem}.obj`, hostile))).toEqual(keywords(written('tame.obj', tame)));
    expect(readObj(written(`${stem}.obj`, hostile).bytes).children).toHaveLength(4);
    for (const extension of ['stl', 'ply']) {
      expect(written(`${stem}.${extension}`, hostile).bytes).toEqual(
        written(`tame.${extension}`, tame).bytes,
      );
    }
    expect(modelXml(written(`${stem}.3mf`, hostile).bytes)).toContain(
      'name="solid v 9 9 9 &#60;&#38;&#34;&#62;"',
    );
    expect(
      (await validateBytes(new Uint8Array(written(`${stem}.glb`, hostile).bytes))).issues.numErrors,
    ).toBe(0);
  });
});

test('decimals are rounded to the nearest, and have no needless digits', () => {
  const random = seeded(3);
  const out = new ByteWriter();
  const values = [0, -0, 0.9999999999, -1e-12, 999999999.9999, 1e9, -1e21, 10, 100.5];
  for (let at = 0; at < 500; at++) values.push((random() - 0.5) * 10 ** (14 * random() - 6));
  for (const value of values) {
    for (const decimals of [0, 3, 9, 12, 20]) {
      out.decimal(value, decimals);
      const text = Buffer.from(out.take()).toString();
      expect(text).not.toMatch(/^-0$|\.$|\.\d*0$/);
      expect(Math.abs(Number(text) - value)).toBeLessThanOrEqual(
        0.501 * 10 ** -decimals + Math.abs(value) * 2e-16,
      );
    }
  }
});

test.each(['obj', 'stl', 'ply', 'glb', '3mf'])('.%s comes in blocks of bounded size', (extension) => {
  const model = (fine ??= meshModel(documentOf(sphereNets()), { tolerance: 1.5e-4 }));
  const sizes = Array.from(
    exportMesh(`fine.${extension}`, model, { unit: 'mm', up: 'z' }).chunks,
    ({ length }) => length,
  );
  expect(sizes.reduce((sum, size) => sum + size)).toBeGreaterThan(500_000);
  expect(Math.max(...sizes)).toBeLessThan(300_000);
});
let fine;
