import { beforeAll, describe, expect, it } from 'vitest';
import { readModel } from '../../../core/formats/exact-formats.ts';
import { loadEngines } from '../../../core/index.ts';
import { bodiesOf } from '../../../core/model/bodies.ts';
import { modelArea, modelSolids } from '../../../core/model/measures.ts';
import { Engine, withEngines } from '../../../core/support/engines.ts';
import { expectSoundBody } from '../../support/body-check.ts';
import { expectClose } from '../../support/close.ts';
import { reloaded } from '../../support/files.ts';
import { attributes, plate, PLATE_VOLUME, rhino, rhinoFile } from '../../support/rhino.ts';

const { PI } = Math;
const read = (...given) => readModel('a.3dm', rhinoFile(...given));
const ball = (radius, center = [0, 0, 0]) => new rhino.Sphere(center, radius).toBrep();

describe('an engine', () => {
  it('says when it is not loaded, loads when work asks for it, and is replaced after a crash', async () => {
    let starts = 0;
    const engine = new Engine('sums', async () => ++starts);
    expect(await withEngines(() => 'no engine')).toBe('no engine');
    expect(starts).toBe(0);
    expect(() => engine.run(String)).toThrow('the engine for sums is not loaded. Await loadEngines() first.');
    expect([
      await withEngines(() => engine.run(String)),
      await withEngines(() => engine.run(String)),
    ]).toEqual(['1', '1']);
    await expect(withEngines(() => engine.run(() => 'a'.repeat(-1)))).rejects.toThrow(
      /the engine for sums failed on it \(Invalid count/,
    );
    expect(await withEngines(() => engine.run(String))).toBe('2');
  });
});

describe('a 3dm file', () => {
  beforeAll(loadEngines);

  it('gives its breps and extrusions as solids', () => {
    const { document, warnings } = read((objects) => {
      const inverted = new rhino.Cylinder(new rhino.Circle(2), 5).toBrep(true, true);
      inverted.flip();
      for (const each of [ball(3), inverted, plate()]) objects.add(each, null);
    }, 'Inches');
    const saved = reloaded(document);
    bodiesOf(saved).forEach((body) => expectSoundBody(body));
    expectClose(
      modelSolids(saved).map(({ volume }) => volume),
      [36 * PI, 20 * PI, PLATE_VOLUME],
      1e-6,
    );
    expect([saved.unit, saved.bodies.map(({ faces }) => faces.length), warnings]).toEqual([
      'in',
      [1, 3, 7],
      [],
    ]);
  });

  it('places nested blocks, also mirrored, with layers as groups and their colours', () => {
    const { document } = read((objects, file) => {
      const layerIndex = file.layers().addLayer('Bälle', { r: 255, g: 128, b: 0, a: 255 });
      const block = (name, members) => {
        const own = members.map(() => attributes({ colorSource: rhino.ObjectColorSource.ColorFromParent }));
        return file
          .instanceDefinitions()
          .get(file.instanceDefinitions().add(name, '', '', '', [0, 0, 0], members, own)).id;
      };
      const placed = (id, fields) =>
        new rhino.InstanceReference(id, Object.assign(rhino.Transform.identity(), fields));
      const inner = block('Ball', [ball(1, [1, 0, 0])]);
      const outer = block('Pair', [placed(inner, { m13: 5 }), placed(inner, { m00: -2 })]);
      objects.add(placed(outer, { m23: 7 }), attributes({ layerIndex }));
    });
    expectClose(
      modelSolids(document).map(({ volume, centroid }) => [(3 * volume) / (4 * PI), centroid]),
      [
        [1, [1, 5, 7]],
        [2, [-2, 0, 7]],
      ],
      1e-6,
    );
    expect([document.bodies, document.groups].map((list) => list.map(({ name }) => name))).toEqual([
      ['Ball', 'Ball 2'],
      ['Bälle'],
    ]);
    expect(new Set(document.patches.map(({ color, group }) => `${color} ${group}`))).toEqual(
      new Set([`#ff8000 ${document.groups[0].id}`]),
    );
  });

  it('gives surfaces and curves as joined pieces and meshes for reference, and says what it left out', () => {
    const { document, warnings } = read((objects) => {
      const mesh = new rhino.Mesh();
      for (const corner of [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ])
        mesh.vertices().add(...corner);
      mesh.faces().addTriFace(0, 1, 2);
      objects.add(
        new rhino.Cylinder(new rhino.Circle(2), 5).toBrep(false, false),
        attributes({ name: 'Tube' }),
      );
      objects.add(new rhino.Circle(1).toNurbsCurve(), attributes({ visible: false }));
      objects.add(mesh, attributes({ name: 'Scan' }));
      objects.addPoint([0, 0, 0]);
    }, 'Decimeters');
    expectClose(modelArea(document), 20e4 * PI, 1e-4);
    expect(document).toMatchObject({
      bodies: [],
      meshes: [
        {
          name: 'Scan',
          vertices: [
            [0, 0, 0],
            [100, 0, 0],
            [0, 100, 0],
          ],
          faces: [[0, 1, 2]],
        },
      ],
    });
    expect([document.joins.length, document.curves.map(({ hidden }) => hidden)]).toEqual([
      8,
      [true, true, true, true],
    ]);
    expect(warnings.join(' ')).toMatch(
      /does not read: 1 point\..*1 reference mesh.*in decimeters, and was converted to mm/,
    );
  });

  it('is refused when it is cut off, empty or something else', () => {
    const bytes = rhinoFile((objects) => objects.add(ball(1), null));
    expect(() => readModel('a.3dm', bytes.subarray(0, bytes.length - 300))).toThrow(
      /^a\.3dm: the file is cut off or damaged/,
    );
    expect(() => read(() => {})).toThrow(/holds no curve, surface or mesh/);
    expect(() => readModel('a.3dm', Buffer.from('PK\x03\x04'))).toThrow(/not a file that Patchwright reads/);
  });
});
