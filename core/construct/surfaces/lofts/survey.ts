// A loft is judged on a few dozen of its lines. This runs in every step of a drag, so the points stay in flat lists.
import { bernsteinBasis } from '../../../bezier/bernstein.ts';
import { pointAt, type Vec3 } from '../../../math/vec3.ts';
import { sharesAt, type CommonPiece } from '../common-form.ts';
import type { Spans } from './courses.ts';

const LINES = 32;
/** The steps in a span crowd towards its ends, where a loft that starts the wrong way has turned again soon. */
export const STEPS = [0, 0.01, 0.04, 0.12, 0.25, 0.38, 0.5, 0.62, 0.75, 0.88, 0.96, 0.99, 1];

/** x, y, z of each line at one step. */
export type Ring = Float64Array;

/** As [span][step]. */
export type Survey = readonly (readonly Ring[])[];

export function surveyOf(pieces: readonly CommonPiece[], spans: Spans): Survey {
  const [each, stride] = [Math.ceil(LINES / pieces.length), Math.ceil(pieces.length / (2 * LINES))];
  let next = 0;
  const lines = pieces.flatMap((piece, at) => {
    const first = (next += piece.curves[0].length) - piece.curves[0].length;
    const count = at % stride > 0 ? 0 : each;
    const parameters = Array.from({ length: count }, (_, k) => k / each);
    if (at === pieces.length - 1) parameters.push(1);
    return parameters.map((t) => ({ first, shares: sharesAt(piece, t) }));
  });
  const width = 3 * lines.length;
  const bases = STEPS.map((t) => bernsteinBasis(spans[0].length - 1, t));
  const all = new Float64Array(width * STEPS.length * spans.length);
  const control = new Float64Array(width);
  return spans.map((rows, span) => {
    const start = span * STEPS.length * width;
    const rings = STEPS.map((_, step) => all.subarray(start + step * width, start + (step + 1) * width));
    rows.forEach((row, j) => {
      control.fill(0);
      for (let line = 0; line < lines.length; line++) {
        const { first, shares } = lines[line];
        for (let i = 0; i < shares.length; i++)
          for (let axis = 0; axis < 3; axis++) control[3 * line + axis] += shares[i] * row[first + i][axis];
      }
      for (let step = 0; step < rings.length; step++) {
        const ring = rings[step];
        const factor = bases[step][j];
        for (let at = 0; at < width; at++) ring[at] += factor * control[at];
      }
    });
    return rings;
  });
}

/** The coordinate of a line's point along an axis. */
export function along(ring: Ring, line: number, axis: Vec3): number {
  return ring[3 * line] * axis[0] + ring[3 * line + 1] * axis[1] + ring[3 * line + 2] * axis[2];
}

export function pointsOfRing(ring: Ring): Vec3[] {
  return Array.from({ length: ring.length / 3 }, (_, line) => pointAt(ring, line));
}
