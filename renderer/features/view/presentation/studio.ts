// All that the presentation view needs is reached from here, and is loaded when it is first used.
import { useTheme } from '../../../state/preferences.ts';
import { useSurfaceLook } from '../../../state/surface-look.ts';
import { rgb } from '../../../viewport/colors.ts';
import { setVector, type Stage } from '../../../viewport/gpu/stage.ts';
import type { ModelView } from '../../../viewport/scene/model-view.ts';
import { finishMaterial } from './finish-material.ts';
import { SHADOW_GLSL, Shadows } from './shadows.ts';

const BACKDROPS = {
  light: { middle: '#f6f6f7', rim: '#d3d6db', shadow: 0.62 },
  dark: { middle: '#50545c', rim: '#25272c', shadow: 0.85 },
} as const;

export function buildStudio(stage: Stage, model: ModelView): Shadows {
  const shadows = new Shadows(stage);
  model.presentWith(finishMaterial(stage, model.styles, shadows));

  const square = stage.geometry({ position: 3 });
  square.put(0, 4, Uint32Array.of(0, 1, 2, 2, 1, 3)).set([-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0]);
  const backdrop = stage.draws(square, 'backdrop', {
    name: 'backdrop',
    ignoresDepth: true,
    vertex: `
attribute vec3 position;
varying vec2 spread;
void main() {
  spread = position.xy;
  gl_Position = vec4(position.xy, 1.0, 1.0);
}`,
    fragment: `
uniform vec3 middleColor;
uniform vec3 rimColor;
varying vec2 spread;
void main() {
  // A little noise keeps so gentle a gradient from showing bands.
  float noise = fract(52.9829 * fract(dot(gl_FragCoord.xy, vec2(0.0671106, 0.0058372)))) - 0.5;
  gl_FragColor = vec4(mix(middleColor, rimColor, smoothstep(0.0, 1.7, length(spread))) + noise / 255.0, 1.0);
}`,
    bind(material) {
      const { middle, rim } = BACKDROPS[useTheme.getState().theme];
      setVector(material, 'middleColor', rgb(middle));
      setVector(material, 'rimColor', rgb(rim));
    },
  });
  const ground = stage.draws(square, 'backdrop', {
    name: 'ground shadow',
    blended: true,
    ignoresDepth: true,
    vertex: `${SHADOW_GLSL}
attribute vec3 position;
varying vec2 spread;
varying vec3 place;
void main() {
  spread = position.xy;
  place = skyCorner + vec3(0.5 + 0.5 * position.xy, 0.0) * skySize;
  gl_Position = pulled(place, 0.0);
}`,
    fragment: `${SHADOW_GLSL}
uniform float strength;
varying vec2 spread;
varying vec3 place;
void main() {
  vec2 inside = 1.0 - smoothstep(0.7, 1.0, abs(spread));
  float shadow = pow(1.0 - skyLightAt(place), 1.25);
  gl_FragColor = vec4(0.02, 0.025, 0.04, strength * shadow * inside.x * inside.y * step(0.0, towardEye(place).z));
}`,
    bind(material) {
      shadows.bind(material);
      material.setFloat('strength', BACKDROPS[useTheme.getState().theme].shadow);
    },
  });

  const show = (): void => {
    for (const mesh of [backdrop, ground]) mesh.setEnabled(useSurfaceLook.getState().isPresented);
  };
  useSurfaceLook.subscribe(show);
  show();
  return shadows;
}
