import { surfaceCurvature } from '../../core/bezier/curvature.ts';
import { patchDerivatives } from '../../core/bezier/derivatives.ts';
import { edgeParameters } from '../../core/bezier/edges.ts';
import { cageOf } from '../../core/construct/cage/prepare.ts';
import { primitiveCage } from '../../core/construct/cage/primitives.ts';
import { cross, distance, dot, length, normalize } from '../../core/math/vec3.ts';

export const range = (length) => Array.from({ length }, (_, at) => at);

export const primitive = (shape, divisions = [1, 1, 1], more = {}) =>
  primitiveCage({ shape, divisions, center: [0, 0, 0], size: [2, 2, 2], sides: 8, tubeSides: 4, ...more });

export const prism = (sides) => primitive('cylinder', [1, 1, 1], { sides });

/** `faces` quads about vertex 0 that fill `angle`, all the way round if that is left out. */
export function quadFan(faces, angle?) {
  const count = 2 * faces + (angle ? 1 : 0);
  const ring = range(count).map((at) => {
    const [turn, radius] = [((angle ?? 2 * Math.PI) * at) / (2 * faces), at % 2 ? 1.3 : 1];
    return [radius * Math.cos(turn), radius * Math.sin(turn), 0];
  });
  return cageOf({
    vertices: [[0, 0, 0], ...ring],
    faces: range(faces).map((at) => [0, 2 * at + 1, 2 * at + 2, 1 + ((2 * at + 2) % count)]),
  });
}

export const shaken = (cage, random, by = 0.1) => ({
  ...cage,
  vertices: cage.vertices.map((vertex) => vertex.map((value) => value + by * (2 * random() - 1))),
});

/** The point, the normal, and the shape operator as a 3 × 3 matrix, which no choice of parameters changes. */
function frameAt(net, u, v) {
  const [[point, sv], [su]] = patchDerivatives(net, u, v, 1);
  const curvature = surfaceCurvature(net, u, v);
  const operator =
    curvature &&
    range(9).map((at) =>
      curvature.directions.reduce(
        (sum, along, k) => sum + curvature.principal[k] * along[at % 3] * along[Math.floor(at / 3)],
        0,
      ),
    );
  return { point, normal: normalize(cross(su, sv)), operator };
}

/** The largest differences across the seams, from the patches alone. Sharp seams count for the gap only. */
export function seamErrors({ plan, nets }) {
  const worst = { gap: 0, normal: 0, curvature: 0 };
  for (const { a, b, reversed, continuity } of plan.seams) {
    for (const t of [0, 0.07, 0.5, 0.81, 1]) {
      const [from, to] = a.span ?? [0, 1];
      const own = frameAt(nets[a.piece], ...edgeParameters(a.edge, from + t * (to - from)));
      const other = frameAt(nets[b.piece], ...edgeParameters(b.edge, reversed ? 1 - t : t));
      worst.gap = Math.max(worst.gap, distance(own.point, other.point));
      if (continuity === 'C0') continue;
      worst.normal = Math.max(worst.normal, distance(own.normal, other.normal));
      const jumps = own.operator.map((value, at) => Math.abs(value - other.operator[at]));
      worst.curvature = Math.max(worst.curvature, ...jumps);
    }
  }
  return worst;
}

export const gridOf = (steps) =>
  range(steps + 1).flatMap((i) => range(steps + 1).map((j) => [i / steps, j / steps]));

/** The least share of a patch's area element that points along `up`. It is negative where a flat surface folds. */
export function leastFacing(nets, up) {
  return Math.min(
    ...nets.flatMap((net) =>
      gridOf(8).map(([u, v]) => {
        const [[, sv], [su]] = patchDerivatives(net, u, v, 1);
        return dot(cross(su, sv), up) / (length(su) * length(sv));
      }),
    ),
  );
}
