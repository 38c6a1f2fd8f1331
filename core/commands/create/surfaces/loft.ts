import { loft as loftThrough, skinCaps } from '../../../construct/surfaces/loft.ts';
import { CommandError } from '../../framework/command.ts';
import { choiceParameter, numberParameter, optional, toggleParameter } from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { capPieces, gridPieces, outwardPieces } from '../../objects/pieces.ts';
import { curveInputs, inputsOf, needsCurves, sectionsOf } from './curve-inputs.ts';
import { capsParameter } from './extrude.ts';

const MOST_REBUILT_PIECES = 200;

/** More patches than this along the sections, for each piece of a section, are worth a word. */
const CROWDED = 2;

export const loft = defineObject({
  name: 'loft',
  title: 'Loft',
  description: 'Passes a smooth surface through two or more sections, picked in any order and direction.',
  group: 'Surface',
  parameters: {
    ...curveInputs,
    straight: toggleParameter({
      label: 'Straight between sections',
      description: 'Ruled strips in place of one smooth surface.',
      default: false,
    }),
    closed: toggleParameter({
      label: 'Back to the first section',
      description: 'Runs on from the last section to the first.',
      default: false,
    }),
    caps: capsParameter,
    order: optional(
      choiceParameter({
        label: 'Order',
        description:
          'Takes the sections as they are listed, or from each to the nearest. Without it, the nearest.',
        options: [
          ['nearest', 'Nearest'],
          ['given', 'As listed'],
        ],
      }),
    ),
    rebuild: optional(
      numberParameter({
        label: 'Rebuild',
        description: 'Replaces each section by this many even cubic pieces. Without it the loft is exact.',
        integer: true,
        min: 3,
        max: MOST_REBUILT_PIECES,
      }),
    ),
  },
  needs: needsCurves('Select two or more curves or edges.', (inputs) => sectionsOf(inputs).length >= 2),
  irrelevant: ({ closed }) => (closed ? ['caps'] : []),
  noun: 'Loft',
  build({ straight, closed, caps, rebuild, order, ...given }, { document }) {
    const inputs = inputsOf(document, given);
    const sections = sectionsOf(inputs);
    const patches = loftThrough(sections, { straight, closed, rebuild, order, tolerance: inputs.tolerance });
    const pieces = outwardPieces([
      ...gridPieces(patches),
      ...capPieces(caps && !closed ? skinCaps(patches, inputs.tolerance) : []),
    ]);
    const isCrowded =
      !rebuild && patches.length > CROWDED * Math.max(...sections.map(({ length }) => length));
    const text = `The sections break at different places, so an exact loft has ${patches.length} patches along them. Rebuild gives fewer.`;
    return { pieces, notes: isCrowded ? [{ level: 'info', text }] : [] };
  },
});

export const ruled = defineObject({
  name: 'ruled',
  title: 'Ruled Surface',
  description: 'Spans two curves or edges with straight lines.',
  group: 'Surface',
  parameters: { ...curveInputs },
  needs: needsCurves('Select two curves or edges.', (inputs) => sectionsOf(inputs).length >= 2),
  noun: 'Ruled',
  build(given, { document }) {
    const inputs = inputsOf(document, given);
    const sections = sectionsOf(inputs);
    if (sections.length !== 2)
      throw new CommandError(`A ruled surface takes two curves, not ${sections.length}. Loft takes more.`);
    const options = { straight: true, closed: false, rebuild: undefined, tolerance: inputs.tolerance };
    return { pieces: outwardPieces(gridPieces(loftThrough(sections, options))) };
  },
});
