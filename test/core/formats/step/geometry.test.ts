import { describe, expect, it } from 'vitest';
import { arcLength } from '../../../../core/bezier/arc-length.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { bodiesOf } from '../../../../core/model/bodies.ts';
import { modelArea, modelBounds, modelSolids } from '../../../../core/model/measures.ts';
import { netOf } from '../../../../core/model/shapes.ts';
import { expectSoundBody } from '../../../support/body-check.ts';
import { expectClose } from '../../../support/close.ts';
import { readText, reloaded } from '../../../support/files.ts';
import {
  bound,
  canFaces,
  circle,
  direction,
  e,
  edge,
  face,
  frame,
  line,
  plane,
  point,
  product,
  ring,
  sheet,
  shell,
  solid,
  stepText,
  vertex,
} from '../../../support/step.ts';

const { PI, SQRT2 } = Math;

function read(items, options) {
  const { document, warnings } = readText('a.step', stepText(product('Part', items, options).entities));
  expect(warnings).toEqual([]);
  const saved = reloaded(document);
  bodiesOf(saved).forEach((body) => expectSoundBody(body));
  return saved;
}

const volumes = (document) => modelSolids(document).map(({ volume }) => volume);
const set = (...members) => [e`GEOMETRIC_SET('',${members})`];
const axis = e`AXIS1_PLACEMENT('',${point([0, 0, 0])},${direction([0, 0, 1])})`;
const base = (rim, z = 0) => face(plane([0, 0, z]), [bound([rim])], false);

/** A solid on a disc, whose one other face lies on `surface`. */
function dome(surface, radius, z = 0, agrees = true) {
  const rim = ring(radius, z);
  return solid([face(surface, [bound(rim)], agrees), base(rim, z)]);
}

describe('STEP solids have the volume of their closed forms', () => {
  const cone = (angle) => e`CONICAL_SURFACE('',${frame([0, 0, 0], [0, 0, -1])},3.,${angle})`;
  const sphere = (radius) => e`SPHERICAL_SURFACE('',${frame([0, 0, 0], [1, 2, 3])},${radius})`;
  const ball = (radius) => [
    face(sphere(radius), [e`FACE_BOUND('',${e`VERTEX_LOOP('',${vertex([radius, 0, 0])})`},.T.)`]),
  ];
  // The half of a lemon, whose profile is x = √(25 − z²) − 3.
  const LEMON = PI * (136 - 64 / 3 - 3 * (12 + 25 * Math.asin(0.8)));
  it.each([
    ['a cylinder without a seam', [solid(canFaces(2, 5))], 20 * PI],
    ['a cone without an edge to its tip', [dome(cone(PI / 4), 3)], 9 * PI],
    ['a cone in degrees', [dome(cone(45), 3)], 9 * PI, { angle: 'degree' }],
    ['a cone in degrees that claims radians', [dome(cone(45), 3)], 9 * PI],
    [
      'a turned line that meets the axis',
      [dome(e`SURFACE_OF_REVOLUTION('',${line([3, 0, 0], [-1, 0, 2])},${axis})`, 3)],
      18 * PI,
    ],
    ['the larger part of a tilted sphere', [dome(sphere(5), 4, -3)], (PI * 64 * 7) / 3],
    ['an offset sphere', [dome(e`OFFSET_SURFACE('',${sphere(4)},1.,.F.)`, 4, 3)], (PI * 4 * 13) / 3],
    ['a whole torus', [solid([face(e`TOROIDAL_SURFACE('',${frame()},5.,2.)`, [])])], 40 * PI ** 2],
    ['a lemon on a plain torus', [dome(e`TOROIDAL_SURFACE('',${frame()},3.,5.)`, 2, 0, false)], LEMON],
    ['a lemon by a negative radius', [dome(e`TOROIDAL_SURFACE('',${frame()},-3.,5.)`, 2)], LEMON],
    [
      'a lemon on a degenerate torus',
      [dome(e`DEGENERATE_TOROIDAL_SURFACE('',${frame()},3.,5.,.F.)`, 2)],
      LEMON,
    ],
    [
      'a ball with a cavity',
      [e`BREP_WITH_VOIDS('',${shell(ball(3))},(${e`ORIENTED_CLOSED_SHELL('',*,${shell(ball(2))},.F.)`}))`],
      (4 * PI * 19) / 3,
    ],
  ])('%s', (_, items, volume, options = undefined) => {
    const document = read(items, options);
    expectClose(volumes(document), [volume], 1e-6 * volume);
    expect(modelBounds(document).max[2]).toBeGreaterThan(0);
  });

  it('an ellipse that is extruded, with its vertex away from its start', () => {
    const ellipse = (z) => e`ELLIPSE('',${frame([0, 0, z])},5.,2.)`;
    const [low, high] = [0, 7].map((z) => ((start) => edge(start, start, ellipse(z)))(vertex([3, 1.6, z])));
    const wall = e`SURFACE_OF_LINEAR_EXTRUSION('',${ellipse(-4)},${e`VECTOR('',${direction([0, 0, 1])},1.)`})`;
    const faces = [face(wall, [bound(low), bound([high])]), face(plane([0, 0, 7]), [bound(high)]), base(low)];
    expectClose(volumes(read([solid(faces)])), [70 * PI], 1e-4);
  });

  it('facets that name no plane', () => {
    const corners = [
      [0, 0, 0],
      [3, 0, 0],
      [0, 4, 0],
      [0, 0, 5],
    ].map(point);
    const facets = ['021', '013', '123', '203'].map(
      (order) =>
        e`FACE('',(${e`FACE_OUTER_BOUND('',${e`POLY_LOOP('',${[...order].map((at) => corners[at])})`},.T.)`}))`,
    );
    expectClose(volumes(read([e`FACETED_BREP('',${shell(facets)})`])), [10], 1e-12);
  });
});

describe('STEP sheets have the area of their closed forms', () => {
  const segment = (curve, from, to, agrees = true) => {
    const [start, end] = [vertex(from), vertex(to)];
    return [
      sheet([face(plane(), [bound(edge(start, end, curve, agrees), edge(end, start, line(to, [0, 1, 0])))])]),
    ];
  };
  const square = e`B_SPLINE_CURVE_WITH_KNOTS('',1,${[
    [0, 0, 0],
    [4, 0, 0],
    [4, 4, 0],
    [0, 4, 0],
    [0, 0, 0],
  ].map(point)},.UNSPECIFIED.,.T.,.F.,(2,1,1,1,2),(0.,1.,2.,3.,4.),.UNSPECIFIED.)`;
  const quarter = e`(BOUNDED_SURFACE()B_SPLINE_SURFACE(2,1,${[
    [2, 0],
    [2, 2],
    [0, 2],
  ].map((at) =>
    [0, 3].map((z) => point([...at, z])),
  )},.UNSPECIFIED.,.F.,.F.,.F.)BEZIER_SURFACE()RATIONAL_B_SPLINE_SURFACE(${[1, SQRT2 / 2, 1].map((w) => [w, w])})REPRESENTATION_ITEM(''))`;
  const tube = e`CYLINDRICAL_SURFACE('',${frame()},2.)`;
  const outline = e`OUTER_BOUNDARY_CURVE('',(${e`COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,${circle(3)})`}),.F.)`;
  it.each([
    ['under a parabola', segment(e`PARABOLA('',${frame()},1.)`, [4, 4, 0], [4, -4, 0], false), 64 / 3],
    [
      'under a hyperbola',
      segment(e`HYPERBOLA('',${frame()},3.,3.)`, [5, 4, 0], [5, -4, 0], false),
      20 - 9 * Math.log(3),
    ],
    ['under an arc across the start of its circle', segment(circle(5), [0, -5, 0], [0, 5, 0]), 12.5 * PI],
    ['under a part of a closed spline, across its start', segment(square, [1, 4, 0], [1, 0, 0]), 4],
    ['a bare rational surface', set(quarter), 3 * PI],
    ['its offset, which is fitted', set(e`OFFSET_SURFACE('',${quarter},1.5,.F.)`), 5.25 * PI],
    [
      'a stretch of a cylinder, backwards',
      set(e`RECTANGULAR_TRIMMED_SURFACE('',${tube},1.,-1.,2.,5.,.F.,.T.)`),
      12,
    ],
    ['a plane within a curve', set(e`CURVE_BOUNDED_SURFACE('',${plane()},(${outline}),.F.)`), 9 * PI],
  ])('%s', (_, items, area) => expectClose(modelArea(read(items)), area, 1e-6 * area));

  it('a sphere less a cap whose rim touches the seam at the pole', () => {
    // The rim lies in the plane y + z = 5, and leaves the pole along ±X, as the seam does.
    const [north, south] = [vertex([0, 0, 5]), vertex([0, 0, -5])];
    const seam = edge(south, north, circle(5, [0, 0, 0], [0, -1, 0]));
    const rim = edge(north, north, circle(5 / SQRT2, [0, 2.5, 2.5], [0, 1, 1]));
    const ball = e`SPHERICAL_SURFACE('',${frame()},5.)`;
    const area = modelArea(read([sheet([face(ball, [bound(seam, [rim], [seam])])])]));
    expectClose(area, 50 * PI * (1 + 1 / SQRT2), 1e-3);
  });

  it('makes ordinary joined patches of a lone face that is not trimmed', () => {
    const document = read(
      set(e`SURFACE_OF_REVOLUTION('',${circle(1, [4, 0, 0], [0, 1, 0])},${axis})`).concat(set(quarter)),
    );
    expect([document.bodies.length, document.patches.length]).toEqual([1, 17]);
    expectClose(modelArea(document), 16 * PI ** 2 + 3 * PI, 1e-7);
  });
});

describe('STEP curves', () => {
  const trimmed = (basis, from, to, agrees) =>
    e`TRIMMED_CURVE('',${basis},(${from}),(${to}),${agrees},.UNSPECIFIED.)`;
  const at = (t) => `PARAMETER_VALUE(${t})`;
  const flat = e`DEFINITIONAL_REPRESENTATION('',(${e`POLYLINE('',${[
    [0, 0],
    [180, 4],
  ].map(point)})`}),$)`;
  const spline = (type) =>
    e`${type}_CURVE('',2,${[0, 2, 4, 6].map((x) => point([x, 0, 0]))},.UNSPECIFIED.,.F.,.F.)`;
  it.each([
    ['an arc by its angles', trimmed(circle(2), at(90), at(0), true), 3 * PI, [0, 2, 0], [2, 0, 0]],
    [
      'an arc backwards, by a point',
      trimmed(circle(2), point([0, 2, 0]), at(0), false),
      PI,
      [0, 2, 0],
      [2, 0, 0],
    ],
    [
      'a line by its parameters',
      trimmed(line([1, 0, 0], [0, 3, 4]), at(-1), at(1), true),
      10,
      [1, -3, -4],
      [1, 3, 4],
    ],
    [
      'a helix in the domain of a cylinder',
      e`PCURVE('',${e`CYLINDRICAL_SURFACE('',${frame()},2.)`},${flat})`,
      Math.hypot(2 * PI, 4),
      [2, 0, 0],
      [-2, 0, 4],
    ],
    ['uniform knots', spline('UNIFORM'), 4, [1, 0, 0], [5, 0, 0]],
    ['clamped knots', spline('QUASI_UNIFORM'), 6, [0, 0, 0], [6, 0, 0]],
  ])('%s', (_, curve, length, start, end) => {
    const nets = read(set(curve), { angle: 'degree' }).curves.map((each) => netOf(each));
    const total = nets.reduce((sum, net) => sum + arcLength(net), 0);
    expectClose([total, evaluate(nets[0], 0), evaluate(nets.at(-1), 1)], [length, start, end], 1e-5);
  });
});

it.each([
  [1e-4, [expect.stringMatching(/^Smoothed over a tiny fold in 1 spline, such as #\d+\./)]],
  [0.05, []],
])('warns only if it smooths over a swing of %d in a spline', (swing, expected) => {
  const breaks = [0, 0.5, 0.5001, 0.5001001, 1];
  const thirds = breaks
    .slice(1)
    .flatMap((to, at) => [1, 2, 3].map((k) => breaks[at] + (k * (to - breaks[at])) / 3));
  const points = [0, ...thirds].map((x, at) => point([x + (at === 7 ? swing : 0), 0, 0]));
  const curve = e`B_SPLINE_CURVE_WITH_KNOTS('',3,${points},.UNSPECIFIED.,.F.,.F.,(4,3,3,3,4),${breaks},.UNSPECIFIED.)`;
  expect(readText('a.step', stepText(product('Part', set(curve)).entities)).warnings).toEqual(expected);
});
