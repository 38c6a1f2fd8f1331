import { z } from 'zod';
import type { ModelDocument } from '../../model/document.ts';
import { freeName } from '../../model/groups.ts';
import { inBuildOrder, withObjects, type LiveObject } from '../../model/objects.ts';
import { touchedObjects } from '../../model/selection.ts';
import { quoted } from '../../support/text.ts';
import { requireKnownParameters, valueOf } from '../framework/arguments.ts';
import { CommandError, defineCommand, type Arguments } from '../framework/command.ts';
import { targetParameter } from '../framework/targets.ts';
import { attempted } from '../objects/attempt.ts';
import { objectName } from '../objects/define-object.ts';
import { freeObjects } from '../objects/free.ts';
import { isInput, kindOf } from '../objects/kind.ts';
import { renameObject } from '../objects/naming.ts';
import { argumentValues, inputsFor } from '../objects/recipe.ts';
import { objectParameter, objectsParameter } from '../objects/targets.ts';

/** The recipe with these arguments and inputs. Each is checked by itself; whether they make a shape is found later. */
function edited(document: ModelDocument, object: LiveObject, changes: Arguments): LiveObject {
  const kind = kindOf(object);
  requireKnownParameters(kind.parameters, changes);
  const old = attempted(() => argumentValues(document, object));
  const [stored, inputs] = [{ ...object.arguments }, { ...object.inputs }];
  for (const [key, argument] of Object.entries({ ...(old && kind.editing?.(changes, old)), ...changes })) {
    const parameter = kind.parameters[key];
    const value = valueOf(key, parameter, argument ?? undefined, document);
    if (value === undefined) for (const fields of [stored, inputs]) delete fields[key];
    else if (isInput(parameter)) inputs[key] = inputsFor(parameter, value, document);
    else stored[key] = argument ?? value;
  }
  const { givesWay: _old, ...recipe } = { ...object, arguments: stored, inputs };
  const values = attempted(() => argumentValues(document, recipe));
  return { ...recipe, ...((values ? kind.givesWay?.(values) : object.givesWay) && { givesWay: true }) };
}

export const editObject = defineCommand({
  name: 'editObject',
  title: 'Edit Object',
  description:
    'Changes the arguments, the inputs or the name of a live object, and rebuilds it and all that depends on it.',
  group: 'Objects',
  unlisted: true,
  parameters: {
    object: objectParameter,
    set: targetParameter(
      {
        label: 'Set',
        description:
          'Arguments as the command that made it takes them. `null` clears one; what is left out stays.',
      },
      z.record(z.string(), z.unknown()),
      (changes): Arguments => changes,
    ),
  },
  run(start, { object, set: { name, ...changes } }) {
    const recipe = Object.keys(changes).length > 0 ? edited(start, object, changes) : object;
    const document = withObjects(start, [recipe]);
    if (inBuildOrder(document.objects).length < document.objects.length)
      throw new CommandError(
        `${quoted(object.name)} cannot be made from itself, or from something that is made from it.`,
      );
    const wanted = valueOf('name', objectName, name, start) as string | undefined;
    if (wanted === undefined || wanted === object.name) return { document };
    if (wanted.trim() === '') throw new CommandError('An object needs a name.');
    return { document: renameObject(document, recipe, freeName(document, wanted)) };
  },
});

export const freeObject = defineCommand({
  name: 'freeObject',
  title: 'Free Object',
  description:
    'Drops the recipe of a live object, and leaves free patches or curves with their joins. What was built on it goes on following them.',
  group: 'Objects',
  parameters: { object: objectsParameter },
  needs: {
    prompt: 'Select a live object.',
    isMet: (selection, document) => touchedObjects(selection, document).length > 0,
    argumentsFor: (selection, document) => ({
      object: touchedObjects(selection, document).map(({ id }) => ({ id })),
    }),
  },
  run: (document, { object }) => ({ document: freeObjects(document, object), settled: true }),
});
