// The two ways from a grid of patches, or a chain of curves, to a live spline: exactly, or by a fit.
import { z } from 'zod';
import { boundariesOf, HIGHEST_SPLINE_DEGREE, spansOf, wrapped } from '../../construct/splines/axis.ts';
import { pieceBoundaries, pieceCount, seamLineBefore } from '../../construct/splines/piece-grid.ts';
import { commonDegrees, exactTolerance, recogniseSpline } from '../../construct/splines/recognise.ts';
import { creasesOf, fewestHandles, refitSpline, type FitRequest } from '../../construct/splines/refit.ts';
import { waysOf, type Pair, type Spline, type Way } from '../../construct/splines/spline.ts';
import { joinBetween, type EdgePair } from '../../joins/lookup.ts';
import { orderOf } from '../../model/continuity.ts';
import type { ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import { selectionOf, touchedShapes } from '../../model/selection.ts';
import type { Shape } from '../../model/shapes.ts';
import { counted, quoted, roundedNumber } from '../../support/text.ts';
import { CommandError, defineCommand, type Note, type Remedy, type Step } from '../framework/command.ts';
import { needsShapes, shapeArguments } from '../framework/needs.ts';
import {
  nameParameter,
  numberParameter,
  optional,
  pairParameter,
  toggleParameter,
} from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { attempted } from '../objects/attempt.ts';
import { noteOfDeviation } from '../shape/deviation-note.ts';
import { degreesParameter, oneOrBoth } from './add-spline.ts';
import { adoptShapes, describeSpline, objectsInTheWay, soleOwner } from './adopt.ts';
import { requireEnoughHandles, requireHandleLimit } from './arguments.ts';
import { arrangeShapes, edgeOf, seamText, type Arrangement } from './arrange.ts';
import { isSpline } from './live-spline.ts';

const NEEDS_GRID = needsShapes('Select a surface, a grid of patches or a chain of curves.');
const nameOfSpline = optional(
  nameParameter({
    label: 'Name',
    description: 'The name of the spline. Without it, that of the object or the group.',
  }),
);

type Seam = Pick<EdgePair, 'a' | 'b'>;

function seamBefore(grid: Arrangement, way: Way, [i, j]: Pair<number>): Seam {
  const back = wrapped([i, j][way] - 1, pieceCount(grid, way));
  return {
    a: edgeOf(way === 0 ? grid.cells[back][j] : grid.cells[i][back], way, 1),
    b: edgeOf(grid.cells[i][j], way, 0),
  };
}

/** The seams before a row of pieces. */
function seamsBefore(grid: Arrangement, way: Way, row: number): Seam[] {
  return Array.from({ length: pieceCount(grid, way === 0 ? 1 : 0) }, (_, k) =>
    seamBefore(grid, way, way === 0 ? [row, k] : [k, row]),
  );
}

/** The fit is quick to preview up to this many handles each way; a user can ask for more. */
const MOST_SUGGESTED = 24;
const MOST_FITTED = 1_000;

/** About as many handles as the pieces have now, and enough for the creases. */
function suggestedCounts(grid: Arrangement): Pair<number> {
  const [u, v] = ([0, 1] as const).map((way) => {
    const closed = grid.closed[way];
    const usual = Math.min(
      MOST_SUGGESTED,
      Math.max(closed ? 12 : 6, pieceCount(grid, way) + (closed ? 0 : 3)),
    );
    return Math.min(MOST_FITTED, Math.max(usual, fewestHandles(3, creasesOf(grid, way).length, closed)));
  });
  return [u, v];
}

function rebuildRemedy(document: ModelDocument, shapes: readonly Shape[], grid: Arrangement): Remedy {
  return {
    title: 'Rebuild',
    isProposal: true,
    steps: [{ command: 'rebuildSpline', ...shapeArguments(shapes, document), count: suggestedCounts(grid) }],
  };
}

interface WeakSeam extends Seam {
  /**
   * It is joined smoothly, but not by one ratio all along, so that it is no knot line of a spline. The seam where
   * a closed grid starts does not count: the two ends of a spline may meet in any way.
   */
  readonly isGeometric: boolean;
}

/** One seam of each line that is smoother than the spline's knots will keep it. */
function weakSeams(document: ModelDocument, grid: Arrangement, spline: Spline): WeakSeam[] {
  return waysOf(spline).flatMap((way) => {
    const axis = spline.axes[way];
    return spansOf(axis).flatMap(({ multiplicity }, row): WeakSeam[] => {
      if (multiplicity === 1 || (row === 0 && !axis.closed)) return [];
      const order = axis.degree - multiplicity;
      const seams = seamsBefore(grid, way, row);
      const joined = seams.find(
        ({ a, b }) => orderOf(joinBetween(document, a, b)?.continuity ?? 'C0') > order,
      );
      const line = order === 0 ? seamLineBefore(grid, way, row) : undefined;
      if (!joined && (!line || line.isCrease)) return [];
      return [
        {
          ...(joined ?? seams[0]),
          isGeometric: Boolean(row > 0 && joined && line && line.ratio === undefined),
        },
      ];
    });
  });
}

export const editAsSpline = defineCommand({
  name: 'editAsSpline',
  title: 'Edit as Spline',
  description:
    'Turns a grid of patches or a chain of curves into a live spline of exactly the same shape, with as few handles as that takes.',
  group: 'Shape',
  parameters: {
    ...shapeParameters,
    tolerance: optional(
      numberParameter({
        label: 'Tolerance',
        description:
          'How far the shape may move, for patches from a file with few digits. Without it, only as far as their joins are off.',
        above: 0,
        measure: 'length',
      }),
    ),
    creases: toggleParameter({
      label: 'Allow creases',
      description:
        'Takes a smooth join that no spline has, such as G1 with a varying ratio, as a crease that is flat for now.',
      default: false,
    }),
    name: nameOfSpline,
  },
  needs: NEEDS_GRID,
  run(document, { tolerance: given, creases, name, ...targets }, written) {
    const shapes = chosenShapes(targets);
    const frees = objectsInTheWay(document, shapes);
    if (frees.length > 0) return { document, frees };
    const owner = soleOwner(document, shapes);
    if (owner && isSpline(owner) && given === undefined && name === undefined)
      return { document, notes: [{ level: 'info', text: `${quoted(owner.name)} is a spline already.` }] };
    const grid = arrangeShapes(document, shapes);
    const rebuild = (): Remedy => rebuildRemedy(document, shapes, grid);
    const retry = (title: string, changes: object): Remedy => ({
      title,
      steps: [{ command: 'editAsSpline', ...written, ...changes } as Step],
    });
    const highest = Math.max(...commonDegrees(grid));
    if (highest > HIGHEST_SPLINE_DEGREE) {
      const culprit = shapes.find(({ degree }) => [degree].flat().includes(highest)) as Shape;
      throw new CommandError(
        `${quoted(culprit.name)} has degree ${highest}, and a spline has at most ${HIGHEST_SPLINE_DEGREE}.`,
        {
          remedies: [rebuild()],
          culprits: selectionOf({ shapes: [culprit.id] }),
        },
      );
    }
    const ids = new Set(shapes.map(({ id }) => id));
    const isRounded = document.joins.some(({ a, b, slack }) => slack && ids.has(a.shape) && ids.has(b.shape));
    const [exact, touching] = [exactTolerance(grid), seamTolerance(document, shapes)];
    const found = recogniseSpline(grid, Math.max(exact, given ?? (isRounded ? touching : 0)));
    const refusal = (seam: Seam, cause: string, other: Remedy | undefined): CommandError =>
      new CommandError(`This is no spline: the seam ${seamText(seam, document)} ${cause}.`, {
        remedies: [rebuild(), ...(other ? [other] : [])],
        culprits: selectionOf({ edges: [seam.a, seam.b] }),
      });
    if ('gap' in found) {
      const [seam, allowed] = [
        seamBefore(grid, found.way, found.cell),
        Number((2 * Math.max(found.gap, touching)).toPrecision(1)),
      ];
      throw found.gap <= 2 * touching
        ? refusal(
            seam,
            `is open by ${roundedNumber(found.gap, 2)} ${document.unit}`,
            retry(`Allow ${allowed} ${document.unit}`, { tolerance: allowed }),
          )
        : refusal(seam, 'has other control points or weights on each side', undefined);
    }
    const { spline, shift } = found;
    const weak = weakSeams(document, grid, spline);
    const geometric = weak.find(({ isGeometric }) => isGeometric);
    if (geometric && !creases)
      throw refusal(
        geometric,
        'is smooth, but its line of seams does not keep one ratio',
        retry('Allow Creases', { creases: true }),
      );
    const boundaries = [boundariesOf(spline.axes[0]), boundariesOf(spline.axes[1])] as const;
    const adopted = adoptShapes(document, shapes, spline, { cells: grid.cells, boundaries }, name);
    const notes: Note[] = [
      {
        level: 'info',
        text: `${describeSpline(spline)}. ${noteOfDeviation(shift > exact ? shift : 0, document).text}`,
      },
    ];
    if (weak.length > 0)
      notes.push({
        level: 'warning',
        text: `${counted(weak.length, spline.axes[1].degree === 0 ? 'joint' : 'seam line')} can lose smoothness when a handle there moves, as the seam ${seamText(weak[0], document)} can. Rebuild gives a spline that stays smooth.`,
        remedy: rebuild(),
      });
    return { ...adopted, notes: [...notes, ...(adopted.notes ?? [])] };
  },
});

export const rebuildSpline = defineCommand({
  name: 'rebuildSpline',
  title: 'Rebuild as Spline',
  description:
    'Fits a live spline with a chosen number of handles to a grid of patches or a chain of curves, and reports the deviation. Corners and poles stay where they are.',
  group: 'Shape',
  parameters: {
    ...shapeParameters,
    count: oneOrBoth(
      pairParameter({
        label: 'Handles',
        description: 'How many in u and in v, or one number for both. A curve takes the first.',
        integer: true,
        min: 2,
        max: MOST_FITTED,
      }),
      z.int().min(2).max(MOST_FITTED),
    ),
    degree: degreesParameter('In u and in v, or one number for both.'),
    keepCreases: toggleParameter({
      label: 'Keep creases',
      description: 'Keeps sharp seams sharp. Otherwise they are rounded off.',
      default: true,
    }),
    name: nameOfSpline,
  },
  needs: NEEDS_GRID,
  suggest: (selection, document) => ({
    count: attempted(() => suggestedCounts(arrangeShapes(document, touchedShapes(selection, document)))) ?? [
      6, 6,
    ],
  }),
  // A curve has one number for each, which its panel shows.
  irrelevant: ({ patch }) => (patch === undefined ? ['count', 'degree'] : []),
  run(document, { count, degree, keepCreases, name, ...targets }, written) {
    const shapes = chosenShapes(targets);
    const frees = objectsInTheWay(document, shapes);
    if (frees.length > 0) return { document, frees };
    const grid = arrangeShapes(document, shapes);
    const ways: Way[] = shapes[0].kind === 'curve' ? [0] : [0, 1];
    requireHandleLimit(ways.reduce<number>((product, way) => product * count[way], 1));
    const requests = ways.map((way): FitRequest => {
      const where = ways.length > 1 ? ` in ${'uv'[way]}` : '';
      requireEnoughHandles(count[way], degree[way], grid.closed[way], where);
      const creases = keepCreases ? creasesOf(grid, way) : [];
      const fewest = fewestHandles(degree[way], creases.length, grid.closed[way]);
      if (count[way] >= fewest) return { count: count[way], degree: degree[way], creases };
      const retry = (title: string, changes: object): Remedy => ({
        title,
        steps: [{ command: 'rebuildSpline', ...written, ...changes } as Step],
      });
      throw new CommandError(
        `Keeping ${counted(creases.length, 'crease')}${where} takes at least ${fewest} handles of degree ${degree[way]}.`,
        {
          remedies: [
            ...(fewest <= MOST_FITTED
              ? [retry(`Use ${fewest}`, { count: count.map((each, at) => (at === way ? fewest : each)) })]
              : []),
            retry('Round Them Off', { keepCreases: false }),
          ],
        },
      );
    });
    const { spline, source, deviation } = refitSpline(grid, requests);
    const boundaries = [pieceBoundaries(source, 0), pieceBoundaries(source, 1)] as const;
    const adopted = adoptShapes(document, shapes, spline, { cells: grid.cells, boundaries }, name);
    return { ...adopted, notes: [noteOfDeviation(deviation, document), ...(adopted.notes ?? [])] };
  },
});
