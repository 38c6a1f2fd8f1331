import { edgeRow } from '../../bezier/edges.ts';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  normalize,
  ORIGIN,
  pointAt,
  scale,
  setPointAt,
  subtract,
  type Vec3,
} from '../../math/vec3.ts';
import type { Join } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes, type Addition } from '../../model/edit.ts';
import type { EdgeRef } from '../../model/references.ts';
import { growFrom, runsClockwise } from './bridges.ts';
import { declarePoles } from '../make/declare.ts';
import { boundaryJetAt, type BoundaryEdge } from './hole-boundary.ts';
import { makeJoins } from '../make/make-joins.ts';

/** A cubic with these legs is close to a quarter circle. */
const ARC_LEG = 0.55;

function meanOf(vectors: readonly Vec3[]): Vec3 {
  return scale(vectors.reduce(add, ORIGIN), 1 / vectors.length);
}

/**
 * Closes a boundary that has no corners, such as the end of a tube, with a dome: a patch on each edge, all meeting
 * in a pole. Each row is an affine image of rows at the boundary, so the dome is as smooth around as the boundary is.
 */
export function capBoundary(
  start: ModelDocument,
  boundary: readonly BoundaryEdge[],
  tolerance: number,
): Addition {
  const jets = boundary.flatMap((edge) =>
    [0.125, 0.375, 0.625, 0.875].map((t) => boundaryJetAt(start, edge, t)),
  );
  const middle = meanOf(jets.map(({ point }) => point));
  const normal = normalize(meanOf(jets.map(({ point, along }) => cross(subtract(point, middle), along))));
  const radius = jets.reduce((sum, { point }) => sum + distance(point, middle), 0) / jets.length;
  const speed = jets.reduce((sum, { into }) => sum + distance(into, ORIGIN), 0) / jets.length;
  const rise = dot(normal, meanOf(jets.map(({ into }) => normalize(into))));
  // The height of the spherical cap that leaves the boundary at this slope.
  const pole = addScaled(middle, normal, radius * Math.tan(Math.asin(Math.max(-1, Math.min(1, rise))) / 2));
  const leg = 1 / 3 + (ARC_LEG - 1 / 3) * rise * rise;
  const edges = boundary.map(({ edge }) => edge);
  const { document: grown, ids } = growFrom(start, edges, 'G1', (3 * leg * radius) / speed);
  const domed = ids.map((id) => {
    const shape = shapeOf(grown, id);
    const points = [...shape.points];
    edgeRow(shape, 'u0').forEach((index, j) => {
      const arm = subtract(pointAt(points, index), middle);
      setPointAt(
        points,
        edgeRow(shape, 'u1', 1)[j],
        addScaled(pole, addScaled(arm, normal, -dot(arm, normal)), leg),
      );
      setPointAt(points, edgeRow(shape, 'u1')[j], pole);
    });
    return { ...shape, points };
  });
  const sideOf = (k: number, atEnd: boolean): EdgeRef => {
    const withBoundary = runsClockwise(start, boundary[k].edge) === boundary[k].from > boundary[k].to;
    return { shape: ids[k], edge: withBoundary === atEnd ? 'v1' : 'v0' };
  };
  const spokes = boundary.map((_, k): Join => {
    return {
      a: sideOf(k, true),
      b: sideOf((k + 1) % boundary.length, false),
      continuity: 'G1',
      reversed: false,
    };
  });
  const closed = declarePoles(
    updateShapes(grown, domed),
    ids.map((shape) => ({ shape, edge: 'u1' })),
  );
  const fixed = new Map(edges.map(({ shape }) => [shape, 'all' as const]));
  return {
    document: makeJoins(closed, spokes, { tolerance, fixed: () => fixed, spareFixed: true }).document,
    ids,
  };
}
