import { evaluate } from '../../core/bezier/wozny-chudy.ts';
import type { VectorMeaning } from '../../core/commands/framework/command.ts';
import { length, normalize, ORIGIN, subtract, type Vec3 } from '../../core/math/vec3.ts';
import { netOf } from '../../core/model/shapes.ts';
import { sideOf } from '../camera/camera.ts';
import { takeUpTool, usePointer } from '../state/pointer.ts';
import { hidePreview } from '../state/running-command.ts';
import type { Spot } from '../state/view.ts';
import { groundOf } from '../viewport/ground.ts';
import { surfaceAt } from '../viewport/ray-casting.ts';
import { placedPoint, snapAt, snapsToGrid } from './snapping.ts';

const HINTS: Readonly<Record<VectorMeaning, string>> = {
  point: 'Click the point. Esc keeps the old one.',
  shift: 'Click where from, and then where to. Esc keeps the old value.',
  direction: 'Click two points along the direction. Esc keeps the old one.',
};

/** What snaps, else the surface, else the grid's plane. Depth cannot be seen in a square view, so it stays that of `old`. */
function pointUnder(spot: Spot, old: Vec3): Vec3 | undefined {
  const { projector } = spot.pane;
  const snap = snapAt(spot);
  const hit = snap || snapsToGrid(spot) || sideOf(projector.camera) ? undefined : surfaceAt(spot);
  const point = snap ?? (hit ? evaluate(netOf(hit.patch), hit.u, hit.v) : placedPoint(spot, old));
  if (!point || !sideOf(projector.camera)) return point;
  const depth = groundOf(projector).axes[2];
  const kept = (axis: number): number => (axis === depth ? old : point)[axis];
  return [kept(0), kept(1), kept(2)];
}

/**
 * Takes a point from a click, or a shift or a direction from two, and gives it to `onEnd`; after Esc, nothing.
 * The preview is out of the way meanwhile. Gives the function that puts the tool down.
 */
export function takeUpPointing(means: VectorMeaning, old: Vec3, onEnd: (value?: Vec3) => void): () => void {
  let from: Vec3 | undefined;
  const under = (spot: Spot): Vec3 | undefined =>
    pointUnder(spot, from ?? (means === 'point' ? old : ORIGIN));
  const hover = (spot: Spot | undefined): void => {
    const position = spot && under(spot);
    if (position && !usePointer.getState().snap)
      usePointer.setState({ snap: { position, label: means === 'point' ? '' : from ? 'To' : 'From' } });
  };
  const click = (spot: Spot): void => {
    const point = under(spot);
    if (!point) return;
    if (means === 'point') return onEnd(point);
    if (!from) return void (from = point);
    const shift = subtract(point, from);
    if (length(shift) > 0) onEnd(means === 'shift' ? shift : normalize(shift));
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    onEnd();
  };
  hidePreview(true);
  const putDown = takeUpTool({ hint: HINTS[means], hover, click });
  window.addEventListener('keydown', onKey, true);
  return () => {
    window.removeEventListener('keydown', onKey, true);
    putDown();
    hidePreview(false);
  };
}
