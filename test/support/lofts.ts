import { evaluate } from '../../core/bezier/wozny-chudy.ts';
import { defaultTolerance, meshModel } from '../../core/formats/mesh/mesh-model.ts';
import { boundsOfPoints } from '../../core/math/bounds.ts';
import { netOf } from '../../core/model/shapes.ts';
import { judgeSolid } from './crossing-check.ts';

/** What a slicer would say of a fine mesh of the model, and its box. */
export function judged(document, tolerance = defaultTolerance(document) / 3) {
  const { mesh } = meshModel(document, { tolerance }).scene;
  return { ...judgeSolid(mesh), ...boundsOfPoints(mesh.points) };
}

/** Circles about Z, each as [radius, height], named s0, s1, … */
export const circles = (...rings) =>
  rings.map(([radius, z], at) => ({ command: 'addCircle', radius, center: [0, 0, z], name: `s${at}` }));

/** The sections, and a loft through them as they are listed. */
export const lofted = (sections, options = {}) => [
  ...sections,
  { command: 'loft', curve: sections.flatMap(({ name }) => name ?? []), name: 'Loft', ...options },
];

/** Points of patches, closely spaced from section to section. */
export const linesOf = (patches) =>
  patches.flatMap((patch) =>
    [0, 0.3, 0.5].flatMap((u) =>
      Array.from({ length: 25 }, (_, step) => evaluate(netOf(patch), u, step / 24)),
    ),
  );

/** A four-digit NACA section with a sharp trailing edge, from there over the top and back, with `count` points a side. */
export function naca(camber, thickness, count) {
  return Array.from({ length: 2 * count + 1 }, (_, k) => {
    const x = (1 + Math.cos((Math.PI * k) / count)) / 2;
    const half =
      5 *
      thickness *
      (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4);
    const mean = x < 0.4 ? (camber / 0.16) * (0.8 * x - x * x) : (camber / 0.36) * (0.2 + 0.8 * x - x * x);
    return k % (2 * count) === 0 ? [1, 0] : [x, mean + (k < count ? half : -half)];
  });
}

/** A Joukowski section of unit chord, whose trailing edge is a cusp. */
export function joukowski(thickness, camber, count) {
  const [radius, start] = [Math.hypot(1 + thickness, camber), Math.atan2(-camber, 1 + thickness)];
  const points = Array.from({ length: 2 * count + 1 }, (_, k) => {
    const angle = start + (Math.PI * (k % (2 * count))) / count;
    const [x, y] = [radius * Math.cos(angle) - thickness, radius * Math.sin(angle) + camber];
    return [x + x / (x * x + y * y), y - y / (x * x + y * y)];
  });
  const nose = Math.min(...points.map(([x]) => x));
  return points.map(([x, y]) => [(x - nose) / (2 - nose), y / (2 - nose)]);
}

/** A section of a wing along Z, with its points rounded to `digits` decimals. */
export function rib(name, foil, { chord, at: [x0, z], twist = 0, digits = 6 }) {
  const [cos, sin] = [Math.cos, Math.sin].map((part) => chord * part((twist * Math.PI) / 180));
  const points = foil.map(([x, y]) =>
    [x0 + cos * x - sin * y, sin * x + cos * y, z].map((value) => Number(value.toFixed(digits))),
  );
  return { command: 'interpolate', points, name };
}
