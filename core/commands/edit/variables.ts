import { z } from 'zod';
import type { ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { variableNamesIn } from '../../model/expression.ts';
import { coordinateSchema } from '../../model/field-schemas.ts';
import { valueOfVariable, variableNameSchema, type Variable } from '../../model/variables.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted, quoted } from '../../support/text.ts';
import { CommandError, defineCommand, type Outcome, type Parameter } from '../framework/command.ts';
import { plainParameter } from '../framework/parameters.ts';
import { variablesUsedBy } from '../objects/recipe.ts';
import { withVariablesRenamed } from '../objects/transfer.ts';

function nameOf(label: string, description: string): Parameter<string> {
  return plainParameter({ label, description }, variableNameSchema, { type: 'text' });
}

const valueSchema = z.union([coordinateSchema, z.string()], { error: 'expected a number or an expression' });

/** Refuses unknown names and circles. The objects that use the variables are rebuilt after the command. */
function withValues(document: ModelDocument, changes: readonly Variable[]): Outcome {
  // A number that comes as text, as on the command line, is stored as a number.
  const plain = changes.map(({ name, value }) => ({
    name,
    value: String(Number(value)) === value ? Number(value) : value,
  }));
  const byName = new Map([...document.variables, ...plain].map((variable) => [variable.name, variable]));
  if (byName.size > LIMITS.variables)
    throw new CommandError(`A document holds at most ${counted(LIMITS.variables, 'variable')}.`);
  const changed = withFields(document, { variables: [...byName.values()] });
  for (const name of [...changes.map((each) => each.name), ...byName.keys()]) valueOfVariable(changed, name);
  return { document: changed };
}

function requireVariable(document: ModelDocument, name: string): void {
  if (!document.variables.some((each) => each.name === name))
    throw new CommandError(`There is no variable ${quoted(name)}.`);
}

export const setVariable = defineCommand({
  name: 'setVariable',
  title: 'Set Variable',
  description:
    'Adds or changes a named number, which may then stand in the expression of any number. Live objects that use it follow.',
  group: 'Document',
  unlisted: true,
  parameters: {
    name: nameOf('Name', 'Letters, digits and `_`. Capitals count.'),
    value: plainParameter(
      { label: 'Value', description: 'A number, or an expression such as `"height/4 + 2mm"`.' },
      valueSchema,
      { type: 'text' },
    ),
  },
  run: (document, variable) => withValues(document, [variable]),
});

export const setVariables = defineCommand({
  name: 'setVariables',
  title: 'Set Variables',
  description:
    'Sets several variables at once, so that nothing is rebuilt from some of the old values and some of the new.',
  group: 'Document',
  unlisted: true,
  parameters: {
    values: plainParameter(
      { label: 'Values', description: 'By name, as `{"height": 95, "wall": "height/40"}`.' },
      z.record(variableNameSchema, valueSchema),
      { type: 'none' },
    ),
  },
  run: (document, { values }) =>
    withValues(
      document,
      Object.entries(values).map(([name, value]) => ({ name, value })),
    ),
});

export const renameVariable = defineCommand({
  name: 'renameVariable',
  title: 'Rename Variable',
  description: 'Gives a variable another name, in every expression too.',
  group: 'Document',
  unlisted: true,
  parameters: { name: nameOf('Name', 'Its present name.'), to: nameOf('To', 'Its new name.') },
  run(document, { name, to }) {
    requireVariable(document, name);
    if (to === name) return { document };
    if (document.variables.some((each) => each.name === to))
      throw new CommandError(`There is a variable ${quoted(to)} already.`);
    return { document: withVariablesRenamed(document, new Map([[name, to]])), settled: true };
  },
});

export const deleteVariable = defineCommand({
  name: 'deleteVariable',
  title: 'Delete Variable',
  description: 'Removes a variable that nothing uses.',
  group: 'Document',
  unlisted: true,
  parameters: { name: nameOf('Name', 'The variable.') },
  run(document, { name }) {
    requireVariable(document, name);
    const users = [
      ...document.objects.filter((object) => variablesUsedBy(object).has(name)),
      ...document.variables.filter(({ value }) => variableNamesIn(String(value)).includes(name)),
    ];
    if (users.length > 0)
      throw new CommandError(
        `${quoted(name)} is used by ${quoted(users[0].name)}${users.length > 1 ? ` and ${counted(users.length - 1, 'other')}` : ''}.`,
      );
    return {
      document: withFields(document, { variables: document.variables.filter((each) => each.name !== name) }),
    };
  },
});
