import { usePointer } from '../state/pointer.ts';
import { usePreferences } from '../state/preferences.ts';
import { moveCamera, type Spot } from '../state/view.ts';
import { orbited, panned, sideOf, zoomed } from '../camera/camera.ts';
import { surfaceAt } from '../viewport/ray-casting.ts';

export type Navigation = 'orbit' | 'pan' | 'zoom';

export const BUTTONS = { left: 0, middle: 1, right: 2 } as const;

const DEGREES_PER_PIXEL = 0.35;
const ZOOM_PER_PIXEL = { wheel: 0.0015, drag: 0.006, pinch: 0.012 } as const;
const PIXELS_PER_LINE = 33;

/** A notch of a wheel is far larger than a step of a pinch, and must not leap. */
const LARGEST_PINCH_PIXELS = 25;

/** What a press of this button starts, if it is navigation. Alt with the left button serves every preset. */
export function navigationFor(button: number, alt: boolean, spot: Spot): Navigation | undefined {
  if (button === BUTTONS.left && !alt) return undefined;
  if (spot.shift) return 'pan';
  if (spot.control) return 'zoom';
  const isBlender = usePreferences.getState().navigation === 'blender';
  if (button === BUTTONS.middle) return isBlender ? 'orbit' : 'pan';
  // As in Rhino, the top, front and right panes of the four stay square.
  return spot.pane.name !== 'perspective' && sideOf(spot.pane.projector.camera) && button === BUTTONS.right
    ? 'pan'
    : 'orbit';
}

export function navigate(navigation: Navigation, { pane }: Spot, right: number, down: number): void {
  const { height } = pane.projector;
  moveCamera((camera) => {
    if (navigation === 'orbit') return orbited(camera, -right * DEGREES_PER_PIXEL, down * DEGREES_PER_PIXEL);
    if (navigation === 'pan') return panned(camera, -right / height, down / height);
    return zoomed(camera, Math.exp(down * ZOOM_PER_PIXEL.drag), camera.target);
  }, pane.name);
}

/** The wheel and a pinch zoom to the pointer. With the trackpad preset two fingers orbit, or pan with Shift. */
export function turnWheel(spot: Spot, event: WheelEvent): void {
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
  const [right, down] = [event.deltaX * unit, event.deltaY * unit];
  // Browsers report a pinch as the wheel with Ctrl.
  const isPinch = event.ctrlKey;
  if (!isPinch && !spot.shift && usePointer.getState().tool?.wheel?.(spot, down)) return;
  if (!isPinch && (usePreferences.getState().navigation === 'trackpad' || (right !== 0 && !spot.shift))) {
    return navigate(spot.shift ? 'pan' : 'orbit', spot, -right, -down);
  }
  const pinched = Math.max(-LARGEST_PINCH_PIXELS, Math.min(LARGEST_PINCH_PIXELS, down));
  const factor = Math.exp(isPinch ? pinched * ZOOM_PER_PIXEL.pinch : (down || right) * ZOOM_PER_PIXEL.wheel);
  const anchor = surfaceAt(spot)?.position ?? spot.pane.projector.unproject(spot.x, spot.y);
  moveCamera((camera) => zoomed(camera, factor, anchor), spot.pane.name);
}
