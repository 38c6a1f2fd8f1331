import { pointAt, addScaled, distance, dot, normalize, subtract, type Vec3 } from '../../math/vec3.ts';
import type { TensorNet } from '../../bezier/net.ts';
import { reorder, swapping } from '../../bezier/reorient.ts';
import { controlPointsOf, mappedChain, type Chain } from '../curves/chain.ts';
import { arcsOfTurn } from '../curves/conics.ts';
import { tensorOf } from './nets.ts';

/** For each curve its patches, and whether it lies along the axis. */
function stripsOfTurn(
  chain: Chain,
  center: Vec3,
  axis: Vec3,
  degrees: number,
  tolerance: number,
): { nets: TensorNet[]; isAlongAxis: boolean }[] {
  const unit = normalize(axis);
  const footOf = (point: Vec3): Vec3 => addScaled(center, unit, dot(subtract(point, center), unit));
  const isOnAxis = (point: Vec3): boolean => distance(point, footOf(point)) <= tolerance;
  return mappedChain(chain, (point) => (isOnAxis(point) ? footOf(point) : point)).map((curve) => {
    const points = controlPointsOf(curve);
    const paths = points.map((point) => arcsOfTurn(point, center, axis, degrees));
    const nets = paths[0].map(({ weights }, arc) =>
      tensorOf(
        [2, curve.degree],
        (i, j) => (isOnAxis(points[j]) ? points[j] : pointAt(paths[j][arc].points, i)),
        weights,
        curve.weights,
      ),
    );
    return { nets, isAlongAxis: points.every(isOnAxis) };
  });
}

/**
 * The exact surface of revolution: u runs round the axis, v along the chain. A point within `tolerance` of the
 * axis is put on it, so that a pole closes, and a curve that lies along the axis makes no patch.
 */
export function revolution(...turn: Parameters<typeof stripsOfTurn>): TensorNet[] {
  return stripsOfTurn(...turn).flatMap(({ nets, isAlongAxis }) => (isAlongAxis ? [] : nets));
}

/** The same as a tube: u runs along the chain, and a curve along the axis keeps a strip without area. */
export function turnedSkin(...turn: Parameters<typeof stripsOfTurn>): TensorNet[][] {
  return stripsOfTurn(...turn).map(({ nets }) => nets.map((net) => reorder(net, swapping(net))));
}
