/** Uniforms that the stage sets for every material, and helpers on them. Positions are relative to its origin. */
export const VIEW_GLSL = `
precision highp float;
uniform mat4 toClip;
uniform vec3 eye;
uniform vec3 viewRight;
uniform vec3 viewUp;
uniform vec3 viewBack;
// 1 in perspective; a pixel's length, at depth 1 in perspective; the pane's size in pixels.
uniform vec4 lens;
uniform float pixelRatio;
// The clipping plane's normal and offset. It counts only where CLIPPED is defined.
uniform vec4 clipping;

vec3 towardEye(vec3 p) { return lens.x > 0.5 ? normalize(eye - p) : viewBack; }
float pixelLength(vec3 p) { return lens.x > 0.5 ? lens.y * dot(eye - p, viewBack) : lens.y; }
vec3 inView(vec3 v) { return vec3(dot(v, viewRight), dot(v, viewUp), dot(v, viewBack)); }
// Drawn this many pixels' length nearer, so that it wins against the surface that it lies on.
vec4 pulled(vec3 p, float pixels) { return toClip * vec4(p + towardEye(p) * pixels * pixelLength(p), 1.0); }
`;

/** Lights that move with the camera: a key from upper left with its soft highlight, a fill, a sky and a rim. */
export const STUDIO_GLSL = `
vec3 studio(vec3 color, vec3 worldNormal, vec3 p) {
  vec3 n = normalize(inView(worldNormal));
  vec3 v = inView(towardEye(p));
  vec3 key = normalize(vec3(-0.5, 0.63, 0.59));
  vec3 fill = normalize(vec3(0.85, -0.05, 0.35));
  float wrapped = clamp((dot(n, key) + 0.3) / 1.3, 0.0, 1.0);
  float facing = min(abs(dot(n, v)), 1.0);
  float filled = max(dot(n, fill), 0.0);
  float diffuse = 0.21 + 0.05 * n.y + 0.69 * wrapped * wrapped + 0.13 * filled * filled + 0.19 * facing;
  vec3 mirrored = reflect(-v, n);
  float toKey = max(dot(mirrored, key), 0.0);
  float grazing = (1.0 - facing) * (1.0 - facing) * (1.0 - facing);
  float shine = 0.2 * pow(toKey, 36.0) + 0.04 * toKey * toKey * toKey + (0.02 + 0.2 * grazing) * smoothstep(-0.4, 0.6, mirrored.y);
  // The square stands for the screen's gamma.
  return sqrt(color * color * diffuse * (1.0 - shine) + shine);
}
`;

/** The same shader, cut off at the clipping plane. Its `position` must be a place in the model. */
export function clippedGlsl(vertex: string, fragment: string): [vertex: string, fragment: string] {
  const starting = (source: string, statement: string): string =>
    source.replace(
      'void main() {',
      `#ifdef CLIPPED\nvarying float beyondClip;\n#endif\nvoid main() {\n#ifdef CLIPPED\n${statement}\n#endif`,
    );
  return [
    starting(vertex, 'beyondClip = dot(clipping.xyz, position) - clipping.w;'),
    starting(fragment, 'if (beyondClip > 0.0) discard;'),
  ];
}

export const LINE_ATTRIBUTES = { position: 3, other: 3, side: 1, row: 1 } as const;

/** Each segment is a quad, widened on the screen. `across` runs from the middle out, in pixels. */
export const LINE_VERTEX_GLSL = `
attribute vec3 position;
attribute vec3 other;
// The sign is the side; the size is 1 at the segment's start and 2 at its end.
attribute float side;
attribute float row;
varying float across;
varying float halfWidth;

void placeLine(float width, float pull) {
  vec4 here = pulled(position, pull);
  vec4 there = pulled(other, pull);
  float insideHere = here.z + here.w;
  float insideThere = there.z + there.w;
  if (insideHere < 0.0 && insideThere > 0.0) here = mix(here, there, insideHere / (insideHere - insideThere));
  else if (insideThere < 0.0 && insideHere > 0.0) there = mix(there, here, insideThere / (insideThere - insideHere));
  vec2 run = (there.xy / there.w - here.xy / here.w) * lens.zw * (abs(side) > 1.5 ? -1.0 : 1.0);
  vec2 outward = vec2(-run.y, run.x) / max(length(run), 1e-12);
  halfWidth = 0.5 * width;
  across = sign(side) * (halfWidth + 0.5 / pixelRatio);
  gl_Position = here + vec4(outward * across * 2.0 / lens.zw * here.w, 0.0, 0.0);
}
`;

export const LINE_FRAGMENT_GLSL = `
varying float across;
varying float halfWidth;
varying vec4 ink;
void main() {
  gl_FragColor = vec4(ink.rgb, ink.a * clamp((halfWidth - abs(across)) * pixelRatio + 0.5, 0.0, 1.0));
}
`;
