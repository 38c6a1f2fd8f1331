// The offset of a cone ends in a ring in place of the tip. Inward it has passed through the axis by then, and is cut
// back to there. Outward it is lengthened until it closes.
import { EDGE_NAMES, edgeRow } from '../bezier/edges.ts';
import { centroidOf } from '../construct/curves/chain.ts';
import { Allowance, cutSurface } from '../construct/surfaces/piecewise.ts';
import { angleBetween, distance, dot, setPointAt, subtract, type Vec3 } from '../math/vec3.ts';
import { tabulated } from '../support/lists.ts';
import { placeOf, surfaceOfSpans, type Pole } from '../topology/assemble/chart.ts';
import type { Body, FaceSurface } from '../topology/body.ts';
import { pathPoint, surfacePoint } from '../topology/evaluate.ts';
import { sizeOf, SolidFault } from './checks.ts';
import { spansOfSurface } from './close.ts';
import { CREASE_ANGLE, normalAt } from './creases.ts';
import { widened } from './extend.ts';
import { chartOf } from './probes.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';

const RING_POINTS = 8;
const STEPS = 8;
/** Of the domain: the step over which a slope is taken. */
const NUDGE = 1e-6;

/** Places in the domain that go round a pole, where its own parameter is `t`. */
function ringOf(surface: FaceSurface, { axis }: Pole, t: number): Vec3[] {
  const [from, to] = chartOf(surface).domain[1 - axis];
  return tabulated(RING_POINTS, (at) => placeOf(axis, t, from + ((to - from) * at) / RING_POINTS));
}

/** The poles within a face that have no tangent plane. */
function tipsOf(body: Body, face: number): Pole[] {
  const { surface, loops } = body.faces[face];
  return loops.flat().flatMap(({ edge, path }) => {
    const pole = edge === undefined && chartOf(surface).poleAt(pathPoint(path, path.breaks[0]));
    if (!pole) return [];
    const [first, ...others] = ringOf(surface, pole, pole.value).map((at) => normalAt(surface, at));
    return others.some((normal) => angleBetween(first, normal) > CREASE_ANGLE) ? pole : [];
  });
}

export function hasTips(body: Body): boolean {
  return body.faces.some((_, face) => tipsOf(body, face).length > 0);
}

function cutBack(surface: FaceSurface, { axis, isLast }: Pole, end: number): FaceSurface {
  const direction = axis === 0 ? 'u' : 'v';
  const cut = cutSurface(spansOfSurface(surface), { u: [], v: [], [direction]: [end] }, 0, new Allowance());
  const isKept = cut[direction].map(({ from, to }) => (isLast ? from + to < 2 * end : from + to > 2 * end));
  const kept = <Entry>(list: readonly Entry[]): Entry[] => list.filter((_, at) => isKept[at]);
  const nets = direction === 'u' ? kept(cut.nets) : cut.nets.map(kept);
  return surfaceOfSpans({ ...cut, [direction]: kept(cut[direction]), nets });
}

/** Makes the side one point exactly. The error of a fit would leave it a tiny loop, with normals in all directions. */
function collapsed(surface: FaceSurface, { axis, isLast }: Pole, point: Vec3): FaceSurface {
  const side = EDGE_NAMES[2 * axis + Number(isLast)];
  const row = isLast ? (axis === 0 ? surface.u : surface.v).length - 2 : 0;
  const nets = surface.nets.map((strip, i) =>
    strip.map((net, j) => {
      if ((axis === 0 ? i : j) !== row) return net;
      const points = net.points.slice();
      for (const index of edgeRow(net, side)) setPointAt(points, index, point);
      return { ...net, points };
    }),
  );
  return { ...surface, nets };
}

/** Newton's method finds where the ring's diameter is 0. A ring within `reach` is a point. */
function closedAt(offset: FaceSurface, tip: Pole, reach: number): FaceSurface {
  const { axis, value, isLast } = tip;
  const ringAt = (surface: FaceSurface, t: number): Vec3[] =>
    ringOf(surface, tip, t).map(([u, v]) => surfacePoint(surface, u, v));
  const isPoint = (ring: readonly Vec3[]): boolean =>
    ring.every((point) => distance(point, ring[0]) <= reach);
  const diameterOf = (ring: readonly Vec3[]): Vec3 => subtract(ring[RING_POINTS / 2], ring[0]);
  const last = ringAt(offset, value);
  if (isPoint(last)) return collapsed(offset, tip, centroidOf(last));
  const widthAt = (t: number): number => dot(diameterOf(ringAt(offset, t)), diameterOf(last));
  const [low, high] = chartOf(offset).domain[axis];
  const inward = (isLast ? -NUDGE : NUDGE) * (high - low);
  let end = value;
  for (let step = 0; step < STEPS && end >= low && end <= high; step++)
    end -= (inward * widthAt(end)) / (widthAt(end + inward) - widthAt(end));
  const beyond = isLast ? end - value : value - end;
  if (Math.abs(beyond) < high - low) {
    const closed =
      beyond > 0
        ? widened(offset, axis, isLast ? 0 : beyond, isLast ? beyond : 0)
        : cutBack(offset, tip, end);
    const ring = ringAt(closed, end);
    if (isPoint(ring)) return collapsed(closed, tip, centroidOf(ring));
  }
  throw new SolidFault('it does not close at a pointed tip', last[0]);
}

/** `offset` is that of the face's surface, over the same parameters. */
export function endingAtTips(body: Body, face: number, offset: FaceSurface): FaceSurface {
  return tipsOf(body, face).reduce(
    (surface, tip) => closedAt(surface, tip, SOLID_TOLERANCES.gap * sizeOf([body])),
    offset,
  );
}
