import type { Arguments } from '../../../../../core/commands/framework/command.ts';
import { curveOf } from '../../../../../core/construct/curves/chain.ts';
import { cosSin, perpendicularTo } from '../../../../../core/math/rotation.ts';
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../../../../core/math/vec3.ts';
import {
  bracketed,
  numberOf,
  pointOf,
  shifted,
  sumOf,
  tidy,
  type Written,
  type WrittenPoint,
} from '../written.ts';
import { sizeOf, valueOf, type Recipe, type Sketch, type Stage } from './recipe.ts';
import {
  ANGLE,
  angleOf,
  frameOf,
  middleOf,
  RADIUS_STAGE,
  radiusOf,
  sidesStage,
  type Frame,
} from './stages.ts';

/** Until its third point is given, an arc or a conic bulges by this share of its chord. */
const USUAL_BULGE = 0.25;

/** A point this near to the chord, of its length, is on it. */
const IN_LINE = 1e-6;

/** The second end: where the pointer is, but for a length or an angle that is typed. */
function endOf({ plane, start, points: [pointed], amounts: { reach, angle } }: Sketch): WrittenPoint {
  if (!reach.isTyped && !angle.isTyped) return pointed;
  if (!angle.isTyped) {
    const arm = subtract(pointed, plane.origin);
    return shifted(start, [length(arm) > 0 ? normalize(arm) : plane.axes[0], sizeOf(reach)]);
  }
  const [first, second] = plane.axes;
  if (typeof angle.written === 'number') {
    const [cos, sin] = cosSin(angle.written);
    return shifted(start, [addScaled(scale(first, cos), second, sin), sizeOf(reach)]);
  }
  const part = (name: string): string => `${bracketed(sizeOf(reach))}*${name}(${angle.written})`;
  return shifted(start, [first, part('cos')], [second, part('sin')]);
}

const END_STAGE: Stage = {
  hint: 'Click the other end, or type the length and the angle with Tab between them. Shift turns in steps.',
  moves: 'space',
  quantities: [{ name: 'reach', label: 'Length', measure: 'length', above: 0 }, ANGLE],
  measure: (pointing) => ({ reach: length(pointing.local), angle: angleOf(pointing) }),
  outline: (sketch) => [curveOf([sketch.plane.origin, pointOf(endOf(sketch))])],
};

/** A third point as seen from the chord between the ends: which way it lies from that, and how far. */
function besideChord(
  sketch: Sketch,
  point: Vec3 | undefined,
): { from: Vec3; to: Vec3; outward: Vec3; height: number } {
  const [from, to] = [sketch.plane.origin, pointOf(endOf(sketch))];
  const along = normalize(subtract(to, from));
  const arm = subtract(point ?? from, lerp(from, to, 0.5));
  const aside = addScaled(arm, along, -dot(arm, along));
  const height = length(aside) > IN_LINE * distance(from, to) ? length(aside) : 0;
  const outward = [
    height > 0 ? aside : scale(aside, 0),
    cross(sketch.plane.axes[2], along),
    perpendicularTo(along),
  ];
  return { from, to, height, outward: normalize(outward.find((each) => length(each) > 0) ?? aside) };
}

/** The point that stands `height` beside the middle of the chord, on the pointer's side. */
function overMiddle(sketch: Sketch, height: Written): WrittenPoint {
  const to = endOf(sketch);
  const middle = sketch.start.map((from, axis) => sumOf([0.5, from], [0.5, to[axis]]));
  return shifted(middle, [besideChord(sketch, sketch.points[1]).outward, height]);
}

/** The pointer's own point, unless that is on the chord or still to come. */
function thirdPoint(sketch: Sketch): WrittenPoint {
  const { height, from, to } = besideChord(sketch, sketch.points[1]);
  return height > 0 ? sketch.points[1] : overMiddle(sketch, USUAL_BULGE * distance(from, to));
}

/** How far an arc of the typed radius bulges. It is the longer of the two if the pointer is beyond the half circle. */
function bulgeOf(sketch: Sketch): Written {
  const { reach, radius } = sketch.amounts;
  const { height, from, to } = besideChord(sketch, sketch.points[1]);
  const [size, half] = [
    sizeOf(radius),
    reach.isTyped ? sumOf([0.5, sizeOf(reach)]) : tidy(distance(from, to) / 2),
  ];
  const rest =
    typeof size === 'number' && typeof half === 'number'
      ? Math.sqrt(Math.max(0, size ** 2 - half ** 2))
      : `sqrt(${bracketed(size)}^2 - ${bracketed(half)}^2)`;
  return sumOf([1, size], [height > numberOf(half) ? 1 : -1, rest]);
}

/** For what lies in a `plane` round its `center`. */
function lying(sketch: Sketch, centerIn: (frame: Frame) => WrittenPoint = ({ start }) => start): Arguments {
  const { square } = sketch.plane;
  const frame = frameOf(sketch, square !== undefined);
  const [first, second] = square ?? [0, 1];
  return { placement: frame.placement, center: centerIn(frame), plane: 'xyz'[first] + 'xyz'[second] };
}

export const CURVE_RECIPES: Readonly<Record<string, Recipe>> = {
  addLine: {
    first: 'one end',
    stages: [END_STAGE],
    argumentsFor: (sketch) => ({ from: sketch.start, to: endOf(sketch) }),
  },
  addArc: {
    first: 'one end',
    stages: [
      END_STAGE,
      {
        hint: 'Click a point on the arc, or type its radius.',
        moves: 'space',
        quantities: [
          {
            name: 'radius',
            label: 'Radius',
            measure: 'length',
            least: ({ amounts }) => tidy(valueOf(amounts.reach) / 2),
            usual: ({ amounts }) => (valueOf(amounts.reach) * (1 + 4 * USUAL_BULGE ** 2)) / (8 * USUAL_BULGE),
          },
        ],
        // A triangle's circumradius is the product of two sides over twice the height between them.
        measure({ point }, sketch) {
          const { from, to, height } = besideChord(sketch, point);
          return { radius: height > 0 ? (distance(point, from) * distance(point, to)) / (2 * height) : 0 };
        },
      },
    ],
    argumentsFor: (sketch) => ({
      from: sketch.start,
      to: endOf(sketch),
      through: sketch.amounts.radius.isTyped ? overMiddle(sketch, bulgeOf(sketch)) : thirdPoint(sketch),
    }),
  },
  addConic: {
    first: 'one end',
    stages: [
      END_STAGE,
      {
        hint: 'Click the apex, where the tangents meet, or type its height.',
        moves: 'space',
        quantities: [
          {
            name: 'height',
            label: 'Height',
            measure: 'length',
            above: 0,
            usual: ({ amounts }) => USUAL_BULGE * valueOf(amounts.reach),
          },
          { name: 'rho', label: 'Rho', above: 0, isSetting: true, field: () => 'rho' },
        ],
        measure: ({ point }, sketch) => ({ height: besideChord(sketch, point).height }),
      },
    ],
    argumentsFor(sketch) {
      const { height, rho } = sketch.amounts;
      const apex = height.isTyped ? overMiddle(sketch, sizeOf(height)) : thirdPoint(sketch);
      return { from: sketch.start, to: endOf(sketch), apex, rho: rho.written };
    },
  },
  addCircle: {
    first: 'the centre',
    stages: [RADIUS_STAGE],
    argumentsFor: (sketch) => ({ ...lying(sketch), radius: sizeOf(sketch.amounts.radius) }),
  },
  addRectangle: {
    first: 'a corner',
    switches: ['fromCenter'],
    stages: [sidesStage('Height', (_plane, axis) => `size.${axis}`)],
    argumentsFor: (sketch) => ({
      ...lying(sketch, (frame) => middleOf(frame, sketch)),
      size: [sketch.amounts.width, sketch.amounts.depth].map(sizeOf),
    }),
  },
  addPolygon: {
    first: 'the centre',
    stages: [
      {
        hint: 'Click or type the radius. Tab goes on to the sides and the angle, and Shift turns in steps.',
        moves: 'plane',
        quantities: [
          ...RADIUS_STAGE.quantities,
          {
            name: 'sides',
            label: 'Sides',
            integer: true,
            isSetting: true,
            least: () => 3,
            field: () => 'sides',
          },
          { ...ANGLE, field: () => 'angle' },
        ],
        measure: (pointing) => ({ radius: radiusOf(pointing), angle: angleOf(pointing) }),
      },
    ],
    argumentsFor(sketch) {
      const { radius, sides, angle } = sketch.amounts;
      return { ...lying(sketch), radius: sizeOf(radius), sides: sides.written, angle: angle.written };
    },
  },
};
