import { allShapes, shapeOf, findShape, type ModelDocument } from '../../model/document.ts';
import type { Join } from '../../model/constraints.ts';
import type { Conflict } from '../../joins/conflict.ts';
import { findCoupling } from '../../joins/conditions/find-coupling.ts';
import { joinBetween, seamOf } from '../../joins/lookup.ts';
import { findTouching } from '../../joins/make/touching.ts';
import { seamTolerance } from '../../model/measures.ts';
import { selectionOf, validSelection } from '../../model/selection.ts';
import { isGeometric, orderOf, ratioOf, type Continuity } from '../../model/continuity.ts';
import { ownersOf } from '../../model/objects.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { quoted, roundedNumber } from '../../support/text.ts';
import { CommandError, type Arguments, type Command, type Remedy, type Step } from '../framework/command.ts';
import { shapeArguments } from '../framework/needs.ts';
import { edgeTarget, pointTarget } from '../framework/targets.ts';
import { unjoinStep } from './edge-checks.ts';

/** Each order that asks less than this one, the nearest first. */
export function weakerThan(continuity: Continuity): Continuity[] {
  const order = orderOf(continuity);
  if (order === 0) return [];
  const next: Continuity =
    order === 1 ? (isGeometric(continuity) ? 'C0' : 'G1') : continuity === 'G2' ? 'G1' : `C${order - 1}`;
  return [next, ...weakerThan(next)];
}

export function elevateStep(ids: readonly number[], by: number, document: ModelDocument): Step {
  const shapes = [...new Set(ids)].map((id) => shapeOf(document, id));
  return { command: 'elevate', ...shapeArguments(shapes, document), u: by, v: by };
}

/** Whether some steps run on the document without being refused. */
export type Trial = (steps: readonly Step[]) => boolean;

function lowered(join: Join, by: number, document: ModelDocument): Step {
  const [a, b] = [edgeTarget(join.a, document), edgeTarget(join.b, document)];
  const continuity = weakerThan(join.continuity)[by] ?? 'C0';
  return { command: 'join', a, b, continuity, ...(!isGeometric(continuity) && { ratio: join.ratio }) };
}

/** The same command asking for less. Each list goes from the most to the least, and its first that works is offered. */
function retreatsFrom(step: Step, { title, parameters }: Command, { culprits }: Conflict): Remedy[][] {
  const asked = parameters.continuity?.schema.safeParse(
    step.continuity ?? parameters.continuity.default,
  ).data;
  const instead = (label: string, changes: Arguments): Remedy => ({
    title: label,
    steps: [{ ...step, ...changes }],
  });
  const weaker = asked && asked !== 'keep' ? weakerThan(asked as Continuity) : [];
  // Seams that continue each other need the same ratio.
  const nearby = parameters.ratio
    ? culprits.joins.slice(0, 4).flatMap((join) => [ratioOf(join), 1 / ratioOf(join)])
    : [];
  const ratios = [...new Set(nearby)].filter((ratio) => ratio !== (step.ratio ?? 1));
  return [
    ratios.map((ratio) => instead(`Use the ratio ${roundedNumber(ratio)}`, { ratio })),
    parameters.move && (step.move ?? 'both') !== 'both' ? [instead('Move both sides', { move: 'both' })] : [],
    weaker.map((continuity) => instead(`${title} at ${continuity}`, { continuity })),
  ];
}

/** Changes to the document's constraints that may ease a conflict, in the same kind of lists. */
function curesFor({ culprits }: Conflict, document: ModelDocument): Remedy[][] {
  const joins = culprits.joins.flatMap(({ a, b }) => joinBetween(document, a, b) ?? []);
  const smooth = joins.filter(({ continuity }) => orderOf(continuity) > 0);
  const pins = validSelection(selectionOf({ points: culprits.pins }), document).points;
  const partners = culprits.mirrors.flatMap(({ a }) => findShape(document, a) ?? []);
  const edges = [
    ...joins.map(({ a }) => a),
    ...culprits.poles.filter(({ shape }) => findShape(document, shape)),
  ];
  const live = ownersOf(document, culprits.locked);
  const cure = (needed: readonly unknown[], title: string, step: Step): Remedy[] =>
    needed.length > 0 ? [{ title, steps: [step] }] : [];
  const those = (list: readonly unknown[]): string => (list.length === 1 ? 'the join' : 'these joins');
  return [
    cure(live, `Free ${quoted(live[0]?.name ?? '')}`, {
      command: 'freeObject',
      object: live.map(({ id }) => ({ id })),
    }),
    cure(pins, 'Unpin', { command: 'unpin', points: pins.map((pin) => pointTarget(pin, document)) }),
    cure(partners, 'End the symmetry', { command: 'endSymmetry', ...shapeArguments(partners, document) }),
    weakerThan(smooth[0]?.continuity ?? 'C0').map((order, by) => ({
      title: `Lower ${those(smooth)} to ${order}`,
      steps: smooth.map((join) => lowered(join, by, document)),
    })),
    cure(edges, `Remove ${those(edges)}`, unjoinStep(edges, document)),
  ];
}

/** The command names points of the old nets, so it is not run again on the new ones. */
function moreFreedom({ kind, culprits }: Conflict, document: ModelDocument): Remedy[] {
  const { joins, pins, mirrors, locked } = culprits;
  const old = joins.filter(
    (join) => orderOf(join.continuity) > 0 && joinBetween(document, join.a, join.b) === join,
  );
  if (kind === 'collapse' || old.length === 0 || pins.length + mirrors.length + locked.length > 0) return [];
  const ids = old.flatMap(({ a, b }) => [a.shape, b.shape]);
  return [{ title: 'Raise the degree', steps: [elevateStep(ids, 2, document)] }];
}

/** Whether a step is a `joinAll` at G1 or G2 on seams that have it. That cannot be refused, so it needs no trial. */
function asksNothingNew({ command, continuity }: Step, document: ModelDocument): boolean {
  if (command !== 'joinAll' || (continuity !== 'G1' && continuity !== 'G2')) return false;
  const tolerance = seamTolerance(document);
  return findTouching(allShapes(document), tolerance).pairs.every((pair) =>
    findCoupling(seamOf(document, pair), continuity, tolerance),
  );
}

/** Trying a cure means solving again, which a larger model, or a larger cure, cannot wait for. */
const MOST_TRIED_JOINS = 2_000;
const MOST_CURE_STEPS = 40;

/** Each frame of a refused drag meets the same conflict, and the same cures work for it. */
const triedCures = cachedByIdentity((_document: ModelDocument) => new Map<string, boolean>());

/** A conflict as the app shows it: the culprits marked, and as buttons the ways out that were found to work. */
export function refusalOf(
  conflict: Conflict,
  document: ModelDocument,
  step: Step,
  command: Command,
  works: Trial,
): CommandError {
  const tried = triedCures(document);
  const helps = ({ steps }: Remedy): boolean => {
    if (steps.length > MOST_CURE_STEPS) return false;
    const key = JSON.stringify([steps, step.command, step.points ?? step]);
    if (!tried.has(key)) tried.set(key, document.joins.length > MOST_TRIED_JOINS || works([...steps, step]));
    return tried.get(key) === true;
  };
  const remedies = [
    ...retreatsFrom(step, command, conflict).flatMap(
      (list) => list.find(({ steps }) => asksNothingNew(steps[0], document) || works(steps)) ?? [],
    ),
    // `keep` records only what holds already, so it cannot be refused and needs no trial.
    ...(step.command === 'joinAll'
      ? [{ title: 'Keep what each seam has', steps: [{ ...step, continuity: 'keep' }] }]
      : []),
    ...(step.command === 'joinAll' ? [] : curesFor(conflict, document))
      .flatMap((list) => list.find(helps) ?? [])
      .map(({ title, steps }) => ({ title, steps: [...steps, step] })),
    ...(command.group === 'Seams' ? [] : moreFreedom(conflict, document)),
  ];
  const { joins, poles, pins, mirrors, locked } = conflict.culprits;
  const marked = selectionOf({
    shapes: [...new Set([...locked, ...(joins.length === 0 ? mirrors.flatMap(({ a, b }) => [a, b]) : [])])],
    edges: [...joins.flatMap(({ a, b }) => [a, b]), ...poles].map(({ shape, edge }) => ({ shape, edge })),
    points: pins,
  });
  return new CommandError(conflict.message, { culprits: validSelection(marked, document), remedies });
}
