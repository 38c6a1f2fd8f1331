// A tight loft is quintic from section to section, so the first and second derivatives at each section are free, and
// it is C2 whatever they are. They are chosen along each of the section's axes by itself, as the monotone cubics of
// Fritsch and Butland choose a slope, but with one factor for all courses.
import { addScaled, dot, length, ORIGIN, type Vec3 } from '../../../math/vec3.ts';
import {
  chordSlopes,
  combined,
  jetOfEnd,
  quinticSpan,
  scaled,
  zeroRow,
  type Courses,
  type Jet,
  type Row,
  type Spans,
} from './courses.ts';
import { axesAbout, type Place } from './places.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

/** A quintic does not turn back while its end slopes are at most this many times its chord's, */
const STEEPEST = 1.75;
/** and its third control point from each end lies past the second, and at most this far along. */
const FARTHEST = 0.7;

/** A slope this small beside the chords' has vanished. */
const VANISHED = 1e-3;
/** Where some courses turn back through the section's plane, only the slack is left of the slope, up to this much. */
const STIFLED = 0.02;

const sizeOf = (values: readonly number[]): number =>
  Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/** The largest factor up to 1 for which each factor·value lies between its two limits, give or take `slack`. */
function factorWithin(
  values: readonly number[],
  limitsOf: (at: number) => [number, number],
  slack: number,
): number {
  return values.reduce((factor, value, at) => {
    const limit = value > 0 ? Math.max(...limitsOf(at)) + slack : Math.min(...limitsOf(at)) - slack;
    return value === 0 ? factor : Math.max(0, Math.min(factor, limit / value));
  }, 1);
}

/** One coordinate of the slopes and the bends, between chords of these slopes over these steps. */
function tightAlong(
  chords: readonly number[][],
  steps: readonly number[],
): { jet: number[][]; steepness: number } {
  const [before, after] = chords;
  const sizes = chords.map(sizeOf);
  const slacks = sizes.map((size) => LOFT_TOLERANCES.tight * size);
  const weights = [(2 * steps[1] + steps[0]) * sizes[1], (steps[1] + 2 * steps[0]) * sizes[0]];
  const share = weights[0] / (weights[0] + weights[1]) || 0;
  const means = before.map((chord, at) => share * chord + (1 - share) * after[at]);
  const steepness = Math.min(
    ...chords.map((chord, side) => factorWithin(means, (at) => [0, STEEPEST * chord[at]], slacks[side])),
  );
  const slopes = means.map((mean) => steepness * mean);

  const turns = before.map((chord, at) => (2 * (after[at] - chord)) / (steps[0] + steps[1]));
  // The third control point lies 2·slope/5 ± step·bend/20 along, in units of the step.
  const roundness = Math.min(
    ...chords.map((chord, side) =>
      factorWithin(
        turns.map((turn) => ((2 * side - 1) * steps[side] * turn) / 20),
        (at) => [-slopes[at] / 5, FARTHEST * chord[at] - (2 * slopes[at]) / 5],
        slacks[side] / 5,
      ),
    ),
  );
  return { jet: [slopes, turns.map((turn) => roundness * turn)], steepness };
}

/** Undefined where the loft turns square or back, so that no smooth one stays between the sections. */
function tightJet(chords: readonly Row[], steps: readonly number[], axes: readonly Vec3[]): Jet | undefined {
  const parts = axes.map((axis) =>
    tightAlong(
      chords.map((chord) => chord.map((each) => dot(each, axis))),
      steps,
    ),
  );
  const [slope, bend] = [0, 1].map((order) =>
    chords[0].map((_, at) =>
      axes.reduce((sum, axis, k) => addScaled(sum, axis, parts[k].jet[order][at]), ORIGIN),
    ),
  );
  const [own, ...others] = [slope, ...chords].map((row) => sizeOf(row.map(length)));
  const least = parts[0].steepness < STIFLED ? STIFLED : VANISHED;
  return own > least * Math.min(...others) ? { slope, bend } : undefined;
}

/**
 * Courses that stay between neighbouring sections, and the sections at which they have a crease. A `fullness` below 1
 * draws them towards the straight lines.
 */
export function tightSpans(
  courses: Courses,
  places: readonly Place[],
  fullness: number,
): { spans: Spans; creases: number[] } {
  const { rows, steps } = courses;
  const [count, chords] = [rows.length, chordSlopes(courses)];
  const flat = zeroRow(rows[0]);
  const isInner = (k: number): boolean => steps.length === count || (k > 0 && k < count - 1);
  const jets = rows.map((_, k): Jet | undefined => {
    if (!isInner(k)) {
      const { slope, bend = flat } = jetOfEnd(courses, Number(k > 0));
      return slope && { slope: scaled(slope, fullness), bend: scaled(bend, fullness ** 2) };
    }
    const sides = [(k + steps.length - 1) % steps.length, k];
    const jet = tightJet(
      sides.map((span) => chords[span]),
      sides.map((span) => steps[span]),
      axesAbout(places[k].normal),
    );
    return jet && { slope: scaled(jet.slope, fullness), bend: scaled(jet.bend, fullness) };
  });
  const spans = steps.map((step, k) => {
    const next = (k + 1) % count;
    // At a crease it leaves along the chords, so that its two sides part as those of the straight loft do.
    const free = (own: number, other: Jet | undefined): Jet => ({
      slope: other && !isInner(own) ? combined(1.5, chords[k], -0.5, other.slope) : chords[k],
      bend: flat,
    });
    return quinticSpan(
      rows[k],
      jets[k] ?? free(k, jets[next]),
      rows[next],
      jets[next] ?? free(next, jets[k]),
      step,
    );
  });
  return { spans, creases: [...rows.keys()].filter((k) => isInner(k) && !jets[k]) };
}
