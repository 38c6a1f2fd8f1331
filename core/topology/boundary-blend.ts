// A blend between edges of which one is trimmed. A trim is no polynomial edge of its surface, so no patch can meet it
// exactly. Cross sections are made at places along both edges, each from the faces' tangents and curvatures there,
// and a quintic spline is passed through them. The places are doubled until it keeps to both edges.
import type { TensorNet } from '../bezier/net.ts';
import { evaluate } from '../bezier/wozny-chudy.ts';
import { curveOf, evenParameters, parametersOfSteps } from '../construct/curves/chain.ts';
import { splinesThrough } from '../construct/curves/splines.ts';
import { flipped, tensorOf } from '../construct/surfaces/nets.ts';
import { gaussRule } from '../math/quadrature.ts';
import { add, addScaled, distance, length, scale, type Vec3 } from '../math/vec3.ts';
import { UserError } from '../support/user-error.ts';
import { trimJet, type Boundary, type TrimJet } from './boundary.ts';
import { pieceAt } from './evaluate.ts';

export interface BlendSide {
  readonly boundary: Boundary;
  /** 0 to meet it, 1 to share its tangent plane, 2 its curvature too. */
  readonly order: number;
  /** The length of the derivative with which the blend leaves, over the width of the gap. */
  readonly bulge: number;
}

const DEGREE_ALONG = 5;
const [FEWEST_SECTIONS, MOST_SECTIONS] = [8, 256];
const LENGTH_STEPS = 16;
const [GAUSS_POINTS, NEWTON_STEPS] = [8, 4];
const PAIRING_SAMPLES = 64;

/** The jet at a share of a boundary's length. Its own parameter may change speed from piece to piece. */
function byLength(boundary: Boundary): (share: number) => TrimJet {
  const { breaks } = boundary.trim.path;
  const steps = Math.ceil(LENGTH_STEPS / (breaks.length - 1));
  const marks = [
    breaks[0],
    ...breaks.slice(1).flatMap((to, at) =>
      evenParameters(steps)
        .slice(1)
        .map((share) => breaks[at] + share * (to - breaks[at])),
    ),
  ];
  const speedAt = (t: number): number => length(trimJet(boundary, t).along);
  const { nodes, weights } = gaussRule(GAUSS_POINTS);
  const lengthOf = (from: number, to: number): number =>
    nodes.reduce((sum, node, at) => sum + weights[at] * (to - from) * speedAt(from + node * (to - from)), 0);
  const lengths = marks.slice(1).map((to, at) => lengthOf(marks[at], to));
  const shares = parametersOfSteps(lengths);
  return (share) => {
    const [at, own] = pieceAt(shares, share);
    let t = marks[at] + own * (marks[at + 1] - marks[at]);
    for (let step = 0; step < NEWTON_STEPS && own > 0 && own < 1; step++)
      t = Math.min(
        marks[at + 1],
        Math.max(marks[at], t + (own * lengths[at] - lengthOf(marks[at], t)) / (speedAt(t) || Infinity)),
      );
    return trimJet(boundary, t);
  };
}

/** Which share of the second edge faces each share of the first: the pairing with the shortest sections. */
function pairing(
  first: readonly Vec3[],
  second: readonly Vec3[],
  closed: boolean,
  flip: boolean,
): (share: number) => number {
  const count = first.length - 1;
  const ways = [1, -1].map((sense) => {
    const starts = closed ? [...second.keys()] : [sense > 0 ? 0 : count];
    const costs = starts.map((start) =>
      first.reduce(
        (sum, point, at) =>
          sum +
          distance(point, second[closed ? (start + sense * at + count) % count : start + sense * at]) ** 2,
        0,
      ),
    );
    const cost = Math.min(...costs);
    return { sense, cost, start: starts[costs.indexOf(cost)] / count };
  });
  const { sense, start } = ways[Number(ways[1].cost < ways[0].cost !== flip)];
  return (share) => (closed ? (start + sense * share + 1) % 1 : start + sense * share);
}

/** u crosses the gap, and the patches follow each other in v. `deviation` is how far they stray from the edges. */
export function blendBoundaries(
  sides: readonly [BlendSide, BlendSide],
  flip: boolean,
  tolerance: number,
): { nets: TensorNet[]; deviation: number } {
  const [onA, onB] = sides.map(({ boundary }) => byLength(boundary));
  const samples = [onA, onB].map((jetAt) =>
    evenParameters(PAIRING_SAMPLES).map((share) => jetAt(share).point),
  );
  const [closed, closedToo] = samples.map(
    (points) => distance(points[0], points[PAIRING_SAMPLES]) <= tolerance,
  );
  if (closed !== closedToo) throw new UserError('One edge is a closed loop and the other is not.');
  const facing = pairing(samples[0], samples[1], closed, flip);
  const degree = sides[0].order + sides[1].order + 1;
  const sectionAt = (share: number): Vec3[] => {
    const jets = [onA(share), onB(facing(share))];
    const gap = distance(jets[0].point, jets[1].point);
    const [near, far] = jets.map(({ point, outward, bend }, side) => {
      const speed = sides[side].bulge * gap;
      const leg = scale(outward, speed / degree);
      return [
        point,
        add(point, leg),
        addScaled(addScaled(point, leg, 2), bend, speed ** 2 / (degree * (degree - 1))),
      ].slice(0, sides[side].order + 1);
    });
    return [...near, ...far.reverse()];
  };
  if (
    evenParameters(FEWEST_SECTIONS)
      .map(sectionAt)
      .every((section) => distance(section[0], section[degree]) <= tolerance)
  )
    throw new UserError('The edges touch, so there is no gap to blend.');
  for (let count = FEWEST_SECTIONS; ; count *= 2) {
    const spans = splinesThrough(
      evenParameters(count, closed).map(sectionAt),
      evenParameters(count),
      DEGREE_ALONG,
    );
    const misses = spans.flatMap((rows, span) =>
      sectionAt((span + 0.5) / count).map((point, i) =>
        distance(point, evaluate(curveOf(rows.map((row) => row[i])), 0.5)),
      ),
    );
    const deviation = Math.max(...misses);
    if (deviation > tolerance && count < MOST_SECTIONS) continue;
    // The blend faces as the first side does.
    const nets = spans.map((rows) => tensorOf([degree, DEGREE_ALONG], (i, j) => rows[j][i]));
    return { nets: sides[0].boundary.trim.reversed ? nets.map(flipped) : nets, deviation };
  }
}
