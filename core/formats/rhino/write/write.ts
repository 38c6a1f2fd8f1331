import type { GeometryBase, Mesh } from 'rhino3dm';
import { loosePatches } from '../../../model/bodies.ts';
import type { ModelDocument } from '../../../model/document.ts';
import { seamTolerance } from '../../../model/measures.ts';
import type { ReferenceMesh } from '../../../model/meshes.ts';
import { rgbOf } from '../../../model/palette.ts';
import { counted, quoted, singleLine } from '../../../support/text.ts';
import { UserError } from '../../../support/user-error.ts';
import type { WriteOptions, Writing } from '../../format.ts';
import { leftOutOf, requireShapes } from '../../left-out.ts';
import { splineOfShape } from '../../splines/written-splines.ts';
import { commonLook, writtenBodies, widestGap, type Look, type WrittenBody } from '../../written-bodies.ts';
import { freeingAfter, RHINO, type Keep, type RhinoModule } from '../engine.ts';
import { encoded, type Part } from './archive.ts';
import { brep } from './brep.ts';
import { nurbs } from './nurbs.ts';

const UNITS = { mm: 'Millimeters', cm: 'Centimeters', m: 'Meters', in: 'Inches', ft: 'Feet' } as const;
/** The oldest Rhino whose files have colours on faces. */
const FILE_VERSION = 7;
const DEFAULT_LAYER = 'Default';

/** Rhino has no name that starts with a bracket, and parts the names of nested layers by two colons. */
const nameText = (name: string): string =>
  singleLine(name)
    .trim()
    .replace(/^[([{]/, '_')
    .replace(/::/g, ':');

/** The name of the layer for each group. Layers must differ in more than letter case. */
function layerNames({ groups }: ModelDocument): Map<unknown, string> {
  const taken = new Set([DEFAULT_LAYER.toLowerCase()]);
  return new Map(
    groups.map(({ id, name }) => {
      const wanted = nameText(name) || 'Group';
      let own = wanted;
      for (let count = 2; taken.has(own.toLowerCase()); count++) own = `${wanted} ${count}`;
      taken.add(own.toLowerCase());
      return [id, own];
    }),
  );
}

/** Rhino's faces have three or four corners, so a larger one becomes a fan. */
function meshOf(rhino: RhinoModule, { vertices, faces }: ReferenceMesh, keep: Keep): Mesh {
  const mesh = keep(new rhino.Mesh());
  const [points, polygons] = [keep(mesh.vertices()), keep(mesh.faces())];
  for (const vertex of vertices) points.addPoint3d(...vertex);
  for (const face of faces) {
    if (face.length === 4) polygons.addQuadFace(face[0], face[1], face[2], face[3]);
    else for (let at = 2; at < face.length; at++) polygons.addTriFace(face[0], face[at - 1], face[at]);
  }
  return mesh;
}

function fileOf(
  rhino: RhinoModule,
  document: ModelDocument,
  bodies: readonly WrittenBody[],
  hasPatches: boolean,
  keep: Keep,
): Writing {
  const file = keep(new rhino.File3dm());
  file.applicationName = 'Patchwright';
  const [settings, layers, objects] = [keep(file.settings()), keep(file.layers()), keep(file.objects())];
  settings.modelUnitSystem = rhino.UnitSystem[UNITS[document.unit]];
  settings.modelAbsoluteTolerance = Math.max(seamTolerance(document), widestGap(bodies));
  const addLayer = (name: string): number => layers.addLayer(name, { r: 0, g: 0, b: 0, a: 0xff });
  const plain = addLayer(DEFAULT_LAYER);
  const layerOf = new Map([...layerNames(document)].map(([group, name]) => [group, addLayer(name)]));

  const faulty: string[] = [];
  const add = (
    { name = '', color, group, hidden }: Partial<Look>,
    geometryOf: (own: Keep) => GeometryBase,
  ): void =>
    freeingAfter((own) => {
      const [attributes, geometry] = [own(new rhino.ObjectAttributes()), geometryOf(own)];
      Object.assign(attributes, {
        name: nameText(name),
        layerIndex: layerOf.get(group) ?? plain,
        visible: !hidden,
      });
      if (color) {
        const [r, g, b] = rgbOf(color).map((share) => Math.round(0xff * share));
        Object.assign(attributes, {
          objectColor: { r, g, b, a: 0xff },
          colorSource: rhino.ObjectColorSource.ColorFromObject,
        });
      }
      if (!geometry.isValid) faulty.push(name || 'a body');
      objects.add(geometry, attributes);
    });
  const decoded =
    (part: Part) =>
    (own: Keep): GeometryBase =>
      own(rhino.CommonObject.decode(encoded(part)) as GeometryBase);
  for (const shape of [...(hasPatches ? loosePatches(document) : []), ...document.curves])
    add(shape, decoded(nurbs(splineOfShape(shape))));
  for (const written of bodies) {
    const look = commonLook(written);
    add(
      look,
      decoded(
        brep(
          written.body,
          written.looks.map(({ color }) => (look.color ? undefined : color)),
        ),
      ),
    );
  }
  for (const mesh of document.meshes) add(mesh, (own) => meshOf(rhino, mesh, own));
  if (objects.count === 0) throw new UserError('No patch of the model has an area. Use .patchwright.');

  const options = Object.assign(keep(new rhino.File3dmWriteOptions()), { version: FILE_VERSION });
  const warnings =
    faulty.length > 0
      ? [
          `Rhino's own check faults ${counted(faulty.length, 'object')}, such as ${quoted(faulty[0])}. STEP may carry it better.`,
        ]
      : [];
  return { chunks: [file.toByteArrayOptions(options)], warnings };
}

/** Each body is a polysurface, and each group a layer. Unless faces are merged, each loose patch is a surface. */
export function writeRhino(
  document: ModelDocument,
  _fileName: string,
  { mergeFaces }: WriteOptions = {},
): Writing {
  if (document.meshes.length === 0) requireShapes(document);
  return RHINO.run((rhino) => {
    const { bodies, warnings: omissions } = writtenBodies(document, mergeFaces ? 'merged' : 'apart');
    const { chunks, warnings } = freeingAfter((keep) => fileOf(rhino, document, bodies, !mergeFaces, keep));
    const large = document.meshes.flatMap(({ faces }) => faces).filter(({ length }) => length > 4).length;
    return {
      chunks,
      warnings: [
        ...warnings,
        ...leftOutOf(document, '3dm', ['curves', 'unit', 'colours', 'meshes', 'trims']),
        ...omissions,
        ...(large > 0 ? [`Wrote ${counted(large, 'polygon')} of more than four corners as triangles.`] : []),
      ],
    };
  });
}
