// B-splines evaluated from their definition, with nothing of the core's.
import { evaluate } from '../../core/bezier/wozny-chudy.ts';
import { distance, dot, scale, subtract } from '../../core/math/vec3.ts';
import { outputShapes } from '../../core/model/object-inputs.ts';
import { netOf } from '../../core/model/shapes.ts';

/** Cox and de Boor's recursion, from the right. */
function basis(knots, i, degree, t) {
  if (degree === 0) return knots[i] <= t && t < knots[i + 1] ? 1 : 0;
  const ramp = (from, to) => (from === to ? 0 : (t - from) / (to - from));
  return (
    ramp(knots[i], knots[i + degree]) * basis(knots, i, degree - 1, t) +
    ramp(knots[i + degree + 1], knots[i + 1]) * basis(knots, i + 1, degree - 1, t)
  );
}

/** The breaks of one direction, and the share of each handle at a parameter, as the manual defines them. */
function directionOf(count, degree, given, closed) {
  const uniform = closed
    ? Array.from({ length: count + 1 }, (_, at) => at)
    : [...Array(degree).fill(0), ...Array(count - degree + 1).keys(), ...Array(degree).fill(count - degree)];
  const own = given ?? uniform;
  const knots = !closed
    ? own
    : Array.from({ length: count + 2 * degree + 1 }, (_, at) => {
        const turns = Math.floor((at - degree) / count);
        return own[at - degree - turns * count] + turns * (own[count] - own[0]);
      });
  const handleOf = (i) => (closed ? (i - degree + Math.ceil(degree / 2) + 8 * count) % count : i);
  return {
    breaks: [...new Set(closed ? own : knots.slice(degree, count + 1))],
    shares: (t) => knots.slice(degree + 1).map((_, i) => [handleOf(i), basis(knots, i, degree, t)]),
  };
}

/** `at(u, v)` and the breaks of the spline that a recipe describes. */
export function referenceOf({ points, degree = 3, knots, closed = false }) {
  const isCurve = !Array.isArray(points[0][0]);
  const rows = isCurve ? points.map((point) => [point]) : points;
  const degrees = typeof degree === 'number' ? [degree, degree] : degree;
  const closes = (way) =>
    closed === true || closed === 'both' || closed === 'uv'[way] || closed[way] === true;
  const u = directionOf(rows.length, degrees[0], isCurve ? knots : knots?.[0], closes(0));
  const v = isCurve
    ? { breaks: [0, 1], shares: () => [[0, 1]] }
    : directionOf(rows[0].length, degrees[1], knots?.[1], closes(1));
  const at = (s, t) => {
    const [sum, inV] = [[0, 0, 0, 0], v.shares(t)];
    for (const [i, a] of u.shares(s))
      for (const [j, b] of inV) {
        const [x, y, z, weight = 1] = rows[i][j];
        [x, y, z, 1].forEach((value, k) => (sum[k] += a * b * weight * value));
      }
    return sum.slice(0, 3).map((value) => value / sum[3]);
  };
  return { at, breaks: [u.breaks, v.breaks] };
}

/** The largest distance between some pieces, row by row, and a recipe at the same parameters. */
export function errorOfPieces(shapes, recipe, breaks) {
  const reference = referenceOf(recipe);
  const [inU, inV] = breaks ?? reference.breaks;
  if (shapes.length !== (inU.length - 1) * (inV.length - 1)) return Infinity;
  const between = (list, at, t) => list[at] + t * (list[at + 1] - list[at]);
  const gaps = shapes.flatMap((shape, piece) =>
    [
      [0.001, 0.93],
      [0.37, 0.002],
      [0.61, 0.55],
      [0.998, 0.21],
    ].map(([u, v]) => {
      const expected = reference.at(
        between(inU, Math.floor(piece / (inV.length - 1)), u),
        between(inV, piece % (inV.length - 1), v),
      );
      return Math.hypot(...evaluate(netOf(shape), u, v).map((value, k) => value - expected[k]));
    }),
  );
  return Math.max(...gaps);
}

export const splineIn = (document) =>
  document.objects.find(({ command }) => /^add(Surface|SplineCurve)$/.test(command));
export const piecesIn = (document) => outputShapes(document, splineIn(document));

export const gridOf = (rows, columns, at) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (__, j) => at(i, j)));

/** Uneven knots in eighths, some of them multiple. Open ones are clamped unless `loose`. */
function randomKnots(random, count, degree, closed, loose) {
  const knots = [0.5];
  const isEnd = (at) => !closed && (at <= degree || at > count);
  const mustRise = (at) =>
    closed ? at === count : at === degree + 1 || at === count || at === count + 1 || at === degree;
  for (let at = 1; at < count + 1 + (closed ? 0 : degree); at++) {
    const mayRepeat = !mustRise(at) && !isEnd(at) && knots[at - degree] !== knots[at - 1] && at >= degree;
    const stays = isEnd(at) ? !loose : mayRepeat && random() < 0.25;
    knots.push(knots[at - 1] + (stays ? 0 : Math.ceil(3 + 13 * random()) / 8));
  }
  return knots;
}

/** The step that makes a wavy surface, or with `curve` a curve, about 10 across, of any degree, closure and knots. */
export function randomSpline(random, { curve = false, highest = 7 } = {}) {
  const ways = [0, 1].map(() => {
    const degree = 1 + Math.floor(highest * random());
    const [closed, count] = [random() < 0.35, Math.max(4, degree + 2) + Math.floor(3 * random())];
    return {
      degree,
      closed,
      count,
      knots: random() < 0.7 ? randomKnots(random, count, degree, closed, random() < 0.25) : null,
    };
  });
  const rational = random() < 0.5;
  const points = gridOf(ways[0].count, curve ? 1 : ways[1].count, (i, j) => {
    const [a, b] = [i, j].map((at, way) => ((ways[way].closed ? 2 : 1) * Math.PI * at) / ways[way].count);
    const radius = 4 + 1.5 * Math.cos(b);
    const point = [radius * Math.cos(a), radius * Math.sin(a), 1.5 * Math.sin(b)].map(
      (value) => value + 0.4 * random(),
    );
    return rational ? [...point, 0.6 + random()] : point;
  });
  const [{ degree, closed, knots }] = ways;
  const each = (key) => ways.map((way) => way[key]);
  return curve
    ? {
        command: 'addSplineCurve',
        points: points.flat(),
        degree,
        closed,
        ...(knots && { knots }),
        name: 'S',
        live: true,
      }
    : {
        command: 'addSurface',
        points,
        degree: each('degree'),
        closed: each('closed'),
        knots: each('knots'),
        name: 'S',
        live: true,
      };
}

export const randomSplines = (random, count, options) =>
  Array.from({ length: count }, (_, at) => randomSpline(random, { curve: at % 3 === 2, ...options }));

export const flatSpline = (points = [7, 6], more = {}) => ({
  command: 'addPatch',
  points,
  size: [60, 50],
  name: 'S',
  live: true,
  ...more,
});

/** The farthest that a point of either chain is from the other, between fine polylines. */
export function hausdorff(a, b) {
  const [p, q] = [a, b].map((curves) =>
    curves.flatMap((curve) => Array.from({ length: 81 }, (_, at) => evaluate(netOf(curve), at / 80))),
  );
  const toSegment = (point, from, to) => {
    const [along, arm] = [subtract(to, from), subtract(point, from)];
    return distance(arm, scale(along, Math.min(1, Math.max(0, dot(arm, along) / dot(along, along) || 0))));
  };
  const farthest = (points, line) =>
    Math.max(
      ...points.map((point) => Math.min(...line.slice(1).map((to, at) => toSegment(point, line[at], to)))),
    );
  return Math.max(farthest(p, q), farthest(q, p));
}
