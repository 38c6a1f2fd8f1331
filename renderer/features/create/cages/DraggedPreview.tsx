import { useEffect, useRef, type ReactElement } from 'react';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { addScaled, dot, length, normalize } from '../../../../core/math/vec3.ts';
import { closestAlong } from '../../../camera/projector.ts';
import { takeUpTool, type Drag, type PointerTool } from '../../../state/pointer.ts';
import {
  commitCommand,
  editArguments,
  useRunning,
  type RunningCommand,
} from '../../../state/running-command.ts';
import type { Spot } from '../../../state/view.ts';
import { roundToGrid, snapsToGrid } from '../../../tools/snapping.ts';
import { pickPart } from './cage-picking.ts';
import { editedCage, useCages } from './cage-state.ts';
import { RAILS, type Chosen, type Rail } from './rails.ts';

/** A rail that points at the eye to within this cosine cannot be followed, so up and down stand in for it. */
const STEEPEST_RAIL = 0.95;

/** The running command's rail, and the value on it. An expression in its field counts as 0. */
function presentRail(): (Rail & { readonly value: number }) | undefined {
  const [{ running }, selected] = [useRunning.getState(), editedCage()];
  if (!running || running.waiting || !selected) return undefined;
  const rail = attempted(() => RAILS[running.command.name]?.(selected.cage, running.given as Chosen));
  const value = rail && (running.given[rail.key] ?? running.command.parameters[rail.key].default);
  return rail && { ...rail, value: typeof value === 'number' ? value : 0 };
}

function dragOnRail(start: Spot): Drag | undefined {
  const rail = presentRail();
  if (!rail) return undefined;
  const { key, origin, direction, value, range: [least, most] = [-Infinity, Infinity] } = rail;
  const { projector } = start.pane;
  const [axis, speed] = [normalize(direction), length(direction)];
  const facing = -dot(axis, projector.ray(start.x, start.y).direction);
  const along = ({ x, y }: Spot): number =>
    Math.abs(facing) > STEEPEST_RAIL
      ? -Math.sign(facing) * y * projector.pixelAt()
      : (closestAlong(projector.ray(x, y), origin, axis) ?? 0);
  // No more digits than a pixel can tell apart.
  const digits = Math.max(0, Math.ceil(-Math.log10(projector.pixelAt() / speed)));
  return {
    move(spot) {
      const exact = value + (along(spot) - along(start)) / speed;
      const rounded =
        key === 'distance' && snapsToGrid(spot) ? roundToGrid(exact, spot) : Number(exact.toFixed(digits));
      editArguments({ [key]: Math.min(most, Math.max(least, rounded)) });
    },
    finish: () => undefined,
    cancel: () => editArguments({ [key]: value }),
  };
}

const DRAGGING: PointerTool = {
  hint: 'Drag in the view or type a value. A click or Enter applies, Esc cancels.',
  click: commitCommand,
  drag: dragOnRail,
};

/** The loop follows the pointer from ring to ring, until a click or a drag settles it. */
function loopFinder(): PointerTool {
  let isSettled = false;
  return {
    hint: 'Point at an edge that the loop is to cross, and drag to slide it. A second click or Enter applies.',
    hover(spot) {
      const selected = isSettled ? undefined : editedCage();
      const [edge] = (spot && selected && pickPart(selected, spot, 'edges')?.edges) ?? [];
      if (edge && String(edge) !== String(useRunning.getState().running?.given.edge)) editArguments({ edge });
    },
    click() {
      if (isSettled) commitCommand();
      isSettled = presentRail() !== undefined;
    },
    drag(start) {
      isSettled = presentRail() !== undefined;
      return dragOnRail(start);
    },
  };
}

/** Lets the preview of a box-modelling command be dragged, while its first field still takes what is typed. */
export function DraggedPreview({ running }: { readonly running: RunningCommand }): ReactElement {
  const anchor = useRef<HTMLSpanElement>(null);
  const needsSelection = running.waiting?.for === 'selection';
  useEffect(() => {
    if (needsSelection) return undefined;
    const putDown = takeUpTool(useRunning.getState().running?.waiting ? loopFinder() : DRAGGING);
    anchor.current?.parentElement?.querySelector<HTMLElement>('input[type="text"]')?.focus();
    return putDown;
  }, [needsSelection]);
  useEffect(() => {
    const rail = presentRail();
    useCages.setState({
      knob: rail && { from: rail.origin, to: addScaled(rail.origin, rail.direction, rail.value) },
    });
    return () => useCages.setState({ knob: undefined });
  }, [running.given]);
  return <span ref={anchor} hidden />;
}
