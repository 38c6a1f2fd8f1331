import { create } from 'zustand';
import type { MoveFrame } from '../../core/commands/transform/move.ts';
import type { Vec3 } from '../../core/math/vec3.ts';
import type { EdgeRef, HandleRef, PointRef, TrimRef } from '../../core/model/references.ts';
import type { Id } from '../../core/model/shapes.ts';
import type { Spot } from './view.ts';

/** What lies under the pointer. */
export type Target =
  | { readonly type: 'handle'; readonly handle: HandleRef }
  | { readonly type: 'point'; readonly point: PointRef }
  | { readonly type: 'row'; readonly points: readonly PointRef[] }
  | { readonly type: 'edge'; readonly edge: EdgeRef }
  | { readonly type: 'trim'; readonly trim: TrimRef }
  | { readonly type: 'shape'; readonly shape: Id };

/** A drag of the left button, from the press to the release or Esc. */
export interface Drag {
  move(spot: Spot): void;
  finish(spot: Spot): void;
  cancel(): void;
}

/** Takes the left button over from selection, as drawing a curve does. Navigation still works. */
export interface PointerTool {
  /** What to do next, for the status line. */
  readonly hint: string;
  /** The running command's dimensions still show. The tool's `drag` must then take them. */
  readonly keepsDimensions?: boolean;
  hover?(spot: Spot | undefined): void;
  click?(spot: Spot): void;
  drag?(start: Spot): Drag | undefined;
  /** True if the tool has used this turn of the wheel, which then does not navigate. A pinch always zooms. */
  wheel?(spot: Spot, pixelsDown: number): boolean;
}

export interface PointerState {
  readonly hover: Target | undefined;
  readonly tool: PointerTool | undefined;
  /** Live objects show their Bézier points in place of their handles. Moving one frees the object. */
  readonly showsBezierPoints: boolean;
  /** What clicks and boxes pick. */
  readonly filter: 'all' | 'points' | 'edges' | 'objects';
  readonly frame: MoveFrame;
  readonly falloff: number;
  /** The selection box, in the pixels of its pane. */
  readonly box: { readonly from: Spot; readonly to: Spot } | undefined;
  /** Where the pointer has snapped to. */
  readonly snap: { readonly position: Vec3; readonly label: string } | undefined;
  /** Where the context menu was last opened. */
  readonly menuSpot?: Spot;
  /** While the left button drags: the part of the gizmo that it holds, if any. */
  readonly drag?: { readonly part: string | undefined };
  /** What the drag in progress is doing. */
  readonly readout: string | undefined;
}

export const usePointer = create<PointerState>(() => ({
  hover: undefined,
  tool: undefined,
  showsBezierPoints: false,
  filter: 'all',
  frame: 'world',
  falloff: 0,
  box: undefined,
  snap: undefined,
  readout: undefined,
}));

/** Gives the function that puts the tool down again, as `useEffect` wants it. */
export function takeUpTool(tool: PointerTool): () => void {
  usePointer.setState({ tool, hover: undefined });
  return () => {
    if (usePointer.getState().tool === tool) usePointer.setState({ tool: undefined, snap: undefined });
  };
}
