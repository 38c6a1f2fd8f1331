import type { ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import { colorSchema } from '../../model/field-schemas.ts';
import { FINISH_NAMES, FINISHES } from '../../model/finishes.ts';
import type { Shape, ShapeAttributes } from '../../model/shapes.ts';
import { defineCommand } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import {
  choiceParameter,
  nameParameter,
  optional,
  plainParameter,
  toggleParameter,
} from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';

type Changes = { readonly [Key in keyof ShapeAttributes]?: ShapeAttributes[Key] | null | false };

/** Sets attributes. One set to null or false is taken off, so that the file holds only what differs. */
export function changeAttributes(
  document: ModelDocument,
  shapes: readonly Shape[],
  changes: Changes,
): ModelDocument {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const changed = shapes.flatMap((shape) => {
    const fields = new Map<string, unknown>(Object.entries(shape));
    if (
      given.every(
        ([key, value]) => fields.get(key) === (value === null || value === false ? undefined : value),
      )
    )
      return [];
    for (const [key, value] of given) {
      if (value === null || value === false) fields.delete(key);
      else fields.set(key, value);
    }
    return [Object.fromEntries(fields) as unknown as Shape];
  });
  return updateShapes(document, changed);
}

export const setProperties = defineCommand({
  name: 'setProperties',
  title: 'Set Properties',
  description:
    'Names, colours, hides or locks patches and curves, or sets their finish. What is left out stays as it is.',
  group: 'Objects',
  unlisted: true,
  parameters: {
    ...shapeParameters,
    name: optional(nameParameter({ label: 'Name', description: 'The new name.' })),
    color: optional(
      plainParameter(
        { label: 'Colour', description: '`"#rrggbb"`, or `null` for none.' },
        colorSchema.nullable(),
        { type: 'color' },
      ),
    ),
    finish: optional(
      choiceParameter({
        label: 'Finish',
        description: 'How it takes the light in the presentation view. Shapes start as satin.',
        options: FINISHES.map((finish) => [finish, FINISH_NAMES[finish]] as const),
      }),
    ),
    hidden: optional(toggleParameter({ label: 'Hidden', description: 'A hidden object is not drawn.' })),
    locked: optional(
      toggleParameter({ label: 'Locked', description: 'A locked object cannot be picked in the viewport.' }),
    ),
  },
  needs: NEEDS_SHAPES,
  run: (document, { patch, curve, finish, ...changes }) => ({
    document: changeAttributes(document, chosenShapes({ patch, curve }), {
      ...changes,
      finish: finish === FINISHES[0] ? null : finish,
    }),
  }),
});
