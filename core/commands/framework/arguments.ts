import type { Parameters } from './command.ts';
import type { ModelDocument } from '../../model/document.ts';
import { flawOf, pathText } from '../../model/schema-messages.ts';
import { evaluateIn } from '../../model/variables.ts';
import { alternatives, quoted } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import { CommandError, type Arguments, type Parameter } from './command.ts';

export function requireKnownParameters(parameters: Parameters, given: Arguments): void {
  const keys = Object.keys(parameters);
  const stranger = Object.keys(given).find((key) => !keys.includes(key));
  if (stranger === undefined) return;
  const known = keys.length > 0 ? `it takes ${alternatives(keys.map(quoted))}` : 'it takes none';
  throw new CommandError(`There is no parameter ${quoted(stranger)}; ${known}.`);
}

function holdsText(value: unknown): boolean {
  return Array.isArray(value) ? value.some(holdsText) : typeof value === 'string';
}

/**
 * An argument with each expression in it replaced; the same argument where it has none. Text stands for a number
 * in a number field, and inside the lists of a parameter that has no field, such as the points of a curve.
 */
export function mapExpressions(
  { control, refersTo }: Parameter,
  argument: unknown,
  map: (text: string, path: readonly number[]) => unknown,
): unknown {
  const isNumeric =
    control.type === 'number' ||
    control.type === 'numbers' ||
    (control.type === 'none' && !refersTo && Array.isArray(argument));
  const walk = (value: unknown, path: readonly number[]): unknown => {
    if (typeof value === 'string') return map(value, path);
    return Array.isArray(value) && holdsText(value)
      ? value.map((entry, at) => walk(entry, [...path, at]))
      : value;
  };
  return isNumeric ? walk(argument, []) : argument;
}

export function expressionsIn(parameter: Parameter, argument: unknown): string[] {
  const found: string[] = [];
  mapExpressions(parameter, argument, (text) => found.push(text));
  return found;
}

export function measureOf({ control }: Parameter): 'length' | 'angle' | undefined {
  return 'measure' in control ? control.measure : undefined;
}

/** What `run` sees for an argument: checked, with its expressions worked out and its targets found. */
export function valueOf(key: string, parameter: Parameter, given: unknown, document: ModelDocument): unknown {
  const argument = given === undefined ? parameter.default : given;
  if (argument === undefined) {
    if (parameter.optional) return undefined;
    throw new CommandError(`"${key}" is missing.`);
  }
  const evaluated = (text: string, path: readonly number[]): number => {
    try {
      return evaluateIn(document, text, measureOf(parameter));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      throw new CommandError(
        `"${pathText([key, ...path])}": expected a number or an expression. ${error.message}`,
      );
    }
  };
  let parsed = parameter.schema.safeParse(argument);
  if (!parsed.success) parsed = parameter.schema.safeParse(mapExpressions(parameter, argument, evaluated));
  if (!parsed.success) {
    const { path, cause } = flawOf(parsed.error);
    throw new CommandError(`"${pathText([key, ...path])}": ${cause}.`);
  }
  return parameter.resolve(parsed.data, document);
}
