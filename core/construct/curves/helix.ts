import { cosSin } from '../../math/rotation.ts';
import { add, addScaled, scale, type Vec3 } from '../../math/vec3.ts';
import { curveOf, type Chain } from './chain.ts';

export interface HelixShape {
  /** The bottom of its axis, which runs along Z. */
  readonly base: Vec3;
  readonly radius: number;
  readonly topRadius: number;
  readonly height: number;
  /** Negative for a left-handed one. */
  readonly turns: number;
  /** Where it starts, in degrees from X. */
  readonly angle: number;
}

const DEGREE = 7;
const PIECES_PER_TURN = 4;

/** The four Bézier points at one end of a piece, from its value and three derivatives there. `sense` is −1 at the far end. */
function pointsAtEnd([value, ...derivatives]: readonly Vec3[], sense: number): Vec3[] {
  let factor = 1;
  const [first, second, third] = derivatives.map((each, at) =>
    scale(each, (factor *= sense / (DEGREE - at))),
  );
  return [
    value,
    add(value, first),
    add(addScaled(value, first, 2), second),
    add(addScaled(value, add(first, second), 3), third),
  ];
}

/**
 * No rational curve is a helix. Each piece, of at most a quarter turn, has the true position and three derivatives at
 * both ends, so the chain is C3. Hermite's remainder (π/4)⁸/8! · max |f⁽⁸⁾| keeps it within 4e-6 of the radius, or
 * within 3e-5 of the larger radius where it tapers.
 */
export function helix({ base, radius, topRadius, height, turns, angle }: HelixShape): Chain {
  const count = Math.ceil(Math.abs(turns) * PIECES_PER_TURN);
  const [speed, widening] = [(2 * Math.PI * turns) / count, (topRadius - radius) / count];
  const jets = Array.from({ length: count + 1 }, (_, at): Vec3[] => {
    const share = at / count;
    const [reach, degrees] = [(1 - share) * radius + share * topRadius, angle + (360 * turns * at) / count];
    const outward = (quarters: number): Vec3 => [...cosSin(degrees + 90 * quarters), 0];
    // Each derivative of e^(iθ) is a quarter turn ahead; Leibniz's rule adds the change of radius.
    const derivative = (order: number): Vec3 =>
      addScaled(
        scale(outward(order), reach * speed ** order),
        outward(order - 1),
        order * widening * speed ** (order - 1),
      );
    return [
      add(addScaled(base, outward(0), reach), [0, 0, share * height]),
      add(derivative(1), [0, 0, height / count]),
      derivative(2),
      derivative(3),
    ];
  });
  return jets
    .slice(1)
    .map((end, at) => curveOf([...pointsAtEnd(jets[at], 1), ...pointsAtEnd(end, -1).reverse()]));
}
