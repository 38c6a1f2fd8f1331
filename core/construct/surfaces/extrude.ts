import type { TensorNet } from '../../bezier/net.ts';
import { addScaled, pointAt, type Vec3 } from '../../math/vec3.ts';
import type { Chain } from '../curves/chain.ts';
import { tensorOf } from './nets.ts';

/** u runs along the chain, and v along `by`. */
export function extrusion(chain: Chain, by: Vec3): TensorNet[] {
  return chain.map(({ degree, points, weights }) =>
    tensorOf([degree, 1], (i, j) => addScaled(pointAt(points, i), by, j), weights),
  );
}
