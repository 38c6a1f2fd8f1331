import { describe, expect, it } from 'vitest';
import { sectionOf } from '../../../core/analysis/sections/sections.ts';
import { ellipse } from '../../../core/construct/curves/conics.ts';
import { tensorOf } from '../../../core/construct/surfaces/nets.ts';
import { distance } from '../../../core/math/vec3.ts';
import { presentNets } from '../../../core/model/bodies.ts';
import { modelArea, modelBounds, modelSolids } from '../../../core/model/measures.ts';
import { evenPath } from '../../../core/topology/evaluate.ts';
import { drilledBlock, withBodies } from '../../support/bodies.ts';
import { expectClose } from '../../support/close.ts';

const lengthOf = (line) => line.slice(1).reduce((sum, point, at) => sum + distance(point, line[at]), 0);
const sectionLengths = (document, axis, level) =>
  sectionOf(presentNets(document, document.patches), axis, level, 1e-4)
    .curves.map(lengthOf)
    .sort((a, b) => a - b);

describe('a drilled block', () => {
  const block = withBodies(drilledBlock([40, 30, 10], 6));

  it('has its area, volume, centroid and bounds', () => {
    expectClose(modelArea(block), 2 * (1200 + 400 + 300) - 72 * Math.PI + 120 * Math.PI, 1e-8);
    const [{ volume, centroid }] = modelSolids(block);
    expectClose([volume, centroid], [12000 - 360 * Math.PI, [20, 15, 5]], 1e-7);
    expectClose(
      Object.values(modelBounds(block)),
      [
        [0, 0, 0],
        [40, 30, 10],
      ],
      1e-9,
    );
    expect(modelSolids(block, block.patches.slice(1))).toEqual([]);
  });

  it('is cut only where it is', () => {
    expectClose(sectionLengths(block, 2, 4), [12 * Math.PI, 140], 2e-3);
    const side = 2 * (15 - Math.sqrt(36 - 9) + 10);
    expectClose(sectionLengths(block, 0, 23), [side, side], 2e-3);
    expect(sectionLengths(block, 0, -3)).toEqual([]);
  });
});

describe('a disc of a paraboloid, with a hole, over an uneven grid of patches', () => {
  // z = −(x² + y²), with x and y as its parameters.
  const [u, v] = [
    [-3, -1.3, 0.2, 0.5, 3, 9],
    [-4, -0.1, 1, 2.5],
  ];
  const square = (a, b, k) => [a * a, a * b, b * b][k];
  const nets = u
    .slice(1)
    .map((x1, i) =>
      v
        .slice(1)
        .map((y1, j) =>
          tensorOf([2, 2], (a, b) => [
            u[i] + (a * (x1 - u[i])) / 2,
            v[j] + (b * (y1 - v[j])) / 2,
            -square(u[i], x1, a) - square(v[j], y1, b),
          ]),
        ),
    );
  const circle = (radius, reversed) => [
    {
      path: evenPath(ellipse([0, 0, 0], [0.6 * radius, 0.8 * radius, 0], [-0.8 * radius, 0.6 * radius, 0])),
      reversed,
    },
  ];
  const sheet = (...loops) =>
    withBodies({ vertices: [], edges: [], faces: [{ surface: { u, v, nets }, loops }], shells: [[0]] });
  const areaWithin = (radius) => (Math.PI / 6) * ((1 + 4 * radius ** 2) ** 1.5 - 1);

  it('has the area of the closed form, also where the hole touches a border', () => {
    expectClose(
      modelArea(sheet(circle(2, false), circle(1, true))) / (areaWithin(2) - areaWithin(1)),
      1,
      1e-6,
    );
  });

  it('reaches its summit only without the hole', () => {
    expectClose(
      Object.values(modelBounds(sheet(circle(2, false)))),
      [
        [-2, -2, -4],
        [2, 2, 0],
      ],
      1e-8,
    );
    expectClose(modelBounds(sheet(circle(2, false), circle(1, true))).max[2], -1, 1e-5);
  });

  it('is cut in one circle, or not at all', () => {
    const ring = sheet(circle(2, false), circle(1, true));
    expectClose(sectionLengths(ring, 2, -2.25), [3 * Math.PI], 2e-3);
    expect([sectionLengths(ring, 2, -0.5), sectionLengths(ring, 2, -5)]).toEqual([[], []]);
  });
});
