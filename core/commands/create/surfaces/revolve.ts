import { evenParameters, pointsAlong } from '../../../construct/curves/chain.ts';
import { planeOfOutline } from '../../../construct/curves/nesting.ts';
import { facesInward, facingOutward } from '../../../construct/surfaces/nets.ts';
import {
  clashOfProfiles,
  closedAlongAxis,
  outlinesOfEnds,
  profilesAround,
  profilesToTurn,
  type Spindle,
  type TurnedProfile,
} from '../../../construct/surfaces/revolve-profiles.ts';
import { revolution, turnedSkin } from '../../../construct/surfaces/revolve.ts';
import { boundsOfPoints } from '../../../math/bounds.ts';
import { addScaled, AXES, cross, length, normalize, subtract, type Vec3 } from '../../../math/vec3.ts';
import { pointText } from '../../../support/text.ts';
import { CommandError, type Note } from '../../framework/command.ts';
import { numberParameter } from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { angleDimension } from '../../objects/dimensions.ts';
import type { Built } from '../../objects/kind.ts';
import { gridPieces, type KeyedPatch } from '../../objects/pieces.ts';
import { axisParameters } from '../../transform/axis.ts';
import { curveInputs, inputsOf, linkedUp, needsCurves, selectedInputs } from './curve-inputs.ts';
import { builtTubes, capsParameter, clashNotes, touchNotes, turnedPieces } from './tubes.ts';

const SAMPLES = 16;
/** Of the largest radius. */
const HANDLE_CLEARANCE = 0.5;

/** Each faces away from what it encloses, and that of a profile within another into it. */
function facedPieces(
  spindle: Spindle,
  axis: Vec3,
  profiles: readonly TurnedProfile[],
  around: readonly (readonly number[])[],
): KeyedPatch[] {
  const { center, tolerance } = spindle;
  return profiles.flatMap(({ chain, degrees }, at) => {
    const grid = chain.map((curve) => revolution([curve], center, axis, degrees, tolerance));
    const [nets, isWhole] = [grid.flat(), Math.abs(degrees) === 360];
    if (nets.length === 0) return [];
    const isNested = around[at].length > 0 || around.some((outer) => outer.includes(at));
    const turns =
      isNested || (isWhole && planeOfOutline(closedAlongAxis(spindle, chain), tolerance))
        ? facesInward(
            isWhole ? nets : revolution(chain, center, axis, 360 * Math.sign(degrees), tolerance),
          ) !==
          (around[at].length % 2 === 1)
        : facingOutward(nets)[0] !== nets[0];
    return turnedPieces(gridPieces(grid, `${at}.`), turns);
  });
}

function cappedTurn(spindle: Spindle, profiles: readonly TurnedProfile[]): Built {
  const { center, axis, tolerance } = spindle;
  const tubes = [...new Set(profiles.map(({ degrees }) => degrees))]
    .flatMap((degrees) =>
      outlinesOfEnds(
        spindle,
        profiles.filter((profile) => profile.degrees === degrees),
      ).map((outline) => turnedSkin(outline, center, axis, degrees, tolerance)),
    )
    .map((skin, at) => ({ skin, prefix: `${at}.` }));
  // No fan covers an end that has a side on the axis.
  return builtTubes(tubes, { caps: true, live: true, tolerance });
}

export const revolve = defineObject({
  name: 'revolve',
  title: 'Revolve',
  description: 'Turns curves or edges about an axis, exactly, by any angle.',
  group: 'Surface',
  parameters: {
    ...curveInputs,
    angle: numberParameter({
      label: 'Angle',
      description: 'In degrees; a negative angle turns clockwise.',
      default: 360,
      min: -360,
      max: 360,
      step: 5,
      slider: [5, 360],
      measure: 'angle',
    }),
    ...axisParameters,
    caps: {
      ...capsParameter,
      description: 'Makes a solid of a part of a turn. The profile must be closed, or end on the axis.',
    },
  },
  needs: needsCurves('Select the profile: a curve or an edge.'),
  suggest(selection, document) {
    const { chains, tolerance } = inputsOf(document, selectedInputs(selection, document));
    const { min, max } = boundsOfPoints(chains.flat().flatMap(({ points }) => [...points]));
    // A profile on the ground would only sweep a flat ring about Z.
    if (max[2] - min[2] > tolerance) return {};
    return { axis: AXES[min[1] * max[1] < 0 && min[0] * max[0] >= 0 ? 1 : 0] };
  },
  noun: 'Revolution',
  irrelevant: ({ angle }) => (Math.abs(angle ?? 360) === 360 ? ['caps'] : []),
  build({ angle, axis, center, caps, ...given }, { document }) {
    if (angle === 0) throw new CommandError('The angle is 0.');
    const inputs = inputsOf(document, given);
    const spindle = { center, axis: normalize(axis), tolerance: inputs.tolerance };
    const { profiles, crossings } = profilesToTurn(spindle, linkedUp(inputs), angle, caps);
    const around = profilesAround(spindle, profiles);
    const pieces = facedPieces(spindle, axis, profiles, around);
    if (pieces.length === 0) throw new CommandError('The curve lies on the axis.');
    const notes = crossings.slice(0, 1).map((point): Note => ({
      level: 'warning',
      text: `The profile crosses the axis at ${pointText(point)}, so the surface passes through itself. Keep it to one side, or make it symmetric.`,
    }));
    const isOpen = profiles.some(({ degrees }) => Math.abs(degrees) < 360);
    return {
      ...(caps && isOpen ? cappedTurn(spindle, profiles) : { pieces }),
      notes: [
        ...notes,
        ...clashNotes(caps || !isOpen ? clashOfProfiles(spindle, profiles) : undefined),
        ...touchNotes(
          profiles.map(({ chain }) => chain),
          around,
          inputs.tolerance,
        ),
      ],
    };
  },
  anchors: ['center'],
  dimensions(values, { document }) {
    // The handle stands a little outside the widest place, clear of the profile's own.
    const axis = normalize(values.axis);
    const armOf = (point: Vec3): Vec3 => cross(axis, cross(subtract(point, values.center), axis));
    const samples = inputsOf(document, values).chains.flatMap((chain) =>
      pointsAlong(chain, evenParameters(SAMPLES)),
    );
    const widest = samples.reduce((best, point) =>
      length(armOf(point)) > length(armOf(best)) ? point : best,
    );
    return angleDimension(addScaled(widest, armOf(widest), HANDLE_CLEARANCE), values);
  },
});
