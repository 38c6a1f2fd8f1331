import { z } from 'zod';
import { bodyArea } from '../../analysis/area.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { ModelDocument } from '../../model/document.ts';
import { coordinateSchema } from '../../model/field-schemas.ts';
import { operandsOf, type Operand } from '../../solids/operands.ts';
import { distanceTo, isBehind, pointInFace } from '../../solids/probes.ts';
import { splitSheet } from '../../solids/split.ts';
import { pointText, quoted } from '../../support/text.ts';
import { leastBy } from '../../topology/assemble/paths.ts';
import type { Body } from '../../topology/body.ts';
import { CommandError, type Need, type ValuesOf } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { optional, plainParameter } from '../framework/parameters.ts';
import { curvesParameter } from '../framework/targets.ts';
import { attempted } from '../objects/attempt.ts';
import { addObject, defineObject } from '../objects/define-object.ts';
import { curtainsOf, directionParameter } from './cutters.ts';
import { needsWholes, selectedCurves, selectedWholes } from './inputs.ts';
import { bodiesParameter, builtFrom, keepingBodies, refusingFaults, requireApart } from './results.ts';

interface PiecePick {
  readonly near: Vec3;
  /** For each cutter, `-` where the piece is inside or behind it, and otherwise `+`. */
  readonly sides?: string | undefined;
}

const PARAMETERS = {
  object: bodiesParameter(
    'Sheet',
    'An object, a group, a patch, or a list of them. Of a solid, its skin is cut.',
  ),
  with: optional(bodiesParameter('Cutters', 'Surfaces or solids. They stay in the model.')),
  curve: optional({ ...curvesParameter, description: 'Curves that cut where they are projected.' }),
  direction: directionParameter,
  remove: plainParameter<PiecePick[]>(
    {
      label: 'Remove',
      description:
        'The pieces to remove, each as `{"near": [x, y, z]}`. With none, the sheet is only split. A live object adds `sides`, by which it finds the piece again.',
      default: [],
    },
    z.array(
      z.strictObject({
        near: z.tuple([coordinateSchema, coordinateSchema, coordinateSchema]),
        sides: z.string().optional(),
      }),
    ),
    { type: 'none', measure: 'length' },
  ),
};

/** The `sides` of a pick that has lost its piece. No piece has them. */
const LOST = '';

/** A little under 1, so that rounding does not decide between two equal halves. */
const EVEN_SHARE = 0.99;

interface Piece {
  readonly body: Body;
  readonly sides: string;
  /** On it, and clear of its rim. */
  readonly point: Vec3;
}

interface Cut {
  readonly sheets: readonly Operand[];
  readonly pieces: readonly Piece[];
}

/** Each click on a piece runs the command again, on the same shapes. */
const lastCuts = new WeakMap<object, { readonly sources: readonly unknown[]; readonly cut: Cut }>();

function cutOf(
  document: ModelDocument,
  { object, with: others, curve, direction }: ValuesOf<typeof PARAMETERS>,
): Cut {
  if (!others && !curve) throw new CommandError('Give something to cut with: "with" or "curve".');
  requireApart(object, others);
  const sources = [
    document.bodies,
    document.tolerance,
    String(direction),
    ...object,
    'with',
    ...(others ?? []),
    ...(curve ?? []),
  ];
  const known = lastCuts.get(object[0]);
  if (known?.sources.length === sources.length && sources.every((each, at) => each === known.sources[at]))
    return known.cut;
  const sheets = operandsOf(document, object);
  if (sheets.length === 0) throw new CommandError(`${quoted(object[0].name)} has no area.`);
  const [name, bodies] = [quoted(sheets[0].name), sheets.map(({ body }) => body)];
  const cutters = [
    ...operandsOf(document, others ?? []).map(({ body }) => body),
    ...(curve ? curtainsOf(document, curve, direction, bodies) : []),
  ];
  const parts = refusingFaults(
    `${name} cannot be trimmed`,
    'Move the cutter a little, so that it crosses clearly.',
    () => bodies.flatMap((body) => splitSheet(body, cutters)),
  );
  if (parts.length === bodies.length)
    throw new CommandError(`Nothing parts ${name}: a cut must close on itself, or run from edge to edge.`);
  const pieces = parts.map((body) => {
    const point = pointInFace(body, 0) ?? body.vertices[0];
    return { body, point, sides: cutters.map((cutter) => (isBehind(cutter, point) ? '-' : '+')).join('') };
  });
  lastCuts.set(object[0], { sources, cut: { sheets, pieces } });
  return { sheets, pieces };
}

function pickedPiece({ pieces }: Cut, { near, sides }: PiecePick): Piece {
  const alike = pieces.filter((piece) => sides === undefined || piece.sides === sides);
  if (alike.length === 0)
    throw new CommandError(`The piece that was removed near ${pointText(near)} is gone.`);
  return leastBy(alike, ({ body }) => distanceTo(body, near));
}

function withSides(cut: Cut, picks: readonly PiecePick[]): PiecePick[] {
  return picks.map((pick) => ({ ...pick, sides: pick.sides ?? pickedPiece(cut, pick).sides }));
}

/**
 * The picks for other cutters or another sheet: each takes the piece that lies where its own lay, and any others that
 * its own was cut into. If that is mostly made of pieces that were kept, as when a hole's cutter is taken away, the
 * pick is lost.
 */
function carriedPicks(
  before: Cut | undefined,
  after: Cut | undefined,
  picks: readonly PiecePick[],
): PiecePick[] {
  const olds = picks.map((pick) => before && attempted(() => pickedPiece(before, pick)));
  const kept = before?.pieces.filter((piece) => !olds.includes(piece)) ?? [];
  const swallowedBy = (cut: Cut, heir: Piece): number =>
    kept
      .filter(({ point }) => pickedPiece(cut, { near: point }) === heir)
      .reduce((sum, { body }) => sum + bodyArea(body), 0);
  return picks.flatMap((pick, at): PiecePick | PiecePick[] => {
    const old = olds[at];
    const near = old?.point ?? pick.near;
    if (!old && (before || pick.sides === LOST)) return { near, sides: LOST };
    if (!after) return { near };
    const heir = pickedPiece(after, { near });
    if (!before || !old) return { near, sides: heir.sides };
    const area = bodyArea(old.body);
    if (Math.min(swallowedBy(after, heir), bodyArea(heir.body) / 2) >= EVEN_SHARE * area)
      return { near, sides: LOST };
    const isPart = (piece: Piece): boolean =>
      piece !== heir &&
      pickedPiece(before, { near: piece.point }) === old &&
      swallowedBy(after, piece) === 0 &&
      bodyArea(piece.body) < area;
    return [
      { near, sides: heir.sides },
      ...after.pieces.filter(isPart).map(({ point, sides }) => ({ near: point, sides })),
    ];
  });
}

/** A surface, and then other surfaces or curves. */
export function needsCutters(prompt: string): Need {
  return {
    prompt,
    isMet(selection, document) {
      const { length } = selectedWholes(selection, document);
      return length > 1 || (length > 0 && selectedCurves(selection, document).length > 0);
    },
    argumentsFor: (selection, document) => ({
      ...needsWholes(prompt, 1, 'object', 'with').argumentsFor(selection, document),
      ...shapeArguments(selectedCurves(selection, document), document),
    }),
  };
}

export const trim = defineObject({
  name: 'trim',
  title: 'Trim',
  description: 'Cuts a sheet by surfaces, solids or projected curves, and removes some of the pieces.',
  group: 'Solid',
  parameters: PARAMETERS,
  needs: needsCutters('Select a surface, then Shift+click the surfaces or curves that cut it.'),
  irrelevant: ({ curve }) => (curve === undefined ? ['direction'] : []),
  noun: 'Trimmed',
  usesUp: ['object'],
  freed: keepingBodies,
  run(document, values, written) {
    const remove = withSides(cutOf(document, values), values.remove);
    return addObject('trim', document, { ...values, remove }, { ...written, remove });
  },
  repicked(old, now) {
    const [before, after] = [old, now].map(({ values, context }) =>
      attempted(() => cutOf(context.document, values)),
    );
    return { remove: carriedPicks(before, after, now.values.remove) };
  },
  anchored: ({ values, context }) =>
    values.remove.some(({ sides }) => sides === undefined)
      ? { remove: withSides(cutOf(context.document, values), values.remove) }
      : undefined,
  build(values, { document }) {
    const cut = cutOf(document, values);
    const removed = values.remove.map((pick) => pickedPiece(cut, pick));
    const kept = cut.pieces.filter((piece) => !removed.includes(piece)).map(({ body }) => body);
    if (kept.length === 0) throw new CommandError('That would remove every piece.');
    const text = `It is cut into ${cut.pieces.length} pieces, and all are kept.`;
    return { ...builtFrom(kept, cut.sheets), notes: removed.length > 0 ? [] : [{ level: 'info', text }] };
  },
});
