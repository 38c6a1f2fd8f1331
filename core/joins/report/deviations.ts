import { invertOnCurve, type Foot } from '../../bezier/point-inversion.ts';
import { addScaled, angleBetween, distance, type Vec3 } from '../../math/vec3.ts';
import { degreeAlong, frameOf, pointJets, type Frame, type Seam } from '../conditions/jets.ts';
import { lastDigitOf } from '../conditions/last-digit.ts';
import type { Worst } from './measure.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { REPORT_TOLERANCES } from './tolerances.ts';
import { peakOf } from './peak.ts';
import { insetSide, SeamSide, type SidePoint } from './side.ts';

/** The largest value along a seam. `at` is the parameter of the first edge there. */
export interface Deviation extends Worst {
  readonly point: Vec3;
}

export interface SeamDeviations {
  /** From a point of one edge to the nearest of the other. */
  readonly gap: Deviation;
  /** In degrees, between the tangent planes, whichever way the patches face. 180 is a seam folded shut. */
  readonly angle: Deviation;
  /** |κa − κb| / max(|κa|, |κb|) of the normal curvatures across the seam: 1 beside a plane, 2 at the most. */
  readonly curvature: Deviation;
}

/** The normals have about twice the degree of the edge, their angle four times, and each wave gets two samples. */
const SAMPLES_PER_DEGREE = 8;

/** An interval is halved while a normal or the tangent turns more than this, in radians, or it is this long. */
const LARGEST_TURN = 0.2;
const LONGEST_STEP = 0.25;
const MOST_HALVINGS = 24;
const MOST_SAMPLES = 2_000;

interface Sample {
  readonly t: number;
  readonly point: Vec3;
  readonly a: SidePoint;
  readonly b: SidePoint;
}

function sidesOf(seam: Seam, frame: Frame): [SeamSide, SeamSide] {
  const jets = pointJets(seam, 2, frame);
  return [new SeamSide(seam.a, jets.a), new SeamSide(seam.b, jets.b)];
}

function refined(samples: readonly Sample[], sampleAt: (t: number) => Sample): Sample[] {
  const all = [samples[0]];
  const subdivide = (next: Sample, depth: number): void => {
    const last = all[all.length - 1];
    const turn = Math.max(
      angleBetween(last.a.normal, next.a.normal),
      angleBetween(last.b.normal, next.b.normal),
      angleBetween(last.a.tangent, next.a.tangent),
    );
    const coarse = turn > LARGEST_TURN || distance(last.point, next.point) > LONGEST_STEP;
    if (coarse && depth < MOST_HALVINGS && all.length < MOST_SAMPLES) {
      subdivide(sampleAt((last.t + next.t) / 2), depth + 1);
      subdivide(next, depth + 1);
    } else all.push(next);
  };
  for (const sample of samples.slice(1)) subdivide(sample, 0);
  return all;
}

/** The uncertainty of the control points from rounding and solving, as a share of the seam's size. */
function noiseOf({ a, b }: Seam, { size, magnitude }: Frame, tolerance: number): number {
  const digits = [a, b]
    .map(({ net }) => lastDigitOf(net))
    .filter((digit) => digit <= REPORT_TOLERANCES.printed * magnitude);
  const printed = Math.min(tolerance, Math.max(0, ...digits) / 2);
  return REPORT_TOLERANCES.solved + (SEAM_TOLERANCES.rounding * magnitude + printed) / size;
}

/**
 * The worst of a seam between two patches. `tolerance` is the distance at which edges touch, and `slack` the
 * error that a join on the seam is known to have. A difference in curvature that rounding of the coordinates could
 * cause counts as none, so that nearly flat surfaces are not compared by their noise.
 */
export function seamDeviations(seam: Seam, tolerance: number, slack: number = 0): SeamDeviations {
  const frame = frameOf(seam);
  const [edgeA, edgeB] = sidesOf(seam, frame);
  const [singularA, singularB] = [edgeA.isSingular(), edgeB.isSingular()];
  const inside = {
    ...seam,
    a: singularA ? insetSide(seam.a) : seam.a,
    b: singularB ? insetSide(seam.b) : seam.b,
  };
  const [sideA, sideB] = singularA || singularB ? sidesOf(inside, frame) : [edgeA, edgeB];
  const near = tolerance / frame.size;
  const footOnB = (point: Vec3, guess: number): Foot<number> =>
    invertOnCurve((t) => edgeB.motion(t), point, guess, near, SEAM_TOLERANCES.rounding);
  const gapAt = (t: number): number => footOnB(edgeA.point(t), t).distance;
  const sampleAt = (t: number): Sample => {
    const point = edgeA.point(t);
    return { t, point, a: sideA.at(t), b: sideB.at(footOnB(point, t).at) };
  };

  const steps = SAMPLES_PER_DEGREE * Math.max(2, degreeAlong(seam.a), degreeAlong(seam.b));
  const even = Array.from({ length: steps + 1 }, (_, step) => sampleAt(step / steps));
  const least = (side: 'a' | 'b'): number =>
    REPORT_TOLERANCES.pole * even.map((sample) => sample[side].area || 0).sort((p, q) => p - q)[steps / 2];
  const [leastA, leastB] = [least('a'), least('b')];
  const isRegular = ({ a, b }: Sample): boolean => a.area > leastA && b.area > leastB;
  const { besidePole } = REPORT_TOLERANCES;
  if (!isRegular(even[0])) even[0] = sampleAt(besidePole);
  if (!isRegular(even[steps])) even[steps] = sampleAt(1 - besidePole);
  const samples = refined(even, sampleAt);
  const places = samples.map(({ t }) => t);

  const noise = noiseOf(seam, frame, tolerance) + SEAM_TOLERANCES.slackMargin * slack;
  const sizeOfCurvature = ({ a, b }: Sample): number =>
    Math.max(Math.abs(a.curvature), Math.abs(b.curvature));
  const curvatures = even
    .filter(isRegular)
    .map(sizeOfCurvature)
    .sort((p, q) => p - q);
  const leastCurvature = REPORT_TOLERANCES.inflection * (curvatures[curvatures.length >> 1] ?? 0);
  const angleOf = (sample: Sample): number =>
    isRegular(sample) ? angleBetween(sample.a.normal, sample.b.normal) : 0;
  const curvatureOf = (sample: Sample): number => {
    const difference = Math.abs(sample.a.curvature - sample.b.curvature);
    const real = isRegular(sample) && difference > noise * (sample.a.sensitivity + sample.b.sensitivity);
    return real ? difference / Math.max(sizeOfCurvature(sample), leastCurvature) : 0;
  };

  const [from, to] = seam.a.span ?? [0, 1];
  const located = ({ value, at }: Worst, factor: number): Deviation => ({
    value: value * factor,
    at: from + at * (to - from),
    point: addScaled(frame.origin, edgeA.point(at), frame.size),
  });
  const worst = (measure: (sample: Sample) => number, floor: number): Worst =>
    peakOf((t) => measure(sampleAt(t)), places, samples.map(measure), floor);
  const toTheEnds = [0, ...places.slice(1, -1), 1];
  return {
    gap: located(peakOf(gapAt, toTheEnds, toTheEnds.map(gapAt), SEAM_TOLERANCES.exact), frame.size),
    angle: located(worst(angleOf, REPORT_TOLERANCES.angle), 180 / Math.PI),
    curvature: located(worst(curvatureOf, 0), 1),
  };
}
