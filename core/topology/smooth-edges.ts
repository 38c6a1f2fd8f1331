import { CREASE_SHARES } from '../adjacency/contacts.ts';
import { TOLERANCES } from '../math/tolerances.ts';
import { angleBetween } from '../math/vec3.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { edgeUsesOf, type Body } from './body.ts';
import { trimJet } from './boundary.ts';
import { rangeOf } from './evaluate.ts';

/** For each edge, whether two faces meet there without a crease. */
export const smoothEdgesOf = cachedByIdentity((body: Body): readonly boolean[] =>
  edgeUsesOf(body).map((uses, edge) => {
    if (uses.length !== 2) return false;
    const [from, to] = rangeOf(body.edges[edge].path);
    return CREASE_SHARES.every((share) => {
      const [a, b] = uses.map(({ face, loop, trim }) => {
        const { surface, loops } = body.faces[face];
        return trimJet({ surface, trim: loops[loop][trim] }, from + share * (to - from)).outward;
      });
      return angleBetween(a, b) > Math.PI - TOLERANCES.crease;
    });
  }),
);
