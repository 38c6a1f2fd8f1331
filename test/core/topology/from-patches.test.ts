import { describe, expect, it } from 'vitest';
import { bodyArea, patchArea } from '../../../core/analysis/area.ts';
import { enclosedVolume } from '../../../core/analysis/solids.ts';
import { tensorSegment } from '../../../core/bezier/split.ts';
import { tensorOf } from '../../../core/construct/surfaces/nets.ts';
import { mappedNet } from '../../../core/construct/surfaces/piecewise.ts';
import { cross, length, subtract } from '../../../core/math/vec3.ts';
import { netOf } from '../../../core/model/shapes.ts';
import { bodiesFromPatches } from '../../../core/topology/from-patches/bodies.ts';
import { recogniseSurface } from '../../../core/topology/recognise/surfaces.ts';
import { expectSoundBody } from '../../support/body-check.ts';
import { made } from '../../support/modelling.ts';
import { revolved, sphereNets, torusNets } from '../../support/models.ts';
import { aslant, PATCH_MODELS } from '../../support/written-models.ts';

const netsOf = ({ patches }) => patches.map((patch) => netOf(patch));
const merged = (nets, options) => bodiesFromPatches(nets, 1e-5, { merges: true, ...options });
const square = (x, y) => tensorOf([1, 1], (i, j) => [x + i, y + j, 0]);

describe.each([false, true])('bodies from patches, with merges %s,', (merges) => {
  it.each(Object.entries(PATCH_MODELS))('make %s one sound solid', (_, { document, area, volume }) => {
    const nets = netsOf(document());
    const [{ body, sources }, second] = bodiesFromPatches(nets, 1e-6, { merges });
    expect([second, sources.flat().sort((a, b) => a - b)]).toEqual([undefined, [...nets.keys()]]);
    expectSoundBody(body);
    expect(Math.max(...body.edges.map(({ tolerance }) => tolerance))).toBeLessThan(1e-6);
    expect([bodyArea(body) / area, enclosedVolume(body) / volume]).toEqual([
      expect.closeTo(1, 7),
      expect.closeTo(1, 7),
    ]);
  });
});

it('measures a gap that only the inner points or the weights of an edge open', () => {
  const [left, right] = [0, 1].map((x) => tensorOf([1, 2], (i, j) => [x + i, j, 0]));
  const bulging = { ...right, points: right.points.with(5, 4e-6) };
  const weighted = { ...right, weights: Float64Array.of(1, 1 + 1e-13, 1, 1, 1, 1) };
  const gaps = [right, bulging, weighted].map((net) => {
    const [{ body }] = bodiesFromPatches([left, net], 1e-5);
    expect(body.edges).toHaveLength(7);
    return Math.max(...body.edges.map(({ tolerance }) => tolerance));
  });
  expect(gaps[0]).toBeLessThan(1e-14);
  expect(gaps[1]).toBeGreaterThanOrEqual(2e-6);
  expect(gaps[2]).toBeGreaterThan(1.5 * gaps[0]);
});

describe('merging', () => {
  it('gives a smooth cage fewer faces and the same area', () => {
    const nets = netsOf(made({ command: 'addCage' }));
    const [{ body }] = merged(nets);
    expectSoundBody(body);
    expect(body.faces.length).toBeLessThanOrEqual(6);
    expect(bodyArea(body) / nets.reduce((sum, net) => sum + patchArea(net), 0)).toBeCloseTo(1, 8);
  });

  it.each(['a washer', 'a capsule', 'a torus'])('takes %s that is rounded to six places', (name) => {
    const { document, surfaces } = PATCH_MODELS[name];
    const rounded = (values) => values?.map((value) => Number(value.toFixed(6)));
    const [{ body }] = merged(
      netsOf(document()).map((net) => ({
        ...net,
        points: rounded(net.points),
        weights: rounded(net.weights),
      })),
    );
    expect(body.faces).toHaveLength(Object.values(surfaces).reduce((sum, count) => sum + count));
  });

  it('leaves a hole in a flat region, unless the hole touches the outside', () => {
    const frame = [0, 1, 2].flatMap((x) =>
      [0, 1, 2].flatMap((y) => (x === 1 && y === 1 ? [] : square(x, y))),
    );
    const [{ body }] = merged(frame);
    expect([body.faces.map(({ loops }) => loops.map((loop) => loop.length)), bodyArea(body)]).toEqual([
      [[4, 4]],
      expect.closeTo(8, 9),
    ]);
    const [{ body: pinched }] = merged(frame.slice(1));
    expect([pinched.faces.length > 1, bodyArea(pinched)]).toEqual([true, expect.closeTo(7, 9)]);
  });

  it('stops at a crease, and where the patches differ', () => {
    const bent = tensorOf([1, 1], (i, j) => [1 + i, j, i / 100]);
    expect(merged([square(0, 0), bent])[0].sources).toEqual([[0], [1]]);
    expect(
      merged(
        [0, 1, 2].map((x) => square(x, 0)),
        { keyOf: (at) => at === 2 },
      )[0].sources,
    ).toEqual([[0, 1], [2]]);
  });
});

describe('recognition', () => {
  const ON_AXIS = [70, -20, 30];
  const SHAPES = [
    [
      revolved([
        [3, 0],
        [3, 2],
      ])[1],
      { kind: 'cylinder', radius: expect.closeTo(3, 8) },
    ],
    [
      revolved([
        [3, 0],
        [1, 4],
      ])[2],
      { kind: 'cone', slope: expect.closeTo(0.5, 8) },
    ],
    [sphereNets(2)[5], { kind: 'sphere', radius: expect.closeTo(2, 8) }],
    [torusNets(5, 2)[6], { kind: 'torus', radius: expect.closeTo(5, 7), minorRadius: expect.closeTo(2, 7) }],
  ];

  it.each(SHAPES)('finds a surface from a small part of it (%#)', (net, expected) => {
    const found = recogniseSurface(aslant([tensorSegment(tensorSegment(net, 'u', 0.3, 0.6), 'v', 0.2, 0.4)]));
    expect(found).toMatchObject(expected);
    expect(length(cross(subtract(found.origin, ON_AXIS), [2 / 3, -1 / 3, 2 / 3]))).toBeLessThan(1e-7);
  });

  it.each(SHAPES)('refuses one that is squashed or dented by a ten-thousandth (%#)', (net) => {
    const squashed = mappedNet(net, [
      [1.0001, 0, 0, 0],
      [0, 1, 0, 0],
      [0, 0, 1, 0],
    ]);
    const dented = {
      ...net,
      points: net.points.map((value, at) => (at === 9 || at === 10 ? value * 1.0001 : value)),
    };
    expect([recogniseSurface([squashed]), recogniseSurface([dented])]).toEqual([undefined, undefined]);
  });
});
