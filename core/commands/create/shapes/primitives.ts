import { box, cone, sphere, torus } from '../../../construct/surfaces/primitives.ts';
import { LIMITS } from '../../../support/limits.ts';
import { suggestPlacement } from '../placement.ts';
import {
  CommandError,
  defineCommand,
  type Arguments,
  type Command,
  type Parameter,
} from '../../framework/command.ts';
import {
  centerParameter,
  numberParameter,
  toggleParameter,
  vectorParameter,
} from '../../framework/parameters.ts';
import { addObject, objectName } from '../add-object.ts';

function size(label: string, description: string): Parameter<number> {
  return numberParameter({ label, description, above: 0, measure: 'length' });
}

const center = centerParameter('The middle.');
const base = vectorParameter({
  label: 'Base',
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

export const addBox = defineCommand({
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
    name: objectName,
  },
  suggest: suggests('center', { size: [1, 0.6, 0.4] }),
  run: (document, values) =>
    addObject(document, box(values.center, values.size, values.degree), values.name ?? 'Box'),
});

export const addCylinder = defineCommand({
  name: 'addCylinder',
  title: 'Cylinder',
  description: 'Adds an exact cylinder that stands along Z.',
  group: 'Create',
  parameters: { radius: size('Radius', 'From the axis.'), height, base, caps, name: objectName },
  suggest: suggests('base', { radius: 0.3, height: 0.6 }),
  run: (document, values) =>
    addObject(
      document,
      cone(values.base, values.radius, values.radius, values.height, values.caps),
      values.name ?? 'Cylinder',
    ),
});

export const addCone = defineCommand({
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
    name: objectName,
  },
  suggest: suggests('base', { radius: 0.3, height: 0.6 }),
  run: (document, values) =>
    addObject(
      document,
      cone(values.base, values.radius, values.topRadius, values.height, values.caps),
      values.name ?? 'Cone',
    ),
});

export const addSphere = defineCommand({
  name: 'addSphere',
  title: 'Sphere',
  description: 'Adds an exact sphere of eight joined patches.',
  group: 'Create',
  parameters: { radius: size('Radius', 'From the centre.'), center, name: objectName },
  suggest: suggests('center', { radius: 0.4 }),
  run: (document, values) =>
    addObject(document, sphere(values.center, values.radius), values.name ?? 'Sphere'),
});

export const addTorus = defineCommand({
  name: 'addTorus',
  title: 'Torus',
  description: 'Adds an exact torus round Z, of sixteen joined patches.',
  group: 'Create',
  parameters: {
    radius: size('Radius', 'From the centre to the middle of the tube.'),
    tube: size('Tube', 'The radius of the tube.'),
    center,
    name: objectName,
  },
  suggest: suggests('center', { radius: 0.35, tube: 0.12 }),
  run(document, values) {
    if (values.tube >= values.radius)
      throw new CommandError(
        'The tube must be thinner than the radius, or the torus would pass through itself.',
      );
    return addObject(document, torus(values.center, values.radius, values.tube), values.name ?? 'Torus');
  },
});
