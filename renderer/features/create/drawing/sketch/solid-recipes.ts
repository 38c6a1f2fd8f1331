import type { Arguments } from '../../../../../core/commands/framework/command.ts';
import { AXES, scale } from '../../../../../core/math/vec3.ts';
import { useDrawingOptions, type DrawingPlane } from '../planes.ts';
import { bracketed, numberOf, shifted, tidy, type Written, type WrittenPoint } from '../written.ts';
import { signedOf, sizeOf, valueOf, type Recipe, type Sketch } from './recipe.ts';
import {
  frameOf,
  heightStage,
  isLevel,
  lengthQuantity,
  middleOf,
  RADIUS_STAGE,
  sidesStage,
  type Frame,
} from './stages.ts';

/** Of the radius: the thickest tube that the pointer gives, and the tube until it gives one. */
const TUBE = { thickest: 0.95, usual: 0.25 } as const;

const BASE = 'the middle of the base';

function sizeField({ square }: DrawingPlane, axis: number): string {
  return `size.${square?.[axis] ?? axis}`;
}

/** For what stands along Z on its `base`. */
function standing(sketch: Sketch): Arguments {
  const { radius, height } = sketch.amounts;
  const up = scale(sketch.plane.axes[2], Math.sign(valueOf(height)));
  const { placement, start } = frameOf(sketch, isLevel(sketch.plane) && up[2] > 0, up);
  return { placement, base: start, radius: sizeOf(radius), height: sizeOf(height) };
}

/** The centre of a round thing that reaches `below` under it. */
function resting({ start, axes }: Frame, { plane }: Sketch, below: Written): WrittenPoint {
  return plane.face && useDrawingOptions.getState().restsOnFace ? shifted(start, [axes[2], below]) : start;
}

export const SOLID_RECIPES: Readonly<Record<string, Recipe>> = {
  addBox: {
    first: 'a corner of the base',
    switches: ['fromCenter'],
    stages: [sidesStage('Depth', sizeField), heightStage({ field: (plane) => sizeField(plane, 2) })],
    argumentsFor(sketch) {
      const { width, depth, height } = sketch.amounts;
      const { square } = sketch.plane;
      const frame = frameOf(sketch, square !== undefined);
      const sides = [width, depth, height].map(sizeOf);
      return {
        placement: frame.placement,
        size: sides.map((_, axis) => sides[square?.indexOf(axis) ?? axis]),
        center: shifted(middleOf(frame, sketch), [scale(frame.axes[2], 0.5), signedOf(height)]),
      };
    },
  },
  addCylinder: {
    first: BASE,
    stages: [RADIUS_STAGE, heightStage()],
    argumentsFor(sketch) {
      const { plane, start, amounts } = sketch;
      const hangs = isLevel(plane) && plane.axes[2][2] * valueOf(amounts.height) < 0;
      // It is the same upside down, so one that hangs needs no placement.
      return {
        ...standing(sketch),
        ...(hangs && {
          placement: undefined,
          base: shifted(start, [scale(AXES[2], -1), sizeOf(amounts.height)]),
        }),
      };
    },
  },
  addCone: { first: BASE, stages: [RADIUS_STAGE, heightStage()], argumentsFor: standing },
  addSphere: {
    first: 'the centre',
    switches: ['restsOnFace'],
    stages: [RADIUS_STAGE],
    argumentsFor(sketch) {
      const radius = sizeOf(sketch.amounts.radius);
      return { radius, center: resting(frameOf(sketch, true), sketch, radius) };
    },
  },
  addTorus: {
    first: 'the centre',
    switches: ['restsOnFace'],
    stages: [
      RADIUS_STAGE,
      {
        hint: 'Click or type the radius of the tube.',
        moves: 'plane',
        quantities: [
          lengthQuantity('tube', 'Tube', {
            above: 0,
            usual: ({ amounts }) => TUBE.usual * valueOf(amounts.radius),
          }),
        ],
        measure({ local: [a, b], rounded }, { amounts }) {
          const radius = valueOf(amounts.radius);
          return {
            tube: tidy(Math.min(rounded(Math.abs(Math.hypot(a, b) - radius)), TUBE.thickest * radius)),
          };
        },
      },
    ],
    argumentsFor(sketch) {
      const [radius, tube] = [sketch.amounts.radius, sketch.amounts.tube].map(sizeOf);
      const frame = frameOf(sketch, isLevel(sketch.plane));
      return { placement: frame.placement, radius, tube, center: resting(frame, sketch, tube) };
    },
  },
  addHelix: {
    first: BASE,
    alternatives: ['height', 'pitch'],
    stages: [
      RADIUS_STAGE,
      heightStage(
        { usual: ({ amounts }) => 2 * valueOf(amounts.radius) },
        { name: 'turns', label: 'Turns', above: 0, isSetting: true, field: () => 'turns' },
      ),
    ],
    argumentsFor(sketch) {
      const { turns, height } = sketch.amounts;
      const pitch = sketch.settings.pitch as Written | undefined;
      if (pitch === undefined || numberOf(pitch) === 0) return { ...standing(sketch), turns: turns.written };
      const size = sizeOf(height);
      const fitting =
        typeof size === 'number' ? tidy(size / numberOf(pitch)) : `${bracketed(size)}/${bracketed(pitch)}`;
      return { ...standing(sketch), height: undefined, turns: turns.isTyped ? turns.written : fitting };
    },
  },
};
