import { activeMode } from '../state/modes.ts';
import { usePointer, type Drag, type PointerTool } from '../state/pointer.ts';
import { inTurn, mustWait } from '../state/turns.ts';
import type { Spot } from '../state/view.ts';
import { BUTTONS, navigate, navigationFor, type Navigation } from './navigation.ts';
import { SELECT_TOOL } from './select-tool.ts';

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 3;

/** A drag takes moves between frames at most this often. A plain mouse sends one in 8 ms, and a fast one eight. */
const EARLY_MOVE_MS = 6;

type Pressable = Pick<PointerTool, 'click' | 'drag'> & { readonly id?: string };

type State =
  | { readonly name: 'idle' }
  | { readonly name: 'pressing'; readonly start: Spot; readonly target: Pressable | undefined }
  | { readonly name: 'dragging'; readonly drag: Drag; last?: Spot; lastEarlyMove?: number }
  | {
      readonly name: 'navigating';
      readonly navigation: Navigation;
      readonly button: number;
      readonly start: Spot;
      readonly last: Spot;
    };

let state: State = { name: 'idle' };

function tool(): PointerTool {
  return usePointer.getState().tool ?? SELECT_TOOL;
}

function hasMoved(from: Spot, to: Spot): boolean {
  return Math.hypot(to.x - from.x, to.y - from.y) >= CLICK_PIXELS;
}

function isSame({ pane, x, y, shift, control }: Spot, last: Spot | undefined): boolean {
  return (
    pane === last?.pane && x === last.x && y === last.y && shift === last.shift && control === last.control
  );
}

/** A drag that begins while a step is being committed takes hold afterwards, wherever the pointer is by then. */
function dragInTurn(start: Spot, target: Pressable | undefined): Drag | undefined {
  const begin = (): Drag | undefined => (target ?? tool()).drag?.(start);
  if (!mustWait()) return begin();
  let drag: Drag | undefined;
  let last: Spot | undefined = start;
  inTurn(() => {
    if (!last) return;
    drag = begin();
    drag?.move(last);
  });
  return {
    move(spot) {
      last = spot;
      drag?.move(spot);
    },
    finish: (spot) =>
      inTurn(
        () => drag?.finish(spot),
        () => drag?.cancel(),
      ),
    cancel() {
      last = undefined;
      drag?.cancel();
    },
  };
}

/** `target` is a part of the gizmo; without it the press goes to the tool in hand. */
export function press(spot: Spot, button: number, alt: boolean, target?: Pressable): void {
  if (state.name !== 'idle') return;
  const navigation = navigationFor(button, alt, spot);
  state = navigation
    ? { name: 'navigating', navigation, button, start: spot, last: spot }
    : { name: 'pressing', start: spot, target };
}

/** The press is the second of a double click. A mode gets that, even on a gizmo that the first click brought there. */
export function repeatPress(): void {
  const mode = usePointer.getState().tool ? undefined : activeMode();
  if (state.name !== 'pressing' || !mode) return;
  const pressed = state.target ?? SELECT_TOOL;
  const click = (spot: Spot): unknown => mode.click(spot, true) || pressed.click?.(spot);
  state = { ...state, target: { ...pressed, click } };
}

export function move(spot: Spot | undefined): void {
  if (state.name === 'idle') return tool().hover?.(spot);
  if (!spot) return;
  if (state.name === 'pressing' && hasMoved(state.start, spot)) {
    const drag = dragInTurn(state.start, state.target);
    usePointer.setState({ hover: undefined, drag: drag && { part: state.target?.id } });
    if (drag) state = { name: 'dragging', drag };
  }
  if (state.name === 'dragging' && !isSame(spot, state.last)) state.drag.move((state.last = spot));
  if (state.name === 'navigating' && (state.last !== state.start || hasMoved(state.start, spot))) {
    navigate(state.navigation, spot, spot.x - state.last.x, spot.y - state.last.y);
    state = { ...state, last: spot };
  }
}

/**
 * The browser holds `pointermove` back until a frame begins, which is too late for the session's answer to be drawn
 * in that frame. So a drag also takes moves as they arrive. This says whether it takes the one at `time`.
 */
export function wantsEarlyMove(time: number): boolean {
  if (state.name !== 'dragging' || time < (state.lastEarlyMove ?? -Infinity) + EARLY_MOVE_MS) return false;
  state.lastEarlyMove = time;
  return true;
}

/** Gives the state that was left. */
function end(): State {
  const ended = state;
  state = { name: 'idle' };
  if (ended.name === 'dragging') usePointer.setState({ drag: undefined });
  return ended;
}

/** True when the press was a right click, which asks for the context menu. */
export function release(spot: Spot): boolean {
  const ended = end();
  if (ended.name === 'pressing') inTurn(() => (ended.target ?? tool()).click?.(spot));
  if (ended.name === 'dragging') ended.drag.finish(spot);
  return ended.name === 'navigating' && ended.button === BUTTONS.right && ended.last === ended.start;
}

/** Ends a drag and leaves no trace of it. False when there was none. */
export function cancelDrag(): boolean {
  const ended = end();
  if (ended.name === 'dragging') ended.drag.cancel();
  return ended.name === 'dragging';
}

export function isDragging(): boolean {
  return state.name === 'dragging';
}
