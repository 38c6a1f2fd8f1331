// What is asked of every result, by our own geometry: the engine has been seen to call a wrong one valid.
import { diagonalOf, unionOf, type Bounds } from '../math/bounds.ts';
import type { Vec3 } from '../math/vec3.ts';
import { pointText } from '../support/text.ts';
import { UserError } from '../support/user-error.ts';
import { surfaceBounds } from '../topology/assemble/chart.ts';
import { parameterAt } from '../topology/assemble/paths.ts';
import { edgeUsesOf, type Body } from '../topology/body.ts';
import { pathPoint } from '../topology/evaluate.ts';
import { SOLID_TOLERANCES } from './tolerances.ts';
import { signedVolume } from './volume.ts';

/** An operation that gave no sound result. Its message completes "It failed:", and has no full stop. */
export class SolidFault extends UserError {
  readonly place: Vec3 | undefined;

  constructor(cause: string, place?: Vec3) {
    super(place ? `${cause} near ${pointText(place)}` : cause);
    this.place = place;
  }
}

/** Round the whole surfaces, so somewhat larger than what is left of them. */
export function hullOf(bodies: readonly Body[]): Bounds {
  return unionOf(bodies.flatMap(({ faces }) => faces.map(({ surface }) => surfaceBounds(surface)))) as Bounds;
}

export function sizeOf(bodies: readonly Body[]): number {
  return bodies.length > 0 ? diagonalOf(hullOf(bodies)) : 0;
}

export function volumeOf(bodies: readonly Body[]): number {
  return bodies.reduce((sum, body) => sum + signedVolume(body), 0);
}

export function middleOfEdge({ edges }: Body, edge: number): Vec3 {
  return pathPoint(edges[edge].path, parameterAt(edges[edge].path, 0.5));
}

/** The positions of the edges that have a face on one side only. */
export function openEdgesOf(body: Body): number[] {
  return edgeUsesOf(body).flatMap((uses, edge) => (uses.length % 2 === 1 ? edge : []));
}

/** Each edge lies on its faces, as closely as those of the inputs did or better than the eye and a printer can tell. */
export function requireTight(results: readonly Body[], inputs: readonly Body[]): void {
  const given = inputs
    .flatMap(({ edges }) => edges)
    .reduce((most, { tolerance }) => Math.max(most, tolerance), 0);
  const allowed = Math.max(SOLID_TOLERANCES.gap * sizeOf(inputs), SOLID_TOLERANCES.gapGrowth * given);
  for (const body of results) {
    const loose = body.edges.findIndex(({ tolerance }) => !(tolerance <= allowed));
    if (loose >= 0) throw new SolidFault('the faces of the result do not meet', middleOfEdge(body, loose));
  }
}

/** Each result is closed and tight, and faces outward. */
export function requireSolids(results: readonly Body[], inputs: readonly Body[]): void {
  for (const body of results) {
    const [open] = openEdgesOf(body);
    if (open !== undefined) throw new SolidFault('the result is open', middleOfEdge(body, open));
    if (!(signedVolume(body) > 0)) throw new SolidFault('the result is inside out', body.vertices[0]);
  }
  requireTight(results, inputs);
}
