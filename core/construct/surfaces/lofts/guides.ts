// With guides a loft is Gordon's surface, S = L(u, v) + Σ φ_g(u)·(G_g(v) − L(u_g, v)). L is the loft without them, and
// φ_g is 1 on guide g and 0 on the others. As far as it can be, φ is an affine function of the section's point, so
// that the guides move and stretch a section as a whole: a circle between them stays an ellipse.
import { curveSegment } from '../../../bezier/split.ts';
import type { TensorNet } from '../../../bezier/net.ts';
import { principalAxes } from '../../../math/principal-axes.ts';
import { add, addScaled, dot, ORIGIN, scale, subtract, type Vec3 } from '../../../math/vec3.ts';
import { roundedNumber } from '../../../support/text.ts';
import { UserError } from '../../../support/user-error.ts';
import {
  breaksOf,
  curveOf,
  cutAt,
  endOf,
  isClosed,
  reversedChain,
  startOf,
  type Chain,
} from '../../curves/chain.ts';
import { CONSTRUCTION_TOLERANCES } from '../../tolerances.ts';
import { commonPieces, cutAlike, type CommonPiece } from '../common-form.ts';
import { tensorOf } from '../nets.ts';
import { cornersOf, startedNear } from '../sections.ts';
import type { Row, Spans } from './courses.ts';
import { meetingOf } from './meeting.ts';
import { paced } from './pacing.ts';
import { isPoint, placeOf } from './places.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

/** Guides that spread less than this across some direction, of the section's size, do not stretch it that way. */
const LEAST_SPREAD = 0.1;

/** Rises from 0 to 1 in x, level at both ends. */
const RAMP = curveOf([ORIGIN, ORIGIN, [1, 0, 0], [1, 0, 0]]);

/** Sections that are cut so that each guide runs along a seam. */
export interface GuidedSections {
  /** The sections, and after them the ramp from each guide to the next. */
  readonly chains: Chain[];
  /** For each guide, how many pieces lie before it. */
  readonly seams: readonly number[];
}

/** The parameters of a chain's corners. An open one's ends count. */
function cornerParameters(chain: Chain, isLoop: boolean): number[] {
  const corners = cornersOf(chain).map((at) => breaksOf(chain)[at]);
  return !isLoop || corners[0] === 0 ? [0, ...corners.filter((t) => t > 0), 1] : corners;
}

/** The widest gap between a guide and a section. Throws where it is too wide to follow. */
export function guideGap(sections: readonly Chain[], guides: readonly Chain[], tolerance: number): number {
  const reach = LOFT_TOLERANCES.guideReach * Math.max(...sections.map((section) => placeOf(section).size));
  const gaps = guides.flatMap((guide, g) =>
    sections.map((section, k) => {
      const { gap } = meetingOf(section, guide, tolerance);
      if (gap <= Math.max(reach, tolerance)) return gap;
      throw new UserError(
        `Guide ${g + 1} misses section ${k + 1} by ${roundedNumber(gap, 3)}. A guide must touch every section.`,
      );
    }),
  );
  return Math.max(0, ...gaps);
}

/** For sections that run the same way, and are no points. A closed one then starts on the first guide. */
export function cutAtGuides(
  given: readonly Chain[],
  guides: readonly Chain[],
  tolerance: number,
): GuidedSections {
  const isLoop = given.every((section) => isClosed(section, tolerance));
  const meets = (section: Chain, guide: Chain): number => meetingOf(section, guide, tolerance).at[0];
  const sections = isLoop
    ? given.map((section) =>
        startedNear(section, meets(section, guides[0]), false, CONSTRUCTION_TOLERANCES.sameBreak),
      )
    : given;
  const met = sections.map((section) =>
    guides.map((guide, g) => (isLoop && g === 0 ? 0 : meets(section, guide))),
  );
  const inTurn = [...guides.keys()].sort((a, b) => met[0][a] - met[0][b]);
  const bounds = met.map((own) => [0, ...inTurn.map((g) => own[g]), 1]);
  const corners = sections.map((section) => cornerParameters(section, isLoop));

  // The marks are the ends, the guides, and between those the corners if all sections have as many.
  const marks = sections.map(() => [0]);
  const markOfBound = bounds[0].map((_, b) => {
    if (b === 0) return 0;
    const widths = bounds.map((own) => own[b] - own[b - 1]);
    const isOuter = b === 1 || b === guides.length + 1;
    if (isOuter && widths.every((width) => width === 0)) return marks[0].length - 1;
    if (widths.some((width) => width <= 0)) {
      throw new UserError(
        isOuter
          ? `Guide ${inTurn[b === 1 ? 0 : b - 2] + 1} runs through the end of one section and the inside of another.`
          : `Guides ${inTurn[b - 2] + 1} and ${inTurn[b - 1] + 1} meet or cross each other on a section. Reverse a section, or take one guide away.`,
      );
    }
    const inner = corners.map((own, k) => own.filter((t) => t > bounds[k][b - 1] && t < bounds[k][b]));
    const isMatched = inner.every(({ length }) => length === inner[0].length);
    marks.forEach((own, k) => own.push(...(isMatched ? inner[k] : []), bounds[k][b]));
    return marks[0].length - 1;
  });
  const wanted = marks[0].map((_, m) => marks.reduce((sum, own) => sum + own[m], 0) / marks.length);
  const isCorner = wanted.map((_, m) => marks.some((own, k) => corners[k].includes(own[m])));
  const stretches = sections.map((section, k) => paced(section, { own: marks[k], wanted, isCorner }));

  const parts = wanted.slice(1).map((to, m) => {
    const { chains, cuts } = cutAlike(
      stretches.map((own) => own[m]),
      tolerance,
    );
    const after = markOfBound.findIndex((mark) => mark > m);
    const [low, high] = [wanted[markOfBound[after - 1]], wanted[markOfBound[after]]];
    const shares = cuts.map((cut) => (wanted[m] + cut * (to - wanted[m]) - low) / (high - low));
    const ramp = shares
      .slice(1)
      .map((share, at) =>
        guides.length > 1 ? curveSegment(RAMP, shares[at], share) : curveOf([ORIGIN, ORIGIN]),
      );
    return [...chains, ramp];
  });
  const piecesBefore = (mark: number): number =>
    parts.slice(0, mark).reduce((sum, [{ length }]) => sum + length, 0);
  return {
    chains: parts[0].map((_, chain) => parts.flatMap((part) => part[chain])),
    seams: guides.map((_, g) => piecesBefore(markOfBound[inTurn.indexOf(g) + 1])),
  };
}

/** For each control point of a section, its affine coordinates among some of them, by least squares. */
function affineShares(row: Row, columns: readonly number[], size: number): number[][] {
  const { center, axes } = principalAxes(columns.map((column) => row[column]));
  const arms = columns.map((column) => subtract(row[column], center));
  const spreads = axes.map((axis) => arms.reduce((sum, arm) => sum + dot(arm, axis) ** 2, 0));
  return arms.map((arm) => {
    const gradient = axes.reduce(
      (sum, axis, at) =>
        spreads[at] > (LEAST_SPREAD * size) ** 2 ? addScaled(sum, axis, dot(arm, axis) / spreads[at]) : sum,
      ORIGIN,
    );
    return row.map((point) => 1 / arms.length + dot(gradient, subtract(point, center)));
  });
}

export interface Guiding {
  /** The sections, in the order of the loft. */
  readonly sections: readonly Chain[];
  readonly pieces: readonly CommonPiece[];
  readonly rows: readonly Row[];
  readonly ramp: Row;
  readonly seams: readonly number[];
  readonly guides: readonly Chain[];
  readonly parameters: readonly number[];
  readonly tolerance: number;
}

/** The course that each guide takes the place of, and φ as [guide][course]. */
function blendsOf({ sections, pieces, rows, ramp, seams, tolerance }: Guiding): {
  columns: number[];
  blends: number[][];
} {
  const pieceOf = pieces.flatMap(({ curves }, piece) => curves[0].map(() => piece));
  const columns = seams.map((seam) => (seam < pieces.length ? pieceOf.indexOf(seam) : pieceOf.length - 1));
  const each = sections.flatMap((section, k) =>
    isPoint(section) ? [] : [affineShares(rows[k], columns, placeOf(section).size)],
  );
  const isLoop = sections.every((section) => isClosed(section, tolerance));
  const inTurn = [...seams.keys()].sort((a, b) => seams[a] - seams[b]);
  const blends = seams.map((_, g) => {
    const affine = pieceOf.map(
      (__, at) => each.reduce((sum, shares) => sum + shares[g][at], 0) / each.length,
    );
    // What the affine part leaves is spread along the ramps.
    const rests = inTurn.map((other) => Number(other === g) - affine[columns[other]]);
    const padded = [rests[0], ...rests, rests[isLoop ? 0 : rests.length - 1]];
    return affine.map((share, at) => {
      const passed = seams.filter((seam) => seam <= pieceOf[at]).length;
      return share + padded[passed] + ramp[at][0] * (padded[passed + 1] - padded[passed]);
    });
  });
  return { columns, blends };
}

/** A guide from the first section to the last, with the parameters at which it meets them. */
function runThrough(
  { sections, parameters, tolerance }: Guiding,
  guide: Chain,
  number: number,
): [Chain, number[]] {
  const isRing = parameters.length > sections.length;
  const isLoop = isClosed(guide, tolerance);
  if (isRing && !isLoop) throw new UserError(`Guide ${number} must be closed, as the loft is.`);
  const meets = (section: Chain, chain: Chain): number => meetingOf(section, chain, tolerance).at[1];
  const started = isLoop
    ? startedNear(guide, meets(sections[0], guide), false, CONSTRUCTION_TOLERANCES.sameBreak)
    : guide;
  const runs = [started, reversedChain(started)].map((chain): [Chain, number[]] => [
    chain,
    [
      ...sections.map((section, k) => (isLoop && k === 0 ? 0 : meets(section, chain))),
      ...(isRing ? [1] : []),
    ],
  ]);
  const [run] = runs
    .filter(([, own]) => own.every((t, k) => k === 0 || t > own[k - 1]))
    .sort(([, a], [, b]) => (isLoop ? a[1] - b[1] : 0));
  if (!run) throw new UserError(`Guide ${number} meets the sections in another order than the loft does.`);
  return run;
}

/** Prepares the guides, and gives the function that makes the skin from the courses which it has without them. */
export function guidedSkin(guiding: Guiding): (spans: Spans) => TensorNet[][] {
  const { pieces, rows, guides, parameters, tolerance } = guiding;
  const { columns, blends } = blendsOf(guiding);
  const stretches = guides.map((guide, g) => {
    const [chain, own] = runThrough(guiding, guide, g + 1);
    const isRing = parameters.length > rows.length;
    const corners = cornerParameters(chain, isRing);
    const isCorner = own.map((t, k) => corners.includes(t) || (!isRing && (k === 0 || k === own.length - 1)));
    return paced(chain, { own, wanted: parameters, isCorner });
  });
  const parts = parameters.slice(1).map((_, span) => {
    const { chains, cuts } = cutAlike(
      stretches.map((own) => own[span]),
      tolerance,
    );
    // A guide that misses the sections a little is eased over to them.
    const easings = chains.map((chain, g) => {
      const from = subtract(rows[span][columns[g]], startOf(chain));
      const to = subtract(rows[(span + 1) % rows.length][columns[g]], endOf(chain));
      return cutAt([curveOf([from, from, to, to])], [0, 1], cuts);
    });
    return { chains: [...chains, ...easings], cuts };
  });

  return (spans) => {
    const bands = parts.flatMap(({ chains, cuts }, span) => {
      const courses = rows[0].map((_, at) =>
        cutAt([curveOf(spans[span].map((row) => row[at]))], [0, 1], cuts),
      );
      return commonPieces([...courses, ...chains]).map(({ curves, weights }, band) => {
        const lifts = columns.map((column, g) =>
          curves[column].map((point, j, { length }) => {
            const isSection = j === 0 ? band === 0 : j === length - 1 && band === cuts.length - 2;
            const [guide, easing] = [g, g + guides.length].map((at) => curves[courses.length + at][j]);
            return isSection ? ORIGIN : subtract(add(guide, easing), point);
          }),
        );
        const point = (at: number, j: number): Vec3 =>
          lifts.reduce((sum, lift, g) => add(sum, scale(lift[j], blends[g][at])), curves[at][j]);
        return { point, weights, degree: curves[0].length - 1 };
      });
    });
    let next = 0;
    return pieces.map(({ curves: [{ length }], weights }) => {
      const first = (next += length) - length;
      return bands.map((band) =>
        tensorOf([length - 1, band.degree], (i, j) => band.point(first + i, j), weights, band.weights),
      );
    });
  };
}
