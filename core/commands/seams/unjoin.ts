import { joinsAt, joinsOn, polesOn } from '../../joins/lookup.ts';
import { edgeKey } from '../../joins/make/declare.ts';
import { shapeOf } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import type { EdgeRef } from '../../model/references.ts';
import { counted } from '../../support/text.ts';
import { CommandError, defineCommand } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { optional } from '../framework/parameters.ts';
import { edgesParameter, edgeTarget, shapeParameters } from '../framework/targets.ts';
import { joinsParameter } from './parameters.ts';

export const unjoin = defineCommand({
  name: 'unjoin',
  title: 'Unjoin',
  description:
    'Removes the joins at some edges, or all around some shapes. Nothing moves. A collapsed edge may open again.',
  group: 'Seams',
  parameters: {
    edges: optional(
      edgesParameter({ label: 'Edges', description: 'Edges, each as `{"patch": 0, "edge": "u1"}`.' }),
    ),
    ...shapeParameters,
    joins: optional(joinsParameter),
  },
  needs: {
    prompt: 'Select a joined seam, or joined patches.',
    isMet: ({ edges, shapes }, document) =>
      edges.length > 0
        ? edges.some((edge) => joinsAt(document, edge).length > 0)
        : shapes.some((id) => joinsOn(document.joins, id).length + polesOn(document.poles, id).length > 0),
    argumentsFor: ({ edges, shapes }, document) =>
      edges.length > 0
        ? { edges: edges.map((edge) => edgeTarget(edge, document)) }
        : shapeArguments(
            shapes.map((id) => shapeOf(document, id)),
            document,
          ),
  },
  run(document, { edges = [], patch = [], curve = [], joins: named = [] }) {
    if (edges.length + patch.length + curve.length + named.length === 0)
      throw new CommandError('Give "edges", "joins", a "patch" or a "curve".');
    const [keys, ids] = [new Set(edges.map(edgeKey)), new Set([...patch, ...curve].map(({ id }) => id))];
    const stays = (edge: EdgeRef): boolean => !ids.has(edge.shape) && !keys.has(edgeKey(edge));
    const joins = document.joins.filter((join) => stays(join.a) && stays(join.b) && !named.includes(join));
    const poles = document.poles.filter(stays);
    const removed = document.joins.length - joins.length;
    if (removed === 0 && poles.length === document.poles.length)
      return { document, notes: [{ level: 'warning', text: 'Nothing is joined there.' }] };
    return {
      document: withFields(document, { joins, poles }),
      notes: removed > 0 ? [{ level: 'info', text: `Removes ${counted(removed, 'join')}.` }] : [],
    };
  },
});
