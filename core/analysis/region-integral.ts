import { basisTable } from '../bezier/bernstein.ts';
import { curveDerivatives } from '../bezier/derivatives.ts';
import { evaluateGrid, type Grid } from '../bezier/grid.ts';
import type { TensorNet } from '../bezier/net.ts';
import { boundsOfPoints } from '../math/bounds.ts';
import { gaussRule, type QuadratureRule } from '../math/quadrature.ts';
import { distance } from '../math/vec3.ts';
import { clamped, type PatchRegion } from '../topology/regions.ts';

/** Is given a grid of samples of the surface, and the share of the patch's parameter square that each stands for. */
export type Integrand = (grid: Grid, weightOf: (sample: number) => number) => void;

const GAUSS_POINTS = 12;
/** A projected trim comes in many short arcs, and one that is shorter than this, in parameters, needs half the points. */
const SHORT_ARC = 0.1;
/** One stretch of the rule serves a patch up to this degree. */
const DEGREE_PER_STRETCH = 3;

/** Nodes and weights of a Gauss rule on each of `stretches` equal parts of an interval. */
function ruleOn(from: number, to: number, points: number, stretches: number): QuadratureRule {
  const rule = gaussRule(points);
  const width = (to - from) / stretches;
  const [nodes, weights] = [new Float64Array(points * stretches), new Float64Array(points * stretches)];
  for (let at = 0; at < nodes.length; at++) {
    nodes[at] = from + width * (Math.floor(at / points) + rule.nodes[at % points]);
    weights[at] = width * rule.weights[at % points];
  }
  return { nodes, weights };
}

/**
 * Parts a region by Green's theorem: ∬ f du dv = −∮ F du, where F(u, v) is the integral of f from (u, 0) up to (u, v).
 * So each arc adds or takes away the strips below it, and no triangulation is needed.
 */
export function forEachStrip(
  net: TensorNet,
  { arcs, top }: PatchRegion,
  addStrips: (across: QuadratureRule, height: number) => void,
  points: number = GAUSS_POINTS,
): void {
  const inU = Math.ceil(net.degree[0] / DEGREE_PER_STRETCH);
  for (const [from, to] of top) addStrips(ruleOn(from, to, points, inU), 1);
  for (const arc of arcs) {
    const { min, max } = boundsOfPoints(arc.points);
    if (min[0] === max[0] || max[1] <= 0) continue;
    if (min[1] === max[1]) {
      addStrips(
        ruleOn(clamped(arc.points[3 * arc.degree]), clamped(arc.points[0]), points, inU),
        clamped(min[1]),
      );
      continue;
    }
    const isShort = distance(min, max) < SHORT_ARC && arc.degree <= DEGREE_PER_STRETCH;
    const { nodes, weights } = isShort
      ? ruleOn(0, 1, GAUSS_POINTS / 2, 1)
      : ruleOn(0, 1, points, Math.max(inU, Math.ceil(arc.degree / DEGREE_PER_STRETCH)));
    nodes.forEach((t, at) => {
      const [[u, v], [slope]] = curveDerivatives(arc, t, 1);
      addStrips(
        { nodes: Float64Array.of(clamped(u)), weights: Float64Array.of(-slope * weights[at]) },
        clamped(v),
      );
    });
  }
}

export function integrateRegion(net: TensorNet, region: PatchRegion, add: Integrand): void {
  const inV = Math.ceil(net.degree[1] / DEGREE_PER_STRETCH);
  const pointsUp = net.degree[1] === 1 && !net.weights ? GAUSS_POINTS / 2 : GAUSS_POINTS;
  forEachStrip(net, region, (across, height) => {
    const up = ruleOn(0, height, pointsUp, inV);
    const grid = evaluateGrid(
      net,
      basisTable(net.degree[0], across.nodes),
      basisTable(net.degree[1], up.nodes),
    );
    add(
      grid,
      (sample) => across.weights[Math.floor(sample / up.nodes.length)] * up.weights[sample % up.nodes.length],
    );
  });
}
