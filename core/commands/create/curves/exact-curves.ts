import { curveOf } from '../../../construct/curves/chain.ts';
import { arcThrough, conic, ellipse } from '../../../construct/curves/conics.ts';
import { add, distance, ORIGIN, scale, type Vec3 } from '../../../math/vec3.ts';
import type { ModelDocument } from '../../../model/document.ts';
import { PLANE_OPTIONS, planePoint, suggestPlacement } from '../placement.ts';
import { CommandError, defineCommand, type Arguments, type Parameter } from '../../framework/command.ts';
import {
  centerParameter,
  choiceParameter,
  numberParameter,
  optional,
  vectorParameter,
} from '../../framework/parameters.ts';
import { addObject, objectName } from '../add-object.ts';

function place(label: string, description: string): Parameter<Vec3> {
  return vectorParameter({ label, description, measure: 'length' });
}

const from = place('From', 'Where it starts.');
const to = place('To', 'Where it ends.');

/** Points in a free place, each given in halves of a size that suits the model. */
function suggested(document: ModelDocument, offsets: Readonly<Record<string, Vec3>>): Arguments {
  const { size, center } = suggestPlacement(document);
  return Object.fromEntries(
    Object.entries(offsets).map(([key, offset]) => [key, add(center, scale(offset, size / 2))]),
  );
}

function requireApart(a: Vec3, b: Vec3): void {
  if (distance(a, b) === 0) throw new CommandError('The two ends are in the same place.');
}

export const addLine = defineCommand({
  name: 'addLine',
  title: 'Line',
  description: 'Draws a straight line between two points.',
  group: 'Draw',
  parameters: { from, to, name: objectName },
  suggest: (_selection, document) => suggested(document, { from: [-1, 0, 0], to: [1, 0, 0] }),
  run(document, values) {
    requireApart(values.from, values.to);
    return addObject(document, [curveOf([values.from, values.to])], values.name ?? 'Line');
  },
});

export const addArc = defineCommand({
  name: 'addArc',
  title: 'Arc',
  description: 'Draws an exact circular arc through three points.',
  group: 'Draw',
  parameters: {
    from,
    to,
    through: place('Through', 'A point on the arc between its ends.'),
    name: objectName,
  },
  suggest: (_selection, document) =>
    suggested(document, { from: [-1, 0, 0], to: [1, 0, 0], through: [0, 0.5, 0] }),
  run: (document, values) =>
    addObject(document, arcThrough(values.from, values.through, values.to), values.name ?? 'Arc'),
});

export const addConic = defineCommand({
  name: 'addConic',
  title: 'Conic',
  description: 'Draws an exact arc of an ellipse, a parabola or a hyperbola.',
  group: 'Draw',
  parameters: {
    from,
    to,
    apex: place('Apex', 'Where the tangents at the two ends meet.'),
    rho: numberParameter({
      label: 'Rho',
      description:
        'How far the middle lies from the chord toward the apex. Below 0.5 is an ellipse, 0.5 a parabola, above a hyperbola.',
      default: 0.5,
      above: 0,
      below: 1,
      step: 0.01,
      slider: [0.05, 0.95],
    }),
    name: objectName,
  },
  suggest: (_selection, document) =>
    suggested(document, { from: [-1, 0, 0], to: [1, 0, 0], apex: [0, 1, 0] }),
  run(document, values) {
    requireApart(values.from, values.to);
    return addObject(
      document,
      [conic(values.from, values.apex, values.to, values.rho)],
      values.name ?? 'Conic',
    );
  },
});

export const addCircle = defineCommand({
  name: 'addCircle',
  title: 'Circle',
  description: 'Draws an exact circle or ellipse, as four joined arcs.',
  group: 'Draw',
  parameters: {
    radius: numberParameter({
      label: 'Radius',
      description: "Along the plane's first axis.",
      above: 0,
      measure: 'length',
    }),
    secondRadius: optional(
      numberParameter({
        label: 'Radius 2',
        description: "Along the plane's second axis, for an ellipse.",
        above: 0,
        measure: 'length',
      }),
    ),
    center: centerParameter('The middle.'),
    plane: choiceParameter({
      label: 'Plane',
      description: 'The plane in which it lies.',
      default: 'xy',
      options: PLANE_OPTIONS,
    }),
    name: objectName,
  },
  suggest(_selection, document) {
    const { center, size } = suggestPlacement(document);
    return { center, radius: size / 2 };
  },
  run(document, { radius, secondRadius = radius, center, plane, name }) {
    const chain = ellipse(
      center,
      planePoint(plane, ORIGIN, radius, 0),
      planePoint(plane, ORIGIN, 0, secondRadius),
    );
    return addObject(document, chain, name ?? (radius === secondRadius ? 'Circle' : 'Ellipse'));
  },
});
