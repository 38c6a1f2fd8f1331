import { Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import { addScaled, AXES, ORIGIN, scale, subtract } from '../../../core/math/vec3.ts';
import { useSurfaceLook } from '../../state/surface-look.ts';
import { useView } from '../../state/view.ts';
import { rgb } from '../colors.ts';
import { lineLayer } from '../gpu/layers.ts';
import { setVector, type Stage } from '../gpu/stage.ts';
import { groundOf } from '../ground.ts';

const AXIS_COLORS = ['x', 'y', 'z'] as const;

/** The grid has faded away at this multiple of the camera's distance. */
const REACH = 1.1;

const Z_AXIS_PIXELS = 70;

/** A fading grid with its two axes, behind everything else, and the start of the Z axis. */
export function showGround(stage: Stage): void {
  const geometry = stage.geometry({ position: 3 });
  geometry.put(0, 4, Uint32Array.of(0, 1, 2, 2, 1, 3)).set([-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0]);
  const grid = stage.draws(geometry, 'backdrop', {
    name: 'ground',
    blended: true,
    ignoresDepth: true,
    vertex: `
attribute vec3 position;
uniform vec3 middle;
uniform vec3 firstArm;
uniform vec3 secondArm;
varying vec2 spread;
void main() {
  spread = position.xy;
  gl_Position = pulled(middle + position.x * firstArm + position.y * secondArm, 0.0);
  if (lens.x < 0.5) gl_Position.z = 0.0;
}`,
    fragment: `
// In cells: the middle's offset from a bold line; the radius. Then the strength of the fine lines.
uniform vec4 cells;
// The middle's offset from the two axes in cells, and 1 if the grid fades.
uniform vec3 fromAxes;
uniform vec3 gridColor;
uniform vec3 firstColor;
uniform vec3 secondColor;
varying vec2 spread;
float lines(vec2 p) {
  vec2 pitch = fwidth(p) * pixelRatio;
  vec2 cover = clamp(1.0 - abs(p - floor(p + 0.5)) / pitch, 0.0, 1.0) * (1.0 - smoothstep(0.12, 0.4, pitch));
  return max(cover.x, cover.y);
}
void main() {
  vec2 p = spread * cells.z;
  float grid = max(cells.w * lines(p + cells.xy), 0.24 * lines((p + cells.xy) / 10.0));
  vec2 axes = clamp(1.3 - abs(p + fromAxes.xy) / (fwidth(p) * pixelRatio), 0.0, 1.0);
  float axis = max(axes.x, axes.y);
  vec3 color = mix(gridColor, axes.y > axes.x ? firstColor : secondColor, axis);
  gl_FragColor = vec4(color, max(grid, 0.55 * axis) * (1.0 - fromAxes.z * smoothstep(0.15, 1.0, length(spread))));
}`,
    bind(material, { projector }) {
      const { axes, spacing } = groundOf(projector);
      const { target, distance, orthographic } = projector.camera;
      const [a, b] = [target[axes[0]], target[axes[1]]];
      const radius = REACH * distance;
      const middle = addScaled(scale(AXES[axes[0]], a), AXES[axes[1]], b);
      const fine = 0.08 + 0.08 * Math.log10(spacing / (9 * projector.pixelAt()));
      material.setVector4(
        'cells',
        new Vector4((a / spacing) % 10, (b / spacing) % 10, radius / spacing, fine),
      );
      setVector(material, 'fromAxes', [a / spacing, b / spacing, orthographic ? 0 : 1]);
      setVector(material, 'middle', subtract(middle, stage.origin));
      setVector(material, 'firstArm', scale(AXES[axes[0]], radius));
      setVector(material, 'secondArm', scale(AXES[axes[1]], radius));
      setVector(material, 'gridColor', rgb('grid'));
      setVector(material, 'firstColor', rgb(AXIS_COLORS[axes[0]]));
      setVector(material, 'secondColor', rgb(AXIS_COLORS[axes[1]]));
    },
  });

  const upright = lineLayer(stage, { color: 'z', width: 1.4, opacity: 0.55 });
  const raise = (): void =>
    upright.set([[...ORIGIN, 0, 0, Z_AXIS_PIXELS * useView.getState().panes[0].projector.pixelAt()]]);
  useView.subscribe(raise);
  raise();
  useSurfaceLook.subscribe(({ isPresented }) => {
    for (const mesh of [grid, ...upright.meshes]) mesh.setEnabled(!isPresented);
  });
}
