import type { Layout } from '../../bezier/net.ts';
import { blendBetween } from '../../joins/fill/bridges.ts';
import { holdTouching } from '../../joins/make/touching.ts';
import type { Continuity } from '../../model/continuity.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import type { Addition } from '../../model/edit.ts';
import { seamTolerance } from '../../model/measures.ts';
import type { EdgeRef } from '../../model/references.ts';
import { selectionOf } from '../../model/selection.ts';
import type { Note } from '../framework/command.ts';
import { pairParameter, toggleParameter } from '../framework/parameters.ts';
import { edgeParameter, edgeTarget } from '../framework/targets.ts';
import { defineObject } from '../objects/define-object.ts';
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
    a: edgeParameter({
      label: 'First edge',
      description: 'An edge, as `{"patch": 0, "edge": "u1"}`, or the end of a curve.',
    }),
    b: edgeParameter({ label: 'Second edge', description: 'The edge on the other side of the gap.' }),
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
    isMet: ({ edges }) => edges.length === 2,
    argumentsFor: ({ edges: [a, b] }, document) => ({
      a: edgeTarget(a, document),
      b: edgeTarget(b, document),
    }),
  },
  noun: 'Blend',
  build(values, { document }) {
    const built = builtOnEdges(document, [values.a, values.b], (start) => addBlend(start, values));
    return { ...built, notes: [degreeNote(built.pieces[0].geometry)] };
  },
  run(start, values) {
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
