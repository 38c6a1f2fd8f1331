import { z } from 'zod';
import type { Vec3 } from '../../../../math/vec3.ts';
import type { ModelDocument } from '../../../../model/document.ts';
import { vectorSchema } from '../../../../model/field-schemas.ts';
import { valueOf } from '../../../framework/arguments.ts';
import type { Arguments, Parameter, ValuesOf } from '../../../framework/command.ts';
import {
  choiceParameter,
  numberParameter,
  optional,
  pairParameter,
  plainParameter,
  toggleParameter,
} from '../../../framework/parameters.ts';
import { curvesParameter, edgesParameter } from '../../../framework/targets.ts';
import { curveInputs } from '../curve-inputs.ts';
import { capsParameter } from '../tubes.ts';

const MOST_REBUILT_PIECES = 200;

export const END_SHAPES = [
  ['free', 'Free'],
  ['square', 'Square'],
  ['G1', 'Tangent (G1)'],
  ['G2', 'Curvature (G2)'],
  ['pointed', 'Pointed'],
  ['rounded', 'Rounded'],
] as const;
export type EndShape = (typeof END_SHAPES)[number][0];

function endParameter(label: string, which: string): Parameter<EndShape | undefined> {
  const description = `How it leaves the ${which} section: as it comes, square to the section, or G1 or G2 to the patch whose edge that is. A point is pointed or rounded.`;
  return optional(choiceParameter({ label, description, options: END_SHAPES }));
}

function tipParameter(label: string, description: string): Parameter<Vec3 | undefined> {
  return optional(
    plainParameter<Vec3>({ label, description }, vectorSchema, { type: 'none', measure: 'length' }),
  );
}

function listParameter<Entry>(
  label: string,
  description: string,
  entry: z.ZodType<Entry>,
): Parameter<Entry[] | undefined> {
  return optional(plainParameter({ label, description }, z.array(entry), { type: 'none' }));
}

export const loftParameters = {
  ...curveInputs,
  straight: toggleParameter({
    label: 'Straight between sections',
    description: 'Ruled strips in place of one smooth surface.',
    default: false,
  }),
  tight: toggleParameter({
    label: 'Tight',
    description: 'Stays between neighbouring sections, and is still continuous in curvature.',
    default: false,
  }),
  closed: toggleParameter({
    label: 'Back to the first section',
    description: 'Runs on from the last section to the first.',
    default: false,
  }),
  caps: capsParameter,
  order: optional(
    choiceParameter({
      label: 'Order',
      description:
        'Takes the sections as they are listed, or from each to the nearest. Without it, as they are listed unless they turn back.',
      options: [
        ['nearest', 'Nearest'],
        ['given', 'As listed'],
      ],
    }),
  ),
  sequence: listParameter(
    'Sequence',
    'In place of `order`, the positions of the sections from 0, in the order to take them. Curves are counted first, then edges, then trims.',
    z.int().min(0),
  ),
  directions: listParameter(
    'Directions',
    'For each section as it is listed: 1 to run as it was drawn, -1 against that, or 0 to run as its neighbour does.',
    z.literal([1, -1, 0]),
  ),
  starts: listParameter(
    'Starts',
    'For each closed section as it is listed: how far round it starts, from 0 to 1, or null for where it twists least. One with corners starts at the nearest.',
    z.number().min(0).max(1).nullable(),
  ),
  startPoint: tipParameter('Start point', 'A point `[x, y, z]` before the first section.'),
  endPoint: tipParameter('End point', 'A point `[x, y, z]` after the last section.'),
  start: endParameter('Start', 'first'),
  end: endParameter('End', 'last'),
  bulge: pairParameter({
    label: 'Bulge',
    description: 'How far the shapes of the start and the end reach into the loft.',
    labels: ['Start', 'End'],
    default: [1, 1],
    min: 0.05,
    max: 3,
    step: 0.05,
    slider: [0.2, 2],
  }),
  guides: optional({
    ...curvesParameter,
    label: 'Guides',
    description:
      'Curves that the loft passes through from section to section. Each must touch every section.',
  }),
  guideEdges: optional(
    edgesParameter({ label: 'Guide edges', description: 'Edges of patches to use as guides.' }),
  ),
  rebuild: optional(
    numberParameter({
      label: 'Rebuild',
      description: 'Replaces each section by this many even cubic pieces. Without it the loft is exact.',
      integer: true,
      min: 3,
      max: MOST_REBUILT_PIECES,
    }),
  ),
};

export type LoftValues = ValuesOf<typeof loftParameters>;

/** For arguments as a step writes them. */
export function loftValuesOf(given: Arguments, document: ModelDocument): LoftValues {
  const entries = Object.entries<Parameter>(loftParameters);
  return Object.fromEntries(
    entries.map(([key, each]) => [key, valueOf(key, each, given[key], document)]),
  ) as LoftValues;
}

/** Whether an end of this shape is left to itself. */
export const isFree = (shape: EndShape | undefined): shape is 'free' | 'pointed' | undefined =>
  shape === undefined || shape === 'free' || shape === 'pointed';
