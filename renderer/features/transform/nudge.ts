import { AXES, dot, scale, type Vec3 } from '../../../core/math/vec3.ts';
import type { Action } from '../../actions/action.ts';
import { usePreferences } from '../../state/preferences.ts';
import { useRunning } from '../../state/running-command.ts';
import { perform } from '../../state/steps.ts';
import { activePane } from '../../state/view.ts';
import { currentMovable } from '../../tools/movable.ts';

/** Each key's direction on the screen: right, up, or toward the eye. */
const KEYS = {
  Right: [0, 1],
  Left: [0, -1],
  Up: [1, 1],
  Down: [1, -1],
  PageUp: [2, 1],
  PageDown: [2, -1],
} as const;
const SIZES = ['Alt+', '', 'Shift+'] as const;

/** Moves along the gizmo axis that points most nearly the key's way. Each direction gets an axis of its own. */
function nudge(direction: number, amount: number): void {
  const movable = currentMovable();
  if (!movable || useRunning.getState().running) return;
  const { right, up, back } = activePane().projector.axes;
  const free = [0, 1, 2];
  const steps = [right, up, back].map((wanted): Vec3 => {
    const along = (axis: number): number => dot(movable.axes[axis], wanted);
    const axis = free.sort((a, b) => Math.abs(along(a)) - Math.abs(along(b))).pop() ?? 0;
    return scale(AXES[axis], along(axis) < 0 ? -amount : amount);
  });
  perform([movable.moveStep(steps[direction], movable.frame)], 'Nudge');
}

export const NUDGE_ACTIONS: readonly Action[] = Object.entries(KEYS).flatMap(([key, [direction, sign]]) =>
  SIZES.map((held, size) => ({
    id: `nudge.${held}${key}`,
    title: 'Nudge',
    shortcuts: [held + key],
    run: () => nudge(direction, sign * usePreferences.getState().nudge[size]),
  })),
);
