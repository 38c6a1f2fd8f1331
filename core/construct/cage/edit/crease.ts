import { edgeKey, edgeKeysOf, type Cage, type Edge } from '../cage.ts';
import { distinctEdges } from '../parts.ts';
import { imageEdges } from '../symmetry.ts';

export function withCreases(cage: Cage, edges: readonly Edge[], sharp: boolean): Cage {
  const chosen = distinctEdges([...edges, ...imageEdges(cage, edges)]);
  const keys = edgeKeysOf(chosen);
  const others = cage.creases.filter((edge) => !keys.has(edgeKey(...edge)));
  return { ...cage, creases: sharp ? [...others, ...chosen] : others };
}
