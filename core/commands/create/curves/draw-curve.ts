import { z } from 'zod';
import { curveOf, type Chain } from '../../../construct/curves/chain.ts';
import { splineByControlPoints, splineThroughPoints } from '../../../construct/curves/splines.ts';
import { isTranslation } from '../../../math/affine.ts';
import { distance, type Vec3 } from '../../../math/vec3.ts';
import type { ModelDocument } from '../../../model/document.ts';
import { vectorSchema } from '../../../model/field-schemas.ts';
import type { LiveObject } from '../../../model/objects.ts';
import { CommandError, type Arguments } from '../../framework/command.ts';
import { choiceParameter, optional, plainParameter, toggleParameter } from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { listedPieces } from '../../objects/pieces.ts';
import { argumentValues } from '../../objects/recipe.ts';
import { deleteCurvePoints } from './point-lists.ts';

const MOST_POINTS = 10_000;

export interface CurveStyle {
  readonly by: 'control' | 'through' | 'lines';
  readonly degree: number;
  readonly closed: boolean;
  readonly corners?: readonly number[] | undefined;
}

export type DrawnCurve = CurveStyle & { readonly points: readonly Vec3[] };

/** The values of an object that `drawCurve` has made. */
export function drawnCurveOf(document: ModelDocument, object: LiveObject): DrawnCurve {
  return argumentValues(document, object) as Arguments & DrawnCurve;
}

/** One spline from each corner or end to the next. A closed curve starts at its first corner. */
function splinesBetween(
  points: readonly Vec3[],
  corners: readonly number[],
  { by, degree, closed }: CurveStyle,
): Chain {
  const spline = by === 'control' ? splineByControlPoints : splineThroughPoints;
  if (closed && corners.length === 0) return spline(points, degree, true);
  const ends = closed ? [corners[0] + points.length] : [0, points.length - 1];
  const breaks = [...new Set([...corners, ...ends])].sort((a, b) => a - b);
  const twiceRound = [...points, ...points];
  return breaks.slice(1).flatMap((to, at) => spline(twiceRound.slice(breaks[at], to + 1), degree, false));
}

/** Unless the points only steer it, piece k runs from point k to the next. */
export function curveFrom(points: readonly Vec3[], style: CurveStyle): Chain {
  const { by, closed } = style;
  const corners = [...(style.corners ?? [])].sort((a, b) => a - b);
  const stray = corners.find((corner) => corner >= points.length);
  if (stray !== undefined)
    throw new CommandError(
      `"corners" has ${stray}, but the points are numbered from 0 to ${points.length - 1}.`,
    );
  if (closed && points.length < 3) throw new CommandError('A closed curve needs at least three points.');
  const legs = points
    .slice(0, closed ? undefined : -1)
    .map((point, at) => [point, points[(at + 1) % points.length]]);
  const repeated = legs.findIndex(([from, to]) => distance(from, to) === 0);
  if (repeated >= 0)
    throw new CommandError(
      `Points ${repeated + 1} and ${((repeated + 1) % points.length) + 1} are in the same place.`,
    );
  if (by === 'lines') return legs.map((leg) => curveOf(leg));
  const chain = splinesBetween(points, corners, style);
  if (by === 'control' || !closed || corners.length === 0) return chain;
  const first = chain.length - corners[0];
  return [...chain.slice(first), ...chain.slice(0, first)];
}

export const drawCurve = defineObject({
  name: 'drawCurve',
  title: 'Draw Curve',
  description: 'Draws a chain of joined curves by its control points, through points, or as straight lines.',
  group: 'Draw',
  parameters: {
    points: plainParameter<readonly Vec3[]>(
      { label: 'Points', description: 'A list of `[x, y, z]`.' },
      z.array(vectorSchema).min(2).max(MOST_POINTS),
      { type: 'none', measure: 'length' },
    ),
    by: choiceParameter({
      label: 'By',
      description: 'Whether the points steer the curve, lie on it, or are the corners of straight lines.',
      default: 'control',
      options: [
        ['control', 'Control'],
        ['through', 'Through'],
        ['lines', 'Lines'],
      ],
    }),
    degree: choiceParameter({
      label: 'Degree',
      description: 'Cubic pieces are joined C2, quintic ones C4.',
      default: 3,
      options: [
        [3, 'Cubic'],
        [5, 'Quintic'],
      ],
    }),
    closed: toggleParameter({
      label: 'Closed',
      description: 'Runs on from the last point to the first.',
      default: false,
    }),
    corners: optional(
      plainParameter<readonly number[]>(
        {
          label: 'Corners',
          description:
            'The positions of the points, from 0, at which the curve may turn sharply. It passes through them.',
        },
        z.array(z.number().int().min(0)).max(MOST_POINTS),
        { type: 'none' },
      ),
    ),
  },
  awaits: ({ points }) =>
    Array.isArray(points) && points.length >= 2 ? undefined : 'Click in the viewport to place points.',
  irrelevant: ({ by }) => (by === 'lines' ? ['degree'] : []),
  noun: 'Curve',
  build: ({ points, ...style }) => ({ pieces: listedPieces(curveFrom(points, style)) }),
  points: ['points'],
  legs: ({ points, closed }) =>
    points.slice(0, closed ? undefined : -1).map((_, at) => [at, (at + 1) % points.length]),
  sharpPoints: ({ points, by, corners = [] }) => (by === 'lines' ? [...points.keys()] : corners),
  deletePoints: deleteCurvePoints,
  editing: ({ points }, { corners }) =>
    Array.isArray(points) && corners ? { corners: corners.filter((corner) => corner < points.length) } : {},
  // The spacing of a curve through points depends on their distances.
  absorbs: ({ by }, matrix) => by !== 'through' || isTranslation(matrix),
});
