import { z } from 'zod';
import { curveOf, type Chain } from '../../../construct/curves/chain.ts';
import { splineByControlPoints, splineThroughPoints } from '../../../construct/curves/splines.ts';
import { isTranslation } from '../../../math/affine.ts';
import { distance, type Vec3 } from '../../../math/vec3.ts';
import { vectorSchema } from '../../../model/field-schemas.ts';
import { CommandError } from '../../framework/command.ts';
import { choiceParameter, plainParameter, toggleParameter } from '../../framework/parameters.ts';
import { defineObject } from '../../objects/define-object.ts';
import { listedPieces } from '../../objects/pieces.ts';

const MOST_POINTS = 10_000;

export interface CurveStyle {
  readonly by: 'control' | 'through' | 'lines';
  readonly degree: number;
  readonly closed: boolean;
}

export function curveFrom(points: readonly Vec3[], { by, degree, closed }: CurveStyle): Chain {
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
  return by === 'control'
    ? splineByControlPoints(points, degree, closed)
    : splineThroughPoints(points, degree, closed);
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
  },
  awaits: ({ points }) =>
    Array.isArray(points) && points.length >= 2 ? undefined : 'Click in the viewport to place points.',
  irrelevant: ({ by }) => (by === 'lines' ? ['degree'] : []),
  noun: 'Curve',
  build: ({ points, ...style }) => ({ pieces: listedPieces(curveFrom(points, style)) }),
  points: ['points'],
  legs: ({ points, closed }) =>
    points.slice(0, closed ? undefined : -1).map((_, at) => [at, (at + 1) % points.length]),
  // The spacing of a curve through points depends on their distances.
  absorbs: ({ by }, matrix) => by !== 'through' || isTranslation(matrix),
});
