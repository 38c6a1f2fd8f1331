import type { TensorNet } from '../../bezier/net.ts';
import { addScaled, distance, dot, length, normalize, pointAt, type Vec3 } from '../../math/vec3.ts';
import { mappedChain, type Chain } from '../curves/chain.ts';
import { outlinesAround, overlapsOf, samplesOfCurves } from '../curves/nesting.ts';
import { tensorOf } from './nets.ts';

/** u runs along the chain, and v along `by`. */
export function extrusion(chain: Chain, by: Vec3): TensorNet[] {
  return chain.map(({ degree, points, weights }) =>
    tensorOf([degree, 1], (i, j) => addScaled(pointAt(points, i), by, j), weights),
  );
}

/** A place where the solids of two outlines overlap, although neither is a hole in the other. */
export function clashOfPrisms(chains: readonly Chain[], by: Vec3, tolerance: number): Vec3 | undefined {
  if (chains.length < 2) return undefined;
  const way = normalize(by);
  const shadows = chains.map((chain) =>
    mappedChain(chain, (point) => addScaled(point, way, -dot(point, way))),
  );
  const around = outlinesAround(chains, tolerance);
  for (const { pair, point } of overlapsOf(shadows, tolerance)) {
    // Each is as high there as it is at its nearest sample.
    const heights = pair.map((at) => {
      const gaps = samplesOfCurves(shadows[at]).map((sample) => distance(sample, point));
      return dot(samplesOfCurves(chains[at])[gaps.indexOf(Math.min(...gaps))], way);
    });
    if (!around[pair[0]].includes(pair[1]) && Math.abs(heights[0] - heights[1]) < length(by) - tolerance)
      return addScaled(point, way, Math.max(...heights));
  }
  return undefined;
}
