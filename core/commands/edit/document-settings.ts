import { withFields } from '../../model/edit.ts';
import { UNITS } from '../../model/units.ts';
import { defineCommand } from '../framework/command.ts';
import { choiceParameter, numberParameter, optional, toggleParameter } from '../framework/parameters.ts';
import { withUnit } from '../objects/transfer.ts';

export const setUnit = defineCommand({
  name: 'setUnit',
  title: 'Set Unit',
  description: "Changes the document's unit.",
  group: 'Document',
  parameters: {
    unit: choiceParameter({
      label: 'Unit',
      description: 'The new unit.',
      options: UNITS.map((unit) => [unit, unit] as const),
    }),
    convert: toggleParameter({
      label: 'Keep the real size',
      description: 'Converts every length, so that 25.4 mm becomes 1 in. Otherwise the numbers stay.',
      default: false,
    }),
  },
  suggest: (_selection, { unit }) => ({ unit }),
  run: (document, { unit, convert }) => ({
    document: convert ? withUnit(document, unit) : withFields(document, { unit }),
  }),
});

export const setTolerance = defineCommand({
  name: 'setTolerance',
  title: 'Set Tolerance',
  description: 'Sets how close two edges must be to count as touching.',
  group: 'Document',
  unlisted: true,
  parameters: {
    tolerance: optional(
      numberParameter({
        label: 'Tolerance',
        description: "In model units. Without it, 1e-5 of the model's diagonal.",
        above: 0,
        measure: 'length',
      }),
    ),
  },
  run: (document, { tolerance }) => ({ document: withFields(document, { tolerance }) }),
});
