import { curveOf } from '../../../construct/curves/chain.ts';
import { arcThrough, conic, ellipse } from '../../../construct/curves/conics.ts';
import { add, distance, lerp, ORIGIN, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import type { ModelDocument } from '../../../model/document.ts';
import { CommandError, type Arguments, type Parameter } from '../../framework/command.ts';
import {
  centerParameter,
  choiceParameter,
  numberParameter,
  optional,
  vectorParameter,
} from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { lengthDimension } from '../../objects/dimensions.ts';
import { listedPieces } from '../../objects/pieces.ts';
import { PLANE_OPTIONS, planePoint, suggestPlacement, type Plane } from '../placement.ts';

function place(label: string, description: string): Parameter<Vec3> {
  return vectorParameter({ label, description, measure: 'length', means: 'point' });
}

const from = place('From', 'Where it starts.');
const to = place('To', 'Where it ends.');

export const planeParameter: Parameter<Plane> = choiceParameter({
  label: 'Plane',
  description: 'The plane in which it lies.',
  default: 'xy',
  options: PLANE_OPTIONS,
});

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

export const addLine = defineObject({
  name: 'addLine',
  title: 'Line',
  description: 'Draws a straight line between two points.',
  group: 'Draw',
  parameters: { from, to },
  suggest: (_selection, document) => suggested(document, { from: [-1, 0, 0], to: [1, 0, 0] }),
  noun: 'Line',
  build(values) {
    requireApart(values.from, values.to);
    return { pieces: listedPieces([curveOf([values.from, values.to])]) };
  },
  points: ['from', 'to'],
  absorbs: () => true,
});

export const addArc = defineObject({
  name: 'addArc',
  title: 'Arc',
  description: 'Draws an exact circular arc through three points.',
  group: 'Draw',
  parameters: {
    from,
    to,
    through: place('Through', 'A point on the arc between its ends.'),
  },
  suggest: (_selection, document) =>
    suggested(document, { from: [-1, 0, 0], to: [1, 0, 0], through: [0, 0.5, 0] }),
  noun: 'Arc',
  build: (values) => ({ pieces: listedPieces(arcThrough(values.from, values.through, values.to)) }),
  points: ['from', 'through', 'to'],
  legs: () => [],
});

export const addConic = defineObject({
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
  },
  suggest: (_selection, document) =>
    suggested(document, { from: [-1, 0, 0], to: [1, 0, 0], apex: [0, 1, 0] }),
  noun: 'Conic',
  build(values) {
    requireApart(values.from, values.to);
    return { pieces: listedPieces([conic(values.from, values.apex, values.to, values.rho)]) };
  },
  points: ['from', 'apex', 'to'],
  absorbs: () => true,
  dimensions(values) {
    const middle = lerp(values.from, values.to, 0.5);
    return [lengthDimension('rho', 'Rho', middle, subtract(values.apex, middle), values.rho)];
  },
});

export const addCircle = defineObject({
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
    plane: planeParameter,
  },
  suggest(_selection, document) {
    const { center, size } = suggestPlacement(document);
    return { center, radius: size / 2 };
  },
  noun: { of: ({ radius, secondRadius = radius }) => (radius === secondRadius ? 'Circle' : 'Ellipse') },
  build: ({ radius, secondRadius = radius, center, plane }) => ({
    pieces: listedPieces(
      ellipse(center, planePoint(plane, ORIGIN, radius, 0), planePoint(plane, ORIGIN, 0, secondRadius)),
    ),
  }),
  anchors: ['center'],
  dimensions: ({ radius, secondRadius, center, plane }) => [
    lengthDimension('radius', 'Radius', center, planePoint(plane, ORIGIN, 1, 0), radius),
    ...(secondRadius === undefined
      ? []
      : [lengthDimension('secondRadius', 'Radius 2', center, planePoint(plane, ORIGIN, 0, 1), secondRadius)]),
  ],
});
