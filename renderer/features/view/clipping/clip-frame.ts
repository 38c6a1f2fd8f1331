import { centerOf, diagonalOf } from '../../../../core/math/bounds.ts';
import { addScaled, AXES, cross, normalize, type Vec3 } from '../../../../core/math/vec3.ts';
import { spanAlong } from '../../../viewport/cut-faces.ts';
import { lineLayer } from '../../../viewport/gpu/layers.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import { onPlane, useClipSettings, type ClipSettings } from './clip-settings.ts';

/** How far the frame stands out from the model, of its size. */
const MARGIN = 0.04;

/** The corners of a rectangle in the plane, round the model. The first two are its top. */
export function frameOf(clip: ClipSettings): Vec3[] {
  const { axis, reach } = clip;
  const across = Math.abs(axis[2]) === 1 ? AXES[0] : normalize(cross(AXES[2], axis));
  const upward = cross(axis, across);
  const [width, height] = [across, upward].map((direction) => {
    const [low, high] = spanAlong(reach, direction);
    return (high - low) / 2 + MARGIN * diagonalOf(reach);
  });
  const middle = onPlane(clip, centerOf(reach));
  return [
    [-1, 1],
    [1, 1],
    [1, -1],
    [-1, -1],
  ].map(([x, y]) => addScaled(addScaled(middle, across, x * width), upward, y * height));
}

export function showClipFrame(stage: Stage): void {
  const frame = lineLayer(stage, { color: 'guide', width: 1.2, opacity: 0.8, clipped: false });
  useClipSettings.subscribe(({ clip }) => {
    const corners = clip && frameOf(clip);
    frame.set(corners && [[...corners, corners[0]].flat()]);
  });
}
