import { legsOf } from '../../../core/commands/objects/handles.ts';
import { kindOf, type Dimension } from '../../../core/commands/objects/kind.ts';
import { argumentValues } from '../../../core/commands/objects/recipe.ts';
import { rotationAbout } from '../../../core/math/rotation.ts';
import type { ModelDocument } from '../../../core/model/document.ts';
import { roundedNumber } from '../../../core/support/text.ts';
import { shownDocument, useEditor } from '../../state/editor.ts';
import { activeMode } from '../../state/modes.ts';
import { usePointer } from '../../state/pointer.ts';
import { useSurfaceLook } from '../../state/surface-look.ts';
import { drawnShapes } from '../drawn-shapes.ts';
import { lineLayer, pointLayer } from '../gpu/layers.ts';
import { Stage } from '../gpu/stage.ts';
import { setLabels } from '../labels.ts';
import { usePreviewHandles } from '../preview-handles.ts';
import { steering, type ShownObject, type Steering } from '../shown-handles.ts';

/** More handles than this are drawn small. */
const MOST_LARGE_HANDLES = 600;
const MOST_LABELS = 8;
const ARC_STEPS = 48;

/** The line along which a dimension slides, or the arc through which it has turned. */
function guideOf({ from, position, axis, value }: Dimension): number[] {
  if (!axis) return [...from, ...position];
  const arc = Array.from({ length: ARC_STEPS + 1 }, (_, step) =>
    rotationAbout(from, axis, (-value * step) / ARC_STEPS)(position),
  );
  return [from, ...arc].flat();
}

/** x, y, z of the points that are corners. */
function cornersOf(document: ModelDocument, { object, points }: ShownObject): number[] {
  const sharp = points.length > 0 && kindOf(object).sharpPoints?.(argumentValues(document, object));
  return sharp ? sharp.flatMap((at) => points[at] ?? []) : [];
}

function dimensionText({ label, value, axis }: Dimension): string {
  return `${label} ${roundedNumber(value)}${axis ? '°' : ''}`;
}

/** The handles of the selected objects, and the curves that they are made from, which show through the result. */
export function showHandles(stage: Stage): void {
  const inputs = lineLayer(stage, { color: 'guide', width: 2, behind: 'shown', clipped: true, opacity: 0.8 });
  const legs = lineLayer(stage, { color: 'net', width: 1.2, behind: 'faint' });
  const guides = lineLayer(stage, { color: 'guide', width: 1, behind: 'faint' });
  const points = pointLayer(stage, { color: 'guide', size: 11, mark: 'diamond', behind: 'faint' });
  const corners = pointLayer(stage, {
    color: 'point',
    rim: 'guide',
    size: 12,
    mark: 'square',
    behind: 'faint',
  });
  const smallPoints = pointLayer(stage, { color: 'guide', rim: 'guide', size: 4 });
  const knobs = pointLayer(stage, { color: 'point', rim: 'guide', size: 13, behind: 'shown', clipped: true });
  let drawn: Steering | undefined;
  let previewed: readonly Dimension[] | undefined;
  const update = (): void => {
    const { given, dragged = given } = usePreviewHandles.getState();
    if (steering() === drawn && dragged === previewed) return;
    previewed = dragged;
    const { objects: all, inputCurves } = (drawn = steering());
    const objects = all.filter(({ object }) => object.id !== activeMode()?.object());
    const document = shownDocument();
    const coordinates = objects.flatMap(({ points: own, positions }) => positions.slice(0, 3 * own.length));
    const isCrowded = coordinates.length > 3 * MOST_LARGE_HANDLES;
    const dimensions = [...objects.flatMap((shown) => shown.dimensions), ...dragged];
    inputs.set(inputCurves.flatMap(({ id }) => drawnShapes.byId.get(id)?.lines ?? []));
    legs.set(
      objects.flatMap((shown) =>
        legsOf(document, shown.object, shown).map(([a, b]) => [...shown.points[a], ...shown.points[b]]),
      ),
    );
    guides.set(dimensions.map(guideOf));
    points.set(isCrowded ? undefined : coordinates);
    corners.set(isCrowded ? undefined : objects.flatMap((shown) => cornersOf(document, shown)));
    smallPoints.set(isCrowded ? coordinates : undefined);
    knobs.set(dimensions.flatMap(({ position }) => position));
    // An analysis and the export preview are there to be looked at.
    const labelled = useSurfaceLook.getState().isReplaced ? dragged : dimensions;
    setLabels(
      'dimensions',
      labelled.length > MOST_LABELS
        ? []
        : labelled.map((each) => ({ position: each.position, text: dimensionText(each), tone: 'dimension' })),
    );
  };
  useEditor.subscribe(update);
  usePointer.subscribe(update);
  usePreviewHandles.subscribe(update);
  useSurfaceLook.subscribe(() => {
    drawn = undefined;
    update();
  });
}
