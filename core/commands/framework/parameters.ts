import { z } from 'zod';
import type { Vec3 } from '../../math/vec3.ts';
import { coordinateSchema, nameSchema } from '../../model/field-schemas.ts';
import type { Control, NumberControl, Parameter, VectorMeaning } from './command.ts';

export interface Described<Value> {
  readonly label: string;
  readonly description: string;
  readonly default?: Value;
}

/** A parameter whose argument reaches `run` as it was written. */
export function plainParameter<Value>(
  { label, description, default: fallback }: Described<Value>,
  schema: z.ZodType<Value>,
  control: Control,
): Parameter<Value> {
  return { label, description, default: fallback, schema, control, resolve: (argument) => argument as Value };
}

export function optional<Value, Written>(
  parameter: Parameter<Value, Written>,
): Parameter<Value | undefined, Written> {
  return { ...parameter, optional: true };
}

/** `above` and `below` are limits that the value may not reach. */
type NumberOptions = NumberControl & { readonly above?: number; readonly below?: number };

function numberSchema({ min, max, above, below, integer }: NumberOptions): z.ZodNumber {
  let schema = integer ? coordinateSchema.int() : coordinateSchema;
  if (min !== undefined) schema = schema.min(min);
  if (max !== undefined) schema = schema.max(max);
  if (above !== undefined) schema = schema.gt(above);
  if (below !== undefined) schema = schema.lt(below);
  return schema;
}

function numberControl({ min, max, step, integer, slider, measure }: NumberControl): NumberControl {
  return { min, max, step, integer, slider, measure };
}

export function numberParameter(options: Described<number> & NumberOptions): Parameter<number> {
  return plainParameter(options, numberSchema(options), { type: 'number', ...numberControl(options) });
}

type Pair = readonly [number, number];

/** Two numbers, for u and v unless `labels` says otherwise. */
export function pairParameter(
  options: Described<Pair> & NumberOptions & { readonly labels?: readonly [string, string] },
): Parameter<Pair> {
  const each = numberSchema(options);
  const labels = options.labels ?? ['u', 'v'];
  return plainParameter<Pair>(options, z.tuple([each, each]), {
    type: 'numbers',
    labels,
    ...numberControl(options),
  });
}

export function vectorParameter(
  options: Described<Vec3> & NumberOptions & { readonly means?: VectorMeaning },
): Parameter<Vec3> {
  const each = numberSchema(options);
  const control = {
    type: 'numbers',
    labels: ['X', 'Y', 'Z'],
    means: options.means,
    ...numberControl(options),
  } as const;
  return plainParameter<Vec3>(options, z.tuple([each, each, each]), control);
}

/** `options` gives each value with its label. */
export function choiceParameter<const Value extends string | number>(
  described: Described<NoInfer<Value>> & { readonly options: readonly (readonly [Value, string])[] },
): Parameter<Value> {
  const options = described.options.map(([value, label]) => ({ value, label }));
  const schema = z.literal(options.map(({ value }) => value));
  return plainParameter<Value>(described, schema, { type: 'choice', options });
}

export function toggleParameter(described: Described<boolean>): Parameter<boolean> {
  return plainParameter(described, z.boolean(), { type: 'toggle' });
}

export function nameParameter(described: Described<string>): Parameter<string> {
  return plainParameter(described, nameSchema, { type: 'text' });
}

export function centerParameter(description: string): Parameter<Vec3> {
  return vectorParameter({
    label: 'Centre',
    description,
    default: [0, 0, 0],
    measure: 'length',
    means: 'point',
  });
}
