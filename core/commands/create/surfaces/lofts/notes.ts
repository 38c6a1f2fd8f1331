import { patchNormal } from '../../../../bezier/normal.ts';
import { evaluate } from '../../../../bezier/wozny-chudy.ts';
import { sharesAt } from '../../../../construct/surfaces/common-form.ts';
import type { Loft, Skin, Style } from '../../../../construct/surfaces/loft.ts';
import type { EndCondition } from '../../../../construct/surfaces/lofts/ends.ts';
import { weightedSum } from '../../../../construct/surfaces/lofts/fitting.ts';
import { overshootOf } from '../../../../construct/surfaces/lofts/overshoot.ts';
import { LOFT_TOLERANCES } from '../../../../construct/surfaces/lofts/tolerances.ts';
import { dot, normalize } from '../../../../math/vec3.ts';
import type { Unit } from '../../../../model/units.ts';
import { pointText, roundedNumber } from '../../../../support/text.ts';
import type { Arguments, Note, Remedy } from '../../../framework/command.ts';
import type { Styled } from './styles.ts';

/** Its step holds only what changes. */
export function remedyOf(title: string, changes: Arguments): Remedy {
  return { title, steps: [{ command: 'loft', ...changes }] };
}

export function orderNote(wasSorted: boolean): Note {
  return wasSorted
    ? {
        level: 'warning',
        text: 'The sections turn back in the order given, so they were sorted by distance. The order "given" keeps them as they are.',
        remedy: remedyOf('Keep the order', { order: 'given' }),
      }
    : {
        level: 'info',
        text: 'The sections turn back in this order.',
        remedy: remedyOf('Sort by distance', { order: 'nearest', sequence: undefined }),
      };
}

export function styleNotes({ style, creases }: Styled, wanted: Style): Note[] {
  const notes: Note[] = [];
  if (style !== wanted && (wanted === 'smooth' || style === 'straight')) {
    const made = style === 'straight' ? 'straight' : 'tight';
    const text = `A smooth loft would turn back or pass through itself between these sections, so this one is ${made}.`;
    notes.push({ level: 'info', text });
  }
  if (creases.length > 0) {
    const where = `${creases.length > 1 ? 'sections' : 'section'} ${creases.map((k) => k + 1).join(', ')}`;
    const text = `It has a crease at ${where}: no smooth surface stays between sections that turn so sharply.`;
    notes.push({ level: 'warning', text });
  }
  return notes;
}

/** The panel of a live loft shows this all the time, so an edit warns only of much. */
export function overshootNotes(
  lofts: readonly Loft[],
  { surveys }: Styled,
  unit: Unit,
  isEdit: boolean,
): Note[] {
  const [worst] = surveys
    .map((survey, at) => overshootOf(survey, lofts[at].places))
    .sort((a, b) => b.share - a.share);
  const [mentioned, serious, gross] = LOFT_TOLERANCES.overshoot;
  if (worst.share < mentioned) return [];
  const { distance, span, at, share } = worst;
  const between = `${span + 1} and ${((span + 1) % lofts[0].rows.length) + 1}`;
  return [
    {
      level: share < (isEdit ? gross : serious) ? 'info' : 'warning',
      text: `It overshoots by ${roundedNumber(distance, 3)} ${unit} between sections ${between}, near ${pointText(at)}. A tight loft stays between its sections.`,
      remedy: remedyOf('Make it tight', { tight: true }),
    },
  ];
}

const PROBES = [0.02, 0.3, 0.7, 0.98];

/** Warns of an end that does not have its shape, as where a guide leaves it at another angle. */
export function endNotes(loft: Loft, skin: Skin, conditions: readonly (EndCondition | undefined)[]): Note[] {
  return conditions.flatMap((condition, side): Note[] => {
    const slope = loft.ends[side]?.slope;
    if (!condition || !slope) return [];
    let [first, widest] = [0, 0];
    loft.pieces.forEach((piece, at) => {
      const net = skin[at][side * (skin[at].length - 1)];
      for (const t of PROBES) {
        const wanted =
          'onward' in condition
            ? condition.onward(evaluate(net, t, side))[0]
            : weightedSum(sharesAt(piece, t), slope, first);
        widest = Math.max(widest, Math.abs(dot(normalize(wanted), patchNormal(net, t, side))));
      }
      first += piece.curves[0].length;
    });
    const angle = Math.asin(Math.min(1, widest));
    if (angle <= LOFT_TOLERANCES.endAngle) return [];
    const text = `The ${side === 0 ? 'start' : 'end'} misses being ${condition.type} by up to ${roundedNumber((angle * 180) / Math.PI, 2)}°: a guide, or a crease in what it starts from, leaves at another angle.`;
    return [{ level: 'warning', text }];
  });
}
