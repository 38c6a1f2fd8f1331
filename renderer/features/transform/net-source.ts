import { pointPlace } from '../../../core/bezier/net.ts';
import type { Step } from '../../../core/commands/framework/command.ts';
import { shapeTarget } from '../../../core/commands/framework/targets.ts';
import { handleLabel, handlesOf, type Handles } from '../../../core/commands/objects/handles.ts';
import type { ModelDocument } from '../../../core/model/document.ts';
import type { LiveObject } from '../../../core/model/objects.ts';
import { selectionOf, soleObject, touchedShapes, type Selection } from '../../../core/model/selection.ts';
import type { Id, Shape } from '../../../core/model/shapes.ts';
import { cellsOf } from './net-cells.ts';

/** What the table shows: the control points of one shape, or the points of one live object. */
export interface NetSource {
  readonly id: Id;
  readonly title: string;
  readonly indexName: string;
  readonly cells: readonly (readonly number[])[];
  placeOf(row: number): string;
  selectionOf(row: number): Selection;
  stepsFor(cells: readonly (readonly number[])[]): Step[];
}

function controlPoints(shape: Shape, document: ModelDocument): NetSource {
  return {
    id: shape.id,
    title: `Control points of ${shape.name}`,
    indexName: shape.kind === 'curve' ? 'i' : 'i, j',
    cells: cellsOf(shape),
    placeOf: (row) =>
      pointPlace(shape, row)
        .slice(0, shape.kind === 'curve' ? 1 : 2)
        .join(', '),
    selectionOf: (index) => selectionOf({ points: [{ shape: shape.id, index }] }),
    stepsFor: (points) => [{ command: 'setNet', ...shapeTarget(shape.id, document), points }],
  };
}

function objectPoints({ id, name }: LiveObject, handles: Handles): NetSource {
  const { points, columns } = handles;
  return {
    id,
    title: `Points of ${name}`,
    indexName: columns === undefined ? 'i' : 'i, j',
    cells: points,
    placeOf: (row) => handleLabel(handles, row).replace(/[[\]]/g, ''),
    selectionOf: (index) => selectionOf({ handles: [{ object: id, index }] }),
    stepsFor(cells) {
      const moved = [...cells.keys()].filter((row) =>
        cells[row].some((value, axis) => value !== points[row][axis]),
      );
      return [
        { command: 'setHandles', object: { id }, handles: moved, points: moved.map((row) => cells[row]) },
      ];
    },
  };
}

export function netSourceOf(
  selection: Selection,
  document: ModelDocument,
  showsBezierPoints: boolean,
): NetSource | undefined {
  const object = showsBezierPoints ? undefined : soleObject(selection, document);
  const handles = object && handlesOf(document, object);
  if (object && handles) return handles.points.length > 0 ? objectPoints(object, handles) : undefined;
  const [shape, ...others] = touchedShapes(selection, document);
  return shape && others.length === 0 ? controlPoints(shape, document) : undefined;
}
