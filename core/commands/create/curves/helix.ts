import { helix } from '../../../construct/curves/helix.ts';
import { cosSin } from '../../../math/rotation.ts';
import { addScaled, AXES, type Vec3 } from '../../../math/vec3.ts';
import { CommandError, type Parameter } from '../../framework/command.ts';
import { choiceParameter, numberParameter, optional, vectorParameter } from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { lengthDimension } from '../../objects/dimensions.ts';
import { listedPieces } from '../../objects/pieces.ts';
import { suggestPlacement } from '../placement.ts';

const MOST_TURNS = 500;

function optionalLength(label: string, description: string): Parameter<number | undefined, number> {
  return optional(numberParameter({ label, description, min: 0, measure: 'length' }));
}

interface Rise {
  readonly height: number | undefined;
  readonly pitch: number | undefined;
  readonly turns: number;
}

function heightOf({ height, pitch, turns }: Rise): number {
  if ((height === undefined) === (pitch === undefined))
    throw new CommandError('Give either "height" or "pitch".');
  return height ?? (pitch ?? 0) * turns;
}

export const addHelix = defineObject({
  name: 'addHelix',
  title: 'Helix',
  description:
    'Draws a helix that stands along Z, as for a spring or a thread. It is C3, and strays from the true helix by less than 4e-6 of its radius, or 3e-5 of the larger radius where it tapers.',
  group: 'Draw',
  parameters: {
    radius: numberParameter({ label: 'Radius', description: 'At the bottom.', above: 0, measure: 'length' }),
    topRadius: optionalLength('Top radius', 'Makes it taper. With a height of 0 it is a flat spiral.'),
    height: optionalLength('Height', 'Of all the turns together.'),
    pitch: optionalLength('Pitch', 'The rise of one turn, in place of the height.'),
    turns: numberParameter({
      label: 'Turns',
      description: 'It need not be a whole number.',
      default: 5,
      above: 0,
      max: MOST_TURNS,
      step: 0.25,
    }),
    hand: choiceParameter({
      label: 'Hand',
      description: 'A right-handed one rises counter-clockwise as seen from above, like a common screw.',
      default: 'right',
      options: [
        ['left', 'Left'],
        ['right', 'Right'],
      ],
    }),
    angle: numberParameter({
      label: 'Start angle',
      description: 'From X toward Y.',
      default: 0,
      step: 5,
      measure: 'angle',
    }),
    base: vectorParameter({
      label: 'Base',
      means: 'point',
      description: 'The bottom of its axis.',
      default: [0, 0, 0],
      measure: 'length',
    }),
  },
  suggest(_selection, document) {
    const { center, size } = suggestPlacement(document);
    return { base: center, radius: size / 4, height: size / 2 };
  },
  noun: { of: (values) => (heightOf(values) === 0 ? 'Spiral' : 'Helix') },
  build(values) {
    const { base, radius, topRadius = radius, turns, hand, angle } = values;
    const height = heightOf(values);
    if (height === 0 && topRadius === radius)
      throw new CommandError(
        'With no height it would run over itself. A flat spiral needs another top radius.',
      );
    return {
      pieces: listedPieces(
        helix({ base, radius, topRadius, height, angle, turns: hand === 'left' ? -turns : turns }),
      ),
    };
  },
  anchors: ['base'],
  // The height and the pitch take each other's place.
  editing({ height, pitch }, values) {
    if (height === null && values.height !== undefined) return { pitch: values.height / values.turns };
    if (pitch === null && values.pitch !== undefined) return { height: values.pitch * values.turns };
    if (pitch !== undefined && pitch !== null) return { height: null };
    return height !== undefined && height !== null ? { pitch: null } : {};
  },
  dimensions(values) {
    const { base, radius, topRadius = 0, pitch = 0, turns, hand, angle } = values;
    const height = heightOf(values);
    const outward = (turned: number): Vec3 => [...cosSin(angle + (hand === 'left' ? -360 : 360) * turned), 0];
    return [
      lengthDimension('radius', 'Radius', base, outward(0), radius),
      // A given pitch stays, so a taller helix has more turns.
      lengthDimension('height', 'Height', base, AXES[2], height, (value) =>
        pitch > 0 ? { turns: value / pitch } : { height: value },
      ),
      lengthDimension('pitch', 'Pitch', addScaled(base, outward(0), radius), AXES[2], pitch),
      lengthDimension('topRadius', 'Top radius', addScaled(base, AXES[2], height), outward(turns), topRadius),
    ].filter(({ value }) => value > 0);
  },
});
