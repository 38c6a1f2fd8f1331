import { deviationBetween } from '../../bezier/deviation.ts';
import { openEdges, traceBoundary, type BoundaryEdge } from '../../joins/fill/hole-boundary.ts';
import { fillBoundary } from '../../joins/fill/hole-fill.ts';
import { findTouching } from '../../joins/make/touching.ts';
import { loosePatches } from '../../model/bodies.ts';
import { changedShapes } from '../../model/changes.ts';
import { findShape, shapeOf, type ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import type { EdgeRef } from '../../model/references.ts';
import { selectionOf } from '../../model/selection.ts';
import { netOf } from '../../model/shapes.ts';
import { counted, roundedNumber } from '../../support/text.ts';
import { CommandError, type Note } from '../framework/command.ts';
import { edgesParameter } from '../framework/targets.ts';
import { attempted } from '../objects/attempt.ts';
import { addObject, defineObject } from '../objects/define-object.ts';
import { edgeLabel, requireFreeEdges, requireLength } from './edge-checks.ts';
import { builtOnEdges } from './on-edges.ts';
import { needsEdges, onCurves } from './parameters.ts';

const [FEWEST_EDGES, MOST_EDGES] = [3, 12];

/** The rim that the edges make; or, where they are only part of one, the open edges that go on from them. */
function rimOf(document: ModelDocument, edges: readonly EdgeRef[], tolerance: number): BoundaryEdge[] {
  const trace = (candidates: readonly EdgeRef[]): BoundaryEdge[] | undefined =>
    traceBoundary(document, edges[0], candidates, MOST_EDGES, tolerance);
  let rim = trace(edges);
  if (!rim) {
    const { pairs, poles } = findTouching(loosePatches(document), tolerance);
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

function countNote(rim: readonly BoundaryEdge[], patches: number): Note {
  return { level: 'info', text: `Fills a hole of ${rim.length} edges with ${counted(patches, 'patch')}.` };
}

export const fillHole = defineObject({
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
  noun: 'Filling',
  build({ edges }, { document }) {
    const tolerance = seamTolerance(
      document,
      edges.map(({ shape }) => shapeOf(document, shape)),
    );
    const rim = traceBoundary(document, edges[0], edges, MOST_EDGES, tolerance);
    if (!rim || rim.length !== edges.length)
      throw new CommandError('Its edges no longer make one closed loop.');
    const built = builtOnEdges(document, edges, (start) => fillBoundary(start, rim, tolerance));
    if (built.moved > 0)
      throw new CommandError(
        `The patches around it disagree at its corners, by up to ${roundedNumber(built.moved)} ${document.unit}.`,
      );
    return { ...built, notes: [countNote(rim, built.pieces.length)] };
  },
  run(start, { edges, ...disposal }, written) {
    if (onCurves(edges, start))
      throw new CommandError('A hole is bounded by edges of patches, not by curves.');
    requireLength(start, edges);
    requireFreeEdges(start, edges);
    const tolerance = seamTolerance(start);
    const rim = rimOf(start, edges, tolerance);
    const live =
      disposal.live &&
      attempted(() =>
        addObject('fillHole', start, { ...disposal, edges: rim.map(({ edge }) => edge) }, written),
      );
    if (live) return live;
    const { document, ids } = fillBoundary(start, rim, tolerance);
    const notes: Note[] = [countNote(rim, ids.length)];
    if (disposal.live)
      notes.push({
        level: 'warning',
        text: 'The filling is joined to its rim, but is not live, because the rim must give way.',
      });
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
