import type { TensorNet } from '../../../bezier/net.ts';
import { box, cone, sphere, torus } from '../../../construct/surfaces/primitives.ts';
import { addScaled, AXES, withCoordinate, type Vec3 } from '../../../math/vec3.ts';
import { cellKey } from '../../../model/objects.ts';
import { LIMITS } from '../../../support/limits.ts';
import { CommandError, type Arguments, type Command, type Parameter } from '../../framework/command.ts';
import {
  centerParameter,
  numberParameter,
  toggleParameter,
  vectorParameter,
} from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { lengthDimension } from '../../objects/dimensions.ts';
import type { Built, Dimension } from '../../objects/kind.ts';
import { listedPieces } from '../../objects/pieces.ts';
import { suggestPlacement } from '../placement.ts';

function size(label: string, description: string): Parameter<number> {
  return numberParameter({ label, description, above: 0, measure: 'length' });
}

const center = centerParameter('The middle.');
const base = vectorParameter({
  label: 'Base',
  means: 'point',
  description: 'The middle of the bottom.',
  default: [0, 0, 0],
  measure: 'length',
});
const height = size('Height', 'Along Z.');
const caps = toggleParameter({
  label: 'Close the ends',
  description: 'Adds flat ends, which make it a solid.',
  default: true,
});

/** A free place under the name `key`, and lengths as fractions of a size that suits the model. */
function suggests(
  key: 'center' | 'base',
  fractions: Readonly<Record<string, number | number[]>>,
): Command['suggest'] {
  return (_selection, document): Arguments => {
    const placement = suggestPlacement(document);
    const sized = (fraction: number): number => Number((fraction * placement.size).toPrecision(3));
    const lengths = Object.entries(fractions).map(([name, each]) => [
      name,
      Array.isArray(each) ? each.map(sized) : sized(each),
    ]);
    return { [key]: placement.center, ...Object.fromEntries(lengths) };
  };
}

/** Rows of four quarter turns, from the bottom up. Without the bottom the rows keep their keys. */
function turnedPieces(nets: readonly TensorNet[], firstRow: number = 0): Built {
  return { pieces: nets.map((geometry, at) => ({ key: cellKey(at + 4 * firstRow, 4), geometry })) };
}

function standingDimensions(values: {
  readonly base: Vec3;
  readonly radius: number;
  readonly height: number;
}): Dimension[] {
  return [
    lengthDimension('radius', 'Radius', values.base, AXES[0], values.radius),
    lengthDimension('height', 'Height', values.base, AXES[2], values.height),
  ];
}

export const addBox = defineObject({
  name: 'addBox',
  title: 'Box',
  description: 'Adds a box of six joined patches.',
  group: 'Create',
  parameters: {
    size: vectorParameter({
      label: 'Size',
      description: 'The lengths of its sides.',
      above: 0,
      measure: 'length',
    }),
    center,
    degree: numberParameter({
      label: 'Degree',
      description: 'Above 1, each side has inner control points to shape it by.',
      default: 1,
      integer: true,
      min: 1,
      max: LIMITS.degree,
    }),
  },
  suggest: suggests('center', { size: [1, 0.6, 0.4] }),
  noun: 'Box',
  build: (values) => ({ pieces: listedPieces(box(values.center, values.size, values.degree)) }),
  anchors: ['center'],
  // A side is dragged while the opposite one stays.
  dimensions: (values) =>
    AXES.map((direction, axis) => {
      const from = addScaled(values.center, direction, -values.size[axis] / 2);
      return lengthDimension(
        'xyz'[axis],
        `Size ${'XYZ'[axis]}`,
        from,
        direction,
        values.size[axis],
        (side) => ({
          size: withCoordinate(values.size, axis, side),
          center: withCoordinate(values.center, axis, from[axis] + side / 2),
        }),
      );
    }),
});

export const addCylinder = defineObject({
  name: 'addCylinder',
  title: 'Cylinder',
  description: 'Adds an exact cylinder that stands along Z.',
  group: 'Create',
  parameters: { radius: size('Radius', 'From the axis.'), height, base, caps },
  suggest: suggests('base', { radius: 0.3, height: 0.6 }),
  noun: 'Cylinder',
  build: (values) =>
    turnedPieces(
      cone(values.base, values.radius, values.radius, values.height, values.caps),
      Number(!values.caps),
    ),
  anchors: ['base'],
  dimensions: standingDimensions,
});

export const addCone = defineObject({
  name: 'addCone',
  title: 'Cone',
  description: 'Adds an exact cone that stands along Z, pointed or cut off.',
  group: 'Create',
  parameters: {
    radius: size('Radius', 'At the bottom.'),
    topRadius: numberParameter({
      label: 'Top radius',
      description: '0 makes a point.',
      default: 0,
      min: 0,
      measure: 'length',
    }),
    height,
    base,
    caps,
  },
  suggest: suggests('base', { radius: 0.3, height: 0.6 }),
  noun: 'Cone',
  build: (values) =>
    turnedPieces(
      cone(values.base, values.radius, values.topRadius, values.height, values.caps),
      Number(!values.caps),
    ),
  anchors: ['base'],
  dimensions(values) {
    const top = addScaled(values.base, AXES[2], values.height);
    const atTop = lengthDimension('topRadius', 'Top radius', top, AXES[0], values.topRadius, (radius) => ({
      topRadius: Math.max(0, radius),
    }));
    return [...standingDimensions(values), ...(values.topRadius > 0 ? [atTop] : [])];
  },
});

export const addSphere = defineObject({
  name: 'addSphere',
  title: 'Sphere',
  description: 'Adds an exact sphere of eight joined patches.',
  group: 'Create',
  parameters: { radius: size('Radius', 'From the centre.'), center },
  suggest: suggests('center', { radius: 0.4 }),
  noun: 'Sphere',
  build: (values) => turnedPieces(sphere(values.center, values.radius)),
  anchors: ['center'],
  dimensions: (values) => [lengthDimension('radius', 'Radius', values.center, AXES[0], values.radius)],
});

export const addTorus = defineObject({
  name: 'addTorus',
  title: 'Torus',
  description: 'Adds an exact torus round Z, of sixteen joined patches.',
  group: 'Create',
  parameters: {
    radius: size('Radius', 'From the centre to the middle of the tube.'),
    tube: size('Tube', 'The radius of the tube.'),
    center,
  },
  suggest: suggests('center', { radius: 0.35, tube: 0.12 }),
  noun: 'Torus',
  build(values) {
    if (values.tube >= values.radius)
      throw new CommandError(
        'The tube must be thinner than the radius, or the torus would pass through itself.',
      );
    return turnedPieces(torus(values.center, values.radius, values.tube));
  },
  anchors: ['center'],
  dimensions: (values) => [
    lengthDimension('radius', 'Radius', values.center, AXES[0], values.radius),
    lengthDimension('tube', 'Tube', addScaled(values.center, AXES[0], values.radius), AXES[2], values.tube),
  ],
});
