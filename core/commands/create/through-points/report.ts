import { depthAcross, sideOfHull } from '../../../construct/interpolation/half-hull.ts';
import { fitError, troubleOf } from '../../../construct/interpolation/quality.ts';
import { isCurveData, type Recipe } from '../../../construct/interpolation/recipe.ts';
import { netOfPiece, type Piece } from '../../../construct/interpolation/solve.ts';
import { dataSize } from '../../../construct/interpolation/spacing.ts';
import { INTERPOLATION_TOLERANCES } from '../../../construct/interpolation/tolerances.ts';
import type { Unit } from '../../../model/units.ts';
import { counted, roundedNumber } from '../../../support/text.ts';
import type { Note, Step } from '../../framework/command.ts';
import { remedyFor } from './settings.ts';

/** What was made, a fit's error, and a warning where one piece serves badly. `step` is what a remedy alters. */
export function reportOn(recipe: Recipe, pieces: readonly Piece[], unit: Unit, step: Step): Note[] {
  const [side, net] = [recipe.form !== 'network' && sideOfHull(recipe), netOfPiece(pieces[0])];
  const depth = side && net.kind === 'tensor' ? depthAcross(net, side) : 0;
  const notes = reportOnForm(recipe, pieces, unit, step);
  if (depth <= INTERPOLATION_TOLERANCES.samePoint * dataSize(recipe.rows)) return notes;
  const text = `One patch crosses the centre plane by up to ${roundedNumber(depth, 3)} ${unit}. A network does not.`;
  return [...notes, { level: 'warning', text, remedy: remedyFor('network', step) }];
}

function reportOnForm(recipe: Recipe, pieces: readonly Piece[], unit: Unit, step: Step): Note[] {
  const net = netOfPiece(pieces[0]);
  const curve = isCurveData(recipe.rows);
  const noun = curve ? 'curve' : 'patch';
  const degrees = [net.degree].flat();
  const made = `${counted(pieces.length, noun)} of degree ${degrees.join(' × ')}`;
  const lengthText = (value: number): string => `${roundedNumber(value, 3)} ${unit}`;
  if (recipe.form === 'network') {
    const orders = [
      ...new Set(recipe.degree.slice(0, degrees.length).map((degree) => `C${degree - 1}`)),
    ].join(' and ');
    return [{ level: 'info', text: pieces.length > 1 ? `${made}, joined ${orders}.` : `${made}.` }];
  }
  const { largest, rootMeanSquare, worst } = fitError(recipe, net);
  if (recipe.form === 'fit') {
    const where = curve ? `point ${worst[0] + 1}` : `row ${worst[0] + 1}, column ${worst[1] + 1}`;
    return [
      {
        level: 'info',
        text: `${made}. Error: up to ${lengthText(largest)}, at ${where}; root mean square ${lengthText(rootMeanSquare)}.`,
      },
    ];
  }
  const { overshoot, growth } = troubleOf(recipe, net);
  const faults = [
    ...(overshoot === undefined ? [] : [`overshoots by up to ${lengthText(overshoot)} between the points`]),
    ...(growth === undefined
      ? []
      : [
          `is ill-conditioned: its control net is ${roundedNumber(growth, 2)} times as large as the data, which it misses by up to ${lengthText(largest)}`,
        ]),
  ];
  const info: Note = { level: 'info', text: `${made}.` };
  if (faults.length === 0) return [info];
  return [
    info,
    {
      level: 'warning',
      text: `One ${noun} ${faults.join(', and ')}. A network avoids this.`,
      remedy: remedyFor('network', step),
    },
  ];
}
