import { usePreferences } from '../../state/preferences.ts';
import { rgb } from '../colors.ts';
import { LINE_FRAGMENT_GLSL, LINE_VERTEX_GLSL, STUDIO_GLSL } from '../gpu/glsl.ts';
import { setVector, type Shader } from '../gpu/stage.ts';
import { STYLE_GLSL, type ShapeStyles } from './shape-styles.ts';

const XRAY_OPACITY = 0.3;
const ISOCURVE_SPANS = 4;

const SURFACE_VARYINGS = `
varying vec3 place;
varying vec3 facing;
varying vec2 parameters;
varying vec3 frontColor;
varying vec3 backColor;
`;

/** The studio material. See-through, it also serves x-ray, and wireframe, where only its isocurves are left. */
export function surfaceShader(styles: ShapeStyles, seeThrough: boolean): Shader {
  return {
    name: 'surfaces',
    blended: seeThrough,
    vertex: `${STYLE_GLSL}${SURFACE_VARYINGS}
attribute vec3 position;
attribute vec3 normal;
attribute vec2 uv;
attribute float row;
uniform vec3 surfaceColor;
uniform vec3 backFaceColor;
uniform vec3 backgroundColor;
vec3 marked(vec3 color, Style style) {
  if (style.locked) color = mix(color, backgroundColor, 0.4);
  return mix(color, selectedColor, style.selected ? 0.3 : style.hovered ? 0.12 : 0.0);
}
void main() {
  Style style = styleOf(row);
  vec3 own = style.colored ? style.color : surfaceColor;
  frontColor = marked(own, style);
  backColor = marked(mix(own, backFaceColor, 0.75), style);
  place = position;
  facing = normal;
  parameters = uv;
  gl_Position = style.veiled ? NOWHERE : pulled(position, 0.0);
}`,
    fragment: `${STUDIO_GLSL}${SURFACE_VARYINGS}
uniform vec3 isocurveColor;
uniform float isocurveStrength;
uniform float opacity;
void main() {
  vec3 lit = gl_FrontFacing ? studio(frontColor, facing, place) : studio(backColor, -facing, place);
  vec2 cells = parameters * ${ISOCURVE_SPANS}.0;
  vec2 away = abs(cells - floor(cells + 0.5)) / max(fwidth(cells), 1e-9) / pixelRatio;
  float line = isocurveStrength * clamp(1.0 - min(away.x, away.y), 0.0, 1.0);
  float alpha = mix(opacity, 1.0, line);
  gl_FragColor = vec4(mix(lit, isocurveColor, line / max(alpha, 1e-6)), alpha);
}`,
    bind(material) {
      const { display, isocurves } = usePreferences.getState();
      styles.bind(material);
      setVector(material, 'surfaceColor', rgb('surface'));
      setVector(material, 'backFaceColor', rgb('back-face'));
      setVector(material, 'backgroundColor', rgb('background'));
      setVector(material, 'isocurveColor', rgb(seeThrough ? 'curve' : 'edge'));
      material.setFloat('isocurveStrength', isocurves || display === 'wireframe' ? 0.5 : 0);
      material.setFloat('opacity', seeThrough ? (display === 'xray' ? XRAY_OPACITY : 0) : 1);
    },
  };
}

/** Patch edges and curves, wider and in the accent colour when their shape is selected. */
export function outlineShader(styles: ShapeStyles, kind: 'edge' | 'curve'): Shader {
  return {
    name: `${kind}s`,
    blended: true,
    vertex: `${LINE_VERTEX_GLSL}${STYLE_GLSL}
uniform vec3 lineColor;
uniform float width;
uniform float opacity;
uniform float takesColor;
varying vec4 ink;
void main() {
  Style style = styleOf(row);
  bool marked = style.selected || style.hovered;
  vec3 own = style.colored && takesColor > 0.5 ? style.color : lineColor;
  ink = marked ? vec4(style.selected ? selectedColor : hoverColor, 1.0) : vec4(own, style.locked ? 0.4 * opacity : opacity);
  placeLine(marked ? width + 0.8 : width, marked ? 3.5 : 2.5);
  if (style.veiled) gl_Position = NOWHERE;
}`,
    fragment: LINE_FRAGMENT_GLSL,
    bind(material) {
      const onSurface = kind === 'edge' && usePreferences.getState().display === 'shaded';
      styles.bind(material);
      setVector(material, 'lineColor', rgb(onSurface ? 'edge' : 'curve'));
      material.setFloat('width', kind === 'curve' ? 2 : 1.1).setFloat('opacity', onSurface ? 0.75 : 1);
      material.setFloat('takesColor', onSurface ? 0 : 1);
    },
  };
}
