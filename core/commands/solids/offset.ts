import type { ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import { appearanceOf, type Patch } from '../../model/shapes.ts';
import { meshOffset } from '../../mesh/boolean/draft-mesh.ts';
import { scale } from '../../math/vec3.ts';
import { offsetBody, thickenBody } from '../../solids/offset.ts';
import { operandsOf } from '../../solids/operands.ts';
import { probesOf } from '../../solids/surface-checks.ts';
import { quoted } from '../../support/text.ts';
import type { AssembledBody } from '../../topology/assemble/given.ts';
import { edgeUsesOf, type Body } from '../../topology/body.ts';
import { CommandError } from '../framework/command.ts';
import { choiceParameter, numberParameter } from '../framework/parameters.ts';
import { defineObject } from '../objects/define-object.ts';
import { lengthDimension } from '../objects/dimensions.ts';
import type { Built, Dimension } from '../objects/kind.ts';
import { withFaceNames, type NamedSolid } from './picks.ts';
import { bodiesParameter, builtBodies, keepingBodies } from './results.ts';
import { addReworked, atSize, needsObject, usualSize } from './rework.ts';

const SIDES = [
  ['front', 'In front'],
  ['back', 'Behind'],
] as const;
const SIGNS = { front: 1, back: -1 };
const sheetParameter = bodiesParameter(
  'Surface',
  'A surface, trimmed or not: an object, a group or a list of patches.',
);

function namedSheets(document: ModelDocument, patches: readonly Patch[]): NamedSolid[] {
  const sheets = operandsOf(document, patches);
  if (sheets.length === 0) throw new CommandError(`${quoted(patches[0].name)} has no area.`);
  return withFaceNames(document, sheets);
}

function built(
  sheets: readonly NamedSolid[],
  what: string,
  size: number,
  make: (body: Body, size: number) => AssembledBody,
): Built {
  const results = atSize(
    `${what} of ${size} does not fit on ${quoted(sheets[0].name)}`,
    size,
    'Try the other side, or smooth the surface there. For printing, Thicken can give the mesh a wall.',
    (trial) => sheets.map(({ body }) => make(body, trial)),
  );
  return builtBodies(
    results.map(({ body }) => body),
    (at, face) => {
      const [{ body, faceNames, patches }, source] = [sheets[at], results[at].sources[face]];
      const count = faceNames.length;
      const key =
        faceNames[source] ??
        (source < 2 * count ? `${faceNames[source - count]}w` : `rim${source - 2 * count}`);
      const beside = source < 2 * count ? source % count : edgeUsesOf(body)[source - 2 * count][0].face;
      return { key, look: appearanceOf(patches[beside][0]) };
    },
  );
}

function sizeHandle(
  [{ body }]: readonly NamedSolid[],
  name: string,
  label: string,
  size: number,
  sign: number,
): Dimension[] {
  return probesOf(body, 0, 1).map(({ point, normal }) =>
    lengthDimension(name, label, point, scale(normal, sign), size),
  );
}

export const offset = defineObject({
  name: 'offset',
  title: 'Offset Surface',
  noun: 'Offset',
  description: 'Makes a surface that keeps an even distance from another. Creases stay sharp.',
  group: 'Solid',
  parameters: {
    object: sheetParameter,
    distance: numberParameter({
      label: 'Distance',
      description: 'How far it lies from the surface.',
      above: 0,
      step: 0.1,
      measure: 'length',
    }),
    side: choiceParameter({
      label: 'Side',
      description: 'The front of a closed surface is its outside.',
      options: SIDES,
      default: 'front',
    }),
  },
  freed: keepingBodies,
  needs: needsObject('Select a surface.'),
  suggest: (selection, document) => ({ distance: usualSize(selection, document) }),
  run: (document, values, written) => addReworked('offset', 'distance', document, [values, written], {}),
  draft: ({ object, distance, side }, meshesOf) =>
    meshesOf(object).map((mesh) => meshOffset(mesh, SIGNS[side] * distance)),
  build: ({ object, distance, side }, { document }) =>
    built(namedSheets(document, object), 'An offset', distance, (body, size) =>
      offsetBody(body, SIGNS[side] * size, seamTolerance(document, object)),
    ),
  dimensions: ({ object, distance, side }, { document }) =>
    sizeHandle(namedSheets(document, object), 'distance', 'Distance', distance, SIGNS[side]),
});

export const solidify = defineObject({
  name: 'solidify',
  title: 'Thicken to Solid',
  noun: 'Wall',
  description:
    'Makes an exact solid between a surface and its offset, which exports to STEP and can be cut further.',
  group: 'Solid',
  parameters: {
    object: sheetParameter,
    thickness: numberParameter({
      label: 'Thickness',
      description: 'The thickness of the solid.',
      above: 0,
      step: 0.1,
      measure: 'length',
    }),
    side: choiceParameter({
      label: 'Side',
      description: 'The back of a closed surface is its inside.',
      options: SIDES,
      default: 'back',
    }),
  },
  usesUp: ['object'],
  freed: keepingBodies,
  needs: needsObject('Select a surface.'),
  suggest: (selection, document) => ({ thickness: usualSize(selection, document) }),
  run: (document, values, written) => addReworked('solidify', 'thickness', document, [values, written], {}),
  build: ({ object, thickness, side }, { document }) =>
    built(namedSheets(document, object), 'A wall', thickness, (body, size) =>
      thickenBody(body, SIGNS[side] * size, seamTolerance(document, object)),
    ),
  dimensions: ({ object, thickness, side }, { document }) =>
    sizeHandle(namedSheets(document, object), 'thickness', 'Thickness', thickness, SIGNS[side]),
});
