import { isSlow } from '../../core/commands/objects/drafts.ts';
import { handlesOf, type Handles } from '../../core/commands/objects/handles.ts';
import type { Dimension } from '../../core/commands/objects/kind.ts';
import { shapeOf, type ModelDocument } from '../../core/model/document.ts';
import { partsOf } from '../../core/model/object-inputs.ts';
import { allInputsOf, findObject, isEdgeInput, ownersOf, type LiveObject } from '../../core/model/objects.ts';
import type { HandleRef } from '../../core/model/references.ts';
import type { Curve, Id } from '../../core/model/shapes.ts';
import { shownDocument, useEditor } from '../state/editor.ts';
import { usePointer } from '../state/pointer.ts';
import { useRunning } from '../state/running-command.ts';

/** The handles of more objects than this would hide the model, so none show. */
const MOST_OBJECTS = 60;

export interface ShownObject extends Handles {
  readonly object: LiveObject;
  /** x, y, z of each point, and then of each dimension. */
  readonly positions: readonly number[];
}

export interface Steering {
  readonly objects: readonly ShownObject[];
  /** The curves that the selected objects are made from, at any depth. */
  readonly inputCurves: readonly Curve[];
}

const NO_STEERING: Steering = { objects: [], inputCurves: [] };

/** These objects, and all that they are made from as a whole. The owner of a mere edge is not part of a recipe. */
function steeringOf(document: ModelDocument, chosen: readonly LiveObject[], isBusy: boolean): Steering {
  const objects = new Set(chosen);
  const inputs = new Set<Id>();
  const isDraft = useEditor.getState().preview?.draft !== undefined;
  for (const object of objects) {
    if (objects.size > MOST_OBJECTS) return NO_STEERING;
    for (const input of allInputsOf(object).filter((each) => !isEdgeInput(each))) {
      if ('object' in input) objects.add(findObject(document, input.object) as LiveObject);
      for (const { shape } of partsOf(document, input)) inputs.add(shape);
    }
  }
  return {
    objects: [...objects]
      .filter(({ outputs }) => !shapeOf(document, outputs[0].shape).locked)
      .map((object) => {
        // A dimension cannot be dragged while a tool is in hand or a command runs, and its label would be in the way.
        const handles = handlesOf(document, object, !isBusy && !(isDraft && isSlow(object)));
        const positions: number[] = [];
        for (const point of [...handles.points, ...handles.dimensions.map(({ position }) => position)])
          positions.push(point[0], point[1], point[2]);
        return { ...handles, object, positions };
      }),
    inputCurves: [...inputs].map((id) => shapeOf(document, id)).filter((shape) => shape.kind === 'curve'),
  };
}

let last: { readonly sources: readonly unknown[]; readonly steering: Steering } | undefined;

/** What steers the selected objects. The same answer for as long as nothing that it depends on changes. */
export function steering(): Steering {
  const { nets, preview } = useEditor.getState();
  const { filter, showsBezierPoints, tool } = usePointer.getState();
  const document = shownDocument();
  if (document.objects.length === 0 || showsBezierPoints || filter === 'objects' || filter === 'edges')
    return NO_STEERING;
  const ids = preview?.selection?.shapes.length ? preview.selection.shapes : nets;
  const isBusy = tool !== undefined || useRunning.getState().running !== undefined;
  const sources = [document, ids, filter, isBusy];
  if (last?.sources.every((source, at) => source === sources[at])) return last.steering;
  const isVisible = ({ outputs }: LiveObject): boolean =>
    outputs.some(({ shape }) => !shapeOf(document, shape).hidden);
  const showsAll = filter === 'points' && document.objects.length <= MOST_OBJECTS;
  last = {
    sources,
    steering: steeringOf(
      document,
      showsAll ? document.objects.filter(isVisible) : ownersOf(document, ids),
      isBusy,
    ),
  };
  return last.steering;
}

export function shownObject(id: Id): ShownObject | undefined {
  return steering().objects.find(({ object }) => object.id === id);
}

export function dimensionAt({ object, index }: HandleRef): Dimension | undefined {
  const shown = shownObject(object);
  return shown?.dimensions[index - shown.points.length];
}

/** The handles on show that are points, and so can be selected. */
export function shownPointHandles(): HandleRef[] {
  return steering().objects.flatMap(({ object, points }) =>
    points.map((_, index) => ({ object: object.id, index })),
  );
}

/** x, y, z of those of these handles that are on show. */
export function shownPositions(handles: readonly HandleRef[]): number[] {
  return handles.flatMap(
    ({ object, index }) => shownObject(object)?.positions.slice(3 * index, 3 * index + 3) ?? [],
  );
}
