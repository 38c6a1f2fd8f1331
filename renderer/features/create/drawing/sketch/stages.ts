import { curveOf, type Chain } from '../../../../../core/construct/curves/chain.ts';
import { ellipse } from '../../../../../core/construct/curves/conics.ts';
import { frameMatrix, type Affine } from '../../../../../core/math/affine.ts';
import { addScaled, AXES, cross, ORIGIN, scale, type Vec3 } from '../../../../../core/math/vec3.ts';
import { SNAP_DEGREES } from '../../../../tools/drags.ts';
import { useDrawingOptions, type DrawingPlane } from '../planes.ts';
import { shifted, sumOf, tidy, type WrittenPoint } from '../written.ts';
import { signedOf, valueOf, type Pointing, type Quantity, type Sketch, type Stage } from './recipe.ts';

/** The coordinates in which a shape's arguments are given. */
export interface Frame {
  readonly placement: Affine | undefined;
  readonly start: WrittenPoint;
  /** The plane's. */
  readonly axes: readonly Vec3[];
}

/** The world's own if `isPlain`, else ones whose Z is `up`. */
export function frameOf({ plane, start }: Sketch, isPlain: boolean, up: Vec3 = plane.axes[2]): Frame {
  if (isPlain) return { placement: undefined, start, axes: plane.axes };
  const axes = [plane.axes[0], cross(up, plane.axes[0]), up];
  if (start.every((each) => typeof each === 'number'))
    return { placement: frameMatrix(plane.origin, axes), start: ORIGIN, axes: AXES };
  // A matrix cannot hold an expression.
  const turned = axes.map((axis) => sumOf(...start.map((each, at) => [axis[at], each] as const)));
  return { placement: frameMatrix(ORIGIN, axes), start: turned, axes: AXES };
}

export function isLevel({ square }: DrawingPlane): boolean {
  return square?.[2] === 2;
}

export function lengthQuantity(name: string, label: string, details: Partial<Quantity> = {}): Quantity {
  return { name, label, measure: 'length', field: () => name, ...details };
}

export const ANGLE: Quantity = { name: 'angle', label: 'Angle', measure: 'angle', mayBeZero: true };

/** In whole degrees, unless the pointer has snapped. */
export function angleOf({ local: [a, b], isConstrained, isSnapped }: Pointing): number {
  const [angle, step] = [(Math.atan2(b, a) * 180) / Math.PI, isConstrained ? SNAP_DEGREES : 1];
  return isSnapped && !isConstrained ? angle : Math.round(angle / step) * step;
}

export function radiusOf({ local: [a, b], rounded }: Pointing): number {
  return rounded(Math.hypot(a, b));
}

export function circleOf({ origin, axes }: DrawingPlane, radius: number): Chain {
  return ellipse(origin, scale(axes[0], radius), scale(axes[1], radius));
}

export const RADIUS_STAGE: Stage = {
  hint: 'Click or type the radius.',
  moves: 'plane',
  quantities: [lengthQuantity('radius', 'Radius', { above: 0 })],
  measure: (pointing) => ({ radius: radiusOf(pointing) }),
  outline: ({ plane, amounts }) => circleOf(plane, valueOf(amounts.radius)),
};

export function heightStage(details: Partial<Quantity> = {}, ...others: readonly Quantity[]): Stage {
  return {
    hint: 'Click or type the height.',
    moves: 'normal',
    quantities: [lengthQuantity('height', 'Height', details), ...others],
    measure: ({ local }) => ({ height: tidy(local[2]) }),
  };
}

/** The middle of the rectangle that `sidesStage` has drawn. */
export function middleOf({ start, axes }: Pick<Frame, 'start' | 'axes'>, { amounts }: Sketch): WrittenPoint {
  if (useDrawingOptions.getState().fromCenter) return start;
  return shifted(
    start,
    [scale(axes[0], 0.5), signedOf(amounts.width)],
    [scale(axes[1], 0.5), signedOf(amounts.depth)],
  );
}

/** The two sides of a rectangle. `fieldOf` says where the side along an axis of the plane is set in the panel. */
export function sidesStage(
  secondLabel: string,
  fieldOf: (plane: DrawingPlane, axis: number) => string,
): Stage {
  const side = (name: string, label: string, axis: number): Quantity =>
    lengthQuantity(name, label, { followsSide: true, field: (plane) => fieldOf(plane, axis) });
  return {
    hint: 'Click a corner, or type the sides with Tab between them. Shift makes a square.',
    moves: 'plane',
    quantities: [side('width', 'Width', 0), side('depth', secondLabel, 1)],
    measure({ local: [a, b], isConstrained }) {
      const factor = useDrawingOptions.getState().fromCenter ? 2 : 1;
      const longer = Math.max(Math.abs(a), Math.abs(b));
      const sideFor = (reach: number): number =>
        tidy(factor * (isConstrained ? (Math.sign(reach) || 1) * longer : reach));
      return { width: sideFor(a), depth: sideFor(b) };
    },
    outline({ plane: { origin, axes }, amounts }) {
      const back = useDrawingOptions.getState().fromCenter ? 0.5 : 0;
      const corner = (a: number, b: number): Vec3 =>
        addScaled(
          addScaled(origin, axes[0], (a - back) * valueOf(amounts.width)),
          axes[1],
          (b - back) * valueOf(amounts.depth),
        );
      const corners = [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)];
      return corners.map((from, at) => curveOf([from, corners[(at + 1) % corners.length]]));
    },
  };
}
