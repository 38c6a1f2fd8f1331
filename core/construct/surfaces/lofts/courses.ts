// Each control point of the sections runs its own course through them. Whatever is done to the courses must be one
// affine rule for all, since only that keeps the seams along the loft as smooth as the sections are.
import { factorLu, solveLu, type LuFactors } from '../../../math/lu.ts';
import { addScaled, lerp, ORIGIN, pointAt, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import { coordinatesOf } from '../../interpolation/spacing.ts';

/** A vector for each control point of a section. */
export type Row = readonly Vec3[];

/** The Bézier points of all courses, as [span][point][course]. */
export type Spans = readonly (readonly Row[])[];

/** First and second derivatives of the courses at a section. */
export interface Jet {
  readonly slope: Row;
  readonly bend: Row;
}

/** How the courses leave the first or the last section, by a parameter that runs from 0 to 1 into the loft's next. */
export interface Departure {
  readonly slope: Row;
  /** Where the curvature is settled too. */
  readonly bend?: Row;
}

export interface Courses {
  readonly rows: readonly Row[];
  /** The parameter steps from each section to the next. A ring has as many as sections. */
  readonly steps: readonly number[];
  readonly ends: readonly [Departure | undefined, Departure | undefined];
}

/** a·x + b·y */
export function combined(a: number, x: Row, b: number, y: Row): Vec3[] {
  return x.map((each, at) => addScaled(scale(each, a), y[at], b));
}

export function scaled(row: Row, factor: number): Vec3[] {
  return row.map((each) => scale(each, factor));
}

/** The slopes of the straight lines over each span. */
export function chordSlopes({ rows, steps }: Courses): Row[] {
  return steps.map((step, span) =>
    rows[span].map((from, at) => scale(subtract(rows[(span + 1) % rows.length][at], from), 1 / step)),
  );
}

/** The slope and the bend that an end asks for, by the loft's own parameter. */
export function jetOfEnd({ steps, ends }: Courses, side: number): Partial<Jet> {
  const [end, step] = [ends[side], side === 0 ? steps[0] : -steps[steps.length - 1]];
  return { slope: end && scaled(end.slope, 1 / step), bend: end?.bend && scaled(end.bend, 1 / step ** 2) };
}

/** The quintic span with these derivatives at its ends. */
export function quinticSpan(from: Row, leaving: Jet, to: Row, arriving: Jet, step: number): Row[] {
  const inner = (row: Row, { slope, bend }: Jet, by: number): Row[] => [
    row.map((point, at) => addScaled(point, slope[at], by / 5)),
    row.map((point, at) => addScaled(addScaled(point, slope[at], (2 * by) / 5), bend[at], by ** 2 / 20)),
  ];
  return [from, ...inner(from, leaving, step), ...inner(to, arriving, -step).reverse(), to];
}

/** The C2 spline that has the slopes which the ends ask for, and no bend at a free end. Quintic if an end asks for a bend. */
export function clampedSpans(courses: Courses): Spans {
  const { rows, steps } = courses;
  const [count, chords] = [rows.length, chordSlopes(courses)];
  const ends = [0, 1].map((side) => jetOfEnd(courses, side));
  const matrix = new Float64Array(count * count);
  const sums = rows.map((_, k): Row => {
    const given = k === 0 ? ends[0].slope : k === count - 1 ? ends[1].slope : undefined;
    matrix[k * count + k] = given ? 1 : 2;
    if (given) return given;
    // The second derivatives on both sides agree.
    const share = k === 0 ? 0 : k === count - 1 ? 1 : steps[k] / (steps[k - 1] + steps[k]);
    if (k > 0) matrix[k * count + k - 1] = share;
    if (k < count - 1) matrix[k * count + k + 1] = 1 - share;
    return combined(3 * share, chords[k - 1] ?? chords[k], 3 * (1 - share), chords[k] ?? chords[k - 1]);
  });
  const width = rows[0].length;
  const solved = solveLu(factorLu(matrix, count) as LuFactors, coordinatesOf(sums), 3 * width);
  const slopes = rows.map((row, k) => row.map((_, at) => pointAt(solved, k * width + at)));

  return steps.map((step, k) => {
    const [from, to] = [rows[k], rows[k + 1]];
    if (!ends.some(({ bend }) => bend))
      return [from, combined(1, from, step / 3, slopes[k]), combined(1, to, -step / 3, slopes[k + 1]), to];
    const jet = (near: number, far: number, by: number, asked: Row | undefined): Jet => ({
      slope: slopes[near],
      bend:
        asked ??
        chords[k].map((chord, at) =>
          scale(subtract(chord, lerp(slopes[near][at], slopes[far][at], 1 / 3)), 6 / by),
        ),
    });
    const leaving = jet(k, k + 1, step, k === 0 ? ends[0].bend : undefined);
    return quinticSpan(
      from,
      leaving,
      to,
      jet(k + 1, k, -step, k === count - 2 ? ends[1].bend : undefined),
      step,
    );
  });
}

export function zeroRow({ length }: Row): Row {
  return Array.from({ length }, () => ORIGIN);
}
