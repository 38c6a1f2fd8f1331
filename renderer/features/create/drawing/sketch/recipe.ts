// A shape is sketched in stages. The first click gives a plane and a point, and each later stage a few quantities,
// which are pointed at or typed. A recipe turns those into the arguments of its command.
import type { Arguments } from '../../../../../core/commands/framework/command.ts';
import type { Chain } from '../../../../../core/construct/curves/chain.ts';
import type { Vec3 } from '../../../../../core/math/vec3.ts';
import type { NumberFieldProps } from '../../../../fields/NumberField.tsx';
import type { DrawingSwitch } from '../PlaneFields.tsx';
import type { DrawingPlane, Landing } from '../planes.ts';
import { numberOf, sumOf, type Written, type WrittenPoint } from '../written.ts';

export interface Quantity extends Pick<NumberFieldProps, 'label' | 'measure' | 'above' | 'integer'> {
  readonly name: string;
  /** What is typed goes to the side that the pointer is on. */
  readonly followsSide?: boolean;
  readonly mayBeZero?: boolean;
  /** It can be typed, but the pointer does not give it. */
  readonly isSetting?: boolean;
  least?(sketch: Sketch): number;
  /** The field of the panel that holds it, as `radius` or `size.1`. What is typed there is not asked for again. */
  field?(plane: DrawingPlane): string;
  /** Its value until it is pointed at. By default, that of its field. */
  usual?(sketch: Sketch): number;
}

export interface Amount {
  readonly written: Written;
  /** −1 where it goes the other way than is written. */
  readonly sense: number;
  readonly isTyped: boolean;
}

export interface Sketch {
  /** Its origin is the first point. */
  readonly plane: DrawingPlane;
  readonly start: WrittenPoint;
  /** Where the pointer was, or is, at each stage. */
  readonly points: readonly Vec3[];
  /** By the names of the quantities. */
  readonly amounts: Readonly<Record<string, Amount>>;
  /** The command's arguments as they were suggested, or set in the panel. */
  readonly settings: Arguments;
}

export interface Pointing extends Landing {
  /** In the plane's axes, from the first point. */
  readonly local: Vec3;
  /** Shift asks for a square, or for an angle in steps. */
  readonly isConstrained: boolean;
  /** To the grid or to a pixel, unless the pointer has snapped. */
  rounded(length: number): number;
}

export interface Stage {
  readonly hint: string;
  /** The pointer moves in the plane, or may also snap to what is off it, or moves along its normal. */
  readonly moves: 'plane' | 'space' | 'normal';
  readonly quantities: readonly Quantity[];
  /** The quantities that the pointer gives. */
  measure(pointing: Pointing, sketch: Sketch): Readonly<Record<string, number>>;
  /** Drawn from this stage on, while there is no whole shape to preview. */
  outline?(sketch: Sketch): Chain;
}

export interface Recipe {
  /** What the first click places. */
  readonly first: string;
  readonly switches?: readonly DrawingSwitch[];
  readonly stages: readonly Stage[];
  /** Arguments that take each other's place when one is set in the panel. */
  readonly alternatives?: readonly [string, string];
  argumentsFor(sketch: Sketch): Arguments;
}

export function valueOf({ written, sense }: Amount): number {
  return sense * numberOf(written);
}

export function signedOf({ written, sense }: Amount): Written {
  return sumOf([sense, written]);
}

export function sizeOf({ written }: Amount): Written {
  return sumOf([Math.sign(numberOf(written)), written]);
}
