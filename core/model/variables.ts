import { z } from 'zod';
import { cachedByIdentity } from '../support/cache.ts';
import { quoted } from '../support/text.ts';
import { UserError } from '../support/user-error.ts';
import { evaluateExpression, isReserved, NAME_PATTERN, type Measure } from './expression.ts';
import type { Unit } from './units.ts';

/** A number with a name, which any expression may use. */
export interface Variable {
  readonly name: string;
  /** A number, or an expression that may use other variables. */
  readonly value: number | string;
}

export interface Variables {
  readonly variables: readonly Variable[];
}

/** What an expression is read against. */
export interface Scope extends Variables {
  readonly unit: Unit;
}

const LONGEST_NAME = 40;

export const variableNameSchema: z.ZodType<string> = z
  .string()
  .max(LONGEST_NAME)
  .regex(NAME_PATTERN, 'expected a name of letters, digits and _, that starts with a letter')
  .refine((name) => !isReserved(name), 'this word has a meaning in expressions already');

/** By unit and name. */
const knownValues = cachedByIdentity((_variables: readonly Variable[]) => new Map<string, number>());

/** Throws a `UserError` for an unknown name, or for variables that depend on each other in a circle. */
export function valueOfVariable(
  { variables, unit }: Scope,
  name: string,
  askedBy: readonly string[] = [],
): number {
  const known = knownValues(variables).get(`${unit} ${name}`);
  if (known !== undefined) return known;
  const variable = variables.find((each) => each.name === name);
  if (!variable) {
    const near = variables.find((each) => each.name.toLowerCase() === name.toLowerCase());
    throw new UserError(
      `There is no variable ${quoted(name)}${near ? `, but there is ${quoted(near.name)}` : ''}.`,
    );
  }
  if (askedBy.includes(name)) {
    const circle = [...askedBy.slice(askedBy.indexOf(name)), name].join(' → ');
    throw new UserError(`The variable ${quoted(name)} depends on itself: ${circle}.`);
  }
  const value =
    typeof variable.value === 'number'
      ? variable.value
      : evaluateExpression(variable.value, {
          unit,
          measure: 'any',
          valueOf: (other, inUnit) => valueOfVariable({ variables, unit: inUnit }, other, [...askedBy, name]),
        });
  knownValues(variables).set(`${unit} ${name}`, value);
  return value;
}

/** The value of an expression that may use the document's variables. */
export function evaluateIn({ variables, unit }: Scope, text: string, measure: Measure): number {
  return evaluateExpression(text, {
    unit,
    measure,
    valueOf: (name, inUnit) => valueOfVariable({ variables, unit: inUnit }, name),
  });
}
