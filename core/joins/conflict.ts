import { NO_CONSTRAINTS, type Constraints, type Join } from '../model/constraints.ts';
import { shapeOf, type ModelDocument } from '../model/document.ts';
import { ownerOf } from '../model/objects.ts';
import type { Id } from '../model/shapes.ts';
import { alternatives, counted, quoted } from '../support/text.ts';
import { UserError } from '../support/user-error.ts';

/** The equations have no solution; or theirs has no tangent plane, or has a weight that is not positive. */
export type ConflictKind = 'contradiction' | 'collapse' | 'weights';

export interface Culprits extends Constraints {
  readonly locked: readonly Id[];
}

/** Constraints that cannot hold together. Each list has the worst first. */
export class Conflict extends UserError {
  readonly kind: ConflictKind;
  readonly culprits: Culprits;

  constructor(kind: ConflictKind, culprits: Partial<Culprits>, document: ModelDocument) {
    const all = { ...NO_CONSTRAINTS, locked: [], ...culprits };
    super(describe(kind, all, document));
    this.kind = kind;
    this.culprits = all;
  }
}

export function describeJoin({ a, b, continuity }: Join, document: ModelDocument): string {
  const [first, second] = [a, b].map(({ shape, edge }) => `${quoted(shapeOf(document, shape).name)} ${edge}`);
  return `${continuity} join of ${first} and ${second}`;
}

function describe(kind: ConflictKind, culprits: Culprits, document: ModelDocument): string {
  const { joins, poles, pins, mirrors, locked } = culprits;
  const nameOf = (id: Id): string => quoted(shapeOf(document, id).name);
  const others = joins.length > 1 ? ` and ${counted(joins.length - 1, 'other join')}` : '';
  const subject = joins[0]
    ? `The ${describeJoin(joins[0], document)}${others}`
    : mirrors[0]
      ? `The mirror symmetry of ${nameOf(mirrors[0].a)}`
      : poles[0] && `The pole at ${nameOf(poles[0].shape)} ${poles[0].edge}`;
  if (!subject) return `A point of ${nameOf(pins[0].shape)} is pinned and cannot move.`;
  if (kind === 'collapse') return `${subject} could hold only if the tangents there shrank to nothing.`;
  if (kind === 'weights') return `${subject} would need weights that are not positive.`;
  const obstacles = [
    ...(pins.length > 0 ? [counted(pins.length, 'pinned point')] : []),
    ...locked.slice(0, 1).map((id) => {
      const owner = shapeOf(document, id).locked ? undefined : ownerOf(document, id);
      return owner ? `the live object ${quoted(owner.name)}` : `the locked ${nameOf(id)}`;
    }),
    ...(joins[0] && mirrors[0] ? [`the mirror plane ${mirrors[0].axis} = ${mirrors[0].offset}`] : []),
  ];
  return obstacles.length > 0
    ? `${subject} cannot hold without moving ${alternatives(obstacles)}.`
    : `${subject} cannot hold: too few control points are free to follow.`;
}
