import { roundedOutline, setbackPerRadius, sideLeft } from '../../../construct/curves/outline.ts';
import { cosSin } from '../../../math/rotation.ts';
import { addScaled, ORIGIN, type Vec3 } from '../../../math/vec3.ts';
import { roundedNumber } from '../../../support/text.ts';
import { CommandError } from '../../framework/command.ts';
import {
  centerParameter,
  choiceParameter,
  numberParameter,
  pairParameter,
} from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { lengthDimension } from '../../objects/dimensions.ts';
import type { Built, Dimension } from '../../objects/kind.ts';
import { planePoint, suggestPlacement, type Plane } from '../placement.ts';
import { planeParameter } from './exact-curves.ts';

const MOST_SIDES = 360;

const cornerRadiusParameter = numberParameter({
  label: 'Corner radius',
  description: 'Rounds the corners with exact arcs. 0 leaves them sharp.',
  default: 0,
  min: 0,
  measure: 'length',
});

/** A side keeps its key whether or not the corners are rounded. */
function outlinePieces(corners: readonly Vec3[], radius: number, shortestSide: number): Built {
  const setback = setbackPerRadius(corners.length);
  if (sideLeft(shortestSide, radius * setback) < 0)
    throw new CommandError(
      `The corner radius can be at most ${roundedNumber(shortestSide / (2 * setback), 6)}, where the arcs meet.`,
    );
  return {
    pieces: roundedOutline(corners, radius).flatMap((geometry, at) =>
      geometry ? { key: String(at), geometry } : [],
    ),
  };
}

/** The handle of rounded corners is the centre of one arc. Dragged into the corner, it makes them sharp. */
function cornerDimension(corner: Vec3, inward: Vec3, radius: number, most: number): Dimension[] {
  const set = (value: number): { cornerRadius: number } => ({
    cornerRadius: Math.max(0, Math.min(most, value)),
  });
  return radius > 0 ? [lengthDimension('cornerRadius', 'Corner radius', corner, inward, radius, set)] : [];
}

const RECTANGLE_CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
] as const;

export const addRectangle = defineObject({
  name: 'addRectangle',
  title: 'Rectangle',
  description: 'Draws a rectangle, with sharp or rounded corners.',
  group: 'Draw',
  parameters: {
    size: pairParameter({
      label: 'Size',
      description: "The width along the plane's first axis, and the height along its second.",
      labels: ['W', 'H'],
      above: 0,
      measure: 'length',
    }),
    cornerRadius: cornerRadiusParameter,
    center: centerParameter('The middle.'),
    plane: planeParameter,
  },
  suggest(_selection, document) {
    const { center, size } = suggestPlacement(document);
    return { center, size: [size, Number((0.6 * size).toPrecision(3))] };
  },
  noun: 'Rectangle',
  build: ({ size: [width, height], cornerRadius, center, plane }) =>
    outlinePieces(
      RECTANGLE_CORNERS.map(([a, b]) => planePoint(plane, center, (a * width) / 2, (b * height) / 2)),
      cornerRadius,
      Math.min(width, height),
    ),
  anchors: ['center'],
  dimensions({ size, cornerRadius, center, plane }) {
    // A side is dragged while the opposite one stays.
    const sides = ['Width', 'Height'].map((label, axis) => {
      const direction = planePoint(plane, ORIGIN, 1 - axis, axis);
      const from = addScaled(center, direction, -size[axis] / 2);
      return lengthDimension(label.toLowerCase(), label, from, direction, size[axis], (wanted) => {
        const side = Math.max(wanted, 2 * cornerRadius);
        return {
          size: size.map((old, at) => (at === axis ? side : old)),
          center: addScaled(from, direction, side / 2),
        };
      });
    });
    const corner = planePoint(plane, center, -size[0] / 2, size[1] / 2);
    return [
      ...sides,
      ...cornerDimension(corner, planePoint(plane, ORIGIN, 1, -1), cornerRadius, Math.min(...size) / 2),
    ];
  },
});

function directionIn(plane: Plane, degrees: number): Vec3 {
  return planePoint(plane, ORIGIN, ...cosSin(degrees));
}

/** The radii of a polygon's two circles, and the angle of each corner. */
function polygonLayout({
  sides,
  radius,
  to,
  angle,
}: Record<'sides' | 'radius' | 'angle', number> & { readonly to: 'corners' | 'sides' }): {
  outer: number;
  inner: number;
  angles: number[];
} {
  const [cos] = cosSin(180 / sides);
  const [outer, inner, shift] = to === 'corners' ? [radius, radius * cos, 0] : [radius / cos, radius, -0.5];
  return {
    outer,
    inner,
    angles: Array.from({ length: sides }, (_, at) => angle + (360 * (at + shift)) / sides),
  };
}

export const addPolygon = defineObject({
  name: 'addPolygon',
  title: 'Polygon',
  description: 'Draws a regular polygon, with sharp or rounded corners.',
  group: 'Draw',
  parameters: {
    sides: numberParameter({
      label: 'Sides',
      description: 'How many.',
      default: 6,
      integer: true,
      min: 3,
      max: MOST_SIDES,
    }),
    radius: numberParameter({
      label: 'Radius',
      description: 'From the centre.',
      above: 0,
      measure: 'length',
    }),
    to: choiceParameter({
      label: 'Out to',
      description: 'Whether the radius reaches the corners, or the middle of the sides as for a nut.',
      default: 'corners',
      options: [
        ['corners', 'Corners'],
        ['sides', 'Sides'],
      ],
    }),
    angle: numberParameter({
      label: 'Angle',
      description: "Of the radius, from the plane's first axis toward its second.",
      default: 0,
      step: 5,
      measure: 'angle',
    }),
    cornerRadius: cornerRadiusParameter,
    center: centerParameter('The middle.'),
    plane: planeParameter,
  },
  suggest(_selection, document) {
    const { center, size } = suggestPlacement(document);
    return { center, radius: size / 2 };
  },
  noun: 'Polygon',
  build(values) {
    const { outer, angles } = polygonLayout(values);
    return outlinePieces(
      angles.map((angle) => addScaled(values.center, directionIn(values.plane, angle), outer)),
      values.cornerRadius,
      2 * outer * cosSin(180 / values.sides)[1],
    );
  },
  anchors: ['center'],
  dimensions(values) {
    const { center, plane } = values;
    const { outer, inner, angles } = polygonLayout(values);
    const outward = directionIn(plane, angles[Math.ceil(values.sides / 2)]);
    return [
      lengthDimension('radius', 'Radius', center, directionIn(plane, values.angle), values.radius),
      ...cornerDimension(
        addScaled(center, outward, outer),
        addScaled(ORIGIN, outward, -outer / inner),
        values.cornerRadius,
        inner,
      ),
    ];
  },
});
