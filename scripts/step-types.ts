// The type of each command's step, made from its declaration. build.js bundles this, since it reads the core,
// and adds the text to the library's types.
import { z } from 'zod';
import { COMMANDS } from '../core/commands/catalog.ts';
import { expressionsIn } from '../core/commands/framework/arguments.ts';
import type { Command, Parameter } from '../core/commands/framework/command.ts';

type Schema = z.core.JSONSchema._JSONSchema;

/** Where a parameter takes an expression for a number: as its whole value, and in lists. Never in an object. */
interface Expressions {
  readonly here: boolean;
  readonly inLists: boolean;
}

const NO_EXPRESSIONS: Expressions = { here: false, inLists: false };

const unionOf = (types: readonly string[]): string => [...new Set(types)].join(' | ');
const comment = (text: string): string => `/** ${text.replaceAll('*/', '*\\/')} */`;

function typeOf(schema: Schema | undefined, expressions: Expressions): string {
  if (typeof schema !== 'object') return 'unknown';
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (values) return unionOf(values.map((value) => JSON.stringify(value)));
  const options = schema.anyOf ?? schema.oneOf;
  if (options) return unionOf(options.map((option) => typeOf(option, expressions)));
  return unionOf(
    [schema.type].flat().map((type) => {
      if (type === 'number' || type === 'integer') return expressions.here ? 'number | string' : 'number';
      if (type === 'array') return listType(schema, { ...expressions, here: expressions.inLists });
      return type === 'object' ? objectType(schema) : (type ?? 'unknown');
    }),
  );
}

function listType(
  { prefixItems, items, minItems, maxItems }: z.core.JSONSchema.JSONSchema,
  expressions: Expressions,
): string {
  const entry = typeOf(Array.isArray(items) ? undefined : items, expressions);
  if (!prefixItems) {
    const isFixed = minItems !== undefined && minItems === maxItems;
    return isFixed ? `readonly [${Array(minItems).fill(entry).join(', ')}]` : `readonly (${entry})[]`;
  }
  const entries = prefixItems.map((each, at) =>
    at < (minItems ?? Infinity) ? typeOf(each, expressions) : `(${typeOf(each, expressions)})?`,
  );
  return `readonly [${[...entries, ...(items ? [`...(${entry})[]`] : [])].join(', ')}]`;
}

function objectType({
  properties,
  required = [],
  additionalProperties,
}: z.core.JSONSchema.JSONSchema): string {
  if (!properties) return `{ readonly [key: string]: ${typeOf(additionalProperties, NO_EXPRESSIONS)} }`;
  const fields = Object.entries(properties).map(([key, each]) =>
    fieldOf(key, typeOf(each, NO_EXPRESSIONS), required.includes(key)),
  );
  return `{ ${fields.join(' ')} }`;
}

function fieldOf(key: string, type: string, isRequired: boolean): string {
  return isRequired ? `readonly ${key}: ${type};` : `readonly ${key}?: ${type} | undefined;`;
}

function parameterLines(key: string, parameter: Parameter): string[] {
  const { schema, description, default: fallback, optional } = parameter;
  const takes = (argument: unknown): boolean => expressionsIn(parameter, argument).length > 0;
  const json = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  const type = typeOf(json, { here: takes('x'), inLists: takes(['x']) });
  return [
    comment(fallback === undefined ? description : `${description} @default ${JSON.stringify(fallback)}`),
    fieldOf(key, type, fallback === undefined && !optional),
  ];
}

function commandLines({ name, description, parameters }: Command): string[] {
  const fields = Object.entries(parameters).flatMap(([key, parameter]) => parameterLines(key, parameter));
  const body = [comment(description), fieldOf('command', JSON.stringify(name), true), ...fields];
  return [`${name}: {`, ...body.map((line) => `    ${line}`), '};'];
}

/** It merges with the empty interface of this name in core/index.ts. */
export const STEP_TYPES: string = [
  'interface StepOfCommand {',
  ...COMMANDS.flatMap(commandLines).map((line) => `    ${line}`),
  '}\n',
].join('\n');
