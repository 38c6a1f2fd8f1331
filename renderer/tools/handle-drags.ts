import type { Dimension } from '../../core/commands/objects/kind.ts';
import { principalAxes } from '../../core/math/principal-axes.ts';
import { degreesAbout, rotationAbout } from '../../core/math/rotation.ts';
import { TOLERANCES } from '../../core/math/tolerances.ts';
import { addScaled, AXES, distance, dot, normalize, subtract, type Vec3 } from '../../core/math/vec3.ts';
import { shapeOf } from '../../core/model/document.ts';
import type { HandleRef } from '../../core/model/references.ts';
import { closestAlong, meetPlane } from '../camera/projector.ts';
import { shownDocument } from '../state/editor.ts';
import type { Drag } from '../state/pointer.ts';
import type { Spot } from '../state/view.ts';
import { shownObject } from '../viewport/shown-handles.ts';
import { liveDrag, SNAP_DEGREES } from './drags.ts';
import { roundToGrid, snapsToGrid } from './snapping.ts';

/** A dragged size is rounded to the power of ten that is nearest to a pixel, so that it reads as a typed one would. */
function roundedToPixel(value: number, pixel: number): number {
  const step = 10 ** Math.round(Math.log10(pixel));
  return Number((Math.round(value / step) * step).toPrecision(12));
}

function slidingTo({ from, position, value }: Dimension, start: Spot): (spot: Spot) => Vec3 | undefined {
  const { projector } = start.pane;
  const direction = normalize(subtract(position, from));
  const reach = distance(position, from);
  const pixel = projector.pixelAt(projector.project(position)?.depth ?? 1);
  const along = (spot: Spot): number | undefined =>
    closestAlong(spot.pane.projector.ray(spot.x, spot.y), from, direction);
  const first = along(start);
  return (spot) => {
    const now = along(spot);
    if (first === undefined || now === undefined) return undefined;
    // A dimension of 0, such as a plane's offset, gives no scale.
    if (value === 0) return addScaled(position, direction, roundedToPixel(now - first, pixel));
    const exact = (value * (reach + now - first)) / reach;
    const rounded = snapsToGrid(spot)
      ? roundToGrid(exact, spot)
      : roundedToPixel(exact, (pixel * Math.abs(value)) / reach);
    return addScaled(from, direction, (reach * rounded) / value);
  };
}

function turningTo({ from, position, value }: Dimension, axis: Vec3): (spot: Spot) => Vec3 | undefined {
  const first = subtract(position, from);
  return (spot) => {
    const met = meetPlane(spot.pane.projector.ray(spot.x, spot.y), from, axis);
    if (!met) return undefined;
    const step = snapsToGrid(spot) ? SNAP_DEGREES : 1;
    const angle = Math.round((value + degreesAbout(axis, first, subtract(met, from))) / step) * step;
    return rotationAbout(from, axis, angle - value)(position);
  };
}

/** Where a drag from `start` puts a dimension's handle. */
export function placesOf(dimension: Dimension, start: Spot): (spot: Spot) => Vec3 | undefined {
  return dimension.axis ? turningTo(dimension, dimension.axis) : slidingTo(dimension, start);
}

/** Drags a radius, a height or an angle. The selection stays as it is. */
export function dragDimension(handle: HandleRef, dimension: Dimension, start: Spot): Drag {
  const placeAt = placesOf(dimension, start);
  return liveDrag((spot) => {
    const to = placeAt(spot);
    if (!to) return undefined;
    const step = { command: 'moveHandle', object: { id: handle.object }, handle: dimension.name, to };
    return { step, readout: `Changing the ${dimension.label.toLowerCase()}. Ctrl snaps to the grid.` };
  });
}

/** A plane that is seen more nearly edge-on than this cosine cannot be dragged in. */
const FLATTEST_VIEW = 0.2;

/** The normal of the plane that a flat curve's points lie in, so that a drag keeps a profile flat from any view. */
export function planeOfCurve({ object }: HandleRef, { pane }: Spot): Vec3 | undefined {
  const shown = shownObject(object);
  if (
    !shown ||
    shown.points.length < 3 ||
    shapeOf(shownDocument(), shown.object.outputs[0].shape).kind !== 'curve'
  )
    return undefined;
  const { center, axes } = principalAxes([...shown.points]);
  const [long, wide, thick] = axes.map((axis) =>
    Math.max(...shown.points.map((point) => Math.abs(dot(subtract(point, center), axis)))),
  );
  const normal =
    AXES.find((axis) => shown.points.every((point) => dot(subtract(point, shown.points[0]), axis) === 0)) ??
    axes[2];
  const isFlat = thick <= TOLERANCES.seam * long && wide > TOLERANCES.seam * long;
  return isFlat && Math.abs(dot(normal, pane.projector.axes.back)) > FLATTEST_VIEW ? normal : undefined;
}
