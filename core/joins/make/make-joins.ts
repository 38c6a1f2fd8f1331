// Making new joins hold. A seam that has the order already only gets it recorded. For the others there are two
// choices to make before the conditions are linear: the degrees of the patches, and the transitions of G1 and G2.
// The candidates are tried from the lowest degree upward. Each is solved for the least change, and the first that
// holds without collapsing a tangent plane is taken; at extraordinary vertices, the one that moves the points least.
import { TOLERANCES } from '../../math/tolerances.ts';
import { distance, pointAt } from '../../math/vec3.ts';
import { isGeometric, orderOf, type Coupling } from '../../model/continuity.ts';
import { checkCoupling, findCoupling } from '../conditions/find-coupling.ts';
import { frameOf } from '../conditions/jets.ts';
import { tangentChangeOf } from '../conditions/tangents.ts';
import type { Join } from '../../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { Conflict } from '../conflict.ts';
import { requireTangentPlanes } from './collapse.ts';
import { declareJoins, seamKey } from './declare.ts';
import { elevateForJoins, type ElevationLevel } from './degrees.ts';
import type { FixedPoints } from '../restore/edit-context.ts';
import { closedFans } from './fans.ts';
import { joinsOn, pairOf, seamOf } from '../lookup.ts';
import { completedEdit, solveConstraints } from '../restore/restore.ts';
import { planTransitions, type TransitionStyle } from './transitions.ts';

export interface JoinOptions {
  /** How close edges must be for a seam to hold already. */
  readonly tolerance: number;
  /** What may not move, given the shapes at their final degrees. */
  readonly fixed?: (document: ModelDocument) => FixedPoints;
  /** Does not raise the degree of a shape that may not move. */
  readonly spareFixed?: boolean;
  /** The lowest level of degree elevation to try. */
  readonly elevation?: ElevationLevel;
}

export interface Joined {
  readonly document: ModelDocument;
  /** The farthest that a control point has moved, not counting elevation. */
  readonly shift: number;
  readonly movedPoints: number;
}

interface Attempt extends Joined {
  /** `shift` over the size of the seams there; more if a seam has folded over. */
  readonly cost: number;
}

/** At extraordinary vertices a higher degree is tried while points move by more than this share of their seam. */
const SMALL_MOVE = 0.12;
/** The higher degree is taken if it cuts the movement to this share. */
const WORTH_A_DEGREE = 0.6;
/** With more joins than this, the first candidate that works is taken. */
const MOST_COMPARED = 200;
const FOLD_PENALTY = 100;
/** A seam with slack is made exact if that moves its points by no more than this times the slack. */
const MOST_TIGHTENING = 500;
/** Less slack than this shows in no measure of a seam, and is left. */
const LEAST_SLACK_TIGHTENED = 1e-9;

/** A G1 or G2 request that says nothing of its transition leaves that to be chosen. */
function isUnplanned({ continuity, ratio, transition }: Join): boolean {
  return isGeometric(continuity) && ratio === undefined && transition === undefined;
}

function heldAlready(document: ModelDocument, request: Join, tolerance: number): Coupling | undefined {
  const seam = seamOf(document, request);
  return isUnplanned(request)
    ? findCoupling(seam, request.continuity, tolerance)
    : checkCoupling(seam, request, tolerance);
}

function solve(before: ModelDocument, planned: ModelDocument, options: JoinOptions): Attempt {
  const edit = completedEdit(before, planned);
  const fixed = options.fixed?.(edit.after) ?? new Map();
  const { document, followers } = solveConstraints(edit, { fixed });
  let [shift, movedPoints, cost] = [0, 0, 0];
  for (const id of followers) {
    const [old, now] = [shapeOf(edit.after, id).points, shapeOf(document, id).points];
    let farthest = 0;
    for (let index = 0; 3 * index < now.length; index++) {
      const moved = distance(pointAt(old, index), pointAt(now, index));
      farthest = Math.max(farthest, moved);
      if (moved > 0) movedPoints++;
    }
    shift = Math.max(shift, farthest);
    for (const join of joinsOn(document.joins, id)) {
      const [was, is] = [seamOf(edit.after, join), seamOf(document, join)];
      const folded = isGeometric(join.continuity) && tangentChangeOf(was, is, TOLERANCES.seam).folded;
      cost = Math.max(cost, ((folded ? FOLD_PENALTY : 1) * farthest) / frameOf(was).size);
    }
  }
  return { document, shift, movedPoints, cost };
}

/** Candidate degrees and transitions, the lowest degrees first. `open` are those that do not hold yet. */
function* plans(
  declared: ModelDocument,
  open: readonly Join[],
  unplanned: ReadonlySet<Join>,
  options: JoinOptions,
): Generator<ModelDocument> {
  const fixed = options.fixed?.(declared) ?? new Map();
  const seen = new Set<string>();
  // Seams that hold may have transitions which do not fit the new ones; then they are chosen anew, too.
  const fans = closedFans(declared, declared.joins).map((fan) => fan.map(({ join }) => join));
  const [asked, wider] = [new Set(open), new Set(open)];
  for (let size = 0; size < wider.size;) {
    size = wider.size;
    for (const fan of fans.filter((joins) => joins.some((join) => wider.has(join))))
      for (const join of fan) if (isGeometric(join.continuity)) wider.add(join);
  }
  const scopes = [asked, wider].map((joins) => ({
    joins: [...joins],
    free: new Set([...joins].filter((join) => unplanned.has(join) || !asked.has(join))),
  }));
  for (const elevation of ([0, 1, 2, 3] as const).slice(options.elevation ?? 0)) {
    for (const { joins, free } of wider.size > open.length ? scopes : scopes.slice(0, 1)) {
      const raised = elevateForJoins(declared, joins, elevation, fixed, options.spareFixed ?? false);
      const degrees = joins.map(({ a, b }) => [a, b].map(({ shape }) => shapeOf(raised, shape).degree));
      for (const regular of [true, false]) {
        const style: TransitionStyle = { regular, flat: elevation >= 2 };
        const planned = planTransitions(raised, free, style);
        const key = JSON.stringify([degrees, planned.filter((join, k) => join !== raised.joins[k])]);
        if (!seen.has(key)) yield withFields(raised, { joins: planned });
        seen.add(key);
      }
    }
  }
}

function bestOf(
  before: ModelDocument,
  candidates: Iterable<ModelDocument>,
  options: JoinOptions,
  compares: boolean,
): Attempt {
  let best: Attempt | undefined;
  let failure: Conflict | undefined;
  for (const planned of candidates) {
    try {
      const attempt = solve(before, planned, options);
      if (!best || attempt.cost < WORTH_A_DEGREE * best.cost) best = attempt;
      if (!compares || best.cost <= SMALL_MOVE) break;
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      failure = error;
    }
  }
  if (!best) throw failure;
  return best;
}

/** Removes the slack of the joins that were asked for, where a change in the last digits is enough. */
function tightened(result: Joined, asked: ReadonlySet<string>, options: JoinOptions): Joined {
  const { document } = result;
  const loose = document.joins.filter((join) => join.slack && asked.has(seamKey(join)));
  const slack = loose.reduce((most, join) => Math.max(most, join.slack ?? 0), 0);
  if (slack < LEAST_SLACK_TIGHTENED) return result;
  const tight = loose.map(({ slack: _slack, ...join }) => join);
  const declared = declareJoins(document, tight);
  const geometric = new Set(tight.filter(({ continuity }) => isGeometric(continuity)));
  for (const open of geometric.size > 0 ? [new Set<Join>(), geometric] : [geometric]) {
    try {
      const joins = planTransitions(declared, open, { regular: false, flat: false });
      const attempt = solve(document, withFields(declared, { joins }), options);
      if (attempt.cost > MOST_TIGHTENING * slack) continue;
      const [shift, movedPoints] = [
        result.shift + attempt.shift,
        Math.max(result.movedPoints, attempt.movedPoints),
      ];
      return { document: attempt.document, shift, movedPoints };
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
    }
  }
  return result;
}

/**
 * Makes these joins hold, in place of any between the same edges, with all other constraints. Seams that
 * hold already stay as they are. Degrees rise only as far as is needed. Throws a `Conflict` if no way works.
 */
export function makeJoins(document: ModelDocument, requests: readonly Join[], options: JoinOptions): Joined {
  const open: Join[] = [];
  const joins = requests.map((request) => {
    const coupling = heldAlready(document, request, options.tolerance);
    if (!coupling) open.push(request);
    return coupling ? { ...pairOf(request), ...coupling } : request;
  });
  const declared = declareJoins(document, joins);
  let result: Joined = { document: declared, shift: 0, movedPoints: 0 };
  if (open.length > 0) {
    requireTangentPlanes(declared, new Set(open));
    const unplanned = new Set(open.filter(isUnplanned));
    const isExtraordinary = (fan: ReturnType<typeof closedFans>[number]): boolean =>
      fan.length !== 4 && fan.some(({ join }) => unplanned.has(join) && orderOf(join.continuity) > 0);
    const compares =
      unplanned.size > 0 &&
      unplanned.size <= MOST_COMPARED &&
      closedFans(declared, declared.joins).some(isExtraordinary);
    result = bestOf(document, plans(declared, open, unplanned, options), options, compares);
  }
  return tightened(result, new Set(requests.map(seamKey)), options);
}
