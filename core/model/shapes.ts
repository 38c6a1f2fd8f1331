import type { CurveNet, Net, PatchNet } from '../bezier/net.ts';
import { curveFromQForm, tensorFromQForm } from '../bezier/q-form.ts';
import { mapCoordinates, type Affine } from '../math/affine.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { counted } from '../support/text.ts';
import type { Finish } from './finishes.ts';

/** Unique in a document among shapes, groups and whatever else has one, and kept through edits. */
export type Id = number;

/** Everything about a shape but its geometry. */
export interface ShapeAttributes {
  readonly id: Id;
  readonly name: string;
  /** `#rrggbb`. */
  readonly color?: string;
  readonly finish?: Finish;
  readonly group?: Id;
  readonly hidden?: boolean;
  /** An operation has taken its place. It is kept for editing, and is never measured or exported. */
  readonly usedUp?: boolean;
  readonly locked?: boolean;
  /** The wall that a patch gets when it is meshed, in model units. */
  readonly thickness?: number;
  /** Its surface was trimmed in the file that it came from, and the trim was left out. */
  readonly untrimmed?: boolean;
}

/** Laid out as in a net: x, y, z for each point, not multiplied by its weight. */
interface StoredPoints {
  readonly points: readonly number[];
  readonly weights?: readonly number[];
}

export interface CurveGeometry extends StoredPoints {
  readonly kind: 'curve';
  readonly degree: number;
  /** With q, the points are those of the q-Bernstein form. */
  readonly q?: number;
}

export interface TensorGeometry extends StoredPoints {
  readonly kind: 'tensor';
  readonly degree: readonly [number, number];
  readonly q?: readonly [number, number];
}

export interface TriangleGeometry extends StoredPoints {
  readonly kind: 'triangle';
  readonly degree: number;
  readonly q?: undefined;
}

export type Geometry = CurveGeometry | TensorGeometry | TriangleGeometry;
export type Curve = ShapeAttributes & CurveGeometry;
export type Patch = ShapeAttributes & (TensorGeometry | TriangleGeometry);
export type Shape = Curve | Patch;

/** The shape's own control points as a net. For a q-shape this is not its surface: see `netOf`. */
export function controlNetOf(geometry: Geometry): Net {
  const { kind, degree, points, weights } = geometry;
  return {
    kind,
    degree,
    points: new Float64Array(points),
    ...(weights && { weights: new Float64Array(weights) }),
  } as Net;
}

const workingNet = cachedByIdentity((geometry: Geometry): Net => {
  const net = controlNetOf(geometry);
  if (geometry.q === undefined) return net;
  if (geometry.kind === 'curve') return curveFromQForm(net as CurveNet, geometry.q);
  return net.kind === 'tensor' ? tensorFromQForm(net, geometry.q) : net;
});

/** The shape in ordinary Bernstein form. The same shape always gives the same object. */
export function netOf(geometry: CurveGeometry): CurveNet;
export function netOf(geometry: TensorGeometry | TriangleGeometry): PatchNet;
export function netOf(geometry: Geometry): Net;
export function netOf(geometry: Geometry): Net {
  return workingNet(geometry);
}

/** `Array.from` would box every double. */
function plainNumbers(values: Float64Array): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < values.length; at++) numbers.push(values[at]);
  return numbers;
}

/** Weights that are all 1 are left out. */
export function geometryOf(net: Net): Geometry {
  const { kind, degree, points, weights } = net;
  const rational = weights?.some((weight) => weight !== 1);
  return {
    kind,
    degree,
    points: plainNumbers(points),
    ...(weights && rational && { weights: plainNumbers(weights) }),
  } as Geometry;
}

/** Every basis here adds up to 1, so mapping the control points maps the shape, and weights and q stay. */
export function mappedGeometry<Mapped extends Geometry>(matrix: Affine, geometry: Mapped): Mapped {
  return { ...geometry, points: mapCoordinates(matrix, geometry.points) };
}

/** "12 patches", or "4 patches, 1 curve". */
export function piecesText(shapes: readonly Shape[]): string {
  const curves = shapes.filter(({ kind }) => kind === 'curve').length;
  const counts = Object.entries({ patch: shapes.length - curves, curve: curves });
  return counts.flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : [])).join(', ');
}

export function attributesOf(shape: Shape): ShapeAttributes {
  const { kind: _kind, degree: _degree, points: _points, weights: _weights, q: _q, ...attributes } = shape;
  return attributes;
}

/** The colour and the finish, for a shape that is to look like this one. */
export function appearanceOf({ color, finish }: ShapeAttributes): Pick<Shape, 'color' | 'finish'> {
  return { ...(color && { color }), ...(finish && { finish }) };
}

/** The same object with other geometry, in ordinary form. */
export function withNet(shape: Shape, net: Net): Shape {
  return { ...attributesOf(shape), ...geometryOf(net) };
}
