import { Material } from '@babylonjs/core/Materials/material.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { rgb, type ViewColor } from '../colors.ts';
import { LINE_ATTRIBUTES, LINE_FRAGMENT_GLSL, LINE_VERTEX_GLSL, STUDIO_GLSL } from './glsl.ts';
import type { PackedGeometry } from './packed-geometry.ts';
import { putLines, putTriangles, SURFACE_ATTRIBUTES, type Polyline, type Triangles } from './pieces.ts';
import { setVector, type Shader, type Stage } from './stage.ts';

/** Something drawn over the model in one draw call. Make it once, and `set` it whenever its content changes. */
export interface Layer<Content> {
  readonly meshes: readonly Mesh[];
  set(content: Content | undefined): void;
}

interface LayerStyle {
  /** It is read for each frame, so it may change. */
  readonly color: ViewColor;
  readonly opacity?: number;
  /** What becomes of parts behind a surface. They are hidden unless this says otherwise. */
  readonly behind?: 'hidden' | 'faint' | 'shown';
  /** Whether the clipping plane cuts it. It does, unless the layer is shown through surfaces. */
  readonly clipped?: boolean;
}

const FAINT = 0.3;

function createLayer<Content>(
  stage: Stage,
  geometry: PackedGeometry,
  style: LayerStyle,
  shader: Shader,
  put: (content: Content) => void,
): Layer<Content> {
  const { opacity = 1, behind = 'hidden', clipped = behind !== 'shown' } = style;
  const drawn = (ignoresDepth: boolean, strength: number): Mesh =>
    stage.draws(geometry, behind === 'shown' ? 'top' : 'overlay', {
      blended: true,
      ...shader,
      ignoresDepth,
      clipped,
      bind(material, pane) {
        setVector(material.setFloat('opacity', opacity * strength), 'color', rgb(style.color));
        shader.bind(material, pane);
      },
    });
  const meshes = [...(behind === 'faint' ? [drawn(true, FAINT)] : []), drawn(behind === 'shown', 1)];
  let current: Content | undefined;
  const refill = (): void => {
    geometry.clear();
    if (current) put(current);
  };
  stage.originListeners.add(refill);
  const isEmpty = (content: Content | undefined): boolean =>
    !content || (content as { length?: number }).length === 0;
  return {
    meshes,
    set(content) {
      if (content === current || (isEmpty(content) && isEmpty(current))) return;
      current = content;
      refill();
      stage.invalidate();
    },
  };
}

const COLOR_GLSL = `
uniform vec3 color;
uniform float opacity;
`;

/** Polylines of a constant width in pixels. */
export function lineLayer(
  stage: Stage,
  style: LayerStyle & { readonly width: number },
): Layer<readonly Polyline[]> {
  const geometry = stage.geometry(LINE_ATTRIBUTES);
  const shader: Shader = {
    name: 'lines',
    vertex: `${LINE_VERTEX_GLSL}${COLOR_GLSL}
uniform float width;
varying vec4 ink;
void main() {
  ink = vec4(color, opacity);
  placeLine(width, 3.0 + width);
}`,
    fragment: LINE_FRAGMENT_GLSL,
    bind: (material) => material.setFloat('width', style.width),
  };
  return createLayer(stage, geometry, style, shader, (lines) => putLines(geometry, 0, lines, stage.origin));
}

const MARKS = ['circle', 'square', 'diamond', 'ring'] as const;

export interface PointStyle extends LayerStyle {
  /** Across, in pixels. */
  readonly size: number;
  readonly mark?: (typeof MARKS)[number];
  readonly rim?: ViewColor;
}

/** Marks of a constant size in pixels, at x, y, z, x, y, z, … */
export function pointLayer(stage: Stage, style: PointStyle): Layer<ArrayLike<number>> {
  const geometry = stage.geometry({ position: 3 });
  const shader: Shader = {
    name: 'points',
    vertex: `
attribute vec3 position;
uniform float size;
void main() {
  gl_Position = pulled(position, 2.0 * size);
  gl_PointSize = (size + 2.0) * pixelRatio;
}`,
    fragment: `${COLOR_GLSL}
uniform vec3 rim;
uniform float size;
uniform float mark;
void main() {
  vec2 p = abs(gl_PointCoord - 0.5) * (size + 2.0);
  float radius = mark == 1.0 ? max(p.x, p.y) : mark == 2.0 ? p.x + p.y : length(p);
  float inside = (0.5 * size - radius) * (mark == 2.0 ? 0.707 : 1.0);
  float cover = clamp(inside * pixelRatio + 0.5, 0.0, 1.0);
  float core = clamp((inside - (mark == 3.0 ? 1.8 : 1.2)) * pixelRatio + 0.5, 0.0, 1.0);
  gl_FragColor = mark == 3.0 ? vec4(color, opacity * cover * (1.0 - core)) : vec4(mix(rim, color, core), opacity * cover);
}`,
    bind(material) {
      material.setFloat('size', style.size).setFloat('mark', MARKS.indexOf(style.mark ?? 'circle'));
      setVector(material, 'rim', rgb(style.rim ?? 'point-rim'));
    },
  };
  const layer = createLayer(stage, geometry, style, shader, (positions: ArrayLike<number>) => {
    const count = positions.length / 3;
    const vertices = geometry.put(
      0,
      count,
      new Uint32Array(count).map((_, at) => at),
    );
    for (let at = 0; at < vertices.length; at++) vertices[at] = positions[at] - stage.origin[at % 3];
  });
  for (const { material } of layer.meshes) if (material) material.fillMode = Material.PointListDrawMode;
  return layer;
}

/** A flat, see-through colour on triangles. It wins over a surface that they lie in. */
export function tintLayer(stage: Stage, style: LayerStyle): Layer<Triangles> {
  const geometry = stage.geometry(SURFACE_ATTRIBUTES);
  const shader: Shader = {
    name: 'tint',
    vertex: `
attribute vec3 position;
void main() {
  gl_Position = pulled(position, 2.0);
}`,
    fragment: `${COLOR_GLSL}
void main() {
  gl_FragColor = vec4(color, opacity);
}`,
    bind: () => undefined,
  };
  return createLayer(stage, geometry, style, shader, (mesh) => putTriangles(geometry, 0, mesh, stage.origin));
}

/** Lit triangles, solid unless given an opacity. Without normals they are shaded flat. */
export function triangleLayer(stage: Stage, style: LayerStyle): Layer<Triangles> {
  const geometry = stage.geometry(SURFACE_ATTRIBUTES);
  const varyings = `
varying vec3 place;
varying vec3 facing;`;
  const shader: Shader = {
    name: 'triangles',
    blended: (style.opacity ?? 1) < 1,
    vertex: `
attribute vec3 position;
attribute vec3 normal;${varyings}
void main() {
  place = position;
  facing = normal;
  gl_Position = pulled(position, 0.0);
}`,
    fragment: `${STUDIO_GLSL}${COLOR_GLSL}${varyings}
void main() {
  vec3 faceNormal = cross(normalize(dFdx(place)), normalize(dFdy(place)));
  vec3 n = dot(facing, facing) > 0.0 ? facing : faceNormal;
  gl_FragColor = vec4(studio(color, dot(n, towardEye(place)) < 0.0 ? -n : n, place), opacity);
}`,
    bind: () => undefined,
  };
  return createLayer(stage, geometry, style, shader, (mesh) => putTriangles(geometry, 0, mesh, stage.origin));
}
