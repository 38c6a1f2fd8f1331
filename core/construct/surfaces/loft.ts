import { edgeCurve } from '../../bezier/edges.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import { UserError } from '../../support/user-error.ts';
import { evenParameters, isClosed, parametersOfSteps, pointsAlong, type Chain } from '../curves/chain.ts';
import { splinesThrough, splineThroughPoints } from '../curves/splines.ts';
import { commonPieces, matchPieces, type CommonPiece } from './common-form.ts';
import { caps } from './extrude.ts';
import { tensorOf } from './nets.ts';
import { inOrder, untwisted } from './sections.ts';

export interface LoftOptions {
  /** Straight from each section to the next, in place of one C2 cubic through them all. */
  readonly straight: boolean;
  /** Goes on from the last section to the first. */
  readonly closed: boolean;
  /** Replaces each section by a cubic spline of this many equal pieces. */
  readonly rebuild: number | undefined;
  /** Whether the sections are taken as they are listed, or sorted. */
  readonly order?: 'given' | 'nearest';
  readonly tolerance: number;
}

/** Patches as [along the sections][across them]; u runs along the sections. */
export type Skin = TensorNet[][];

/** For each section, the control points of all its pieces. `flatMap` is too slow for a drag. */
function pointsBySection(pieces: readonly CommonPiece[]): Vec3[][] {
  return pieces[0].curves.map((_, section) => {
    const points: Vec3[] = [];
    for (const { curves } of pieces) for (const point of curves[section]) points.push(point);
    return points;
  });
}

/** The surface through the pieces' curves, which it passes at `parameters`. */
export function skin(pieces: readonly CommonPiece[], parameters: readonly number[], degree: number): Skin {
  // All the pieces share one factoring.
  const spans = splinesThrough(pointsBySection(pieces), parameters, degree);
  let next = 0;
  return pieces.map(({ curves: [{ length }], weights }) => {
    const first = (next += length) - length;
    return spans.map((rows) =>
      tensorOf([length - 1, rows.length - 1], (i, j) => rows[j][first + i], weights),
    );
  });
}

/** Lids for both ends of a skin whose sections are closed. */
export function skinCaps(patches: Skin, tolerance: number): TensorNet[] {
  const first = patches.map((strip) => edgeCurve(strip[0], 'v0'));
  const last = patches.map((strip) => edgeCurve(strip[strip.length - 1], 'v1'));
  if (!isClosed(first, tolerance) || !isClosed(last, tolerance))
    throw new UserError('Only closed curves can be capped.');
  return caps(first, last);
}

function rebuilt(section: Chain, pieces: number, tolerance: number): Chain {
  const closed = isClosed(section, tolerance);
  const count = Math.max(pieces, 3);
  return splineThroughPoints(
    pointsAlong(section, evenParameters(count, closed)),
    3,
    closed,
    evenParameters(count),
  );
}

/** Passes exactly through the sections, which may come in any order and direction. */
export function loft(
  given: readonly Chain[],
  { straight, closed, rebuild, order, tolerance }: LoftOptions,
): Skin {
  if (given.length < (closed ? 3 : 2))
    throw new UserError(`This needs at least ${closed ? 'three' : 'two'} separate curves.`);
  const aligned = untwisted(order === 'given' ? given : inOrder(given), tolerance);
  const pieces = commonPieces(
    matchPieces(rebuild ? aligned.map((section) => rebuilt(section, rebuild, tolerance)) : aligned),
  );
  const nets = pointsBySection(pieces);
  const steps = nets.slice(0, closed ? undefined : -1).map((net, section) => {
    const next = nets[(section + 1) % nets.length];
    return net.reduce((sum, point, at) => sum + distance(point, next[at]), 0) / net.length;
  });
  if (steps.some((step) => step <= tolerance)) throw new UserError('Two of the curves lie on each other.');
  return skin(pieces, parametersOfSteps(steps), straight ? 1 : 3);
}
