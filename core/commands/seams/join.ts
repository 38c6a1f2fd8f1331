import { edgeRow } from '../../bezier/edges.ts';
import { findCoupling } from '../../joins/conditions/find-coupling.ts';
import { degreeAcross } from '../../joins/conditions/jets.ts';
import { joinBetween, joinsAt, seamOf, type EdgePair } from '../../joins/lookup.ts';
import { makeJoins } from '../../joins/make/make-joins.ts';
import { pairEdges } from '../../joins/make/pairing.ts';
import type { FixedPoints } from '../../joins/restore/edit-context.ts';
import type { Join } from '../../model/constraints.ts';
import { isGeometric, orderOf, ratioOf, type Continuity } from '../../model/continuity.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { seamTolerance } from '../../model/measures.ts';
import { isBuilt, ownersOf } from '../../model/objects.ts';
import { sameEdge, type EdgeRef } from '../../model/references.ts';
import { selectionOf, type Selection } from '../../model/selection.ts';
import { roundedNumber } from '../../support/text.ts';
import { CommandError, defineCommand, type Note, type Step } from '../framework/command.ts';
import { choiceParameter, numberParameter, optional, toggleParameter } from '../framework/parameters.ts';
import { edgeParameter, edgeTarget } from '../framework/targets.ts';
import { edgeLabel, requireAlike, unjoinStep } from './edge-checks.ts';
import { continuityParameter, joinParameter } from './parameters.ts';
import { joinReport } from './reports.ts';

type Move = 'a' | 'b' | 'both';

/** Ratios beyond this make one side's derivatives vanish beside the other's. */
const WIDEST_RATIO = 1e4;

/** Two selected edges, or both sides of one selected seam. */
export function selectedPair({ edges }: Selection, document: ModelDocument): [EdgeRef, EdgeRef] | undefined {
  if (edges.length === 2) return [edges[0], edges[1]];
  const joins = edges.length === 1 ? joinsAt(document, edges[0]) : [];
  return joins.length === 1 ? [joins[0].a, joins[0].b] : undefined;
}

/** A shape that is joined to itself cannot stay whole, so only the rows that the join reads do. */
function stillSide({ a, b, continuity }: Join, move: Move, document: ModelDocument): FixedPoints {
  if (move === 'both') return new Map();
  const { shape: id, edge } = move === 'a' ? b : a;
  if (a.shape !== b.shape) return new Map([[id, 'all']]);
  const net = shapeOf(document, id);
  const rows = Math.min(orderOf(continuity), degreeAcross({ net, edge })) + 1;
  return new Map([
    [id, new Set(Array.from({ length: rows }, (_, depth) => edgeRow(net, edge, depth)).flat())],
  ]);
}

/** Three patches can meet at an edge, but only two of them smoothly. */
function requireNoRival(document: ModelDocument, { a, b }: EdgePair, retry: Step): void {
  const own = joinBetween(document, a, b);
  for (const side of [a, b]) {
    const [from, to] = side.span ?? [0, 1];
    const overlaps = ({ span = [0, 1], ...edge }: Join['a']): boolean =>
      sameEdge(edge, side) && Math.min(to, span[1]) > Math.max(from, span[0]);
    const rival = joinsAt(document, side).find(
      (other) => other !== own && orderOf(other.continuity) > 0 && (overlaps(other.a) || overlaps(other.b)),
    );
    if (!rival) continue;
    throw new CommandError(
      `The edge ${edgeLabel(side, document)} has a ${rival.continuity} join with another edge.`,
      {
        culprits: selectionOf({ edges: [rival.a, rival.b] }),
        remedies: [{ title: 'Replace that join', steps: [unjoinStep([side], document), retry] }],
      },
    );
  }
}

export const join = defineCommand({
  name: 'join',
  title: 'Join',
  description:
    'Joins two edges, or two curve ends, and keeps them joined through every later edit. Degrees are raised as needed; a seam that holds already is left as it is. On a seam that is joined, it changes the order.',
  group: 'Seams',
  parameters: {
    a: optional(
      edgeParameter({
        label: 'First edge',
        description: 'An edge, as `{"patch": 0, "edge": "u1"}`, or the end of a curve.',
      }),
    ),
    b: optional(
      edgeParameter({
        label: 'Second edge',
        description: 'The edge to join it to. It may be on the same patch.',
      }),
    ),
    join: optional(joinParameter),
    continuity: continuityParameter({
      label: 'Continuity',
      description:
        '`C0`, `C1`, … for equal derivatives up to that order; `G1` for equal tangent planes; `G2` for equal curvature.',
      default: 'G1',
    }),
    move: choiceParameter({
      label: 'Move',
      description: 'The side that gives way now. Afterwards each follows the other.',
      default: 'both',
      options: [
        ['a', 'First'],
        ['b', 'Second'],
        ['both', 'Both'],
      ],
    }),
    ratio: optional(
      numberParameter({
        label: 'Ratio',
        description:
          "The second side's parameter length over the first's. It is 1 for Cr unless given; G1 and G2 find their own.",
        min: 1 / WIDEST_RATIO,
        max: WIDEST_RATIO,
        step: 0.05,
        slider: [0.1, 4],
      }),
    ),
    flip: toggleParameter({
      label: 'Flip direction',
      description: 'Pairs the ends the other way than the nearest, as for a Möbius band.',
      default: false,
    }),
  },
  needs: {
    prompt: 'Select two edges, or a seam.',
    isMet: (selection, document) => selectedPair(selection, document) !== undefined,
    argumentsFor(selection, document) {
      const [a, b] = (selectedPair(selection, document) ?? []).map((edge) => edgeTarget(edge, document));
      return { a, b };
    },
  },
  suggest(selection, document) {
    const [a, b] = selectedPair(selection, document) ?? [];
    const old = a && b && joinBetween(document, a, b);
    if (!old) return { ratio: 1 };
    const ratio = ratioOf(old);
    return { continuity: old.continuity, ratio: sameEdge(old.a, a) ? ratio : 1 / ratio };
  },
  irrelevant: ({ continuity }) => (hasRatio(continuity) ? [] : ['ratio']),
  run(document, { continuity, move, ratio, flip, ...sides }) {
    const [a, b] = (['a', 'b'] as const).map((key): EdgeRef => {
      const side = sides[key] ?? sides.join?.[key];
      if (!side) throw new CommandError(`"${key}" is missing.`);
      return { shape: side.shape, edge: side.edge };
    });
    requireAlike(document, a, b);
    // A live object cannot give way. Asked to, it is freed; with the choice left open, a free side moves.
    const giving =
      move === 'both' && ![a, b].every(({ shape }) => isBuilt(document, shape))
        ? []
        : [(move === 'a' ? a : b).shape];
    const frees = ownersOf(
      document,
      giving.filter((id) => isBuilt(document, id)),
    ).map(({ id }) => id);
    if (frees.length > 0) return { document, frees };
    const tolerance = seamTolerance(document);
    const found = pairEdges(document, a, b, tolerance);
    const pair =
      flip && shapeOf(document, a.shape).kind !== 'curve' ? { a, b, reversed: !found.reversed } : found;
    const step: Step = {
      command: 'join',
      a: edgeTarget(a, document),
      b: edgeTarget(b, document),
      continuity,
      move,
      ratio,
      flip,
    };
    if (orderOf(continuity) > 0) requireNoRival(document, pair, step);
    const given = hasRatio(continuity) && ratio !== undefined && ratio !== 1;
    const request = {
      ...pair,
      continuity,
      ...(given && { ratio }),
      ...shearOf(document, pair, continuity, ratio, tolerance),
    };
    const joined = makeJoins(document, [request], {
      tolerance,
      fixed: (raised) => stillSide(request, move, raised),
    });
    const notes: Note[] = [{ level: 'info', text: joinReport(document, joined) }];
    const mayDiffer = joined.movedPoints > 0 && ratio === undefined && hasRatio(continuity);
    const own = mayDiffer ? findCoupling(seamOf(document, pair), continuity, tolerance)?.ratio : undefined;
    if (own !== undefined) {
      notes.push({
        level: 'info',
        text: `The seam is ${continuity} already, at the ratio ${roundedNumber(own)}.`,
        remedy: { title: 'Use that ratio', steps: [{ ...step, ratio: own }] },
      });
    }
    return { document: joined.document, notes };
  },
});

function hasRatio(continuity: unknown): boolean {
  return /^C[1-9]/.test(String(continuity));
}

/** Triangles that are Cʳ already keep the way in which their domains lie side by side. */
function shearOf(
  document: ModelDocument,
  pair: EdgePair,
  continuity: Continuity,
  ratio: number | undefined,
  tolerance: number,
): Pick<Join, 'ratio' | 'shear'> {
  const seam = seamOf(document, pair);
  const triangular = seam.a.net.kind === 'triangle' || seam.b.net.kind === 'triangle';
  if (!triangular || isGeometric(continuity) || orderOf(continuity) === 0) return {};
  const { ratio: own = 1, shear } = findCoupling(seam, 'C1', tolerance) ?? {};
  return shear !== undefined && (ratio ?? own) === own ? { ratio: own, shear } : {};
}
