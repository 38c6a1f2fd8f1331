// Fillets and walls that are too large run through other faces, and the engine often takes no notice.
import { addScaled, type Vec3 } from '../math/vec3.ts';
import { surfaceBounds } from '../topology/assemble/chart.ts';
import { distanceToBox } from '../topology/assemble/paths.ts';
import { nearestPlace } from '../topology/assemble/project.ts';
import { lineThrough } from '../topology/assemble/rays.ts';
import { areaWithin, encloses, outlineOf } from '../topology/assemble/sides.ts';
import type { Body } from '../topology/body.ts';
import { surfacePoint } from '../topology/evaluate.ts';
import { sizeOf, SolidFault } from './checks.ts';
import { distanceToEdges, edgesOfFace, normalAt } from './creases.ts';
import { chartOf, draftsOf, hitsOn } from './probes.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';

export interface Probe {
  readonly point: Vec3;
  readonly normal: Vec3;
}

/** Points well inside a face, spread over it. */
export function probesOf(body: Body, face: number, count: number): Probe[] {
  const draft = draftsOf(body)[face];
  return Array.from({ length: count }, (_, at) => lineThrough([draft], at)?.origin).flatMap((point) =>
    point ? { point, normal: normalAt(draft.surface, nearestPlace(chartOf(draft.surface), point).at) } : [],
  );
}

/** To what is there of some faces, within their trims. */
export function distanceToFaces(body: Body, faces: readonly number[], point: Vec3): number {
  return faces.reduce((least, face) => {
    const { surface, loops } = draftsOf(body)[face];
    if (distanceToBox(surfaceBounds(surface), point) >= least) return least;
    const { at, distance } = nearestPlace(chartOf(surface), point);
    if (distance >= least) return least;
    if (loops.every((loop, place) => encloses(loop, at) === (place === 0))) return distance;
    return Math.min(least, distanceToEdges(body, edgesOfFace(body, face), point));
  }, Infinity);
}

/** A hole may touch another loop, so this many points of its outline may seem to lie beyond that. */
const TOUCHING_POINTS = 2;

function requireLoopsApart(body: Body): void {
  for (const { surface, loops } of draftsOf(body)) {
    loops.forEach((loop, at) => {
      const strays = outlineOf(loop).filter((place) =>
        loops.some((other, nth) => nth !== at && encloses(other, place) !== (nth === 0)),
      );
      if (strays.length <= TOUCHING_POINTS && areaWithin(loop) > 0 === (at === 0)) return;
      const [u, v] = strays[strays.length >> 1] ?? outlineOf(loop)[0];
      throw new SolidFault('it runs over the edge of a face', surfacePoint(surface, u, v));
    });
  }
}

const LINES_A_FACE = 4;

/** No loop of a face crosses another, and lines through these faces enter and leave the solid by turns. */
export function requireUncrossed(solid: Body, faces: readonly number[]): void {
  requireLoopsApart(solid);
  const shortest = SOLID_TOLERANCES.stretch * sizeOf([solid]);
  for (const face of faces) {
    for (let count = 0; count < LINES_A_FACE; count++) {
      const line = lineThrough([draftsOf(solid)[face]], count);
      const hits = (line && hitsOn(solid, line)) ?? [];
      let depth = 0;
      hits.slice(1).forEach(({ along: to }, at) => {
        const { along: from, sign } = hits[at];
        depth -= sign;
        if (line && depth !== 0 && depth !== 1 && to - from > shortest)
          throw new SolidFault(
            'it passes through another face',
            addScaled(line.origin, line.direction, (from + to) / 2),
          );
      });
    }
  }
}
