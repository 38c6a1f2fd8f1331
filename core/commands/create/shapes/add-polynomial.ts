import { z } from 'zod';
import { polynomialNet } from '../../../construct/polynomial-net.ts';
import {
  degreesOf,
  overRanges,
  parsePolynomial,
  type Polynomial,
} from '../../../construct/polynomial-text.ts';
import { coordinateSchema, nameSchema } from '../../../model/field-schemas.ts';
import { geometryOf } from '../../../model/shapes.ts';
import { LIMITS } from '../../../support/limits.ts';
import { UserError } from '../../../support/user-error.ts';
import { suggestPlacement } from '../placement.ts';
import { CommandError, defineCommand, type Parameter } from '../../framework/command.ts';
import { choiceParameter, pairParameter, plainParameter } from '../../framework/parameters.ts';
import { addSelected, newName } from './add-shapes.ts';

type Written = string | number | number[] | number[][];

const row = z
  .array(coordinateSchema)
  .min(1)
  .max(LIMITS.degree + 1);
const written = z.union(
  [
    nameSchema,
    coordinateSchema,
    row,
    z
      .array(row)
      .min(1)
      .max(LIMITS.degree + 1),
  ],
  {
    error: 'expected text such as "1 - u^2", the coefficients of 1, u, u², …, or rows of those of uⁱvʲ',
  },
);

function polynomialParameter(label: string, what: string, fallback: string): Parameter<Written> {
  const description = `${what}: text such as \`1 - u^2 + 3uv\`, or coefficients by rising power, \`[i]\` for uⁱ and \`[i][j]\` for uⁱvʲ.`;
  return plainParameter<Written>({ label, description, default: fallback }, written, { type: 'text' });
}

function polynomialOf(key: string, given: Written): Polynomial {
  if (typeof given !== 'string') return [given].flat().map((entry) => [entry].flat());
  try {
    return parsePolynomial(given);
  } catch (error) {
    throw error instanceof UserError ? new CommandError(`"${key}": ${error.message}.`) : error;
  }
}

function rangeParameter(name: string): Parameter<readonly [number, number]> {
  return pairParameter({
    label: `Range of ${name}`,
    description: `The values of ${name} that the shape covers.`,
    default: [0, 1],
    labels: ['From', 'To'],
  });
}

export const addPolynomial = defineCommand({
  name: 'addPolynomial',
  title: 'From Polynomials',
  description:
    'Adds the curve or patch (x, y, z) / w, given as polynomials in u and v. Without v it is a curve.',
  group: 'Create',
  parameters: {
    x: polynomialParameter('X', 'The numerator of X', '0'),
    y: polynomialParameter('Y', 'The numerator of Y', '0'),
    z: polynomialParameter('Z', 'The numerator of Z', '0'),
    w: polynomialParameter('Divided by', 'The common denominator', '1'),
    u: rangeParameter('u'),
    v: rangeParameter('v'),
    domain: choiceParameter({
      label: 'Domain',
      description: 'A patch covers the whole rectangle of the ranges, or the half of it at their starts.',
      default: 'rectangle',
      options: [
        ['rectangle', 'Rectangle'],
        ['triangle', 'Triangle'],
      ],
    }),
    name: newName,
  },
  suggest(_selection, document) {
    const { size, center } = suggestPlacement(document);
    const from = (start: number): string => (start === 0 ? '' : `${start} + `);
    const half = size / 2;
    return {
      x: `${from(center[0])}${half}u`,
      y: `${from(center[1])}${half}v`,
      z: `${half / 2}(u^2 - v^2)`,
      u: [-1, 1],
      v: [-1, 1],
    };
  },
  run(document, values) {
    for (const key of ['u', 'v'] as const) {
      if (values[key][0] === values[key][1]) throw new CommandError(`"${key}": the range is empty.`);
    }
    const [x, y, height, w] = (['x', 'y', 'z', 'w'] as const).map((key) =>
      overRanges(polynomialOf(key, values[key]), values.u, values.v),
    );
    const uses = (which: number): boolean => [x, y, height, w].some((part) => degreesOf(part)[which] > 0);
    if (!uses(0)) throw new CommandError('None of "x", "y" and "z" depends on u.');
    const kind = !uses(1) ? 'curve' : values.domain === 'triangle' ? 'triangle' : 'tensor';
    return addSelected(document, [
      { ...geometryOf(polynomialNet(kind, [x, y, height, w])), name: values.name },
    ]);
  },
});
