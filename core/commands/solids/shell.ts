import { z } from 'zod';
import { scale } from '../../math/vec3.ts';
import { seamTolerance } from '../../model/measures.ts';
import { pointInFace } from '../../solids/probes.ts';
import { shellSolid } from '../../solids/shell.ts';
import { distanceToFaces, probesOf } from '../../solids/surface-checks.ts';
import { quoted } from '../../support/text.ts';
import { leastBy } from '../../topology/assemble/paths.ts';
import { CommandError } from '../framework/command.ts';
import { numberParameter, plainParameter } from '../framework/parameters.ts';
import { defineObject } from '../objects/define-object.ts';
import { lengthDimension } from '../objects/dimensions.ts';
import {
  carriedPick,
  facePartsOf,
  foundAgain,
  pickSchema,
  remembered,
  type NamedSolid,
  type PartPick,
} from './picks.ts';
import { bodiesParameter, keepingBodies } from './results.ts';
import {
  addReworked,
  atSize,
  builtOver,
  namedSolids,
  needsObject,
  solidsIfAny,
  usualSize,
} from './rework.ts';

/** For each solid, the faces that are left open and those that are kept. */
function facesOf(
  solids: readonly NamedSolid[],
  picks: readonly PartPick[],
): Record<'open' | 'kept', number[]>[] {
  const parts = facePartsOf(solids);
  const chosen = [...new Set(picks.map((pick) => foundAgain(parts, pick, 'face')))];
  return solids.map((solid) => {
    const open = chosen.flatMap((part) => (part.solid === solid ? part.faces : []));
    const kept = [...solid.body.faces.keys()].filter((face) => !open.includes(face));
    if (kept.length > 0) return { open, kept };
    throw new CommandError(
      `That leaves all of ${quoted(solid.name)} open, since a curved face reaches to the next crease. Pick a flat face, or cut one first.`,
    );
  });
}

export const shell = defineObject({
  name: 'shell',
  title: 'Shell',
  noun: 'Shell',
  description: 'Hollows a solid, and leaves a wall of even thickness inside its faces.',
  group: 'Solid',
  parameters: {
    object: bodiesParameter('Solid', 'The solid to hollow: an object, a group or a list of patches.'),
    thickness: numberParameter({
      label: 'Thickness',
      description: 'The thickness of the wall, which grows inward.',
      above: 0,
      step: 0.1,
      measure: 'length',
    }),
    open: plainParameter<readonly PartPick[]>(
      {
        label: 'Open faces',
        description:
          'The faces that get no wall, each as `{"near": [x, y, z]}`. With none, the cavity is closed.',
        default: [],
      },
      z.array(pickSchema),
      { type: 'none', measure: 'length' },
    ),
  },
  usesUp: ['object'],
  freed: keepingBodies,
  needs: needsObject('Select a solid.'),
  suggest: (selection, document) => ({ thickness: usualSize(selection, document) }),
  run(document, values, written) {
    const parts = facePartsOf(namedSolids(document, values.object));
    const open = values.open.map((pick) => remembered(parts, pick));
    return addReworked('shell', 'thickness', document, [values, written], { open });
  },
  build({ object, thickness, open }, { document }) {
    const solids = namedSolids(document, object);
    const faces = facesOf(solids, open);
    const results = atSize(
      `A wall of ${thickness} does not fit in ${quoted(solids[0].name)}`,
      thickness,
      'Shell it before holes and fillets are made, or leave other faces open.',
      (trial) =>
        solids.map(({ body }, at) =>
          shellSolid(body, faces[at].open, trial, seamTolerance(document, object)),
        ),
    );
    return builtOver(solids, results, (at, face) => {
      const { body, faceNames } = solids[at];
      const point = pointInFace(results[at].body, face) ?? body.vertices[0];
      return `${faceNames[leastBy(faces[at].kept, (old) => distanceToFaces(body, [old], point))]}w`;
    });
  },
  repicked(old, now, isSound) {
    const [olds, parts] = [old, now].map(({ values, context }) =>
      facePartsOf(solidsIfAny(context.document, values.object)),
    );
    return { open: now.values.open.map((pick) => carriedPick(olds, parts, pick, isSound)) };
  },
  dimensions({ object, thickness, open }, { document }) {
    const solids = namedSolids(document, object);
    return probesOf(solids[0].body, facesOf(solids, open)[0].kept[0], 1).map(({ point, normal }) =>
      lengthDimension('thickness', 'Thickness', point, scale(normal, -1), thickness),
    );
  },
});
