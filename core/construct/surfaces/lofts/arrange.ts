import { distance, type Vec3 } from '../../../math/vec3.ts';
import { cachedByIdentity } from '../../../support/cache.ts';
import { counted } from '../../../support/text.ts';
import { UserError } from '../../../support/user-error.ts';
import { curveOf, endOf, isClosed, startOf, type Chain } from '../../curves/chain.ts';
import { nestedSections, tracksOf } from '../../curves/nesting.ts';
import { steered, type Steering } from '../sections.ts';
import { ordered, turnsBack } from './order.ts';
import { isPoint, placeOf, pointSection, withPoints } from './places.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

export interface Arranging {
  readonly order?: 'given' | 'nearest' | undefined;
  /** Positions of the curves, in the order to take them. Those that it leaves out follow. */
  readonly sequence?: readonly number[] | undefined;
  /** By the position of the curve. */
  readonly steerings?: readonly (Steering | undefined)[];
  /** Before the first section, and after the last. */
  readonly tips?: readonly [Vec3 | undefined, Vec3 | undefined];
  readonly closed: boolean;
  readonly caps?: boolean;
  readonly tolerance: number;
}

export interface Section {
  /** Turned and started as the loft takes it. */
  readonly chain: Chain;
  /** As it was drawn. */
  readonly drawn: Chain;
  /** Its position among the curves. A tip has none. */
  readonly position: number | undefined;
  readonly reversed: boolean;
}

export interface Arrangement {
  /** The sections of the outer skin, and then those of each hole. */
  readonly tracks: readonly (readonly Section[])[];
  /** The curves turn back as they were listed, and sorting them makes another loft. */
  readonly turnsBack: boolean;
  /** The widest gap in a section that was closed for the sake of the caps, or 0. */
  readonly closedGap: number;
}

/** The gap between a section's ends if it is small, but no rounding. Otherwise 0. */
function bluntGap(section: Chain, tolerance: number): number {
  const gap = distance(startOf(section), endOf(section));
  return gap > tolerance && gap <= LOFT_TOLERANCES.blunt * placeOf(section).size ? gap : 0;
}

const closedByLine = cachedByIdentity((section: Chain): Chain => [
  ...section,
  curveOf([endOf(section), startOf(section)]),
]);

/** Outlines that are nested alike in every plane are holes, unless they are listed as one profile, as a spool's are. */
function tracksAmong(
  curves: readonly Chain[],
  { order, closed, caps, tolerance }: Arranging,
): Chain[][] | undefined {
  if (
    curves.length < (closed ? 6 : 4) ||
    curves.some((curve) => isPoint(curve) || !isClosed(curve, tolerance))
  )
    return undefined;
  const stations = nestedSections(curves, tolerance);
  if (stations.length < (closed ? 3 : 2) || stations.length === curves.length) return undefined;
  const tracks = tracksOf(stations);
  if (!tracks || (caps && !closed)) return tracks;
  const follows = (curve: Chain, at: number): boolean =>
    [...stations, ...tracks].some((set) => set.includes(curve) && set.includes(curves[at]));
  const isProfile =
    curves.slice(1).every(follows) &&
    (order === 'given' || (order === undefined && !turnsBack(curves, closed, tolerance)));
  return isProfile ? undefined : tracks;
}

/** Settles which curves make which skin, in what order, and which way each runs. */
export function arranged(given: readonly Chain[], arranging: Arranging): Arrangement {
  const { sequence = [], steerings = [], tips = [], closed, tolerance } = arranging;
  const open = withPoints(given, tolerance);
  const gaps = open.map((section) => (arranging.caps && !closed ? bluntGap(section, tolerance) : 0));
  const curves = open.map((section, at) => (gaps[at] > 0 ? closedByLine(section) : section));
  const stranger = sequence.find((position) => position >= curves.length);
  if (stranger !== undefined)
    throw new UserError(
      `There is no section ${stranger} among the ${counted(curves.length, 'section')}, counted from 0.`,
    );
  const listed = [...new Set([...sequence, ...curves.keys()])].map((position) => curves[position]);
  const order = sequence.length > 0 ? 'given' : arranging.order;
  const nested = tracksAmong(listed, { ...arranging, order });
  const [outer, ...holes] = nested ?? [listed];
  if (holes.length > 0 && tips.some(Boolean)) throw new UserError('A loft with holes cannot end in a point.');
  const sorted = ordered(outer, order, closed, tolerance);

  const tracks = [outer, ...holes].map((track): Section[] => {
    const drawn = sorted.sections.map((section) => track[outer.indexOf(section)]);
    const outlines = drawn.filter((section) => !isPoint(section));
    const turned = steered(
      outlines,
      outlines.map((section) => steerings[curves.indexOf(section)]),
      tolerance,
    );
    const [first, last] = [0, 1].map((side) => (tips[side] ? [pointSection(tips[side])] : []));
    return [...first, ...drawn, ...last].map((section) => ({
      drawn: section,
      position: curves.includes(section) ? curves.indexOf(section) : undefined,
      ...(turned[outlines.indexOf(section)] ?? { chain: section, reversed: false }),
    }));
  });
  return { tracks, turnsBack: sorted.turnsBack, closedGap: Math.max(0, ...gaps) };
}
