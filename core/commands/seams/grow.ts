import { growFrom, outwardAlong } from '../../joins/fill/bridges.ts';
import { edgeKey } from '../../joins/make/declare.ts';
import { edgeSamples } from '../../joins/make/pairing.ts';
import { holdTouching } from '../../joins/make/touching.ts';
import type { EdgeRef } from '../../model/references.ts';
import { selectionOf, type Selection } from '../../model/selection.ts';
import type { Id } from '../../model/shapes.ts';
import { numberParameter } from '../framework/parameters.ts';
import { edgesParameter } from '../framework/targets.ts';
import { addObject, defineObject } from '../objects/define-object.ts';
import { lengthDimension } from '../objects/dimensions.ts';
import { requireFreeEdges, requireLength } from './edge-checks.ts';
import { builtOnEdges } from './on-edges.ts';
import { continuityParameter, needsEdges } from './parameters.ts';

function distinct(edges: readonly EdgeRef[]): EdgeRef[] {
  return [...new Map(edges.map((edge) => [edgeKey(edge), edge])).values()];
}

export const grow = defineObject({
  name: 'grow',
  title: 'Grow from Edge',
  description:
    'Adds a patch beyond each free edge, or a curve beyond each free end, already joined to it. Those that grow side by side are joined to each other.',
  group: 'Seams',
  parameters: {
    edges: edgesParameter({
      label: 'Edges',
      description: 'Free edges, each as `{"patch": 0, "edge": "u1"}`.',
    }),
    continuity: continuityParameter({
      label: 'Continuity',
      description: 'The order of the join.',
      default: 'C2',
    }),
    length: numberParameter({
      label: 'Length',
      description:
        'How far it reaches, as a share of the patch that it grows from. This is the ratio of the join.',
      default: 0.5,
      min: 0.001,
      max: 100,
      step: 0.05,
      slider: [0.05, 2],
    }),
  },
  needs: needsEdges('Select one or more free edges.', () => true),
  noun: 'Growth',
  build({ edges, continuity, length }, { document }) {
    requireLength(document, edges);
    return builtOnEdges(document, edges, (start) => growFrom(start, distinct(edges), continuity, length));
  },
  dimensions({ edges: [edge], length }, { document }) {
    const samples = edgeSamples(document, edge);
    const outward = outwardAlong(document, edge, 2)[1];
    return [lengthDimension('length', 'Length', samples[samples.length >> 1], outward, length)];
  },
  run(document, values, written) {
    const edges = distinct(values.edges);
    requireLength(document, edges);
    requireFreeEdges(document, edges);
    // The far edges are selected, so that the command can be repeated at once.
    const farEdges = (ids: readonly Id[]): Selection =>
      selectionOf({ edges: ids.map((shape) => ({ shape, edge: 'u1' })) });
    if (values.live) {
      const added = addObject('grow', document, { ...values, edges }, written);
      return { ...added, selection: farEdges(added.selection?.shapes ?? []) };
    }
    const grown = growFrom(document, edges, values.continuity, values.length);
    return { document: holdTouching(grown.document, grown.ids), selection: farEdges(grown.ids) };
  },
});
