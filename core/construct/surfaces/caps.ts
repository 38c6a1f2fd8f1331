// The ends of a tube, and the fans of patches that can close them.
import { curveDerivatives } from '../../bezier/derivatives.ts';
import { edgeCurve } from '../../bezier/edges.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { degreesAbout } from '../../math/rotation.ts';
import { cross, dot, length, pointAt, subtract, type Vec3 } from '../../math/vec3.ts';
import { centroidOf, evenParameters, pointsAlong, type Chain } from '../curves/chain.ts';
import { samplesOfCurves } from '../curves/nesting.ts';
import { CONSTRUCTION_TOLERANCES } from '../tolerances.ts';
import { tensorOf } from './nets.ts';

const CENTER_SAMPLES = 48;
const SIGHT_STEPS = evenParameters(32);

/** The first and the last section of patches that come as [along the sections][across them]. */
export function endsOfSkin(skin: readonly (readonly TensorNet[])[]): [Chain, Chain] {
  return [
    skin.map((strip) => edgeCurve(strip[0], 'v0')),
    skin.map((strip) => edgeCurve(strip[strip.length - 1], 'v1')),
  ];
}

function middleOf(outline: Chain): Vec3 {
  return centroidOf(pointsAlong(outline, evenParameters(CENTER_SAMPLES, true)));
}

/** u runs along a closed chain, and v to its middle, or `outward` from there. */
export function fan(outline: Chain, outward: boolean = false): TensorNet[] {
  const middle = middleOf(outline);
  return outline.map(({ degree, points, weights }) =>
    tensorOf([degree, 1], (i, j) => (j === Number(outward) ? pointAt(points, i) : middle), weights),
  );
}

/** Whether an outline goes once round its middle, counter-clockwise about `axis`, and never turns back. */
export function fanCovers(outline: Chain, axis: Vec3): boolean {
  const middle = middleOf(outline);
  const advances = outline.every((net) => {
    const sines = SIGHT_STEPS.map((t) => {
      const [point, tangent] = curveDerivatives(net, t, 1);
      const arm = subtract(point, middle);
      return dot(cross(arm, tangent), axis) / (length(arm) * length(tangent)) || 0;
    });
    const { inLine } = CONSTRUCTION_TOLERANCES;
    return Math.min(...sines) >= -inLine && Math.max(...sines) > inLine;
  });
  const arms = samplesOfCurves(outline).map((point) => subtract(point, middle));
  const turn = arms.reduce((sum, arm, at) => sum + degreesAbout(axis, arm, arms[(at + 1) % arms.length]), 0);
  return advances && Math.round(turn / 360) === 1;
}
