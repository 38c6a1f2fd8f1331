import { edgeRow } from '../../bezier/edges.ts';
import { joinsAt } from '../../joins/lookup.ts';
import { distance, pointAt } from '../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import { openEdgesOf } from '../../model/object-inputs.ts';
import { isBuilt, ownerOf } from '../../model/objects.ts';
import { sameEdge, type EdgeRef } from '../../model/references.ts';
import { selectionOf } from '../../model/selection.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, type Step } from '../framework/command.ts';
import { edgeTarget } from '../framework/targets.ts';

export function edgeLabel({ shape, edge }: EdgeRef, document: ModelDocument): string {
  return `${quoted(shapeOf(document, shape).name)} ${edge}`;
}

export function unjoinStep(edges: readonly EdgeRef[], document: ModelDocument): Step {
  return { command: 'unjoin', edges: edges.map((edge) => edgeTarget(edge, document)) };
}

/** Refuses an edge that is a single point. */
export function requireLength(document: ModelDocument, edges: readonly EdgeRef[]): void {
  for (const ref of edges) {
    const shape = shapeOf(document, ref.shape);
    const [first, ...others] = edgeRow(shape, ref.edge).map((index) => pointAt(shape.points, index));
    const tolerance = seamTolerance(document, [shape]);
    if (shape.kind !== 'curve' && others.every((point) => distance(point, first) <= tolerance)) {
      throw new CommandError(`The edge ${edgeLabel(ref, document)} is collapsed to a point.`, {
        culprits: selectionOf({ edges: [ref] }),
      });
    }
  }
}

/** Refuses edges that are joined already. */
export function requireFreeEdges(document: ModelDocument, edges: readonly EdgeRef[]): void {
  for (const edge of edges) {
    const owner = isBuilt(document, edge.shape) ? ownerOf(document, edge.shape) : undefined;
    if (owner && !openEdgesOf(document, owner).some((open) => sameEdge(open, edge)))
      throw new CommandError(
        `The edge ${edgeLabel(edge, document)} is a seam inside ${quoted(owner.name)}.`,
        { culprits: selectionOf({ edges: [edge] }) },
      );
  }
  const taken = edges.filter((edge) => joinsAt(document, edge).length > 0);
  if (taken.length === 0) return;
  throw new CommandError(`The edge ${edgeLabel(taken[0], document)} is joined already.`, {
    culprits: selectionOf({ edges: taken }),
    remedies: [{ title: 'Remove its join', steps: [unjoinStep(taken, document)] }],
  });
}

/** Refuses two edges that cannot face each other. */
export function requireAlike(document: ModelDocument, a: EdgeRef, b: EdgeRef): void {
  if (sameEdge(a, b)) throw new CommandError(`"a" and "b" are the same edge, ${edgeLabel(a, document)}.`);
  if ((shapeOf(document, a.shape).kind === 'curve') !== (shapeOf(document, b.shape).kind === 'curve'))
    throw new CommandError('The end of a curve can be joined to another curve, not to a patch.');
  requireLength(document, [a, b]);
}
