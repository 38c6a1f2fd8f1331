import type { Chain } from '../../../../construct/curves/chain.ts';
import { outlinesAround } from '../../../../construct/curves/nesting.ts';
import { loftThrough, type Skin, type Style } from '../../../../construct/surfaces/loft.ts';
import { arranged, type Arrangement, type Section } from '../../../../construct/surfaces/lofts/arrange.ts';
import type { EndCondition } from '../../../../construct/surfaces/lofts/ends.ts';
import { guideGap } from '../../../../construct/surfaces/lofts/guides.ts';
import { isPoint } from '../../../../construct/surfaces/lofts/places.ts';
import type { ModelDocument } from '../../../../model/document.ts';
import { roundedNumber } from '../../../../support/text.ts';
import { CommandError, type Note } from '../../../framework/command.ts';
import { inputsOf, sectionsOf } from '../curve-inputs.ts';
import { onwardFrom } from './neighbours.ts';
import { endNotes, orderNote, overshootNotes, styleNotes } from './notes.ts';
import { isFree, type LoftValues } from './parameters.ts';
import { styled } from './styles.ts';

/** More patches than this along the sections, for each piece of a section, are worth a word. */
const CROWDED = 2;

/** The sections of a loft as it takes them. */
export function arrangementOf(
  values: LoftValues,
  document: ModelDocument,
): Arrangement & { tolerance: number } {
  const { order, sequence, directions = [], starts = [], startPoint, endPoint, closed, caps } = values;
  const inputs = inputsOf(document, values);
  const curves = sectionsOf(inputs);
  const { tolerance } = inputs;
  const steerings = curves.map((_, at) => ({
    reversed: directions[at] ? directions[at] < 0 : undefined,
    start: starts[at] ?? undefined,
  }));
  const tips = [startPoint, endPoint] as const;
  return { ...arranged(curves, { order, sequence, steerings, tips, closed, caps, tolerance }), tolerance };
}

function conditionAt(
  side: number,
  { drawn }: Section,
  values: LoftValues,
  document: ModelDocument,
  tolerance: number,
): EndCondition | undefined {
  const key = side === 0 ? 'start' : 'end';
  const [type, bulge] = [values[key], values.bulge[side]];
  const refusal = (cause: string): CommandError =>
    new CommandError(`The ${key} cannot be ${type}: ${cause}.`);
  if (type === undefined || type === 'free') return undefined;
  if (isPoint(drawn) !== (type === 'pointed' || type === 'rounded'))
    throw refusal(
      isPoint(drawn) ? 'it is a point, which is pointed or rounded' : `it is no point. Give "${key}Point"`,
    );
  if (type === 'pointed') return undefined;
  if (type === 'square' || type === 'rounded') return { type, bulge };
  if (values.rebuild) throw refusal('rebuilding takes the section off its edge');
  const onward = onwardFrom(document, values, drawn, tolerance);
  if (!onward) throw refusal('its section is not the edge of a patch');
  return { type, bulge, onward };
}

function guidesOf({ guides, guideEdges }: LoftValues, document: ModelDocument): Chain[] {
  return guides?.length || guideEdges?.length
    ? inputsOf(document, { curve: guides, edges: guideEdges }).chains
    : [];
}

/** Between an end and a section within it, in its plane, lies a flat ring that a cap would cover again. */
function requireRoomForCaps(track: readonly Section[], tolerance: number): void {
  for (const [end, next] of [
    [0, 1],
    [track.length - 1, track.length - 2],
  ]) {
    if (outlinesAround([track[end].drawn, track[next].drawn], tolerance)[1].length === 0) continue;
    throw new CommandError(
      `Section ${next + 1} lies within section ${end + 1}, where the cap would be. A hole needs an outline in every section.`,
    );
  }
}

/** The skins of a loft, the outer one first, and what there is to say of them. */
export function planLoft(
  values: LoftValues,
  document: ModelDocument,
  isEdit: boolean = false,
): { skins: readonly Skin[]; notes: Note[]; tolerance: number } {
  const { straight, tight, closed, caps, rebuild, order, sequence } = values;
  if (closed && (values.startPoint || values.endPoint))
    throw new CommandError('A loft that goes back to its first section cannot end in a point.');
  const { tracks, turnsBack, closedGap, tolerance } = arrangementOf(values, document);
  const guides = guidesOf(values, document);
  const gap = guideGap(
    tracks[0].map(({ chain }) => chain),
    guides,
    tolerance,
  );
  const conditions = tracks.map((track) => {
    const at = (side: number): EndCondition | undefined =>
      closed || straight
        ? undefined
        : conditionAt(side, track[side * (track.length - 1)], values, document, tolerance);
    return [at(0), at(1)] as const;
  });
  const lofts = tracks.map((track, at) =>
    loftThrough(track, { closed, rebuild, ends: conditions[at], guides: at === 0 ? guides : [], tolerance }),
  );
  const wanted: Style = straight ? 'straight' : tight ? { tight: 1 } : 'smooth';
  const isGuided = guides.length > 0;
  const made = styled(lofts, { wanted, caps: caps && !closed, isGuided, tolerance });
  if (caps && !closed && made.style !== 'smooth') requireRoomForCaps(tracks[0], tolerance);

  const notes = [
    ...(turnsBack ? [orderNote(order === undefined && !sequence?.length)] : []),
    ...styleNotes(made, wanted),
    ...(made.style === 'smooth' && !isGuided && lofts[0].rows.length > 2
      ? overshootNotes(lofts, made, document.unit, isEdit)
      : []),
    ...endNotes(lofts[0], made.skins[0], conditions[0]),
  ];
  if ((closed || straight) && ![values.start, values.end].every(isFree)) {
    const text = `A ${closed ? 'closed' : 'straight'} loft has no ends to shape, so their shapes are left out.`;
    notes.push({ level: 'info', text });
  }
  if (closedGap > 0) {
    const text = `Sections that were open by up to ${roundedNumber(closedGap, 3)} ${document.unit} are closed with a line.`;
    notes.push({ level: 'info', text });
  }
  if (gap > tolerance) {
    const text = `A guide misses a section by ${roundedNumber(gap, 3)} ${document.unit}, so the loft follows it only that closely.`;
    notes.push({ level: 'warning', text });
  }
  const count = made.skins[0].length;
  if (!rebuild && !isGuided && count > CROWDED * Math.max(...tracks[0].map(({ drawn }) => drawn.length))) {
    const text = `The sections break at different places, so an exact loft has ${count} patches along them. Rebuild gives fewer.`;
    notes.push({ level: 'info', text });
  }
  return { skins: made.skins, notes, tolerance };
}
