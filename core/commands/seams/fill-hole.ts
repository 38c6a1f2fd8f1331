import { deviationBetween } from '../../bezier/deviation.ts';
import { changedShapes } from '../../model/changes.ts';
import { findShape, type ModelDocument } from '../../model/document.ts';
import { fillBoundary } from '../../joins/fill/hole-fill.ts';
import { openEdges, traceBoundary, type BoundaryEdge } from '../../joins/fill/hole-boundary.ts';
import { findTouching } from '../../joins/make/touching.ts';
import { seamTolerance } from '../../model/measures.ts';
import type { EdgeRef } from '../../model/references.ts';
import { selectionOf } from '../../model/selection.ts';
import { netOf } from '../../model/shapes.ts';
import { counted, roundedNumber } from '../../support/text.ts';
import { CommandError, defineCommand, type Note } from '../framework/command.ts';
import { edgesParameter } from '../framework/targets.ts';
import { edgeLabel, requireFreeEdges, requireLength } from './edge-checks.ts';
import { needsEdges, onCurves } from './parameters.ts';

const [FEWEST_EDGES, MOST_EDGES] = [3, 12];

/** The rim that the edges make; or, where they are only part of one, the open edges that go on from them. */
function rimOf(document: ModelDocument, edges: readonly EdgeRef[], tolerance: number): BoundaryEdge[] {
  const trace = (candidates: readonly EdgeRef[]): BoundaryEdge[] | undefined =>
    traceBoundary(document, edges[0], candidates, MOST_EDGES, tolerance);
  let rim = trace(edges);
  if (!rim) {
    const { pairs, poles } = findTouching(document.patches, tolerance);
    rim = trace(openEdges(document, [...pairs.flatMap(({ a, b }) => [a, b]), ...poles]));
  }
  if (!rim || rim.length < FEWEST_EDGES) {
    throw new CommandError(
      `The edge ${edgeLabel(edges[0], document)} is not on a closed loop of ${FEWEST_EDGES} to ${MOST_EDGES} free edges. Where holes touch, select all the edges of one.`,
      { culprits: selectionOf({ edges }) },
    );
  }
  return rim;
}

export const fillHole = defineCommand({
  name: 'fillHole',
  title: 'Fill Hole',
  description:
    'Fills a hole of 3 to 6 sides, each of one edge or two, with fair patches that are joined G1 to its rim and to each other. A rim without corners gets a dome.',
  group: 'Seams',
  parameters: {
    edges: edgesParameter({
      label: 'Edges',
      description: 'The edges around the hole, in any order. One is enough, unless holes touch.',
    }),
  },
  needs: needsEdges('Select an edge of the hole.', (edges, document) => !onCurves(edges, document)),
  run(start, { edges }) {
    if (onCurves(edges, start))
      throw new CommandError('A hole is bounded by edges of patches, not by curves.');
    requireLength(start, edges);
    requireFreeEdges(start, edges);
    const tolerance = seamTolerance(start);
    const rim = rimOf(start, edges, tolerance);
    const { document, ids } = fillBoundary(start, rim, tolerance);
    const notes: Note[] = [
      { level: 'info', text: `Fills a hole of ${rim.length} edges with ${counted(ids.length, 'patch')}.` },
    ];
    const moves = changedShapes(start, document).flatMap((shape) => {
      const old = findShape(start, shape.id);
      return old ? [deviationBetween(netOf(old), netOf(shape))] : [];
    });
    if (moves.length > 0) {
      const text = `The patches around it disagree at its corners, and move by up to ${roundedNumber(Math.max(...moves))} ${start.unit}.`;
      notes.push({ level: 'warning', text });
    }
    return { document, notes, selection: selectionOf({ shapes: ids }) };
  },
});
