import { describe, expect, it } from 'vitest';
import { elevateTensor } from '../../../core/bezier/elevate.ts';
import { ellipse } from '../../../core/construct/curves/conics.ts';
import { bezierPatches } from '../../../core/construct/surfaces/b-spline-pieces.ts';
import { breaksOfSpans } from '../../../core/topology/assemble/paths.ts';
import { evenPath } from '../../../core/topology/evaluate.ts';
import { bodiesFromPatches } from '../../../core/topology/from-patches/bodies.ts';
import { splineOfPath, splineOfSurface } from '../../../core/topology/splines.ts';
import { withUFastest } from '../../../core/formats/splines/written-splines.ts';
import { expectClose } from '../../support/close.ts';
import { seeded } from '../../support/random.ts';
import { shuffled } from '../../support/written-models.ts';

const BASES = [
  { degree: 3, knots: [0, 0, 0, 0, 1, 1.1, 2, 2, 3.5, 3.5, 3.5, 4, 4, 4, 4] },
  { degree: 5, knots: [0, 0, 0, 0, 0, 0, 1, 3, 3, 3, 4, 7, 7, 7, 7, 7, 7] },
];

function cut(bases, seed, isRational) {
  const random = seeded(seed);
  const [m, n] = bases.map(({ degree, knots }) => knots.length - degree - 1);
  const points = Float64Array.from(
    { length: 3 * m * n },
    (_, at) => [Math.floor(at / 3) % m, Math.floor(at / 3 / m), 0][at % 3] + random() / 2,
  );
  const control = {
    points,
    ...(isRational && { weights: Float64Array.from({ length: m * n }, () => 0.5 + random()) }),
  };
  const { u, v, nets } = bezierPatches(bases, control);
  return { control, surface: { u: breaksOfSpans(u), v: breaksOfSpans(v), nets } };
}

describe('a grid as one B-spline', () => {
  it.each([1, 2, 3, 4])('has the knots and points that it was cut from (seed %i)', (seed) => {
    const { control, surface } = cut(BASES, seed, seed % 2 === 0);
    const spline = splineOfSurface(surface);
    expect(spline.bases).toEqual(BASES);
    expectClose(withUFastest(spline).points, control.points, 1e-10);
    expectClose(withUFastest(spline).weights ?? [], control.weights ?? [], 1e-10);
  });

  it('keeps a knot that hides a small kink', () => {
    const { surface } = cut(BASES, 1, false);
    surface.nets[0][0].points[3 * 13 + 2] += 1e-7;
    expect(splineOfSurface(surface).bases[0].knots.filter((knot) => knot === 1)).toHaveLength(3);
  });

  it('is found again among loose patches, turned any way and of mixed degrees', () => {
    const bases = [0, 1].map(() => ({ degree: 3, knots: [0, 0, 0, 0, 1, 3, 3.5, 6, 6, 6, 6] }));
    const nets = cut(bases, 5, false).surface.nets.flat();
    const countsOf = (given) => {
      const [{ body }] = bodiesFromPatches(shuffled(given), 1e-9, { merges: true });
      return [body.faces.length, body.edges.length, splineOfSurface(body.faces[0].surface).points.length / 3];
    };
    expect(countsOf(nets)).toEqual([1, 4, 7 * 7]);
    // In degree 4, C2 takes double knots.
    expect(countsOf(nets.with(5, elevateTensor(nets[5], 1, 1)))).toEqual([1, 4, 11 * 11]);
  });
});

it('a circle has the usual nine points', () => {
  const { bases, weights } = splineOfPath(evenPath(ellipse([0, 0, 0], [1, 0, 0], [0, 1, 0])));
  expect(bases).toEqual([{ degree: 2, knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4] }]);
  expectClose(
    weights,
    Array.from({ length: 9 }, (_, at) => (at % 2 ? Math.SQRT1_2 : 1)),
    1e-15,
  );
});
