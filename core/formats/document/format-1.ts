// Format 1 had one kind of live object, in a list of its own: shapes that follow data points.
import { z } from 'zod';
import { FORMS, recipeArguments } from '../../construct/interpolation/recipe.ts';
import { pieceCounts } from '../../construct/interpolation/solve.ts';
import { parameterFault, SPACINGS } from '../../construct/interpolation/spacing.ts';
import { degreeSchema, idSchema, vectorSchema, type Flaw } from '../../model/field-schemas.ts';
import { cellKey, type LiveObject } from '../../model/objects.ts';
import { flawOf } from '../../model/schema-messages.ts';
import { counted } from '../../support/text.ts';

const parametersSchema = z.array(z.number().min(0).max(1)).min(1);

const interpolationSchema = z.strictObject({
  id: idSchema,
  rows: z.array(z.array(vectorSchema).min(1)).min(2),
  form: z.enum(FORMS),
  degree: z.tuple([degreeSchema, degreeSchema]),
  closed: z.tuple([z.boolean(), z.boolean()]),
  spacing: z.enum([...SPACINGS, 'given']),
  parameters: z.tuple([parametersSchema, parametersSchema]),
  shapes: z.array(idSchema),
});

const format1Schema = z.looseObject({ interpolations: z.array(interpolationSchema).default([]) });

/** What names an interpolation. Faults in these lists are left for the reader of the present format to report. */
const entriesSchema = z
  .array(z.object({ id: idSchema, name: z.string(), group: idSchema.optional() }))
  .catch([]);

function flawIn(entry: z.infer<typeof interpolationSchema>): Flaw | undefined {
  const { rows, parameters, closed } = entry;
  const ragged = rows.findIndex((row) => row.length !== rows[0].length);
  if (ragged >= 0)
    return {
      path: ['rows', ragged],
      cause: `expected ${counted(rows[0].length, 'point')}, as in the first row`,
    };
  for (const [direction, values] of parameters.entries()) {
    const covers = values[0] === 0 && (values.length === 1 || values.at(-1) === 1);
    const cause =
      parameterFault(values, rows, direction, closed[direction]) ??
      (covers ? undefined : 'they must run from 0 to 1');
    if (cause) return { path: ['parameters', direction], cause };
  }
  const [inU, inV] = pieceCounts(entry);
  return entry.shapes.length === inU * inV
    ? undefined
    : { path: ['shapes'], cause: `these points make ${counted(inU * inV, 'shape')}` };
}

/** The same document in format 2, where each interpolation is an object of the command `interpolate`. */
export function fromFormat1(json: unknown, refuse: (flaw: Flaw) => never): unknown {
  const parsed = format1Schema.safeParse(json);
  if (!parsed.success) return refuse(flawOf(parsed.error));
  const { interpolations, ...rest } = parsed.data;
  const lists = interpolations.length > 0 ? [rest.groups, rest.patches, rest.curves] : [];
  const entries = new Map(
    lists.flatMap((list) => entriesSchema.parse(list)).map((entry) => [entry.id, entry]),
  );
  const objects = interpolations.map((entry, index): LiveObject => {
    const flaw = flawIn(entry);
    if (flaw) refuse({ ...flaw, path: ['interpolations', index, ...flaw.path] });
    const first = entries.get(entry.shapes[0]);
    return {
      id: entry.id,
      name: (entry.shapes.length > 1 ? entries.get(first?.group ?? 0) : first)?.name ?? 'Through points',
      command: 'interpolate',
      arguments: { ...recipeArguments(entry), spacing: entry.spacing === 'given' ? 'auto' : entry.spacing },
      inputs: {},
      outputs: entry.shapes.map((shape, at) => ({ key: cellKey(at, pieceCounts(entry)[1]), shape })),
      givesWay: true,
    };
  });
  return { ...rest, version: 2, objects };
}
