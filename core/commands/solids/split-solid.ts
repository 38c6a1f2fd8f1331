import { bodySolid } from '../../analysis/solids.ts';
import { centerOf, diagonalOf } from '../../math/bounds.ts';
import { addScaled, dot, normalize, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import { meshInFront } from '../../mesh/boolean/mesh-boolean.ts';
import { modelBounds } from '../../model/measures.ts';
import { operandsOf } from '../../solids/operands.ts';
import { splitSolid } from '../../solids/split.ts';
import { quoted } from '../../support/text.ts';
import type { Body } from '../../topology/body.ts';
import { CommandError } from '../framework/command.ts';
import { choiceParameter, optional, vectorParameter } from '../framework/parameters.ts';
import { defineObject } from '../objects/define-object.ts';
import { planeThrough } from './cutters.ts';
import { needsWholes, selectedWholes } from './inputs.ts';
import {
  bodiesParameter,
  builtFrom,
  keepingBodies,
  refusingFaults,
  requireApart,
  solidsAmong,
} from './results.ts';

export const splitSolidCommand = defineObject({
  name: 'splitSolid',
  title: 'Split Solid',
  description: 'Cuts a solid into closed pieces, by a plane or by surfaces that pass right through it.',
  group: 'Solid',
  parameters: {
    object: bodiesParameter('Solid', 'An object, a group, or a list of patches that close.'),
    with: optional(
      bodiesParameter('Cutters', 'Surfaces that cut in place of the plane. They stay in the model.'),
    ),
    point: vectorParameter({
      label: 'Through',
      means: 'point',
      description: 'A point of the plane.',
      default: [0, 0, 0],
      measure: 'length',
    }),
    normal: vectorParameter({
      label: 'Normal',
      means: 'direction',
      description: 'It points to the front of the plane.',
      default: [0, 0, 1],
    }),
    keep: choiceParameter({
      label: 'Keep',
      description: 'Which side of the plane is kept. Surfaces keep all the pieces.',
      options: [
        ['both', 'Both'],
        ['front', 'Front'],
        ['back', 'Back'],
      ],
      default: 'both',
    }),
  },
  needs: needsWholes('Select a solid, and then any surfaces to cut it with.', 1, 'object', 'with'),
  suggest(selection, document) {
    const bounds = modelBounds(document, selectedWholes(selection, document)[0] ?? []);
    if (!bounds) return {};
    const decimals = Math.min(15, Math.max(0, 3 - Math.ceil(Math.log10(diagonalOf(bounds)))));
    return { point: centerOf(bounds).map((each) => Number(each.toFixed(decimals)) + 0) };
  },
  irrelevant: (given) => (given.with === undefined ? [] : ['point', 'normal', 'keep']),
  noun: 'Split',
  usesUp: ['object'],
  freed: keepingBodies,
  draft: ({ object, with: surfaces, point, normal, keep }, meshesOf) =>
    meshesOf(object).map((mesh) =>
      surfaces || keep === 'both' ? mesh : meshInFront(mesh, point, scale(normal, keep === 'front' ? 1 : -1)),
    ),
  build({ object, with: surfaces, point, normal, keep }, { document }) {
    requireApart(object, surfaces);
    const solids = solidsAmong(document, object);
    const [name, bodies] = [quoted(solids[0].name), solids.map(({ body }) => body)];
    const cutters = surfaces
      ? operandsOf(document, surfaces).map(({ body }) => body)
      : planeThrough(bodies, point, normal);
    const pieces = refusingFaults(`${name} cannot be split`, 'Move the cut a little.', () =>
      bodies.flatMap((body) => splitSolid(body, cutters)),
    );
    const isInFront = (piece: Body): boolean =>
      dot(subtract(bodySolid(piece)?.centroid ?? point, point), normal) > 0;
    const kept =
      surfaces || keep === 'both'
        ? pieces
        : pieces.filter((piece) => isInFront(piece) === (keep === 'front'));
    if (kept.length === 0 || (pieces.length === bodies.length && kept.length === pieces.length))
      throw new CommandError(
        surfaces
          ? `The surfaces do not part ${name}: they must pass right through it.`
          : `The plane misses ${name}.`,
      );
    return builtFrom(kept, solids);
  },
  dimensions({ with: surfaces, point, normal }) {
    if (surfaces) return [];
    const axis = normalize(normal);
    const movedTo = (to: Vec3): { point: Vec3 } => ({
      point: addScaled(point, axis, dot(subtract(to, point), axis)),
    });
    return [
      {
        name: 'offset',
        label: 'Offset',
        value: dot(point, axis),
        position: point,
        from: addScaled(point, axis, -(dot(point, axis) || 1)),
        movedTo,
      },
    ];
  },
});
