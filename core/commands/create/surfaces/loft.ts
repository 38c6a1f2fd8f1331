import { loft as loftThrough, skinCaps } from '../../../construct/surfaces/loft.ts';
import { facingOutward } from '../../../construct/surfaces/nets.ts';
import { CommandError, defineCommand } from '../../framework/command.ts';
import { numberParameter, optional, toggleParameter } from '../../framework/parameters.ts';
import { addObject, objectName } from '../add-object.ts';
import { curveInputs, inputsOf, needsCurves, sectionsOf } from './curve-inputs.ts';
import { capsParameter } from './extrude.ts';

const MOST_REBUILT_PIECES = 200;

/** More patches than this along the sections, for each piece of a section, are worth a word. */
const CROWDED = 2;

export const loft = defineCommand({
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
    rebuild: optional(
      numberParameter({
        label: 'Rebuild',
        description: 'Replaces each section by this many even cubic pieces. Without it the loft is exact.',
        integer: true,
        min: 3,
        max: MOST_REBUILT_PIECES,
      }),
    ),
    name: objectName,
  },
  needs: needsCurves('Select two or more curves or edges.', (inputs) => sectionsOf(inputs).length >= 2),
  irrelevant: ({ closed }) => (closed ? ['caps'] : []),
  run(document, { straight, closed, caps, rebuild, name = 'Loft', ...given }) {
    const inputs = inputsOf(document, given);
    const sections = sectionsOf(inputs);
    const patches = loftThrough(sections, { straight, closed, rebuild, tolerance: inputs.tolerance });
    const nets = facingOutward([
      ...patches.flat(),
      ...(caps && !closed ? skinCaps(patches, inputs.tolerance) : []),
    ]);
    const isCrowded =
      !rebuild && patches.length > CROWDED * Math.max(...sections.map(({ length }) => length));
    const text = `The sections break at different places, so an exact loft has ${patches.length} patches along them. Rebuild gives fewer.`;
    return addObject(document, nets, name, isCrowded ? [{ level: 'info', text }] : []);
  },
});

export const ruled = defineCommand({
  name: 'ruled',
  title: 'Ruled Surface',
  description: 'Spans two curves or edges with straight lines.',
  group: 'Surface',
  parameters: { ...curveInputs, name: objectName },
  needs: needsCurves('Select two curves or edges.', (inputs) => sectionsOf(inputs).length >= 2),
  run(document, { name = 'Ruled', ...given }) {
    const inputs = inputsOf(document, given);
    const sections = sectionsOf(inputs);
    if (sections.length !== 2)
      throw new CommandError(`A ruled surface takes two curves, not ${sections.length}. Loft takes more.`);
    return addObject(
      document,
      facingOutward(
        loftThrough(sections, {
          straight: true,
          closed: false,
          rebuild: undefined,
          tolerance: inputs.tolerance,
        }).flat(),
      ),
      name,
    );
  },
});
