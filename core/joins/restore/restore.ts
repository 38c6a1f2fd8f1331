// Restoring the constraints after a command. The documents before and after show what changed, so a command need
// not know of joins. Weights are solved first, since the conditions on points depend on them. Then x, y and z are
// solved in turn for the least change, with the points that the user placed held fixed. Last, poles that were smooth
// get their tangent planes back. What cannot be restored throws a `Conflict`.
import { TOLERANCES } from '../../math/tolerances.ts';
import { orderOf } from '../../model/continuity.ts';
import { LocalSolver } from '../solver/local-solver.ts';
import { tangentChangeOf } from '../conditions/tangents.ts';
import { SEAM_TOLERANCES } from '../tolerances.ts';
import { changedShapes } from '../../model/changes.ts';
import { findShape, shapeOf, type ModelDocument } from '../../model/document.ts';
import { updateShapes } from '../../model/edit.ts';
import type { EdgeRef, PointRef } from '../../model/references.ts';
import type { Id } from '../../model/shapes.ts';
import { Conflict } from '../conflict.ts';
import { violationOf } from './violations.ts';
import { editOf, everyPoint, fixedPointsOf, type Edit } from './edit-context.ts';
import { joinsOn, seamOf } from '../lookup.ts';
import {
  channelOf,
  ConstraintNetwork,
  type Channel,
  type ConstraintBlock,
  type NetworkOptions,
} from './network.ts';
import { translatedWhole, keptOnCentreLines, withoutAffinePart } from './affine.ts';
import { carryPins } from './pins.ts';
import { keepPolesSmooth } from './poles.ts';
import { forEachChange } from './solved-values.ts';
import { matchMirrorDegrees } from './mirrors.ts';
import { restoreWeights } from './weights.ts';

export interface Restored {
  readonly document: ModelDocument;
  /** The shapes whose points were moved to follow. */
  readonly followers: readonly Id[];
  /** Points that the command wanted to keep in place had to move. */
  readonly released?: boolean;
  /** Held points were kept from leaving a mirror plane. */
  readonly clipped?: boolean;
  /** An edge of each pole that was smooth and is now pointed. */
  readonly pointed?: readonly EdgeRef[];
}

/** The networks and factorisations of one kind of edit. Coordinates that no mirror crosses share theirs. */
class Solvers {
  private readonly made: Map<Channel, [ConstraintNetwork, LocalSolver<ConstraintBlock>]> = new Map();
  private readonly edit: Edit;
  private readonly options: NetworkOptions;

  constructor(edit: Edit, options: NetworkOptions) {
    this.edit = edit;
    this.options = options;
  }

  forAxis(axis: number): [ConstraintNetwork, LocalSolver<ConstraintBlock>] {
    const channel = channelOf(this.edit.after, axis);
    let pair = this.made.get(channel);
    if (!pair) {
      const network = new ConstraintNetwork(this.edit, channel, this.options);
      this.made.set(channel, (pair = [network, new LocalSolver(network)]));
    }
    return pair;
  }
}

function restorePoints(edit: Edit, solvers: Solvers): Restored {
  const { after } = edit;
  const moved = new Map<Id, number[]>();
  for (let axis = 0; axis < 3; axis++) {
    const [network, solver] = solvers.forAxis(axis);
    const violation = violationOf(edit, network, axis);
    if (!violation) continue;
    const solution = solver.solve(violation);
    if (solution.violated.length > 0) throw network.conflictOf('contradiction', solution);
    forEachChange(
      solution,
      (id) => {
        const { points } = shapeOf(after, id);
        return (index) => points[3 * index + axis];
      },
      (id, index, value) => {
        let points = moved.get(id);
        if (!points) moved.set(id, (points = [...shapeOf(after, id).points]));
        points[3 * index + axis] = value;
      },
    );
  }
  const shapes = [...moved].map(([id, points]) => ({ ...shapeOf(after, id), points }));
  return { document: shapes.length > 0 ? updateShapes(after, shapes) : after, followers: [...moved.keys()] };
}

/** Zero tangents satisfy every condition but give no smooth surface, so such a solution is refused. */
function requireTangents(start: ModelDocument, { document, followers }: Restored): void {
  const joins = [...new Set(followers.flatMap((id) => joinsOn(document.joins, id)))].filter((join) => {
    if (orderOf(join.continuity) === 0) return false;
    const { kept } = tangentChangeOf(seamOf(start, join), seamOf(document, join), TOLERANCES.seam);
    return kept < SEAM_TOLERANCES.collapsed;
  });
  if (joins.length > 0) throw new Conflict('collapse', { joins }, document);
}

/** Makes new or changed conditions hold: first on the weights, then on the points. */
export function solveConstraints(edit: Edit, options: NetworkOptions): Restored {
  const weighed = restoreWeights(edit, options.fixed);
  const state = weighed === edit.after ? edit : editOf(edit.before, weighed);
  const restored = restorePoints(state, new Solvers(state, options));
  requireTangents(weighed, restored);
  return restored;
}

/** A drag runs the same command on the same document for every frame. */
let drag: { before: ModelDocument; held: readonly PointRef[]; solvers: Solvers } | undefined;

function dragSolvers(edit: Edit, held: readonly PointRef[]): Solvers {
  const { before, after } = edit;
  const lists = ['joins', 'poles', 'pins', 'mirrors'] as const;
  const plain = lists.every((list) => before[list] === after[list]);
  const known = plain && drag?.before === before ? drag : undefined;
  const same = ({ shape, index }: PointRef, at: number): boolean =>
    held[at].shape === shape && held[at].index === index;
  if (known?.held.length === held.length && known.held.every(same)) return known.solvers;
  const solvers = new Solvers(edit, { fixed: fixedPointsOf(held) });
  if (plain) drag = { before, held, solvers };
  return solvers;
}

/** Restores an edit that has only moved points, and so has left the conditions as they were. */
function follow(moved: Edit, held: readonly PointRef[]): Restored {
  const edit = { ...moved, after: keptOnCentreLines(moved, held) };
  try {
    return { ...restorePoints(edit, dragSolvers(edit, held)), clipped: edit.after !== moved.after };
  } catch (error) {
    const carried = error instanceof Conflict ? translatedWhole(edit, held) : undefined;
    if (!carried) throw error;
    return carried;
  }
}

function withSmoothPoles(edit: Edit, restored: Restored, held: readonly PointRef[]): Restored {
  const { document, pointed } = keepPolesSmooth(edit, restored.document, held);
  const moved =
    document === restored.document ? [] : changedShapes(restored.document, document).map(({ id }) => id);
  return { ...restored, document, pointed, followers: [...new Set([...restored.followers, ...moved])] };
}

/** What a command did, with its pins carried to new nets and its mirror partners brought to the same degree. */
export function completedEdit(
  before: ModelDocument,
  after: ModelDocument,
  held: readonly PointRef[] = [],
): Edit {
  const edit = editOf(before, after);
  const reshaped = [...edit.reshaped].map((id) => shapeOf(after, id));
  const matched = matchMirrorDegrees(before, after, reshaped);
  const pinned = carryPins(matched === after ? edit : editOf(before, matched), held);
  return pinned === after ? edit : editOf(before, pinned);
}

/**
 * Makes every constraint hold again after a command, by the least change in the smallest neighbourhood.
 * `held` points stay exactly. Without them the shapes that the command changed stay, if that can be done.
 * Throws a `Conflict` if nothing can.
 */
export function restoreConstraints(
  before: ModelDocument,
  after: ModelDocument,
  held?: readonly PointRef[],
  { smoothPoles = true }: { readonly smoothPoles?: boolean } = {},
): Restored {
  const { joins, poles, pins, mirrors } = after;
  if (joins.length + poles.length + pins.length + mirrors.length === 0)
    return { document: after, followers: [] };
  // A change of unit moves nothing in the world, not even a pin.
  const edit = withoutAffinePart(
    before.unit === after.unit ? completedEdit(before, after, held) : editOf(before, after),
  );
  if (edit.changed.size + edit.added.size === 0) return { document: edit.after, followers: [] };
  if (held && edit.reshaped.size + edit.added.size === 0) {
    const restored = follow(edit, held);
    return smoothPoles ? withSmoothPoles(edit, restored, held) : restored;
  }
  const placed = held?.filter((point) => !stayed(edit, point)) ?? [];
  const wholly = (id: Id): [Id, Set<number>] => [id, everyPoint(shapeOf(edit.after, id))];
  try {
    return solveConstraints(edit, {
      fixed: held ? fixedPointsOf(held) : new Map([...edit.changed].map(wholly)),
    });
  } catch (error) {
    if (!(error instanceof Conflict) || placed.length === held?.length) throw error;
    return { ...solveConstraints(edit, { fixed: fixedPointsOf(placed) }), released: held !== undefined };
  }
}

/** Whether the command left a point and its weight alone, as `setQ` does. */
function stayed({ before, after }: Edit, { shape: id, index }: PointRef): boolean {
  const [old, now] = [findShape(before, id), shapeOf(after, id)];
  return old?.points === now.points && old.weights?.[index] === now.weights?.[index];
}
