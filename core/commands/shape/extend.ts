import { EDGE_NAMES, edgesOf } from '../../bezier/edges.ts';
import { extendNet } from '../../bezier/extend.ts';
import { WHOLE_TRIANGLE, type Corners } from '../../bezier/split-triangle.ts';
import { shapeOf } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import { carryConstraints } from '../../joins/carry/carry.ts';
import { cornersBeyond } from '../../joins/carry/pieces.ts';
import { withMirrorImages } from '../../joins/restore/mirrors.ts';
import { touchedShapes } from '../../model/selection.ts';
import { netOf, withNet, type Id, type Shape } from '../../model/shapes.ts';
import { alternatives, quoted } from '../../support/text.ts';
import { CommandError, defineCommand } from '../framework/command.ts';
import { NEEDS_SHAPES } from '../framework/needs.ts';
import { choiceParameter, numberParameter } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { requireFreeEdges } from '../seams/edge-checks.ts';
import { ordinaryFormNotes } from './ordinary-form.ts';

export const extend = defineCommand({
  name: 'extend',
  title: 'Extend',
  description:
    'Continues a curve or patch beyond one of its edges, along its own polynomials. The old part stays as it is.',
  group: 'Shape',
  parameters: {
    ...shapeParameters,
    edge: choiceParameter({
      label: 'Edge',
      description:
        'The edge that moves out. A curve starts at u0 and ends at u1; w0 is the third side of a triangle.',
      default: 'u1',
      options: EDGE_NAMES.map((name) => [name, name] as const),
    }),
    by: numberParameter({
      label: 'By',
      description: 'How far, as a share of the parameter range: 0.25 continues to u = 1.25.',
      default: 0.25,
      above: 0,
      step: 0.01,
      slider: [0.01, 1],
    }),
  },
  needs: NEEDS_SHAPES,
  suggest: (selection, document) => ({
    edge:
      selection.edges[0]?.edge ?? (touchedShapes(selection, document)[0].kind === 'triangle' ? 'w0' : 'u1'),
  }),
  run(document, { edge, by, ...targets }) {
    const chosen = chosenShapes(targets);
    for (const shape of chosen.filter((each) => !edgesOf(each).includes(edge))) {
      throw new CommandError(
        `${quoted(shape.name)} has no edge ${edge}; use ${alternatives(edgesOf(shape))}.`,
      );
    }
    const edges = withMirrorImages(
      document,
      chosen.map(({ id }) => ({ shape: id, edge })),
    );
    requireFreeEdges(document, edges);
    const extended = new Map<Id, { shape: Shape; corners: Corners }>();
    for (const ref of edges) {
      const { shape, corners } = extended.get(ref.shape) ?? {
        shape: shapeOf(document, ref.shape),
        corners: WHOLE_TRIANGLE,
      };
      // A shape that is its own mirror image grows at both ends, each by the same share of what it was.
      const share = extended.has(ref.shape) ? by / (1 + by) : by;
      const net = extendNet(netOf(shape), ref.edge, share);
      if (net.weights?.some((weight) => !(weight > 0))) {
        throw new CommandError(
          `${quoted(shape.name)} cannot be extended by ${by}: a weight would not be positive. Extend it by less.`,
        );
      }
      extended.set(ref.shape, {
        shape: withNet(shape, net),
        corners: cornersBeyond(shape.kind, corners, ref.edge, share),
      });
    }
    const after = updateShapes(
      document,
      [...extended.values()].map(({ shape }) => shape),
    );
    const pieces = new Map([...extended].map(([id, { corners }]) => [id, [{ id, corners }]]));
    return { document: carryConstraints(document, after, pieces), notes: ordinaryFormNotes(chosen) };
  },
});
