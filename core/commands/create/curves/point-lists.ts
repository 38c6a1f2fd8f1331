// Edits to the list of a drawn curve's points. They work on the points as written, so expressions stay.
import type { ModelDocument } from '../../../model/document.ts';
import { shapeIdsOf, withObjects, type LiveObject } from '../../../model/objects.ts';
import { selectionOf } from '../../../model/selection.ts';
import { quoted } from '../../../support/text.ts';
import { CommandError, type Arguments, type Outcome } from '../../framework/command.ts';

/** A point of a drawn curve. */
export interface ListedPoint {
  readonly written: unknown;
  readonly isCorner: boolean;
}

/** All the points of straight lines are corners, whatever `corners` says. */
export function isPolyline(object: LiveObject): boolean {
  return object.arguments.by === 'lines';
}

export function listedPoints(object: LiveObject): ListedPoint[] {
  const { points, corners = [] } = object.arguments;
  if (object.command !== 'drawCurve' || !Array.isArray(points) || !Array.isArray(corners))
    throw new CommandError(`${quoted(object.name)} is not a drawn curve.`);
  const sharp = new Set<unknown>(corners);
  return points.map((written, at) => ({ written, isCorner: sharp.has(at) }));
}

export function withListedPoints(
  document: ModelDocument,
  object: LiveObject,
  list: readonly ListedPoint[],
  changes: Arguments = {},
): ModelDocument {
  const { corners: _old, ...rest } = object.arguments;
  const corners = list.flatMap(({ isCorner }, at) => (isCorner ? at : []));
  const points = list.map(({ written }) => written);
  return withObjects(document, [
    { ...object, arguments: { ...rest, points, ...(corners.length > 0 && { corners }), ...changes } },
  ]);
}

export function deleteCurvePoints(
  document: ModelDocument,
  object: LiveObject,
  indices: readonly number[],
): Outcome {
  const gone = new Set(indices);
  const kept = listedPoints(object).filter((_, at) => !gone.has(at));
  const [fewest, sort] = object.arguments.closed ? [3, 'A closed curve'] : [2, 'A curve'];
  if (kept.length < fewest)
    throw new CommandError(`${sort} needs at least ${fewest} points.`, {
      remedies: [{ title: 'Delete the curve', steps: [{ command: 'delete', curve: { id: object.id } }] }],
    });
  return {
    document: withListedPoints(document, object, kept),
    selection: selectionOf({ shapes: shapeIdsOf(object) }),
  };
}
