import { cachedByIdentity } from '../support/cache.ts';
import { combinationOf, combine } from './combine.ts';
import { elevationMap } from './elevate.ts';
import { pointIndex, type PatchNet, type TensorNet, type TriangleNet } from './net.ts';

/**
 * The same surface as a tensor patch. A triangle T becomes S(u, v) = T(u, (1 − u)·v), which faces the same
 * way: its edge `w0` becomes `v1`, and `u1` collapses to the corner u = 1.
 */
export function asTensor(net: PatchNet): TensorNet {
  return net.kind === 'tensor' ? net : tensorOfTriangle(net);
}

const tensorOfTriangle = cachedByIdentity((net: TriangleNet): TensorNet => {
  const { degree } = net;
  const combinations = Array.from({ length: degree + 1 }, (_, i) =>
    elevationMap(degree - i, i).map((factors) => combinationOf(factors, (j) => pointIndex(net, i, j))),
  );
  return { kind: 'tensor', degree: [degree, degree], ...combine(net, combinations.flat()) };
});
