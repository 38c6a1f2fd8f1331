import { grevilleAt, HIGHEST_SPLINE_DEGREE, uniformAxis } from '../../../construct/splines/axis.ts';
import { addShapes } from '../../../model/edit.ts';
import { selectionOf } from '../../../model/selection.ts';
import { LIMITS } from '../../../support/limits.ts';
import { CommandError, defineCommand } from '../../framework/command.ts';
import {
  centerParameter,
  choiceParameter,
  nameParameter,
  optional,
  pairParameter,
} from '../../framework/parameters.ts';
import { addObject, COMMON_PARAMETERS } from '../../objects/define-object.ts';
import {
  MOST_HANDLES,
  requireEnoughHandles,
  requireHandleLimit,
  SURFACE_COMMAND,
} from '../../splines/arguments.ts';
import { PLANE_OPTIONS, planePoint, suggestPlacement } from '../placement.ts';

/** Where each row stands, from −½ to ½. At the Greville abscissae the spline runs at an even speed, in equal patches. */
function rowPlaces(degree: number, count: number): number[] {
  const axis = uniformAxis(degree, count, false);
  return Array.from({ length: count }, (_, row) => grevilleAt(axis, row) / (count - degree) - 0.5);
}

export const addPatch = defineCommand({
  name: 'addPatch',
  title: 'Patch',
  description:
    'Adds a flat rectangular patch with evenly spaced control points. With more points than one patch holds, it is a spline surface.',
  group: 'Create',
  parameters: {
    degree: pairParameter({
      label: 'Degree',
      description: 'The degree in u and in v. One patch has one more row of points than the degree.',
      default: [3, 3],
      integer: true,
      min: 1,
      max: LIMITS.degree,
    }),
    points: optional(
      pairParameter({
        label: 'Points',
        description:
          'How many in u and in v. More than the degree + 1 make a spline surface, as `addSurface` does.',
        integer: true,
        min: 2,
        max: MOST_HANDLES,
      }),
    ),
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
    live: {
      ...COMMON_PARAMETERS.live,
      description: 'Keeps a spline surface live. One patch is always free.',
    },
  },
  suggest(_selection, document) {
    const { size, center } = suggestPlacement(document);
    return { size: [size, size], center, live: true };
  },
  run(
    document,
    { degree, points: counts = [degree[0] + 1, degree[1] + 1], size, center, plane, name, live },
  ) {
    counts.forEach((count, way) => requireEnoughHandles(count, degree[way], false, ` in ${'uv'[way]}`));
    requireHandleLimit(counts[0] * counts[1]);
    const [inU, inV] = counts.map((count, way) => rowPlaces(degree[way], count));
    const points = inU.map((u) => inV.map((v) => planePoint(plane, center, size[0] * u, size[1] * v)));
    if (counts.some((count, way) => count > degree[way] + 1)) {
      if (Math.max(...degree) > HIGHEST_SPLINE_DEGREE)
        throw new CommandError(
          `A spline surface has at most degree ${HIGHEST_SPLINE_DEGREE}. Lower the degree, or leave "points" out.`,
        );
      return addObject(
        SURFACE_COMMAND,
        document,
        { points, degree, closed: [false, false], name, live },
        { closed: 'none' },
      );
    }
    const added = addShapes(document, [{ kind: 'tensor', degree, points: points.flat(2), name }]);
    return { document: added.document, selection: selectionOf({ shapes: added.ids }) };
  },
});
