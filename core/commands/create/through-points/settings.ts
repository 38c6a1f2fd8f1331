import { z } from 'zod';
import {
  InterpolationError,
  isCurveData,
  type Closing,
  type Form,
  type PerDirection,
  type Recipe,
  type Rows,
} from '../../../construct/interpolation/recipe.ts';
import {
  endsMeet,
  givenParameters,
  meetAtCrease,
  spacedParameters,
  type Spacing,
} from '../../../construct/interpolation/spacing.ts';
import { degreeSchema } from '../../../model/field-schemas.ts';
import { LIMITS } from '../../../support/limits.ts';
import { CommandError, type Note, type Parameter, type Remedy, type Step } from '../../framework/command.ts';
import { choiceParameter, plainParameter } from '../../framework/parameters.ts';

export const formParameter: Parameter<Form> = choiceParameter({
  label: 'Form',
  description:
    'Joined pieces between the points, one piece through them all, or one piece fitted to them by least squares.',
  default: 'network',
  options: [
    ['network', 'Network'],
    ['single', 'Single'],
    ['fit', 'Fit'],
  ],
});

export const degreeParameter: Parameter<number | [number, number]> = plainParameter<
  number | [number, number]
>(
  {
    label: 'Degree',
    description:
      'One number, or `[u, v]`. A network takes 3 (joined C2), 5 (C4) or 1 (straight); a fit takes any.',
    default: 3,
  },
  z.union([degreeSchema, z.tuple([degreeSchema, degreeSchema])], {
    error: `expected a whole number from 1 to ${LIMITS.degree}, or two of them`,
  }),
  { type: 'numbers', labels: ['u', 'v'], integer: true, min: 1, max: LIMITS.degree },
);

export const spacingParameter: Parameter<Spacing> = choiceParameter({
  label: 'Spacing',
  description:
    'The parameter steps between points: equal, as their distances, or as the roots of those. Automatic follows the coordinates of a height field, and is otherwise centripetal.',
  default: 'auto',
  options: [
    ['auto', 'Automatic'],
    ['uniform', 'Uniform'],
    ['chord', 'Chord length'],
    ['centripetal', 'Centripetal'],
  ],
});

export const closedParameter: Parameter<Closing> = choiceParameter({
  label: 'Closed',
  description:
    'The directions that come back smoothly to their start. Automatic closes one whose last points repeat its first without a corner.',
  default: 'auto',
  options: [
    ['auto', 'Automatic'],
    ['none', 'Open'],
    ['u', 'In u'],
    ['v', 'In v'],
    ['both', 'Both'],
  ],
});

export interface Settings {
  readonly form: Form;
  readonly degree: number | PerDirection<number>;
  readonly closed: Closing;
  readonly halfHull?: boolean | undefined;
  /** For each direction a rule, or the parameters themselves. */
  readonly spacing: PerDirection<Spacing | readonly number[]>;
}

/** Settles what is closed, drops the points that closing repeats, and works out the parameters. */
export function recipeOf(
  data: Rows,
  { form, degree, closed: closing, spacing, halfHull }: Settings,
): { recipe: Recipe; notes: Note[] } {
  const curve = isCurveData(data);
  if (curve && closing === 'v')
    throw new CommandError('A curve has only the direction u; close it with "u".');
  const meets = [0, 1].map((direction) => endsMeet(data, direction));
  const closes = (direction: number): boolean =>
    closing === 'auto'
      ? meets[direction] && !meetAtCrease(data, direction)
      : closing === 'uv'[direction] || (closing === 'both' && (direction === 0 || !curve));
  const closed = [closes(0), closes(1)] as const;
  const rows = data
    .slice(0, closed[0] && meets[0] ? -1 : undefined)
    .map((row) => (closed[1] && meets[1] ? row.slice(0, -1) : row));
  const parametersIn = (direction: number): number[] => {
    const rule = spacing[direction];
    return typeof rule === 'string'
      ? spacedParameters(rows, direction, closed[direction], rule)
      : givenParameters(rule, rows, direction, closed[direction]);
  };
  const notes = [0, 1]
    .filter((direction) => closing === 'auto' && meets[direction])
    .map((direction): Note => ({
      level: 'info',
      text: `The ends meet${curve ? '' : ` in ${'uv'[direction]}`}${closed[direction] ? ', and are closed smoothly' : ' at a corner, which is kept'}.`,
    }));
  return {
    recipe: {
      rows,
      form,
      degree: typeof degree === 'number' ? [degree, degree] : degree,
      closed,
      parameters: [parametersIn(0), parametersIn(1)],
      ...(halfHull && { halfHull }),
    },
    notes,
  };
}

/** The same step again, with what would cure it. */
export function remedyFor(cure: 'network' | 'uniform', step: Step): Remedy {
  return cure === 'network'
    ? { title: 'Use a network', steps: [{ ...step, form: 'network', degree: [3, 3] }] }
    : { title: 'Use uniform spacing', steps: [{ ...step, spacing: 'uniform' }] };
}

/** Runs `work`, and turns its failure into one that offers the cure for `step`. */
export function offeringCures<Result>(step: Step, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InterpolationError)) throw error;
    throw new CommandError(error.message, { remedies: error.cure ? [remedyFor(error.cure, step)] : [] });
  }
}
