// Where a straight line meets faces. It tells the outside of a shell from its inside, and needs no mesh.
import type { TensorNet } from '../../bezier/net.ts';
import type { Bounds } from '../../math/bounds.ts';
import { perpendicularTo } from '../../math/rotation.ts';
import { addScaled, cross, dot, normalize, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { Chart, surfaceBounds } from './chart.ts';
import { extentOf, leastBy, netBounds } from './paths.ts';
import { jetAt } from './project.ts';
import { crossingsAt, encloses, outlineOf, type DraftFace } from './sides.ts';

export interface Line {
  readonly origin: Vec3;
  /** Of length 1. */
  readonly direction: Vec3;
}

export interface Hit {
  /** From the line's origin. */
  readonly along: number;
  /** 1 where the line comes out at the front of the face, and −1 where it goes in there. */
  readonly sign: number;
}

const chartOf = cachedByIdentity(({ surface }: DraftFace) => new Chart(surface));

function passes({ origin, direction }: Line, { min, max }: Bounds, margin: number): boolean {
  let [from, to] = [-Infinity, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const a = (min[axis] - margin - origin[axis]) / direction[axis];
    const b = (max[axis] + margin - origin[axis]) / direction[axis];
    [from, to] = [Math.max(from, Math.min(a, b)), Math.min(to, Math.max(a, b))];
  }
  return from <= to;
}

function frameAt(chart: Chart, [u, v]: Vec3): Vec3[] {
  const jet = jetAt(chart, u, v);
  return [0, 1, 2].map((at) => pointAt(jet, at));
}

const MOST_STEPS = 12;

/** Newton's method on the two distances from the line. */
function meetingFrom(chart: Chart, { origin, direction }: Line, seed: Vec3): Vec3 | undefined {
  const first = perpendicularTo(direction);
  const second = cross(direction, first);
  for (let step = 0, place = seed; step < MOST_STEPS; step++) {
    const [point, su, sv] = frameAt(chart, place);
    const [[x, y], [a, c], [b, d]] = [subtract(point, origin), su, sv].map((each) => [
      dot(each, first),
      dot(each, second),
    ]);
    if (Math.hypot(x, y) <= (chart.precision * chart.precision) / chart.reach) return place;
    const determinant = a * d - b * c;
    if (determinant === 0) break;
    place = [
      chart.wrapped(0, place[0] - (d * x - b * y) / determinant),
      chart.wrapped(1, place[1] - (a * y - c * x) / determinant),
      0,
    ];
  }
  return undefined;
}

function seedShares({ degree }: TensorNet, axis: number): number[] {
  return degree[axis] === 1 ? [0.5] : [0.1, 0.5, 0.9];
}

function hitsOnFace(face: DraftFace, line: Line): Hit[] {
  const chart = chartOf(face);
  const { u, v, nets } = face.surface;
  const hits: Hit[] = [];
  nets.forEach((row, i) =>
    row.forEach((net, j) => {
      if (!passes(line, netBounds(net), chart.reach)) return;
      for (const s of seedShares(net, 0)) {
        for (const t of seedShares(net, 1)) {
          const place = meetingFrom(chart, line, [
            u[i] + s * (u[i + 1] - u[i]),
            v[j] + t * (v[j + 1] - v[j]),
            0,
          ]);
          if (!place) continue;
          const [point, su, sv] = frameAt(chart, place);
          const along = dot(subtract(point, line.origin), line.direction);
          const sign = Math.sign(dot(cross(su, sv), line.direction));
          if (hits.some((hit) => hit.sign === sign && Math.abs(hit.along - along) <= chart.reach)) continue;
          if (face.loops.every((loop, at) => encloses(loop, place) === (at === 0)))
            hits.push({ along, sign });
        }
      }
    }),
  );
  return hits;
}

/** In order along the line. Undefined if it does not leave a closed shell as often as it enters: it met an edge. */
export function hitsOnShell(faces: readonly DraftFace[], line: Line, margin: number): Hit[] | undefined {
  const hits = faces
    .flatMap((face) => (passes(line, surfaceBounds(face.surface), margin) ? hitsOnFace(face, line) : []))
    .sort((a, b) => a.along - b.along);
  return hits.reduce((sum, { sign }) => sum + sign, 0) === 0 ? hits : undefined;
}

/** The golden section: its multiples spread evenly, and never fall on the halves and quarters that models favour. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The `count`-th of a series of lines, each through the inside of a face, and a little aslant to its normal. */
export function lineThrough(faces: readonly DraftFace[], count: number): Line | undefined {
  const spread = (step: number): number => ((count + 1) * step * GOLDEN) % 1;
  const face = faces[Math.floor(spread(1) * faces.length)];
  const [low, high] = extentOf(outlineOf(face.loops[0]).map((place) => place[1]));
  const v = low + (0.2 + 0.6 * spread(2)) * (high - low);
  const crossings = face.loops.flatMap((loop) => crossingsAt(loop, v)).sort((a, b) => a - b);
  const starts = [...crossings.keys()].filter((at) => at % 2 === 0);
  if (starts.length === 0) return undefined;
  const at = leastBy(starts, (each) => crossings[each] - crossings[each + 1]);
  const u = crossings[at] + (0.3 + 0.4 * spread(3)) * (crossings[at + 1] - crossings[at]);
  const [origin, su, sv] = frameAt(chartOf(face), [u, v, 0]);
  const slant: Vec3 = [spread(5) - 0.5, spread(7) - 0.5, spread(11) - 0.5];
  return { origin, direction: normalize(addScaled(normalize(cross(su, sv)), slant, 0.3)) };
}
