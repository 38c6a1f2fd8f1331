import type { Vec3 } from '../../../core/math/vec3.ts';
import { faceAt } from '../../../core/model/bodies.ts';
import { ownerOf } from '../../../core/model/objects.ts';
import type { Id } from '../../../core/model/shapes.ts';
import { shownDocument, useEditor } from '../../state/editor.ts';
import { usePointer } from '../../state/pointer.ts';
import { usePreferences } from '../../state/preferences.ts';
import { isWorkingOnSeams } from '../../state/seam-work.ts';
import { useSurfaceLook } from '../../state/surface-look.ts';
import { rgb } from '../colors.ts';
import { LINE_FRAGMENT_GLSL, LINE_VERTEX_GLSL, STUDIO_GLSL } from '../gpu/glsl.ts';
import { setVector, type Shader } from '../gpu/stage.ts';
import { STYLE_GLSL, type ShapeStyles } from './shape-styles.ts';

const XRAY_OPACITY = 0.3;
const ISOCURVE_SPANS = 4;

/** What is left of a smooth edge at rest, and on a live object or a body that is selected or under the pointer. */
const FAINT = { atRest: 0.07, marked: 0.2 } as const;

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

/** How strongly smooth edges are drawn: at rest, on what is selected, and on what is under the pointer. */
function smoothStrengths(): Vec3 {
  const { display, isocurves } = usePreferences.getState();
  const { filter, hover, showsBezierPoints } = usePointer.getState();
  const showsPatches = display === 'wireframe' || isocurves || filter === 'points';
  if (showsPatches || isWorkingOnSeams() || useSurfaceLook.getState().isReplaced) return [1, 1, 1];
  const { selection, preview } = useEditor.getState();
  const document = shownDocument();
  // The patches of a live object or a body are not edited one by one.
  const on = (id: Id | undefined): number =>
    id !== undefined && (faceAt(document, id) || (!showsBezierPoints && ownerOf(document, id)))
      ? FAINT.marked
      : 1;
  return [
    FAINT.atRest,
    on((preview?.selection ?? selection).shapes[0]),
    on(hover?.type === 'shape' ? hover.shape : undefined),
  ];
}

/**
 * Patch edges and curves, wider and in the accent colour when their shape is selected. The presentation view has
 * only those and a curve under the pointer, unless the model is all curves.
 */
export function outlineShader(styles: ShapeStyles, kind: 'edge' | 'curve'): Shader {
  return {
    name: `${kind}s`,
    blended: true,
    vertex: `${LINE_VERTEX_GLSL}${STYLE_GLSL}
uniform vec3 lineColor;
uniform vec3 smoothStrengths;
uniform float width;
uniform float opacity;
uniform float takesColor;
varying vec4 ink;
void main() {
  Style style = styleOf(row);
  bool marked = style.selected || (style.hovered && ${kind === 'edge' ? 'opacity > 0.0' : 'true'});
  vec3 own = style.colored && takesColor > 0.5 ? style.color : lineColor;
  ink = marked ? vec4(style.selected ? selectedColor : hoverColor, 1.0) : vec4(own, style.locked ? 0.4 * opacity : opacity);
  float strength = fract(row) == 0.0 ? 1.0 : smoothStrengths[style.selected ? 1 : style.hovered ? 2 : 0];
  ink.a *= strength;
  placeLine(marked && strength == 1.0 ? width + 0.8 : width, marked ? 3.5 : 2.5);
  if (style.veiled || ink.a == 0.0) gl_Position = NOWHERE;
}`,
    fragment: LINE_FRAGMENT_GLSL,
    bind(material) {
      const onSurface = kind === 'edge' && usePreferences.getState().display === 'shaded';
      const { isPresented, isReplaced } = useSurfaceLook.getState();
      const isLeftOut = isPresented && !isReplaced && shownDocument().patches.length > 0;
      styles.bind(material);
      setVector(material, 'lineColor', rgb(onSurface ? 'edge' : 'curve'));
      setVector(material, 'smoothStrengths', smoothStrengths());
      material.setFloat('width', kind === 'curve' ? 2 : 1.1);
      material.setFloat('opacity', isLeftOut ? 0 : onSurface ? 0.75 : 1);
      material.setFloat('takesColor', onSurface ? 0 : 1);
    },
  };
}
