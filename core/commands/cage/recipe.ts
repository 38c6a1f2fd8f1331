// Between the arguments of `addCage` and a cage, in both directions.
import { z } from 'zod';
import { MOST_VALENCE, type Cage, type Edge, type Face } from '../../construct/cage/cage.ts';
import { withMirror } from '../../construct/cage/edit/mirror.ts';
import { cageOf, checkedCage } from '../../construct/cage/prepare.ts';
import { primitiveCage } from '../../construct/cage/primitives.ts';
import { requireSymmetry } from '../../construct/cage/symmetry.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { AXIS_NAMES } from '../../model/constraints.ts';
import { vectorSchema } from '../../model/field-schemas.ts';
import { CommandError, type Arguments, type ValuesOf } from '../framework/command.ts';
import {
  centerParameter,
  choiceParameter,
  numberParameter,
  optional,
  plainParameter,
  vectorParameter,
} from '../framework/parameters.ts';
import { markChecked } from '../objects/recipe.ts';

const MOST_DIVISIONS = 24;

export const positionSchema: z.ZodType<number> = z.int().min(0);
export const edgeSchema: z.ZodType<Edge> = z.tuple([positionSchema, positionSchema]);

export const MIRROR_OPTIONS = [
  ['none', 'None'],
  ['x', 'X'],
  ['y', 'Y'],
  ['z', 'Z'],
] as const;

export const CAGE_PARAMETERS = {
  shape: choiceParameter({
    label: 'Shape',
    description: 'What the cage starts as.',
    default: 'box',
    options: [
      ['box', 'Box'],
      ['plane', 'Plane'],
      ['cylinder', 'Cylinder'],
      ['ball', 'Ball'],
      ['torus', 'Torus'],
    ],
  }),
  size: vectorParameter({
    label: 'Size',
    description: 'The sides of the box around the cage. The surface lies inside it.',
    default: [100, 100, 100],
    above: 0,
    measure: 'length',
  }),
  divisions: vectorParameter({
    label: 'Divisions',
    description:
      'Into how many faces the cage is cut along each axis; a cylinder only along Z. More give tighter corners.',
    default: [2, 2, 2],
    integer: true,
    min: 1,
    max: MOST_DIVISIONS,
  }),
  sides: numberParameter({
    label: 'Sides',
    description: 'The faces around a cylinder or a torus.',
    default: 8,
    integer: true,
    min: 3,
    max: MOST_VALENCE,
  }),
  tubeSides: numberParameter({
    label: 'Tube sides',
    description:
      'The faces around the tube of a torus, which is as thick as `size` is high, up to a third of its width.',
    default: 4,
    integer: true,
    min: 3,
    max: MOST_VALENCE,
  }),
  center: centerParameter('The middle of the shape. The mirror plane passes through it.'),
  mirror: choiceParameter({
    label: 'Mirror',
    description:
      'The axis across which the cage is kept symmetric. If it is not so, its positive side is used.',
    default: 'none',
    options: MIRROR_OPTIONS,
  }),
  continuity: optional(
    choiceParameter({
      label: 'Continuity',
      description:
        '`G2` takes any cage. `G1` takes closed cages of quads, and gives patches of lower degree. Without this a cage is G1, unless it has creases, a mirror or a `shape` other than a box.',
      options: [
        ['G1', 'G1'],
        ['G2', 'G2'],
      ],
    }),
  ),
  vertices: optional(
    plainParameter<readonly Vec3[]>(
      {
        label: 'Vertices',
        description: 'The corners of the cage, each as `[x, y, z]`, in place of a shape.',
      },
      z.array(vectorSchema),
      { type: 'none', measure: 'length' },
    ),
  ),
  faces: optional(
    plainParameter<readonly Face[]>(
      { label: 'Faces', description: 'Each face as positions in `vertices`, from 0, in order around it.' },
      z.array(z.array(positionSchema)).min(1),
      { type: 'none' },
    ),
  ),
  creases: optional(
    plainParameter<readonly Edge[]>(
      { label: 'Creases', description: 'The sharp edges, each as the positions of its two vertices.' },
      z.array(edgeSchema),
      { type: 'none' },
    ),
  ),
  faceIds: optional(
    plainParameter<readonly number[]>(
      {
        label: 'Face ids',
        description:
          'A number for each face, by which its patches are known through edits. With these the cage is taken as it is: nothing is welded, turned or mirrored.',
      },
      z.array(positionSchema),
      { type: 'none' },
    ),
  ),
};

export type CageValues = ValuesOf<typeof CAGE_PARAMETERS>;

export function isApproximate({ continuity, shape, creases, mirror }: CageValues): boolean {
  return continuity ? continuity === 'G1' : shape === 'box' && !creases && mirror === 'none';
}

const NO_CREASES: readonly Edge[] = [];

/** By their vertices, the cages that edits have made. They are symmetric already. */
const spelled = new WeakMap<readonly Vec3[], Cage>();

function readCage(values: CageValues): Cage {
  const { vertices, faces, faceIds, creases = NO_CREASES, center } = values;
  if (!vertices !== !faces) throw new CommandError('Give both "vertices" and "faces", or neither.');
  const axis = AXIS_NAMES.findIndex((name) => name === values.mirror);
  const mirror = axis < 0 ? undefined : { axis, offset: center[axis] };
  if (vertices && faces && faceIds) {
    const cage = checkedCage({ vertices, faces, faceIds, creases, ...(mirror && { mirror }) });
    const known = spelled.get(vertices);
    const isKnown =
      known?.faces === faces &&
      known.mirror?.axis === mirror?.axis &&
      known.mirror?.offset === mirror?.offset;
    if (!isKnown) requireSymmetry(cage);
    return cage;
  }
  const cage =
    vertices && faces
      ? cageOf({ vertices, faces }, creases)
      : checkedCage({ ...primitiveCage(values), creases });
  return mirror ? withMirror(cage, mirror, 1) : cage;
}

/** A drag asks for the cage at its start and for the present one, several times for each frame. */
const REMEMBERED_CAGES = 4;
let recent: { readonly key: readonly unknown[]; readonly cage: Cage }[] = [];

/** The same arguments give the same object for a while, so what is cached on it is found again. */
export function cageFrom(values: CageValues): Cage {
  const { vertices, faces, faceIds, creases, shape, size, divisions, sides, tubeSides, center, mirror } =
    values;
  const key = [
    vertices,
    faces,
    faceIds,
    creases,
    shape,
    ...size,
    ...divisions,
    sides,
    tubeSides,
    ...center,
    mirror,
  ];
  const found = recent.find((each) => each.key.every((part, at) => part === key[at])) ?? {
    key,
    cage: readCage(values),
  };
  recent = [found, ...recent.filter((each) => each !== found)].slice(0, REMEMBERED_CAGES);
  return found.cage;
}

/** The arguments that spell a valid cage out, in place of the shape that it started as. */
export function listsOf(cage: Cage): Arguments {
  const { vertices, faces, faceIds, creases } = cage;
  spelled.set(vertices, cage);
  const lists = { vertices, faces, faceIds, creases };
  for (const key of ['faces', 'faceIds', 'creases'] as const) markChecked(CAGE_PARAMETERS[key], lists[key]);
  return lists;
}
