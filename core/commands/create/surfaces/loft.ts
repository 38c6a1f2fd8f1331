import { loftThrough, spansOf } from '../../../construct/surfaces/loft.ts';
import { arranged } from '../../../construct/surfaces/lofts/arrange.ts';
import { findShape } from '../../../model/document.ts';
import { shapeIdsOf } from '../../../model/objects.ts';
import { CommandError, type Arguments, type Note } from '../../framework/command.ts';
import { attempted } from '../../objects/attempt.ts';
import { addObject, defineObject } from '../../objects/define-object.ts';
import { withMeasuredJoins } from '../../objects/free.ts';
import { gridPieces, outwardPieces } from '../../objects/pieces.ts';
import { valuesOfObject } from '../../objects/recipe.ts';
import { curveInputs, inputsOf, needsCurves, sectionsOf } from './curve-inputs.ts';
import { joinedToEdges } from './lofts/neighbours.ts';
import { isFree, loftParameters, loftValuesOf, type LoftValues } from './lofts/parameters.ts';
import { planLoft } from './lofts/plan.ts';
import { builtTubes } from './tubes.ts';

const goesOn = ({ start, end }: LoftValues): boolean =>
  [start, end].some((shape) => shape === 'G1' || shape === 'G2');

/** The remedies of a build hold only what changes. */
function withWholeSteps(note: Note, written: Arguments): Note {
  const { remedy } = note;
  return remedy
    ? { ...note, remedy: { ...remedy, steps: remedy.steps.map((step) => ({ ...written, ...step })) } }
    : note;
}

export const loft = defineObject({
  name: 'loft',
  title: 'Loft',
  description:
    'Passes a smooth surface through sections. It can end in a point, go on from a patch, and follow guides. Outlines within others are holes.',
  group: 'Surface',
  parameters: loftParameters,
  needs: needsCurves('Select the sections in order: curves or edges.'),
  suggest: ({ isUnordered }) => (isUnordered ? {} : { order: 'given' }),
  awaits(given, document) {
    const values = attempted(() => loftValuesOf(given, document));
    const isAlone =
      values && !values.startPoint && !values.endPoint && sectionsOf(inputsOf(document, values)).length < 2;
    return isAlone ? 'Shift+click the next section, or add a point to end in.' : undefined;
  },
  irrelevant: ({ closed, straight, start, end }) => [
    ...(closed ? ['caps'] : []),
    ...(straight ? ['tight'] : []),
    ...(closed || straight || [start, end].every(isFree) ? ['bulge'] : []),
    // The list of sections has its own controls for these.
    'order',
    'start',
    'end',
  ],
  noun: 'Loft',
  build(values, { document, live, previous }) {
    const { skins, notes, tolerance } = planLoft(values, document, previous !== undefined);
    const tubes = skins.map((skin, at) => ({ skin, prefix: at > 0 ? `hole${at}.` : '' }));
    return builtTubes(tubes, { caps: values.caps && !values.closed, live, tolerance, notes });
  },
  points: ['startPoint', 'endPoint'],
  legs: () => [],
  run(start, values, written) {
    const { document, selection, notes } = addObject('loft', start, { ...values }, written);
    const isJoined = !values.live && goesOn(values);
    return {
      document: isJoined ? joinedToEdges(document, selection?.shapes ?? [], values.edges ?? []) : document,
      selection,
      notes: notes?.map((note) => withWholeSteps(note, written)),
    };
  },
  freed(free, object, live) {
    const values = attempted(() => valuesOfObject(live, object).values as LoftValues);
    if (!values || !goesOn(values)) return undefined;
    const edges = (values.edges ?? []).filter(({ shape }) => findShape(free, shape));
    return joinedToEdges(withMeasuredJoins(free, object), shapeIdsOf(object), edges);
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
    const options = { closed: false, order: 'given', tolerance: inputs.tolerance } as const;
    const sections = arranged(sectionsOf(inputs), options).tracks.flat();
    if (sections.length !== 2)
      throw new CommandError(`A ruled surface takes two curves, not ${sections.length}. Loft takes more.`);
    const strip = loftThrough(sections, options);
    return { pieces: outwardPieces(gridPieces(strip.skinOf(spansOf(strip, 'straight').spans))) };
  },
});
