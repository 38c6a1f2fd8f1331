import { addShapes } from '../../../model/edit.ts';
import { selectionOf } from '../../../model/selection.ts';
import { LIMITS } from '../../../support/limits.ts';
import { defineCommand } from '../../framework/command.ts';
import {
  centerParameter,
  choiceParameter,
  nameParameter,
  optional,
  pairParameter,
} from '../../framework/parameters.ts';
import { PLANE_OPTIONS, planePoint, suggestPlacement } from '../placement.ts';

export const addPatch = defineCommand({
  name: 'addPatch',
  title: 'Patch',
  description: 'Adds a flat rectangular patch with evenly spaced control points.',
  group: 'Create',
  parameters: {
    degree: pairParameter({
      label: 'Degree',
      description: 'The degree in u and in v. There is one more row of points than the degree.',
      default: [3, 3],
      integer: true,
      min: 1,
      max: LIMITS.degree,
    }),
    size: pairParameter({
      label: 'Size',
      description: 'The length along u and along v.',
      default: [100, 100],
      above: 0,
      measure: 'length',
    }),
    center: centerParameter('The middle of the patch.'),
    plane: choiceParameter({
      label: 'Plane',
      description: 'The axes along which u and v run.',
      default: 'xy',
      options: PLANE_OPTIONS,
    }),
    name: optional(nameParameter({ label: 'Name', description: 'The name of the new patch.' })),
  },
  suggest(_selection, document) {
    const { size, center } = suggestPlacement(document);
    return { size: [size, size], center };
  },
  run(document, { degree, size, center, plane, name }) {
    const points: number[] = [];
    for (let i = 0; i <= degree[0]; i++) {
      for (let j = 0; j <= degree[1]; j++) {
        points.push(
          ...planePoint(plane, center, size[0] * (i / degree[0] - 0.5), size[1] * (j / degree[1] - 0.5)),
        );
      }
    }
    const added = addShapes(document, [{ kind: 'tensor', degree, points, name }]);
    return { document: added.document, selection: selectionOf({ shapes: added.ids }) };
  },
});
