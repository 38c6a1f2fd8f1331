import { create } from 'zustand';
import { centerOf, diagonalOf, type Bounds } from '../../core/math/bounds.ts';
import { framing, lookingFrom, START_CAMERA, type Camera } from '../camera/camera.ts';
import { Projector } from '../camera/projector.ts';

export const PANE_NAMES = ['top', 'perspective', 'front', 'right'] as const;
export type PaneName = (typeof PANE_NAMES)[number];

/** A part of the viewport with its own camera. Lengths are in CSS pixels. */
export interface Pane {
  readonly name: PaneName;
  readonly left: number;
  readonly top: number;
  readonly projector: Projector;
}

/** A place under the pointer, in the pixels of a pane, and the keys that are held. */
export interface Spot {
  readonly pane: Pane;
  readonly x: number;
  readonly y: number;
  readonly shift: boolean;
  /** Ctrl, or Command on a Mac. */
  readonly control: boolean;
}

interface ViewSettings {
  readonly cameras: Readonly<Record<PaneName, Camera>>;
  readonly fourViews: boolean;
  /** The pane that view commands act on, and the one that shows when there is only one. */
  readonly active: PaneName;
  readonly width: number;
  readonly height: number;
}

export interface ViewState extends ViewSettings {
  readonly panes: readonly Pane[];
}

const START_CAMERAS: ViewSettings['cameras'] = {
  perspective: START_CAMERA,
  top: lookingFrom(START_CAMERA, 'top'),
  front: lookingFrom(START_CAMERA, 'front'),
  right: lookingFrom(START_CAMERA, 'right'),
};

function laidOut(settings: ViewSettings): ViewState {
  const { cameras, fourViews, active } = settings;
  const [width, height] = [settings.width, settings.height].map((size) => (fourViews ? size / 2 : size));
  const panes = (fourViews ? PANE_NAMES : [active]).map((name, at) => ({
    name,
    left: (at % 2) * width,
    top: Math.floor(at / 2) * height,
    projector: new Projector(cameras[name], width, height),
  }));
  return { ...settings, panes };
}

export const useView = create<ViewState>(() =>
  laidOut({ cameras: START_CAMERAS, fourViews: false, active: 'perspective', width: 800, height: 600 }),
);

export function changeView(changes: Partial<ViewSettings>): void {
  useView.setState((state) => laidOut({ ...state, ...changes }));
}

export function activePane(state: ViewState = useView.getState()): Pane {
  return state.panes.find(({ name }) => name === state.active) ?? state.panes[0];
}

export function moveCamera(
  change: (camera: Camera) => Camera,
  name: PaneName = useView.getState().active,
): void {
  const { cameras } = useView.getState();
  changeView({ cameras: { ...cameras, [name]: change(cameras[name]) } });
}

/**
 * Fits a box into the view. Panes that are out of sight are fitted too, and the square ones of the four share
 * one scale. With `reset` they all turn back to their first directions.
 */
export function frameBounds(bounds: Bounds | undefined, reset: boolean = false): void {
  if (!bounds) return changeView({ cameras: START_CAMERAS });
  const { cameras, width, height } = useView.getState();
  const fit = (name: PaneName): Camera =>
    framing((reset ? START_CAMERAS : cameras)[name], bounds, width / height);
  const [top, front, right] = [fit('top'), fit('front'), fit('right')];
  const distance = Math.max(top.distance, front.distance, right.distance);
  changeView({
    cameras: {
      perspective: fit('perspective'),
      top: { ...top, distance },
      front: { ...front, distance },
      right: { ...right, distance },
    },
  });
}

/** A shape that is this many times the size of the view fills it, or has the eye inside. */
const LARGEST_SEEN = 3;

/** Whether the middle of a box is in the active pane, and the box is not far too large to be made out. */
export function isInView(bounds: Bounds): boolean {
  const { projector } = activePane();
  const { width, height } = projector;
  const seen = projector.project(centerOf(bounds));
  return (
    seen !== undefined &&
    seen.x > 0 &&
    seen.y > 0 &&
    seen.x < width &&
    seen.y < height &&
    diagonalOf(bounds) < LARGEST_SEEN * Math.hypot(width, height) * projector.pixelAt(seen.depth)
  );
}
