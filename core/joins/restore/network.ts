import { pointCount } from '../../bezier/net.ts';
import type { SparseRow } from '../../math/sparse/row.ts';
import { AXIS_NAMES, type Join, type Mirror } from '../../model/constraints.ts';
import { orderOf } from '../../model/continuity.ts';
import { findShape, shapeOf, type ModelDocument } from '../../model/document.ts';
import type { PointRef } from '../../model/references.ts';
import type { Id } from '../../model/shapes.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { UNIT_WEIGHT_FACTOR, weightFactorOf, type WeightFactor } from '../conditions/conditions.ts';
import { FAIRNESS_COMPLIANCE, fairnessRows } from '../conditions/fairness.ts';
import { weightJets } from '../conditions/jets.ts';
import { copyRows, joinRows, poleRows, weightedRows } from '../conditions/rows.ts';
import { Conflict, type ConflictKind } from '../conflict.ts';
import { isImmovable, joinsOn, mirrorsOn, pinsOn, polesOn, seamOf } from '../lookup.ts';
import type { Solution } from '../solver/local-solver.ts';
import type { Block, Network } from '../solver/region.ts';
import { shapesOf, type Constraint, type Edit, type FixedPoints } from './edit-context.ts';
import { reorderingOf, reorientationsOf } from './mirrors.ts';
import { poleSlack } from './pole-slack.ts';

export interface ConstraintBlock extends Block {
  /** Missing for the soft constraint of fairness, and for `extra` conditions. */
  readonly source?: Constraint;
  /** The rows apply to the distances from this value: the plane of a mirror, in its own coordinate. */
  readonly origin?: number;
}

/** What is solved for: the weights, a coordinate that some mirror reflects (0 to 2), or any other coordinate. */
export type Channel = 'weights' | 'points' | number;

/** Coordinates that no mirror reflects have the same conditions, and share a channel. */
export function channelOf({ mirrors }: ModelDocument, axis: number): Channel {
  return reflectedAxes(mirrors).has(AXIS_NAMES[axis]) ? axis : 'points';
}

const reflectedAxes = cachedByIdentity(
  (mirrors: readonly Mirror[]) => new Set(mirrors.map(({ axis }) => axis)),
);

export interface NetworkOptions {
  readonly fixed: FixedPoints;
  /** Tensor patches that are to bend as little as their joins allow. */
  readonly fair?: ReadonlySet<Id>;
  /** Conditions that are none of the document's. */
  readonly extra?: readonly Block[];
  /** The ρ to use for a join, in place of the one that fits its weights. */
  readonly weightFactorFor?: (join: Join) => WeightFactor;
}

export function currentWeightFactor(document: ModelDocument, join: Join): WeightFactor {
  if (!shapeOf(document, join.a.shape).weights && !shapeOf(document, join.b.shape).weights)
    return UNIT_WEIGHT_FACTOR;
  return weightFactorOf(weightJets(seamOf(document, join), orderOf(join.continuity)), join);
}

/** A document's constraints as linear conditions on one channel, each written when the solver needs it. */
export class ConstraintNetwork implements Network<ConstraintBlock> {
  private readonly edit: Edit;
  private readonly channel: Channel;
  private readonly options: NetworkOptions;
  private readonly blocks: Map<Constraint, ConstraintBlock> = new Map();
  private readonly blocksByShape: Map<Id, ConstraintBlock[]> = new Map();

  constructor(edit: Edit, channel: Channel, options: NetworkOptions) {
    this.edit = edit;
    this.channel = channel;
    this.options = options;
  }

  blocksOn(id: Id): readonly ConstraintBlock[] {
    let blocks = this.blocksByShape.get(id);
    if (!blocks) {
      const shape = shapeOf(this.edit.after, id);
      blocks = this.constraintsOn(id).map((constraint) => this.blockOf(constraint));
      if (this.channel !== 'weights' && this.options.fair?.has(id) && shape.kind === 'tensor') {
        const rows = fairnessRows(shape);
        blocks.push({
          shapes: [id, id],
          split: pointCount(shape),
          rows,
          slack: 0,
          compliance: FAIRNESS_COMPLIANCE,
        });
      }
      blocks.push(...(this.options.extra ?? []).filter(({ shapes }) => shapes.includes(id)));
      this.blocksByShape.set(id, blocks);
    }
    return blocks;
  }

  blockOf(source: Constraint): ConstraintBlock {
    let block = this.blocks.get(source);
    if (!block) this.blocks.set(source, (block = this.write(source)));
    return block;
  }

  neighboursOf(id: Id): Id[] {
    return this.constraintsOn(id).flatMap(shapesOf);
  }

  pointCount(id: Id): number {
    return pointCount(shapeOf(this.edit.after, id));
  }

  fixedIn(id: Id): ReadonlySet<number> | 'all' | undefined {
    const { after } = this.edit;
    const held = isImmovable(after, id) ? 'all' : this.options.fixed.get(id);
    const pins = this.channel === 'weights' ? [] : pinsOn(after.pins, id);
    if (held === 'all' || pins.length === 0) return held;
    return new Set([...(held ?? []), ...pins.map(({ index }) => index)]);
  }

  /** The constraints, pins and locks that are to blame for a failure. */
  conflictOf(kind: ConflictKind, { region, violated, conflicting }: Solution<ConstraintBlock>): Conflict {
    const { after } = this.edit;
    const sources = violated.flatMap(({ source }) => source ?? []);
    const pins: PointRef[] = [];
    for (const [id, first] of this.channel === 'weights' ? [] : region.firstVariables)
      pins.push(
        ...pinsOn(after.pins, id).filter(({ index }) =>
          conflicting.has(region.system.equalities.roots[first + index]),
        ),
      );
    // The residual can appear some way from the pin that causes it.
    if (pins.length === 0 && this.channel !== 'weights')
      pins.push(...after.pins.filter(({ shape }) => region.shapes.has(shape)));
    const shapes = [...new Set(sources.flatMap(shapesOf))];
    const mirrors = sources.filter((source) => 'axis' in source);
    // A mirror's equalities are always satisfied, so its conflict appears as a residual in the join beside it.
    const crossed = shapes.flatMap((id) => mirrorsOn(after.mirrors, id)).filter((each) => this.crosses(each));
    const culprits = {
      joins: sources.filter((source) => 'continuity' in source),
      mirrors: [...new Set([...mirrors, ...crossed])],
      poles: sources.filter((source) => 'shape' in source),
      pins,
      locked: shapes.filter((id) => isImmovable(after, id)),
    };
    return new Conflict(kind, culprits, after);
  }

  private crosses({ axis }: Mirror): boolean {
    return this.channel === AXIS_NAMES.indexOf(axis);
  }

  private constraintsOn(id: Id): Constraint[] {
    const { joins, mirrors, poles } = this.edit.after;
    return [...joinsOn(joins, id), ...mirrorsOn(mirrors, id), ...polesOn(poles, id)];
  }

  private write(source: Constraint): ConstraintBlock {
    const { before, after } = this.edit;
    const shapes = shapesOf(source);
    const [a, b] = [shapeOf(after, shapes[0]), shapeOf(after, shapes[1])];
    const block = { source, shapes, split: pointCount(a), slack: 0 };
    const inChannel = (rows: readonly SparseRow[]): readonly SparseRow[] =>
      this.channel === 'weights' ? rows : weightedRows(rows, a, b);
    if ('shape' in source) {
      const rows = this.channel === 'weights' ? [] : poleRows(a, source.edge);
      return { ...block, rows, slack: poleSlack(findShape(before, a.id) ?? a) };
    }
    if ('axis' in source) {
      const { sources } = reorderingOf(
        a,
        reorientationsOf(source, mirrorsOn(before.mirrors, source.a).includes(source) ? before : after),
      );
      const rows = inChannel(copyRows(a, b, sources));
      if (!this.crosses(source)) return { ...block, rows };
      const reflected = rows.map(({ columns, values }) => {
        return { columns, values: values.map((value, k) => (columns[k] < block.split ? -value : value)) };
      });
      return { ...block, rows: reflected, origin: source.offset };
    }
    const seam = { a: { ...source.a, net: a }, b: { ...source.b, net: b }, reversed: source.reversed };
    const rho = this.options.weightFactorFor?.(source) ?? currentWeightFactor(after, source);
    return { ...block, slack: source.slack ?? 0, rows: inChannel(joinRows(seam, source, rho)) };
  }
}
