// Reading a live spline from its recipe, and giving it another.
import { mapCoordinates } from '../../math/affine.ts';
import { boundariesOf } from '../../construct/splines/axis.ts';
import { gridOfSpline, type ParametrisedGrid } from '../../construct/splines/piece-grid.ts';
import type { Spline } from '../../construct/splines/spline.ts';
import type { ModelDocument } from '../../model/document.ts';
import { failureText, type LiveObject } from '../../model/objects.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, type Note, type Outcome } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { outputShapes } from '../../model/object-inputs.ts';
import { withWrittenPoints } from '../objects/handles.ts';
import { argumentValues } from '../objects/recipe.ts';
import { CURVE_COMMAND, recipeOfSpline, splineOf, SURFACE_COMMAND, type SplineValues } from './arguments.ts';
import { netsOfSpline } from './pieces.ts';
import { withSuccessor, type Cell } from './succession.ts';

export function isSpline({ command }: LiveObject): boolean {
  return command === SURFACE_COMMAND || command === CURVE_COMMAND;
}

/** In the coordinates of its recipe. Refuses an object of another kind, and one whose outputs are not its recipe's. */
export function splineOfObject(document: ModelDocument, object: LiveObject): Spline {
  if (!isSpline(object)) {
    const step = { command: 'editAsSpline', ...shapeArguments(outputShapes(document, object), document) };
    throw new CommandError(`${quoted(object.name)} is not a spline.`, {
      remedies: [{ title: 'Edit as Spline', steps: [step] }],
    });
  }
  if (object.failure !== undefined) throw new CommandError(failureText(object));
  const spline = splineOf(argumentValues(document, object) as unknown as SplineValues);
  const [rows, columns] = spline.axes.map((axis) => boundariesOf(axis).length - 1);
  if (rows * columns !== object.outputs.length)
    throw new CommandError(
      `The pieces of ${quoted(object.name)} are not those of its recipe. Move a handle to rebuild it.`,
    );
  return spline;
}

/** A spline's pieces where the object's placement puts them. */
export function placedGrid({ placement }: LiveObject, spline: Spline): ParametrisedGrid {
  const { control } = spline;
  const placed = placement
    ? {
        ...spline,
        control: { ...control, points: Float64Array.from(mapCoordinates(placement, [...control.points])) },
      }
    : spline;
  return gridOfSpline(placed, netsOfSpline(placed));
}

/** The recipe of the new spline. A handle that stays where it was keeps its expressions. */
function rewritten(object: LiveObject, old: Spline, spline: Spline): { recipe: LiveObject; notes: Note[] } {
  const keyOf = ({ control: { points, weights } }: Spline, at: number): string =>
    `${points.subarray(3 * at, 3 * at + 3).join()},${weights?.[at] ?? 1}`;
  const written = new Map<string, readonly unknown[]>();
  withWrittenPoints(object, (point, at) => {
    if (point.some((value) => typeof value === 'string')) written.set(keyOf(old, at), point);
    return point;
  });
  const plain = { ...object, ...recipeOfSpline(spline) };
  if (written.size === 0) return { recipe: plain, notes: [] };
  const lost = new Set(written.keys());
  const points = withWrittenPoints(plain, (point, at) => {
    lost.delete(keyOf(spline, at));
    return written.get(keyOf(spline, at)) ?? point;
  });
  const text = `${quoted(object.name)} now has plain numbers in place of expressions, at the handles that have changed.`;
  return {
    recipe: { ...plain, arguments: { ...plain.arguments, ...points } },
    notes: lost.size > 0 ? [{ level: 'warning', text }] : [],
  };
}

/** Gives a live spline other knots and handles, over the same parameters. */
export function withSpline(
  document: ModelDocument,
  object: LiveObject,
  old: Spline,
  spline: Spline,
): Outcome {
  const boundaries = [boundariesOf(old.axes[0]), boundariesOf(old.axes[1])] as const;
  const columns = boundaries[1].length - 1;
  const cells = boundaries[0]
    .slice(1)
    .map((_, i) =>
      object.outputs
        .slice(i * columns, (i + 1) * columns)
        .map(({ shape }): Cell => ({ shape, reversed: [false, false], swapped: false })),
    );
  const { recipe, notes } = rewritten(object, old, spline);
  return { document: withSuccessor(document, recipe, spline, { cells, boundaries }), notes };
}
