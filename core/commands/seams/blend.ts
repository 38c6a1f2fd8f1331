import type { Layout } from '../../bezier/net.ts';
import { blendBetween } from '../../joins/fill/bridges.ts';
import { holdTouching } from '../../joins/make/touching.ts';
import { orderOf, type Continuity } from '../../model/continuity.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import type { Addition } from '../../model/edit.ts';
import { seamTolerance } from '../../model/measures.ts';
import type { EdgeRef, TrimRef } from '../../model/references.ts';
import { selectionOf } from '../../model/selection.ts';
import { netOf } from '../../model/shapes.ts';
import { edgeOfTrim, faceBoundary } from '../../model/trims.ts';
import { roundedNumber } from '../../support/text.ts';
import { blendBoundaries, type BlendSide } from '../../topology/boundary-blend.ts';
import { patchBoundary } from '../../topology/boundary.ts';
import { CommandError, type Note } from '../framework/command.ts';
import { optional, pairParameter, toggleParameter } from '../framework/parameters.ts';
import { edgeParameter, edgeTarget } from '../framework/targets.ts';
import { trimArguments, trimsParameter } from '../framework/trim-targets.ts';
import { defineObject } from '../objects/define-object.ts';
import type { Built } from '../objects/kind.ts';
import { listedPieces } from '../objects/pieces.ts';
import { requireAlike, requireFreeEdges } from './edge-checks.ts';
import { builtOnEdges } from './on-edges.ts';
import { continuityParameter } from './parameters.ts';

interface Sides {
  readonly a: EdgeRef;
  readonly b: EdgeRef;
  readonly continuityA: Continuity;
  readonly continuityB: Continuity;
  readonly bulge: readonly [number, number];
  readonly flip: boolean;
}

function addBlend(start: ModelDocument, { a, b, continuityA, continuityB, bulge, flip }: Sides): Addition {
  requireAlike(start, a, b);
  const ends = [
    { edge: a, continuity: continuityA, bulge: bulge[0] },
    { edge: b, continuity: continuityB, bulge: bulge[1] },
  ] as const;
  const { document, id } = blendBetween(start, ends, flip, seamTolerance(start));
  return { document, ids: [id] };
}

function withBothEdges<Given extends Record<'a' | 'b', EdgeRef | undefined>>(
  given: Given,
): Given & Pick<Sides, 'a' | 'b'> {
  const { a, b } = given;
  if (!a || !b) throw new CommandError(`"${a ? 'b' : 'a'}" is missing.`);
  return { ...given, a, b };
}

/** Against a trimmed edge the blend is fitted, and its continuity is geometric. */
function trimmedBlend(
  document: ModelDocument,
  refs: readonly (EdgeRef | TrimRef)[],
  { continuityA, continuityB, bulge, flip }: Omit<Sides, 'a' | 'b'>,
): Built {
  if (refs.length !== 2) throw new CommandError(`A blend takes two edges, not ${refs.length}.`);
  const shapes = refs.map(({ shape }) => shapeOf(document, shape));
  const [first, second] = refs.map((ref, at): BlendSide => {
    const [order, net] = [orderOf([continuityA, continuityB][at]), netOf(shapes[at])];
    if (order > 2) throw new CommandError('A blend that starts at a trimmed edge is G2 at the most.');
    if (net.kind !== 'tensor')
      throw new CommandError('A trimmed edge blends to another, or to the side of a four-sided patch.');
    return {
      boundary: 'trim' in ref ? faceBoundary(document, ref) : patchBoundary(net, ref.edge),
      order,
      bulge: bulge[at],
    };
  });
  const tolerance = Math.max(
    seamTolerance(document, shapes),
    ...refs.map((ref) => ('trim' in ref ? (edgeOfTrim(document, ref)?.tolerance ?? 0) : 0)),
  );
  const { nets, deviation } = blendBoundaries([first, second], flip, tolerance);
  const text = `The blend is fitted to the edges, within ${roundedNumber(deviation, 2)} ${document.unit}.`;
  return { pieces: listedPieces(nets), notes: [{ level: deviation > tolerance ? 'warning' : 'info', text }] };
}

function degreeNote({ degree }: Layout): Note {
  return { level: 'info', text: `The blend has degree ${[degree].flat().join(' × ')}.` };
}

export const blend = defineObject({
  name: 'blend',
  title: 'Blend',
  description:
    'Bridges the gap between two free edges, or two curve ends, with a new shape that is joined to each at its own order. Neither side moves.',
  group: 'Seams',
  parameters: {
    a: optional(
      edgeParameter({
        label: 'First edge',
        description: 'An edge, as `{"patch": 0, "edge": "u1"}`, or the end of a curve.',
      }),
    ),
    b: optional(
      edgeParameter({ label: 'Second edge', description: 'The edge on the other side of the gap.' }),
    ),
    trims: optional({
      ...trimsParameter,
      description: `In place of \`b\`, or of both. ${trimsParameter.description}`,
    }),
    continuityA: continuityParameter({
      label: 'At first',
      description: 'The order of the join to `a`.',
      default: 'C2',
    }),
    continuityB: continuityParameter({
      label: 'At second',
      description: 'The order of the join to `b`.',
      default: 'C2',
    }),
    bulge: pairParameter({
      label: 'Bulge',
      description:
        'How far the blend follows each side before it turns. At 1 its derivative there is as long as the gap is wide.',
      labels: ['first', 'second'],
      default: [1, 1],
      min: 0.01,
      max: 100,
      step: 0.05,
      slider: [0.1, 3],
    }),
    flip: toggleParameter({
      label: 'Flip direction',
      description: 'Pairs the ends the other way than the nearest.',
      default: false,
    }),
  },
  needs: {
    prompt: 'Select two free edges.',
    isMet: ({ edges, trims }) => edges.length + trims.length === 2,
    argumentsFor: ({ edges: [a, b], trims }, document) => ({
      ...(a && { a: edgeTarget(a, document) }),
      ...(b && { b: edgeTarget(b, document) }),
      ...trimArguments(trims),
    }),
  },
  noun: 'Blend',
  build(given, { document }) {
    if (given.trims) return trimmedBlend(document, [given.a ?? [], given.b ?? [], given.trims].flat(), given);
    const values = withBothEdges(given);
    const built = builtOnEdges(document, [values.a, values.b], (start) => addBlend(start, values));
    return { ...built, notes: [degreeNote(built.pieces[0].geometry)] };
  },
  run(start, given) {
    if (given.trims) return undefined;
    const values = withBothEdges(given);
    requireAlike(start, values.a, values.b);
    requireFreeEdges(start, [values.a, values.b]);
    if (values.live) return undefined;
    const { document, ids } = addBlend(start, values);
    return {
      document: holdTouching(document, ids, { tolerance: seamTolerance(start) }),
      selection: selectionOf({ shapes: ids }),
      notes: [degreeNote(shapeOf(document, ids[0]))],
    };
  },
});
