import { create } from 'zustand';
import { diagonalOf, type Bounds } from '../../../../core/math/bounds.ts';
import { addScaled, AXES, dot, scale, type Vec3 } from '../../../../core/math/vec3.ts';
import { boundsWithMeshes } from '../../../../core/model/meshes.ts';
import { useClipping } from '../../../state/clipping.ts';
import { shownDocument, useEditor } from '../../../state/editor.ts';
import { activePane } from '../../../state/view.ts';
import { spanAlong } from '../../../viewport/cut-faces.ts';
import { drawnShapes } from '../../../viewport/drawn-shapes.ts';

/** The clipping plane as the user sets it: the points p with axis · p = position. */
export interface ClipSettings {
  readonly axis: Vec3;
  readonly position: number;
  /** 1 if what lies along the axis from the plane is taken away, else -1. */
  readonly side: number;
  /** The model's box, which the plane's frame and slider span. */
  readonly reach: Bounds;
}

export const useClipSettings = create<{ readonly clip: ClipSettings | undefined }>(() => ({
  clip: undefined,
}));

/** What lies in the plane is kept, so the cut is made this share of the model's size beyond it. */
const SLACK = 1e-4;

function modelReach(): Bounds | undefined {
  return boundsWithMeshes(drawnShapes.extent, shownDocument().meshes);
}

function setClip(clip: ClipSettings | undefined): void {
  useClipSettings.setState({ clip });
  useClipping.setState({
    plane: clip && {
      normal: scale(clip.axis, clip.side),
      offset: clip.side * clip.position + SLACK * diagonalOf(clip.reach),
    },
  });
}

export function changeClip(changes: Partial<ClipSettings>): void {
  const { clip } = useClipSettings.getState();
  if (clip) setClip({ ...clip, ...changes });
}

/** To about a hundredth of the box, which is that of the control points and so a little uneven. */
function roundMiddleOf(reach: Bounds, axis: Vec3): number {
  const [low, high] = spanAlong(reach, axis);
  const [middle, step] = [(low + high) / 2, 10 ** Math.floor(Math.log10((high - low) / 100))];
  return step > 0 ? Number((Math.round(middle / step) * step).toPrecision(12)) : middle;
}

/** Cuts through the middle of the model across an axis, and takes away the half that is toward the camera. */
export function clipAcross(axis: Vec3): void {
  const reach = modelReach();
  const side = Math.sign(dot(axis, activePane().projector.axes.back)) || 1;
  setClip(reach && { axis, position: roundMiddleOf(reach, axis), side, reach });
}

/** Walls are best seen in an upright cut, so only a view from nearly above or below starts with a level one. */
const LEVEL_FROM = 0.9;

export function toggleClipping(): void {
  if (useClipSettings.getState().clip) return setClip(undefined);
  const [x, y, z] = activePane().projector.axes.back.map(Math.abs);
  clipAcross(AXES[z > LEVEL_FROM ? 2 : x > y ? 0 : 1]);
}

export function canClip(): boolean {
  return (
    drawnShapes.byId.size + shownDocument().meshes.length > 0 || useClipSettings.getState().clip !== undefined
  );
}

/** The point of the plane that is nearest to another. */
export function onPlane({ axis, position }: ClipSettings, point: Vec3): Vec3 {
  return addScaled(point, axis, position - dot(axis, point));
}

/** The plane stays where it is while the model is edited, and goes when another is opened. */
export function followModel(): void {
  useEditor.subscribe(({ document, history }, before) => {
    const { clip } = useClipSettings.getState();
    if (!clip || document === before.document) return;
    const reach = modelReach();
    if (!reach || (history !== before.history && history.states.length === 1)) setClip(undefined);
    else if (document.unit !== before.document.unit) clipAcross(clip.axis);
    else useClipSettings.setState({ clip: { ...clip, reach } });
  });
}
