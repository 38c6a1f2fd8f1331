import { growFrom } from '../../joins/fill/bridges.ts';
import { edgeKey } from '../../joins/make/declare.ts';
import { holdTouching } from '../../joins/make/touching.ts';
import { selectionOf } from '../../model/selection.ts';
import { defineCommand } from '../framework/command.ts';
import { numberParameter } from '../framework/parameters.ts';
import { edgesParameter } from '../framework/targets.ts';
import { requireFreeEdges, requireLength } from './edge-checks.ts';
import { continuityParameter, needsEdges } from './parameters.ts';

export const grow = defineCommand({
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
  run(document, { edges: given, continuity, length }) {
    const edges = [...new Map(given.map((edge) => [edgeKey(edge), edge])).values()];
    requireLength(document, edges);
    requireFreeEdges(document, edges);
    const grown = growFrom(document, edges, continuity, length);
    return {
      document: holdTouching(grown.document, grown.ids),
      // The far edges are selected, so that the command can be repeated at once.
      selection: selectionOf({ edges: grown.ids.map((shape) => ({ shape, edge: 'u1' })) }),
    };
  },
});
