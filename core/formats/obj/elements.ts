import type { ControlPoints } from '../../bezier/net.ts';
import { counted, quoted } from '../../support/text.ts';
import { UserError } from '../../support/user-error.ts';
import type { Basis } from '../../construct/surfaces/b-spline-pieces.ts';
import { bezierKnots, controlPoints, splineCurve, splineSurface } from '../splines/b-splines.ts';
import type { Labels } from '../splines/model-builder.ts';
import {
  reversedCurve,
  type Allowance,
  type PiecewiseCurve,
  type Range,
} from '../../construct/surfaces/piecewise.ts';
import { cutAtCorners, type FileFace } from '../splines/file-faces.ts';
import { stretchesInDomain, trimmed } from '../splines/trims.ts';
import type { Vertices } from './statements.ts';

/** What `cstype` and `deg` have set. It lasts until they come again. */
export interface Form {
  readonly type: string;
  readonly rational: boolean;
  readonly degrees: readonly number[];
}

/** A `curv`, `curv2` or `surf` with the statements of its body. */
export interface Element extends Form {
  readonly keyword: string;
  readonly line: number;
  readonly labels: Labels;
  readonly ranges: readonly Range[];
  readonly vertices: Vertices;
  readonly indices: readonly number[];
  readonly parameters: (number[] | undefined)[];
  readonly loops: { readonly isHole: boolean; readonly uses: readonly { range: Range; curve: Element }[] }[];
}

export function isReadable({ type }: Form): boolean {
  return type === 'bezier' || type === 'bspline';
}

function controlOf({ indices, vertices: { points, weights }, rational }: Element): ControlPoints {
  const missing = indices.find((index) => index >= points.length);
  if (missing !== undefined)
    throw new UserError(
      `it names vertex ${missing + 1}, but the file has ${counted(points.length, 'vertex')}.`,
    );
  return controlPoints(
    indices.flatMap((index) => points[index]),
    rational ? indices.map((index) => weights[index]) : [],
  );
}

/** `parm` gives a B-spline's knots, and the ends of the pieces of a Bézier form. */
function basisOf(element: Element, axis: number, range: Range | undefined): Basis {
  const { type, degrees, parameters, indices, keyword } = element;
  const degree = degrees[axis];
  const given = parameters[axis];
  if (degree === undefined)
    throw new UserError(`"deg" must give ${axis === 0 ? 'the degree' : 'two degrees'} before "${keyword}".`);
  if (type === 'bspline') {
    if (!given) throw new UserError(`a B-spline needs its knots, in "parm ${'uv'[axis]}".`);
    return { degree, knots: given, range };
  }
  if (given && (given.length - 1) * degree > indices.length)
    throw new UserError(
      `"parm" gives ${counted(given.length - 1, 'piece')}, too many for ${counted(indices.length, 'control point')}.`,
    );
  if (given) return { degree, knots: bezierKnots(degree, given), range };
  const pieces = keyword === 'surf' ? 1 : Math.ceil((indices.length - 1) / degree);
  return {
    degree,
    knots: bezierKnots(
      degree,
      Array.from({ length: Math.max(1, pieces) + 1 }, (_, at) => at),
    ),
  };
}

function requireCount({ indices }: Element, bases: readonly Basis[]): void {
  const counts = bases.map(({ knots, degree }) => Math.max(0, knots.length - degree - 1));
  if (counts.reduce((product, count) => product * count) !== indices.length)
    throw new UserError(
      `"deg" and "parm" call for ${counts.join(' × ')} control points, but ${indices.length} are listed.`,
    );
}

export function curveOfElement(
  element: Element,
  range: Range | undefined,
  allowance: Allowance,
): PiecewiseCurve {
  const basis = basisOf(element, 0, range);
  requireCount(element, [basis]);
  // A short stretch of a long curve costs as much to find as the whole.
  allowance.spend(1, element.indices.length);
  return splineCurve(basis, controlOf(element), allowance);
}

export function faceOfElement(element: Element, allowance: Allowance): FileFace {
  const { ranges, loops } = element;
  const bases = [basisOf(element, 0, ranges[0]), basisOf(element, 1, ranges[1])] as const;
  requireCount(element, bases);
  const surface = splineSurface(bases, controlOf(element), allowance);
  const { name } = element.labels;
  const title = `the surface ${name ? `${quoted(name)} ` : ''}on line ${element.line}`;
  const unread = loops.flatMap(({ uses }) => uses).find(({ curve }) => !isReadable(curve));
  if (unread) return { title, failure: `a trim is a ${unread.curve.type} curve` };
  const trims = loops.map(({ uses }) =>
    uses.map(({ curve, range }) => {
      const stretch = curveOfElement(curve, range, allowance);
      return range[0] > range[1] ? reversedCurve(stretch) : stretch;
    }),
  );
  const keepsRim = loops[0]?.isHole ?? true;
  const nets = trims.flat().flatMap((curve) => curve.nets);
  const cells = trimmed(surface, stretchesInDomain(surface, nets), keepsRim, allowance);
  return {
    title,
    cells: () => cells,
    given: () => ({
      surface,
      loops: trims.map((loop) => loop.flatMap(cutAtCorners).map((inDomain) => ({ inDomain }))),
      lies: keepsRim ? 'outside' : 'inside',
    }),
  };
}
