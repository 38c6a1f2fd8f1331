import { mappedNet } from '../../construct/surfaces/piecewise.ts';
import { determinant, IDENTITY, mapPoint, type Affine } from '../../math/affine.ts';
import type { Body, TrimmedFace } from '../body.ts';
import { turnedOver } from './sides.ts';

/** A copy of a body under a map. A mirror would turn it inside out, so its faces are turned back. */
export function placedBody(body: Body, matrix: Affine): Body {
  if (matrix === IDENTITY) return body;
  const stretch = Math.max(...[0, 1, 2].map((axis) => Math.hypot(...matrix.map((row) => row[axis]))));
  const placed = ({ surface, loops }: TrimmedFace): TrimmedFace => ({
    surface: { ...surface, nets: surface.nets.map((row) => row.map((net) => mappedNet(net, matrix))) },
    loops,
  });
  return {
    vertices: body.vertices.map((vertex) => mapPoint(matrix, vertex)),
    edges: body.edges.map(({ path, tolerance, ...ends }) => ({
      ...ends,
      path: { ...path, nets: path.nets.map((net) => mappedNet(net, matrix)) },
      tolerance: tolerance * stretch,
    })),
    faces: body.faces.map((face) => (determinant(matrix) < 0 ? turnedOver(placed(face)) : placed(face))),
    shells: body.shells,
  };
}
