import type { Step } from '../../core/commands/framework/command.ts';
import { degreesAbout } from '../../core/math/rotation.ts';
import {
  add,
  AXES,
  dot,
  length,
  ORIGIN,
  scale,
  subtract,
  withCoordinate,
  type Vec3,
} from '../../core/math/vec3.ts';
import { roundedNumber } from '../../core/support/text.ts';
import { sideOf } from '../camera/camera.ts';
import { closestAlong, meetPlane, type Ray } from '../camera/projector.ts';
import { useEditor } from '../state/editor.ts';
import { usePointer, type Drag } from '../state/pointer.ts';
import { LiveEdit } from '../state/steps.ts';
import type { Spot } from '../state/view.ts';
import type { Movable } from './movable.ts';
import { roundToGrid, snapped, snapsToGrid } from './snapping.ts';

export const SNAP_DEGREES = 15;
const SNAP_FACTOR = 0.1;

export interface DragState {
  readonly step: Step;
  readonly readout: string;
}

/** A drag whose every position stands for one step from the document at its start. */
export function liveDrag(stateAt: (spot: Spot) => DragState | undefined): Drag {
  let readout: string | undefined;
  const edit = new LiveEdit((refusal) => readout && usePointer.setState({ readout: refusal ?? readout }));
  const end = (): void => {
    readout = undefined;
    usePointer.setState({ readout, snap: undefined });
  };
  return {
    move(spot) {
      const state = stateAt(spot);
      if (!state) return;
      readout = state.readout;
      edit.update(state.step);
    },
    finish() {
      edit.finish();
      end();
    },
    cancel() {
      edit.cancel();
      end();
    },
  };
}

function rayOf({ pane, x, y }: Spot): Ray {
  return pane.projector.ray(x, y);
}

export function lengthText(value: number): string {
  return `${roundedNumber(value)} ${useEditor.getState().document.unit}`;
}

/** Where the pointer has carried `anchor`, within the plane through it. */
export function carried(anchor: Vec3, normal: Vec3, start: Spot, spot: Spot): Vec3 | undefined {
  const [from, to] = [start, spot].map((each) => meetPlane(rayOf(each), anchor, normal));
  if (!from || !to) return undefined;
  const shift = subtract(to, from);
  // Rounding must not lift a point out of a plane of two axes.
  const kept = (axis: number): number => (Math.abs(normal[axis]) === 1 ? 0 : shift[axis]);
  return add(anchor, [kept(0), kept(1), kept(2)]);
}

/** Moves in the plane through `anchor`, by default the one that faces the camera. */
export function dragInPlane(
  movable: Movable,
  anchor: Vec3,
  start: Spot,
  normal: Vec3 = start.pane.projector.axes.back,
): Drag {
  // Depth cannot be seen in a square view, so a snap there must not change it.
  const isFree = normal === start.pane.projector.axes.back && !sideOf(start.pane.projector.camera);
  return liveDrag((spot) => {
    const free = carried(anchor, normal, start, spot);
    if (!free) return undefined;
    const shift = subtract(snapped(spot, free, normal), anchor);
    const by = isFree ? shift : subtract(shift, scale(normal, dot(shift, normal)));
    return { step: movable.moveStep(by, 'world'), readout: `Moved ${lengthText(length(by))}` };
  });
}

export function dragAlongAxis(movable: Movable, axis: number, start: Spot): Drag {
  const { center, axes, frame } = movable;
  const from = closestAlong(rayOf(start), center, axes[axis]);
  return liveDrag((spot) => {
    const to = closestAlong(rayOf(spot), center, axes[axis]);
    if (from === undefined || to === undefined) return undefined;
    const base = frame === 'world' ? center[axis] : 0;
    const amount = snapsToGrid(spot) ? roundToGrid(base + to - from, spot) - base : to - from;
    const by = withCoordinate(ORIGIN, axis, amount);
    return {
      step: movable.moveStep(by, frame),
      readout: `Moved ${lengthText(amount)} along ${axisName(movable, axis)}`,
    };
  });
}

export function axisName({ frame }: Movable, axis: number): string {
  return (frame === 'world' ? ['X', 'Y', 'Z'] : ['u', 'v', 'the normal'])[axis];
}

export function dragAround(movable: Movable, axisIndex: number, start: Spot): Drag {
  const { center } = movable;
  const axis = movable.axes[axisIndex];
  const armAt = (spot: Spot): Vec3 => subtract(meetPlane(rayOf(spot), center, axis) ?? center, center);
  const first = armAt(start);
  return liveDrag((spot) => {
    const arm = armAt(spot);
    const exact = degreesAbout(axis, first, arm);
    const angle = snapsToGrid(spot) ? Math.round(exact / SNAP_DEGREES) * SNAP_DEGREES : exact;
    return {
      step: { command: 'rotate', ...movable.subject(), angle, axis, center },
      readout: `Turned ${roundedNumber(angle)}°`,
    };
  });
}

/** Scales along one axis, or along all three while Shift is held. */
export function dragToScale(movable: Movable, axis: number, start: Spot): Drag {
  const { center } = movable;
  const from = closestAlong(rayOf(start), center, AXES[axis]);
  return liveDrag((spot) => {
    const to = closestAlong(rayOf(spot), center, AXES[axis]);
    if (!from || to === undefined) return undefined;
    const exact = snapsToGrid(spot) ? Math.round(to / from / SNAP_FACTOR) * SNAP_FACTOR : to / from;
    const factor = Math.max(exact, SNAP_FACTOR / 10);
    const amount = spot.shift ? { factor } : { stretch: withCoordinate([1, 1, 1], axis, factor) };
    return {
      step: { command: 'scale', ...movable.subject(), ...amount, center },
      readout: `Scaled × ${roundedNumber(factor)}`,
    };
  });
}
