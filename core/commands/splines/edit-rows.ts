// The commands that change the rows of a live spline.
import {
  FEWEST_CLOSED_HANDLES,
  handleCount,
  rangeOf,
  spansOf,
  type Axis,
} from '../../construct/splines/axis.ts';
import { gridDeviation } from '../../construct/splines/deviation.ts';
import * as rows from '../../construct/splines/rows.ts';
import { isCurve, rowHandles, waysOf, type Spline, type Way } from '../../construct/splines/spline.ts';
import { cutShapes, type Cut } from '../../joins/carry/cuts.ts';
import { isImmovable, joinsOn } from '../../joins/lookup.ts';
import { SEAM_TOLERANCES } from '../../joins/tolerances.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { findObject, shapeIdsOf, type LiveObject } from '../../model/objects.ts';
import { selectionOf, soleObject, type Selection } from '../../model/selection.ts';
import type { Id } from '../../model/shapes.ts';
import { counted, quoted } from '../../support/text.ts';
import {
  CommandError,
  defineCommand,
  type Arguments,
  type Need,
  type Note,
  type Outcome,
} from '../framework/command.ts';
import { choiceParameter, numberParameter, optional } from '../framework/parameters.ts';
import { attempted } from '../objects/attempt.ts';
import { objectParameter, resolveObject, type ObjectName } from '../objects/targets.ts';
import { noteOfDeviation } from '../shape/deviation-note.ts';
import { CURVE_COMMAND } from './arguments.ts';
import { isSpline, placedGrid, splineOfObject, withSpline } from './live-spline.ts';

const NEEDS_SPLINE: Need = {
  prompt: 'Select a spline. Edit as Spline makes one of other surfaces and curves.',
  isMet(selection, document) {
    const object = soleObject(selection, document);
    return object !== undefined && isSpline(object);
  },
  argumentsFor: (selection, document) => ({ object: { id: soleObject(selection, document)?.id } }),
};

const COMMON = {
  group: 'Shape',
  needs: NEEDS_SPLINE,
  irrelevant: ({ object }: { readonly object?: ObjectName }, document: ModelDocument): string[] =>
    object !== undefined && resolveObject(object, document).command === CURVE_COMMAND ? ['direction'] : [],
} as const;

const direction = choiceParameter({
  label: 'Direction',
  description:
    '`u` means a row of handles `[i, …]`, and `v` a column `[…, j]`. A curve has only `u`, where a row is one handle.',
  default: 'u',
  options: [
    ['u', 'Row'],
    ['v', 'Column'],
  ],
});

const rowParameter = numberParameter({
  label: 'Number',
  description: 'The i of the row or the j of the column, from 0.',
  integer: true,
  min: 0,
});

interface Target {
  readonly spline: Spline;
  readonly way: Way;
  readonly axis: Axis;
  /** What the user calls a row here. */
  readonly noun: string;
}

function targetOf(document: ModelDocument, object: LiveObject, given: 'u' | 'v', row: number = 0): Target {
  const [spline, way] = [splineOfObject(document, object), given === 'u' ? 0 : 1] as const;
  if (isCurve(spline) && way === 1)
    throw new CommandError(`${quoted(object.name)} is a curve, and has only the direction u.`);
  const [axis, noun] = [spline.axes[way], isCurve(spline) ? 'handle' : ['row', 'column'][way]];
  if (row >= handleCount(axis))
    throw new CommandError(
      `${quoted(object.name)} has no ${noun} ${row}; it has ${counted(handleCount(axis), noun)}, counted from 0.`,
    );
  return { spline, way, axis, noun };
}

function isEndRow(axis: Axis, row: number): boolean {
  return !axis.closed && (row === 0 || row === handleCount(axis) - 1);
}

/** The row of the selected handles, or else the middle one. */
function suggestRow(selection: Selection, document: ModelDocument): Arguments {
  const spline = attempted(() => splineOfObject(document, soleObject(selection, document) as LiveObject));
  if (!spline) return { row: 0 };
  const [count, columns] = spline.axes.map(handleCount);
  const places = selection.handles.map(({ index }) => [Math.floor(index / columns), index % columns]);
  if (places.length === 0) return { row: Math.floor(count / 2) };
  const way = columns > 1 && places.length > 1 && places.every(([, j]) => j === places[0][1]) ? 1 : 0;
  return { direction: 'uv'[way], row: places[0][way] };
}

/** A neighbour that now meets two pieces with one edge could follow neither, so a free one is cut there too. */
function withNeighboursCut(before: ModelDocument, after: ModelDocument, object: LiveObject): Outcome {
  const own = new Set(shapeIdsOf(findObject(after, object.id) as LiveObject));
  const cuts = new Map<string, readonly [Id, Cut]>();
  for (const join of [...own].flatMap((id) => joinsOn(after.joins, id))) {
    const { shape, edge, span = [] } = own.has(join.a.shape) ? join.b : join.a;
    if (isImmovable(after, shape) || shapeOf(after, shape).kind !== 'tensor') continue;
    const olds = joinsOn(before.joins, shape).flatMap(({ a, b }) =>
      [a, b].flatMap((side) => (side.shape === shape && side.edge === edge ? (side.span ?? [0, 1]) : [])),
    );
    for (const at of span.filter((end) =>
      olds.every((old) => Math.abs(old - end) > SEAM_TOLERANCES.parameter),
    ))
      cuts.set(`${shape}${edge}`, [shape, { direction: edge.startsWith('u') ? 'v' : 'u', at }]);
  }
  if (cuts.size === 0) return { document: after };
  const { document, ids } = cutShapes(after, [...cuts.values()]);
  return {
    document,
    notes: [{ level: 'info', text: `The cut runs on through ${counted(ids.size, 'neighbour')}.` }],
  };
}

/** Selects the row that is `shown`, ready to be dragged, or else the object. */
function edited(
  start: ModelDocument,
  object: LiveObject,
  { spline: old, way }: Target,
  spline: Spline,
  shown?: number,
): Outcome {
  const changed = withSpline(start, object, old, spline);
  const { document, notes = [] } = withNeighboursCut(start, changed.document, object);
  const deviation: Note = noteOfDeviation(
    gridDeviation(placedGrid(object, old), placedGrid(object, spline)),
    start,
  );
  return {
    document,
    notes: [deviation, ...(changed.notes ?? []), ...notes],
    selection: selectionOf(
      shown === undefined
        ? { shapes: shapeIdsOf(findObject(document, object.id) as LiveObject) }
        : { handles: rowHandles(spline, way, shown).map((index) => ({ object: object.id, index })) },
    ),
  };
}

/** The middle of the longest span, and of several the most central, as a share of the range. */
export function roomiestShare(axis: Axis): number {
  const [from, to] = rangeOf(axis);
  const spans = spansOf(axis).map((span) => ({
    length: span.to - span.at,
    share: ((span.at + span.to) / 2 - from) / (to - from),
  }));
  return spans.sort((a, b) => b.length - a.length || Math.abs(a.share - 0.5) - Math.abs(b.share - 0.5))[0]
    .share;
}

export const insertRow = defineCommand({
  ...COMMON,
  name: 'insertRow',
  title: 'Insert Row',
  description:
    'Adds a row of handles to a spline without changing its shape. On a seam, it lowers the continuity there by one.',
  parameters: {
    object: objectParameter,
    direction,
    at: optional(
      numberParameter({
        label: 'At',
        description:
          'Where, as a share of the range of the knots. Without it, the middle of the longest span.',
        min: 0,
        max: 1,
        step: 0.01,
      }),
    ),
  },
  run(document, { object, direction: given, at }) {
    const target = targetOf(document, object, given);
    const { spline, way, axis, noun } = target;
    const [from, to] = rangeOf(axis);
    const knot = rows.breakAt(axis, from + (at ?? roomiestShare(axis)) * (to - from));
    if (knot.multiplicity >= axis.degree)
      throw new CommandError(
        `${quoted(object.name)} has ${knot.multiplicity > axis.degree ? 'its end' : 'a crease'} there, which takes no further ${noun}. Choose a place beside it.`,
      );
    const finer = rows.insertKnot(spline, way, knot);
    return edited(document, object, target, finer, rows.rowOfKnot(finer.axes[way], knot));
  },
});

function withoutRow(object: LiveObject, { spline, way, axis, noun }: Target, row: number): Spline {
  if (handleCount(axis) <= (axis.closed ? FEWEST_CLOSED_HANDLES : axis.degree + 1))
    throw new CommandError(
      `${quoted(object.name)} has ${counted(handleCount(axis), noun)}, the fewest that ${axis.closed ? 'close' : `degree ${axis.degree} takes`}.`,
    );
  if (isEndRow(axis, row))
    throw new CommandError(`That ${noun} is an end of ${quoted(object.name)}. Choose an inner one.`);
  return rows.removeRow(spline, way, row);
}

export const removeRow = defineCommand({
  ...COMMON,
  name: 'removeRow',
  title: 'Remove Row',
  description:
    'Removes a row of handles from a spline, and reports the deviation. The rows beside it move to keep the shape as well as they can.',
  parameters: { object: objectParameter, direction, row: rowParameter },
  suggest: suggestRow,
  run(document, { object, direction: given, row }) {
    const target = targetOf(document, object, given, row);
    return edited(document, object, target, withoutRow(object, target, row));
  },
});

export const creaseRow = defineCommand({
  ...COMMON,
  name: 'creaseRow',
  title: 'Crease Row',
  description:
    'Makes a sharp edge along a row of a spline, or a corner in a curve. Both sides stay smooth, and joined at C0.',
  parameters: {
    object: objectParameter,
    direction,
    row: rowParameter,
    sharpness: numberParameter({
      label: 'Sharpness',
      description:
        'At 1 the edge runs along the row. At 0 the shape stays the same, and folds when the row is moved.',
      default: 1,
      min: 0,
      max: 1,
      step: 0.05,
      slider: [0, 1],
    }),
  },
  suggest: suggestRow,
  run(document, { object, direction: given, row, sharpness }) {
    const target = targetOf(document, object, given, row);
    const { spline, way, axis, noun } = target;
    if (rows.creaseKnot(axis, row).multiplicity >= axis.degree)
      throw new CommandError(
        `That ${noun} is ${isEndRow(axis, row) ? 'an end' : 'already a crease'} of ${quoted(object.name)}.`,
      );
    const creased = rows.creaseRow(spline, way, row, sharpness);
    return edited(document, object, target, creased.spline, creased.row);
  },
});

/** What Delete does to handles: it removes the rows or the columns that they fill. */
export function deleteRows(start: ModelDocument, object: LiveObject, indices: readonly number[]): Outcome {
  const [old, chosen] = [splineOfObject(start, object), new Set(indices)];
  const filled = waysOf(old).map((way) =>
    Array.from({ length: handleCount(old.axes[way]) }, (_, row) => row).filter((row) =>
      rowHandles(old, way, row).every((handle) => chosen.has(handle)),
    ),
  );
  const way = filled[0].length > 0 ? 0 : 1;
  if (filled[way].length * handleCount(old.axes[1 - way]) !== chosen.size)
    throw new CommandError(
      `${quoted(object.name)} can only lose whole rows or whole columns of handles. Remove Row takes one with a click.`,
    );
  const target = targetOf(start, object, way === 0 ? 'u' : 'v');
  const spline = filled[way].reduceRight(
    (now, row) => withoutRow(object, { ...target, spline: now, axis: now.axes[way] }, row),
    old,
  );
  return edited(start, object, target, spline);
}
