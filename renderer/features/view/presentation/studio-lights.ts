import { AXES, cross, normalize, type Vec3 } from '../../../../core/math/vec3.ts';

interface Softbox {
  /** To the right of the camera, toward it, and up. The studio turns with the camera, but stays upright. */
  readonly toward: Vec3;
  /** Half its width and height, as sines. */
  readonly half: readonly [number, number];
  readonly radiance: Vec3;
  /** How much of it the shadows take away. They are cast from overhead. */
  readonly shaded: number;
}

const SOFTBOXES: readonly Softbox[] = [
  { toward: [-0.62, 0.5, 0.6], half: [0.3, 0.24], radiance: [6.4, 6.2, 5.9], shaded: 0.6 },
  { toward: [0.1, -0.3, 1], half: [0.42, 0.26], radiance: [2.4, 2.4, 2.4], shaded: 1 },
  { toward: [0.9, 0.25, 0.22], half: [0.1, 0.42], radiance: [3.6, 3.8, 4.1], shaded: 0.3 },
  { toward: [-0.75, -0.65, 0.25], half: [0.08, 0.4], radiance: [3.4, 3.4, 3.5], shaded: 0.3 },
];

const vec3 = (vector: Vec3): string => `vec3(${vector.map((part) => part.toFixed(4)).join(', ')})`;

function sumOverBoxes(term: (box: Softbox, middle: Vec3) => string): string {
  return SOFTBOXES.map(
    (box) =>
      `${vec3(box.radiance)} * mix(1.0, lit, ${box.shaded.toFixed(2)}) * ${term(box, normalize(box.toward))}`,
  ).join(' + ');
}

const radiance = sumOverBoxes(({ half }, middle) => {
  const across = normalize(cross(AXES[2], middle));
  return `softbox(d, ${vec3(middle)}, ${vec3(across)}, ${vec3(cross(middle, across))}, vec2(${half.join(', ')}), blur)`;
});

// A box covers the solid angle 4·w·h, and Lambert's law divides by π.
const irradiance = sumOverBoxes(
  ({ half: [width, height] }, middle) =>
    `${((4 * width * height) / Math.PI).toFixed(4)} * wrapped(dot(n, ${vec3(middle)}))`,
);

/** The surroundings as formulas, which are sharp at any size and need no picture. `lit` is 0 in full shadow. */
export const STUDIO_LIGHTS_GLSL = `
vec3 inStudio(vec3 v) {
  return vec3(dot(v, viewRight), v.x * viewRight.y - v.y * viewRight.x, v.z);
}
// The difference of two steps is the box convolved with the blur, so a blurred box gives the same light.
float softbox(vec3 d, vec3 middle, vec3 across, vec3 upward, vec2 halfSize, float blur) {
  vec2 p = vec2(dot(d, across), dot(d, upward));
  vec2 cover = smoothstep(-blur, blur, p + halfSize) - smoothstep(-blur, blur, p - halfSize);
  return cover.x * cover.y * smoothstep(0.0, 0.6, dot(d, middle));
}
float wrapped(float cosine) {
  return cosine > 0.35 ? cosine : pow(max(cosine + 0.35, 0.0), 2.0) / 1.4;
}
// A pale floor, and walls that are darkest at the horizon.
vec3 studioRadiance(vec3 d, float blur, float lit) {
  float ground = 0.8 - 0.5 * smoothstep(0.1, 1.0, -d.z);
  float walls = 0.14 + 0.5 * smoothstep(0.0, 0.9, d.z) + 0.22 * smoothstep(0.0, 1.0, d.y);
  return vec3(mix(ground, walls, smoothstep(-blur - 0.04, blur + 0.04, d.z)) * mix(0.6, 1.0, lit)) + ${radiance};
}
vec3 studioIrradiance(vec3 n, float lit) {
  return vec3((0.3 + 0.07 * n.y) * mix(0.62, 1.0, lit)) + ${irradiance};
}
`;
