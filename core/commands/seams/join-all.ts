import { joinBetween, pairOf, seamOf, type EdgePair } from '../../joins/lookup.ts';
import { declareJoins, declarePoles, edgeKey } from '../../joins/make/declare.ts';
import { makeJoins, type Joined } from '../../joins/make/make-joins.ts';
import { findTouching, joinHolds, presentCoupling } from '../../joins/make/touching.ts';
import { measureSeam } from '../../joins/report/measure.ts';
import { SEAM_TOLERANCES } from '../../joins/tolerances.ts';
import { faceAt } from '../../model/bodies.ts';
import type { Join } from '../../model/constraints.ts';
import { implies, orderOf, type Continuity } from '../../model/continuity.ts';
import { allShapes, type ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import { isBuiltSeam } from '../../model/object-inputs.ts';
import { isBuilt } from '../../model/objects.ts';
import { counted } from '../../support/text.ts';
import { defineCommand, type Note } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { numberParameter } from '../framework/parameters.ts';
import { chosenShapes, shapeParameters } from '../framework/targets.ts';
import { continuityOrKeepParameter } from './parameters.ts';
import { joinReport, tallyOf } from './reports.ts';

/** The pairs at which three or more patches meet along the same stretch. */
function branching(pairs: readonly EdgePair[]): Set<EdgePair> {
  const uses = new Map<string, { pair: EdgePair; span: readonly number[] }[]>();
  const found = new Set<EdgePair>();
  for (const pair of pairs) {
    for (const { span = [0, 1], ...edge } of [pair.a, pair.b]) {
      const others = uses.get(edgeKey(edge)) ?? [];
      for (const other of others) {
        const overlap = Math.min(span[1], other.span[1]) - Math.max(span[0], other.span[0]);
        if (overlap > SEAM_TOLERANCES.printedSlope) found.add(pair).add(other.pair);
      }
      uses.set(edgeKey(edge), [...others, { pair, span }]);
    }
  }
  return found;
}

function joinPairs(
  document: ModelDocument,
  pairs: readonly EdgePair[],
  continuity: Continuity | 'keep',
  crease: number,
  tolerance: number,
): Joined {
  const forks = continuity === 'keep' || continuity === 'C0' ? new Set() : branching(pairs);
  const [kept, requests]: Join[][] = [[], []];
  for (const pair of pairs) {
    const recorded = joinBetween(document, pair.a, pair.b);
    const old = recorded && joinHolds(document, recorded) ? recorded : undefined;
    if (continuity === 'keep' || forks.has(pair)) {
      const coupling = old ? undefined : presentCoupling(document, pair, tolerance);
      if (coupling) kept.push({ ...pair, ...coupling });
      continue;
    }
    const wanted =
      orderOf(continuity) > 0 && crease < 180 && measureSeam(seamOf(document, pair)).angle.value > crease
        ? 'C0'
        : continuity;
    if (!old || !implies(old.continuity, wanted))
      requests.push({ ...pairOf(old ?? pair), continuity: wanted });
  }
  const held = kept.length > 0 ? declareJoins(document, kept) : document;
  return requests.length > 0
    ? makeJoins(held, requests, { tolerance })
    : { document: held, shift: 0, movedPoints: 0 };
}

export const joinAll = defineCommand({
  name: 'joinAll',
  title: 'Join All',
  description:
    'Joins every pair of touching edges and curve ends, and keeps each collapsed edge one point. It never lowers a join that is there.',
  group: 'Seams',
  parameters: {
    continuity: continuityOrKeepParameter({
      label: 'Continuity',
      description:
        '`keep` holds each seam at what it has now and moves nothing. Otherwise `C0`, `C1`, … (with ratio 1), `G1` or `G2`.',
      default: 'keep',
    }),
    crease: numberParameter({
      label: 'Keep creases above',
      description: 'A seam that folds by more than this angle stays sharp, and is joined at C0.',
      default: 180,
      min: 0,
      max: 180,
      step: 5,
      slider: [0, 180],
      measure: 'angle',
    }),
    ...shapeParameters,
  },
  needs: {
    prompt: 'Add patches or curves first.',
    isMet: (_selection, { patches, curves }) => patches.length + curves.length > 0,
    // One selected shape is more likely left over from the last command than meant.
    argumentsFor({ shapes }, document) {
      const chosen = new Set(shapes.length > 1 ? shapes : []);
      return shapeArguments(
        allShapes(document).filter(({ id }) => chosen.has(id)),
        document,
      );
    },
  },
  irrelevant: ({ continuity = 'keep' }) => (continuity === 'keep' || continuity === 'C0' ? ['crease'] : []),
  run(start, { continuity, crease, ...targets }) {
    const some = targets.patch || targets.curve ? chosenShapes(targets) : undefined;
    const tolerance = seamTolerance(start);
    const touching = findTouching(
      (some ?? allShapes(start)).filter(({ id }) => !faceAt(start, id)),
      tolerance,
    );
    const pairs = touching.pairs.filter(({ a, b }) => !isBuiltSeam(start, a, b));
    const document = declarePoles(
      start,
      touching.poles.filter(({ shape }) => !isBuilt(start, shape)),
    );
    const joined = joinPairs(document, pairs, continuity, crease, tolerance);
    const joins = pairs.flatMap(({ a, b }) => joinBetween(joined.document, a, b) ?? []);
    const notes: Note[] =
      touching.pairs.length === 0
        ? [{ level: 'warning', text: 'No edges touch. Join closes a gap between two edges.' }]
        : [
            {
              level: 'info',
              text: `${counted(joins.length, 'seam')}${joins.length > 0 ? `: ${tallyOf(joins)}` : ''}. ${joinReport(document, joined)}`,
            },
          ];
    if (pairs.length < touching.pairs.length) {
      const text = `Live objects make ${counted(touching.pairs.length - pairs.length, 'seam')} themselves; free them to join those.`;
      notes.push({ level: 'info', text });
    }
    if (joins.length < pairs.length) {
      const text = `Left free: ${counted(pairs.length - joins.length, 'seam')} whose sides run along the same curve at different speeds. Joining at C0 makes them agree, and moves points.`;
      notes.push({ level: 'warning', text });
    }
    return { document: joined.document, notes };
  },
});
