import { endOf, isClosed, startOf, type Chain } from '../../../construct/curves/chain.ts';
import { spansRails, sweepTwoRails } from '../../../construct/surfaces/sweep-two-rails.ts';
import { sweep as sweepAlong } from '../../../construct/surfaces/sweep.ts';
import type { Swept } from '../../../construct/surfaces/sweep-profiles.ts';
import { usualThresholds } from '../../../joins/report/seam-report.ts';
import { AXES, distance, length, normalize } from '../../../math/vec3.ts';
import type { ModelDocument } from '../../../model/document.ts';
import { ownersOf } from '../../../model/objects.ts';
import { pointText, roundedNumber } from '../../../support/text.ts';
import { CommandError, type Note, type Remedy } from '../../framework/command.ts';
import { numberParameter, optional, toggleParameter, vectorParameter } from '../../framework/parameters.ts';
import { curvesParameter } from '../../framework/targets.ts';
import { trimsParameter } from '../../framework/trim-targets.ts';
import { defineObject } from '../../objects/define-object.ts';
import { curveInputs, inputsOf, linkedUp, selectedCurves } from './curve-inputs.ts';
import { profilesOf, roles, sweepNeeds } from './sweep-roles.ts';
import { builtTubes, capsParameter } from './tubes.ts';

export function oneChain([chain, ...others]: readonly Chain[]): Chain {
  if (others.length === 0) return chain;
  const gaps = [startOf(chain), endOf(chain)].flatMap((point) =>
    others
      .flatMap((other) => [startOf(other), endOf(other)])
      .map((end) => ({ point, gap: distance(point, end) })),
  );
  const { point, gap } = gaps.reduce((least, each) => (each.gap < least.gap ? each : least));
  throw new CommandError(
    `The curves of the rail must meet end to end, but there is a gap of ${roundedNumber(gap, 3)} at ${pointText(point)}.`,
  );
}

/** How close it came, and what else there is to warn of. */
export function sweptNotes(swept: Swept, { unit }: ModelDocument, remedy?: Remedy): Note[] {
  const amount = `${roundedNumber(swept.deviation, 2)} ${unit}`;
  const note: Note = {
    level: swept.isAccurate ? 'info' : 'warning',
    text: swept.isAccurate
      ? `Within ${amount} of the ideal sweep.`
      : `It strays by ${amount} from the ideal sweep near ${pointText(swept.place)}, and cannot be brought closer.`,
    ...(remedy && { remedy }),
  };
  return [note, ...swept.warnings.map((text): Note => ({ level: 'warning', text }))];
}

export const sweep = defineObject({
  name: 'sweep',
  title: 'Sweep',
  description:
    'Carries a profile along one rail or two. It can grow and twist on the way, and several profiles blend into each other.',
  group: 'Surface',
  parameters: {
    ...curveInputs,
    rail: {
      ...optional(curvesParameter),
      label: 'Rail',
      role: { name: 'rail' },
      description: 'The curves to follow, which make one chain. Its corners are mitred.',
    },
    railTrims: {
      ...optional(trimsParameter),
      label: 'Rail edges',
      role: { name: 'rail' },
      description: 'Edges of trimmed faces to follow, in place of `rail`.',
    },
    secondRail: {
      ...optional(curvesParameter),
      label: 'Second rail',
      role: { name: 'second rail', mayBeEmpty: true },
      description: 'The profile spans from `rail` to these curves, and grows as they part.',
    },
    keepHeight: toggleParameter({
      label: 'Keep the height',
      description: 'Between two rails, only the width of the profile changes.',
      default: false,
    }),
    scale: numberParameter({
      label: 'End scale',
      description: 'The size at the end over the size at the start.',
      default: 1,
      above: 0,
      step: 0.05,
      slider: [0.1, 3],
    }),
    twist: numberParameter({
      label: 'Twist',
      description:
        'How far the profile turns about the rail, over the whole way. On a closed rail it must bring the profile onto itself.',
      default: 0,
      min: -3600,
      max: 3600,
      step: 5,
      slider: [-360, 360],
      measure: 'angle',
    }),
    square: toggleParameter({
      label: 'Stand the profile on the rail',
      description:
        'Centres each profile on the rail and turns it square to it. Otherwise it is taken where it lies.',
      default: false,
    }),
    up: optional(
      vectorParameter({
        label: 'Up',
        means: 'direction',
        description:
          'Keeps the profile upright to this direction, as a thread or a handrail needs. Without it the profile turns as little as it can.',
      }),
    ),
    caps: capsParameter,
    tolerance: optional(
      numberParameter({
        label: 'Tolerance',
        description:
          'How far it may stray from the ideal sweep. Without it, that follows the sizes of the profile and the rail.',
        above: 0,
        measure: 'length',
      }),
    ),
  },
  needs: sweepNeeds,
  noun: 'Sweep',
  suggest(selection, document) {
    // What is swept along a helix is a thread or a spring, and must not roll.
    const owners = ownersOf(
      document,
      selectedCurves(selection, document).map(({ id }) => id),
    );
    const [helix, other] = owners.filter(({ command }) => command === 'addHelix');
    if (!helix || other || 'secondRail' in sweepNeeds.argumentsFor(selection, document)) return {};
    const { placement } = helix;
    return { up: placement ? normalize([placement[0][2], placement[1][2], placement[2][2]]) : AXES[2] };
  },
  irrelevant: ({ secondRail, up }) =>
    secondRail === undefined ? ['keepHeight', ...(up ? [] : ['up'])] : ['scale', 'twist', 'square', 'up'],
  editing: ({ secondRail }) => (secondRail ? { scale: 1, twist: 0, square: false, up: null } : {}),
  build(values, { document, live }) {
    const { rail = [], railTrims, secondRail, scale, twist, square, up, keepHeight, caps, ...rest } = values;
    const { tolerance: accuracy, ...given } = rest;
    if (rail.length === 0 && !railTrims) throw new CommandError('"rail" is missing.');
    if (up && length(up) === 0) throw new CommandError('"up" has no direction.');
    const inputs = inputsOf(document, given);
    const { tolerance } = inputs;
    const sections = profilesOf(inputs);
    const options = { tolerance, accuracy, kink: usualThresholds(document.unit).angle };
    const firsts = linkedUp(inputsOf(document, { curve: rail, trims: railTrims }));
    const paths = secondRail
      ? [oneChain(firsts), oneChain(linkedUp(inputsOf(document, { curve: secondRail })))]
      : firsts.length === 2 && spansRails(sections[0][0], firsts, options)
        ? firsts
        : [oneChain(firsts)];
    if (paths.length === 2 && (scale !== 1 || twist !== 0 || square || up))
      throw new CommandError(
        'Two rails set the size and the turn of the profile. Leave out "scale", "twist", "square" and "up".',
      );
    const swept =
      paths.length === 2
        ? sweepTwoRails(sections, paths, { ...options, keepHeight })
        : sweepAlong(sections, paths[0], { ...options, scale, twist, square, up: up && normalize(up) });
    const swapped =
      given.curve &&
      sections.flat().length + paths.length === 2 &&
      !given.edges &&
      !given.trims &&
      !railTrims &&
      roles(given.curve, [...given.curve, ...rail], document);
    const remedy = swapped && {
      title: 'Swap rail and profile',
      steps: [{ command: 'sweep', ...swapped, scale, twist, square }],
    };
    const tubes = swept.skins.map((skin, at) => ({ skin, prefix: at > 0 ? `hole${at}.` : '' }));
    const notes = sweptNotes(swept, document, remedy || undefined);
    return builtTubes(tubes, { caps: caps && !isClosed(paths[0], tolerance), live, tolerance, notes });
  },
});
