import { dot, length, subtract, type Vec3 } from '../../../math/vec3.ts';
import { isClosed, type Chain } from '../../curves/chain.ts';
import { inOrder } from '../sections.ts';
import { commonNormal, isPoint, placeOf, type Place } from './places.ts';
import { LOFT_TOLERANCES } from './tolerances.ts';

/** A turn that passes a right angle by less than this cosine does not go back. */
const SQUARE = 1e-3;

/** Whether the sections go back the way that they came. In a `ring` the first follows the last. */
export function turnsBack(sections: readonly Chain[], ring: boolean, tolerance: number): boolean {
  const places = [...sections, ...(ring ? sections.slice(0, 2) : [])].map(placeOf);
  const steps = places.slice(1).map(({ middle }, at) => subtract(middle, places[at].middle));
  const still = Math.max(tolerance, LOFT_TOLERANCES.still * Math.max(...places.map(({ size }) => size)));
  const areLoops = sections.every((section) => isPoint(section) || isClosed(section, tolerance));
  const chord = subtract(places[places.length - 1].middle, places[0].middle);
  const advances = !ring && steps.every((step) => dot(step, chord) > still * length(chord));
  const grows = (from: Place, to: Place): number => to.size - from.size;

  return steps.slice(1).some((after, before) => {
    const near = places.slice(before, before + 3);
    const normal = commonNormal(near);
    const rise = (step: Vec3): number =>
      normal && Math.abs(dot(step, normal)) > still ? dot(step, normal) : 0;
    if (normal && rise(steps[before]) === 0 && rise(after) === 0) {
      // Outlines in one plane also advance by growing or shrinking.
      const turn = dot(steps[before], after) + grows(near[0], near[1]) * grows(near[1], near[2]);
      return turn < 0 && !advances;
    }
    // A shoulder, where two sections share a plane, neither advances nor goes back.
    const earlier = steps.slice(0, before + 1).reverse();
    const rises = (earlier.map(rise).find((each) => each !== 0) ?? 0) * rise(after);
    if (normal && (rises >= 0 || areLoops)) return rises < 0;
    const last = earlier.find((step) => length(step) > still) ?? after;
    return !advances && length(after) > still && dot(last, after) < -SQUARE * length(last) * length(after);
  });
}

/** Whether two orders make the same path, in either direction, and if it is a `ring` from any start. */
function isSamePath(sections: readonly Chain[], sorted: readonly Chain[], ring: boolean): boolean {
  const steps = sorted
    .slice(1)
    .map((to, at) => Math.abs(sections.indexOf(to) - sections.indexOf(sorted[at])));
  return steps.every((step) => step === 1 || (ring && step === sections.length - 1));
}

export interface Ordering {
  readonly sections: readonly Chain[];
  /** The sections turn back as they were listed, and sorting them makes another loft. */
  readonly turnsBack: boolean;
}

/** Without `order`, the given order is kept unless the sections turn back along it. */
export function ordered(
  sections: readonly Chain[],
  order: 'given' | 'nearest' | undefined,
  ring: boolean,
  tolerance: number,
): Ordering {
  if (order === 'nearest') return { sections: inOrder(sections), turnsBack: false };
  const isBack = turnsBack(sections, ring, tolerance);
  if (!isBack && (order === 'given' || !ring)) return { sections, turnsBack: false };
  const sorted = inOrder(sections);
  const isSame = isSamePath(sections, sorted, ring);
  // Sorting also says where a ring starts, which scripts may rely on.
  return {
    sections: order !== 'given' && (isBack || isSame) ? sorted : sections,
    turnsBack: isBack && !isSame,
  };
}
