import type { CurveNet } from '../../bezier/net.ts';
import { curveOf } from '../../construct/curves/chain.ts';
import { addScaled, AXES, cross, dot, ORIGIN, type Vec3 } from '../../math/vec3.ts';
import { controlPoints, splineCurve } from '../splines/b-splines.ts';
import {
  joinedCurves,
  mappedCurve,
  polyline,
  type Allowance,
  type PiecewiseCurve,
  type Span,
} from '../../construct/surfaces/piecewise.ts';
import { turn } from '../../construct/surfaces/swept.ts';
import { CONSTRUCTION_TOLERANCES } from '../../construct/tolerances.ts';
import type { Entity } from './file.ts';
import { frameOf, placementOf } from './placement.ts';

type CurveReader = (entity: Entity, allowance: Allowance) => PiecewiseCurve | undefined;

const READERS: Readonly<Record<number, CurveReader | undefined>> = {
  100: arc,
  102: composite,
  104: conic,
  106: path,
  // The other forms are rays and endless lines.
  110: (entity) => (entity.form === 0 ? polyline([entity.point(1), entity.point(4)]) : undefined),
  112: cubicSpline,
  126: bSpline,
  142: (entity, allowance) => (entity.optionalPart(4) ? readCurve(entity.part(4), allowance) : undefined),
};

export function isCurve({ type }: Entity): boolean {
  return type in READERS;
}

const known = new WeakMap<Entity, PiecewiseCurve | undefined>();

/** With its transform applied. Undefined for a kind that is not read. Each use counts against the allowance. */
export function readCurve(entity: Entity, allowance: Allowance): PiecewiseCurve | undefined {
  if (!known.has(entity)) {
    const curve = entity.blamed(() => READERS[entity.type]?.(entity, allowance));
    known.set(entity, curve && mappedCurve(curve, placementOf(entity)));
  } else {
    const { nets = [] } = known.get(entity) ?? {};
    entity.blamed(() => allowance.spend(nets.length, (nets[0]?.degree ?? 0) + 1));
  }
  return known.get(entity);
}

function bSpline(entity: Entity, allowance: Allowance): PiecewiseCurve {
  const [count, degree] = [entity.count(1) + 1, entity.count(2)];
  const knots = entity.numbers(7, count + degree + 1);
  const at = 7 + knots.length;
  const control = controlPoints(entity.numbers(at + count, 3 * count), entity.numbers(at, count));
  const range = [entity.optional(at + 4 * count), entity.optional(at + 4 * count + 1)] as const;
  return splineCurve({ degree, knots, range }, control, allowance);
}

/** Counter-clockwise from one angle to the other; a whole turn if they are the same. */
function unitArc(start: number, end: number): PiecewiseCurve {
  const [whole, least] = [2 * Math.PI, 2 * Math.PI * CONSTRUCTION_TOLERANCES.turn];
  const from = start < -least ? start + whole : start;
  const sweep = (((end - from) % whole) + whole) % whole;
  return turn(AXES[0], ORIGIN, AXES[2], [from, from + (sweep <= least ? whole : sweep)]);
}

function scaledTo(curve: PiecewiseCurve, a: number, b: number, center: Vec3): PiecewiseCurve {
  return mappedCurve(curve, frameOf([a, 0, 0], [0, b, 0], AXES[2], center));
}

function arc(entity: Entity): PiecewiseCurve {
  const [z, x, y, x1, y1, x2, y2] = entity.numbers(1, 7);
  const radius = Math.hypot(x1 - x, y1 - y);
  return scaledTo(unitArc(Math.atan2(y1 - y, x1 - x), Math.atan2(y2 - y, x2 - x)), radius, radius, [x, y, z]);
}

/** a·x² + b·xy + c·y² + d·x + e·y + f = 0, between two points. */
function conic(entity: Entity): PiecewiseCurve | undefined {
  const [a, b, c, d, e, f, z, x1, y1, x2, y2] = entity.numbers(1, 11);
  const discriminant = 4 * a * c - b * b;
  if (entity.form === 1 || (entity.form === 0 && discriminant > 0)) {
    const [x, y] = [(b * e - 2 * c * d) / discriminant, (b * d - 2 * a * e) / discriminant];
    const tilt = b === 0 ? 0 : Math.atan2(b, a - c) / 2;
    const [cos, sin, level] = [Math.cos(tilt), Math.sin(tilt), -f - (d * x + e * y) / 2];
    const first = Math.sqrt(level / (a * cos * cos + b * cos * sin + c * sin * sin));
    const second = Math.sqrt(level / (a * sin * sin - b * cos * sin + c * cos * cos));
    if (!(first > 0 && second > 0)) throw entity.error('its coefficients are not those of an ellipse.');
    const angle = (px: number, py: number): number =>
      Math.atan2(((py - y) * cos - (px - x) * sin) / second, ((px - x) * cos + (py - y) * sin) / first);
    const frame = frameOf([first * cos, first * sin, 0], [-second * sin, second * cos, 0], AXES[2], [
      x,
      y,
      z,
    ]);
    return mappedCurve(unitArc(angle(x1, y1), angle(x2, y2)), frame);
  }
  // A parabola or hyperbola is one piece. With Q the conic's bilinear form, the apex P₁ is where the end
  // tangents meet, and its weight satisfies w² = −Q(P₀, P₂) / (2·Q(P₁, P₁)).
  const tangent = (x: number, y: number): Vec3 => [
    a * x + (b * y + d) / 2,
    c * y + (b * x + e) / 2,
    f + (d * x + e * y) / 2,
  ];
  const form = (x: number, y: number, px: number, py: number): number => dot(tangent(x, y), [px, py, 1]);
  const [hx, hy, hw] = cross(tangent(x1, y1), tangent(x2, y2));
  const [x, y] = [hx / hw, hy / hw];
  const weight = Math.sqrt(-form(x1, y1, x2, y2) / (2 * form(x, y, x, y)));
  if (!(weight > 0 && weight < Infinity)) return undefined;
  return {
    spans: [{ from: 0, to: 1 }],
    nets: [
      curveOf(
        [
          [x1, y1, z],
          [x, y, z],
          [x2, y2, z],
        ],
        [1, weight, 1],
      ),
    ],
  };
}

/** Points may stand among the members, and add nothing. */
function composite(entity: Entity, allowance: Allowance): PiecewiseCurve | undefined {
  const members = entity.parts(1).filter(({ type }) => type !== 116 && type !== 132);
  const curves = members.flatMap((member) => readCurve(member, allowance) ?? []);
  return curves.length > 0 && curves.length === members.length ? joinedCurves(curves) : undefined;
}

const PATH_FORMS = [11, 12, 13, 63];

function path(entity: Entity, allowance: Allowance): PiecewiseCurve | undefined {
  if (!PATH_FORMS.includes(entity.form)) return undefined;
  const [layout, count] = [entity.number(1), entity.count(2)];
  if (count < 2) return undefined;
  allowance.spend(count - 1, 2);
  const point = (k: number): Vec3 =>
    layout === 1
      ? [entity.number(4 + 2 * k), entity.number(5 + 2 * k), entity.number(3)]
      : entity.point(3 + (layout === 2 ? 3 : 6) * k);
  return polyline(Array.from({ length: count }, (_, k) => point(k)));
}

/** The Bézier points of a + b·s + c·s² + d·s³ for s from 0 to h. */
export function cubicPoints([a, b, c, d]: readonly Vec3[], h: number): Vec3[] {
  const sum = (inB: number, inC: number, inD: number): Vec3 =>
    addScaled(addScaled(addScaled(a, b, inB * h), c, inC * h * h), d, inD * h ** 3);
  return [a, sum(1 / 3, 0, 0), sum(2 / 3, 1 / 3, 0), sum(1, 1, 1)];
}

/** `count` spans between the breakpoints at `at`. */
export function spansAt(entity: Entity, at: number, count: number): Span[] {
  const breaks = entity.numbers(at, count + 1);
  const spans = breaks.slice(1).map((to, k) => ({ from: breaks[k], to }));
  if (count === 0 || spans.some(({ from, to }) => to <= from))
    throw entity.error('its breakpoints must rise.');
  return spans;
}

function cubicSpline(entity: Entity, allowance: Allowance): PiecewiseCurve {
  const spans = spansAt(entity, 5, entity.count(4));
  allowance.spend(spans.length, 4);
  const nets = spans.map(({ from, to }, k): CurveNet => {
    const values = entity.numbers(6 + spans.length + 12 * k, 12);
    return curveOf(
      cubicPoints(
        [0, 1, 2, 3].map((n) => [values[n], values[4 + n], values[8 + n]]),
        to - from,
      ),
    );
  });
  return { spans, nets };
}
