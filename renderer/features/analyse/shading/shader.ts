import { Vector2 } from '@babylonjs/core/Maths/math.vector.js';
import { normalize } from '../../../../core/math/vec3.ts';
import { rgbOf } from '../../../../core/model/palette.ts';
import { setVector, type Shader, type Stage } from '../../../viewport/gpu/stage.ts';
import type { ModelView } from '../../../viewport/scene/model-view.ts';
import { STYLE_GLSL } from '../../../viewport/scene/shape-styles.ts';
import { isOn, onNewModel, onSwitch } from '../switches.ts';
import { NetTexture } from './net-texture.ts';
import { DRAFT_COLORS, fitRange, MODES, SCALE, useShading, type Mode } from './settings.ts';
import { SURFACE_GLSL } from './surface-glsl.ts';

const color = (hex: string): string =>
  `vec3(${rgbOf(hex)
    .map((part) => part.toFixed(4))
    .join(', ')})`;
const is = (mode: Mode): string => `mode == ${MODES.indexOf(mode)}.0`;

const VARYINGS = `
varying vec3 place;
varying vec3 facing;
varying vec2 parameters;
varying float netRow;
`;

const VERTEX = `${STYLE_GLSL}${VARYINGS}
attribute vec3 position;
attribute vec3 normal;
attribute vec2 uv;
attribute float row;
void main() {
  place = position;
  facing = normal;
  parameters = uv;
  netRow = row;
  gl_Position = styleOf(row).veiled ? NOWHERE : pulled(position, 0.0);
}`;

const FRAGMENT = `${VARYINGS}${SURFACE_GLSL}
uniform float mode;
uniform float stripes;
uniform vec3 stripeAxis;
uniform vec3 direction;
uniform float draft;
uniform vec2 range;

float elevation(vec3 v, vec3 axis) { return atan(dot(v, axis), length(cross(v, axis))); }

// 0 or 1, smoothed over one pixel.
float beyond(float x) { return clamp(0.5 + x / max(fwidth(x), 1e-6), 0.0, 1.0); }

// The mean of a square wave over the pixel, so that stripes too fine to see turn grey and do not shimmer.
float band(float angle) {
  float phase = angle * stripes / 3.14159265 + 0.25;
  float width = max(fwidth(phase), 1e-3);
  vec2 ends = phase + vec2(-0.5, 0.5) * width;
  vec2 integral = 0.5 * floor(ends) + min(fract(ends), 0.5);
  return (integral.y - integral.x) / width;
}

// A sky over dark ground, a row of windows, and strip lights overhead.
vec3 surroundings(vec3 r) {
  vec3 sky = mix(vec3(0.93, 0.94, 0.95), vec3(0.27, 0.42, 0.66), sqrt(max(r.z, 0.0)));
  vec3 ground = mix(vec3(0.1, 0.1, 0.11), vec3(0.5, 0.46, 0.41), max(-r.z, 0.0));
  float windows = beyond(0.09 - abs(r.z - 0.33)) * beyond(cos(10.0 * atan(r.y, r.x + 1e-9)) + 0.6);
  float strips = beyond(r.z - 0.62) * beyond(cos(22.0 * r.y) - 0.45);
  float tiles = beyond(-r.z - 0.2) * beyond(cos(18.0 * r.z) - 0.93);
  return mix(mix(ground + 0.2 * tiles, sky, beyond(r.z)), vec3(1.0), max(windows, strips));
}

vec3 onScale(float value) {
  float at = ${SCALE.length - 1}.0 * (value - range.x) / (range.y - range.x);
  vec3 c = ${color(SCALE[0])};
${SCALE.slice(1)
  .map((hex, k) => `  c = mix(c, ${color(hex)}, clamp(at - ${k}.0, 0.0, 1.0));`)
  .join('\n')}
  return c;
}

void main() {
  Surface s = surfaceAt(netRow, parameters, place, facing, mode >= ${MODES.indexOf('gaussian')}.0);
  vec3 view = towardEye(s.place);
  vec3 mirrored = reflect(-view, s.normal);
  // Colours that stand for numbers get only enough shade to show the form.
  float shade = 0.78 + 0.22 * abs(dot(s.normal, view));
  vec3 c;
  if (${is('zebra')}) c = vec3(mix(0.05, 0.97, band(elevation(inView(mirrored), stripeAxis))));
  else if (${is('isophotes')}) c = shade * mix(vec3(0.09, 0.16, 0.3), vec3(0.97), band(abs(elevation(s.normal, direction)) * 2.0));
  else if (${is('reflection')}) c = surroundings(mirrored);
  else if (${is('draft')}) {
    // A wall drafted by exactly the angle passes, and an upright one is not undercut, in spite of rounding.
    float angle = degrees(elevation(gl_FrontFacing ? s.normal : -s.normal, direction));
    c = mix(${color(DRAFT_COLORS[0])}, ${color(DRAFT_COLORS[1])}, step(0.005 - draft, angle));
    c = mix(c, ${color(DRAFT_COLORS[2])}, step(-0.005, angle));
    c = shade * mix(c, ${color(DRAFT_COLORS[3])}, step(draft - 0.005, angle));
  }
  else c = shade * onScale(${is('gaussian')} ? s.gaussian : ${is('mean')} ? s.mean : ${is('greatest')} ? s.mean + s.spread : s.mean - s.spread);
  gl_FragColor = vec4(c, 1.0);
}`;

/** Draws the surfaces in the chosen mode while shading is on. */
export function shadeSurfaces(stage: Stage, model: ModelView): void {
  const nets = new NetTexture(stage, model.styles, () => isOn('shading'));
  const shader: Shader = {
    name: 'analysis',
    vertex: VERTEX,
    fragment: FRAGMENT,
    bind(material) {
      const { mode, stripes, slant, direction, draft, range } = useShading.getState();
      const turn = (slant * Math.PI) / 180;
      model.styles.bind(material);
      if (nets.texture) material.setTexture('nets', nets.texture);
      material.setFloat('mode', MODES.indexOf(mode)).setFloat('stripes', stripes).setFloat('draft', draft);
      material.setVector2('range', new Vector2(...range));
      setVector(material, 'stripeAxis', [-Math.sin(turn), Math.cos(turn), 0]);
      setVector(material, 'direction', normalize(direction));
    },
  };
  model.addSurfaceShader(shader);
  const choose = (): void =>
    model.overrideSurfaces(
      'analysis',
      isOn('shading') ? { shader, edges: useShading.getState().edges } : undefined,
    );
  onSwitch('shading', choose);
  useShading.subscribe(choose);
  onNewModel(() => isOn('shading') && fitRange());
}
