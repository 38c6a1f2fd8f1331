import { expect } from 'vitest';
import { distance } from '../../core/math/vec3.ts';
import { pathPoint, rangeOf, trimPoint } from '../../core/topology/evaluate.ts';

const SHARES = Array.from({ length: 38 }, (_, at) => at / 37);

/** Holds a body to the rules of core/topology/body.ts. `slack` is allowed beyond each edge's own tolerance. */
export function expectSoundBody({ vertices, edges, faces }, slack = 1e-9) {
  const samples = (path) => SHARES.map((share) => rangeOf(path)[0] * (1 - share) + rangeOf(path)[1] * share);
  for (const { path, start, end, tolerance } of edges)
    for (const [at, t] of rangeOf(path).entries())
      expect(distance(pathPoint(path, t), vertices[[start, end][at]])).toBeLessThanOrEqual(tolerance + slack);
  faces.forEach(({ surface, loops }, face) =>
    loops.forEach((loop, position) => {
      const outline = loop.map(({ path, reversed }) =>
        (reversed ? samples(path).reverse() : samples(path)).map((t) => pathPoint(path, t)),
      );
      const area = outline
        .flat()
        .reduce(
          (sum, [u, v], at, all) =>
            sum + u * all[(at + 1) % all.length][1] - v * all[(at + 1) % all.length][0],
          0,
        );
      expect(area > 0, `face ${face}, loop ${position} has the face on its left`).toBe(position === 0);
      const size = Math.hypot(surface.u.at(-1) - surface.u[0], surface.v.at(-1) - surface.v[0]);
      loop.forEach((trim, at) => {
        expect(
          distance(outline[at].at(-1), outline[(at + 1) % loop.length][0]),
          `face ${face}, loop ${position} is closed`,
        ).toBeLessThan(1e-9 * size);
        if (trim.edge === undefined) return;
        const { path, tolerance } = edges[trim.edge];
        expect(rangeOf(trim.path)).toEqual(rangeOf(path));
        const gap = Math.max(
          ...samples(path).map((t) => distance(trimPoint(surface, trim, t), pathPoint(path, t))),
        );
        expect(gap, `face ${face} follows edge ${trim.edge}`).toBeLessThanOrEqual(tolerance + slack);
      });
    }),
  );
}
