// Pulling a spot fairly. All points move along the same vector, each by its share, so the pull is one scalar field
// on the control points: 1 at the spot, 0 beyond the reach, and between those of the least bending energy that the
// joins, poles, pins and mirrors allow. The field does not depend on the vector, so a drag solves once and then
// only multiplies. A coordinate that a mirror reflects has a field of its own.
import { evaluate } from '../../bezier/wozny-chudy.ts';
import type { Uv } from '../../bezier/split-triangle.ts';
import { mapPoint } from '../../math/affine.ts';
import { substitutedElement, type Element } from '../../math/sparse/elements.ts';
import { multiplyRows, type SparseRow } from '../../math/sparse/row.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../model/document.ts';
import { netOf, type Id, type Shape } from '../../model/shapes.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { ordinaryPointRows } from '../conditions/ordinary-points.ts';
import { flatRingBlocks, smoothPolesOn } from '../conditions/smooth-poles.ts';
import { joinsOn, mirrorsOn } from '../lookup.ts';
import { editOf, shapesOf } from '../restore/edit-context.ts';
import { reflectionIn } from '../restore/mirrors.ts';
import { channelOf, ConstraintNetwork, type Channel } from '../restore/network.ts';
import { leastEnergy } from '../solver/least-energy.ts';
import { assemble } from '../solver/region.ts';
import { pullEnergy, spotRow } from './energy.ts';
import { distancesOf, isWithin, reachesFrom, type Distances, type Reach } from './reach.ts';
import { fairestOf, rangeOf, type Bump } from './fairest.ts';

/** For each shape that moves, the share of the pull by which each of its control points does. */
export type Field = ReadonlyMap<Id, Float64Array>;

export interface FairPull {
  /** For x, y and z. Undefined where a mirror keeps the spot from moving that way. */
  readonly fields: readonly (Field | undefined)[];
  /** Larger than what was asked, if the spot could not move fairly within that. */
  readonly reach: number;
}

/** The shapes that may move, with the points of each that may not. */
interface Movable {
  readonly fixed: Map<Id, Set<number>>;
  /** The distance to the farthest of their points. */
  readonly radius: number;
  /** How many points may move, and whether that is all of them. */
  readonly size: number;
  readonly isAll: boolean;
}

/** Close to a mirror plane, moving across it would swing the surface this many times as far as the spot. */
const WILDEST = 50;

function movableFrom(
  document: ModelDocument,
  first: Id,
  reach: Reach,
  distancesTo: (shape: Shape) => Distances,
): Movable {
  const fixed = new Map<Id, Set<number>>();
  const reached = new Set([first]);
  let [radius, size, isAll] = [0, 0, true];
  for (const id of reached) {
    const { points, farthest } = distancesTo(shapeOf(document, id));
    const beyond = new Set([...points.keys()].filter((index) => !isWithin(reach, points[index], farthest)));
    isAll &&= beyond.size === 0;
    if (beyond.size === points.length) continue;
    fixed.set(id, beyond);
    size += points.length - beyond.size;
    radius = Math.max(radius, farthest);
    for (const other of [...joinsOn(document.joins, id), ...mirrorsOn(document.mirrors, id)].flatMap(
      shapesOf,
    ))
      reached.add(other);
  }
  return { fixed, radius, size, isAll };
}

function shifted<Entry extends Element | SparseRow>(entry: Entry, by: number): Entry {
  return { ...entry, columns: entry.columns.map((column) => column + by) };
}

function solveField(
  document: ModelDocument,
  pulled: Shape,
  at: Uv,
  { fixed, radius }: Movable,
  channel: Channel,
  tension: number,
): (Bump & { readonly field: Field }) | undefined {
  const extra = smoothPolesOn(document, fixed.keys()).flatMap(
    (pole) => flatRingBlocks(document, pole, pole.normal) ?? [],
  );
  const network = new ConstraintNetwork(editOf(document, document), channel, { fixed, extra });
  const assembly = assemble(network, new Set(fixed.keys()));
  const parts = [...fixed.keys()].map((id) => {
    const shape = shapeOf(document, id);
    return {
      id,
      net: netOf(shape),
      rows: ordinaryPointRows(shape),
      first: assembly.firstVariables.get(id) as number,
    };
  });
  const own = parts.find(({ id }) => id === pulled.id);
  if (!own) return undefined;
  const change = leastEnergy(
    parts.map(({ net, rows, first }) =>
      shifted(substitutedElement(pullEnergy(net, radius || 1, tension), rows), first),
    ),
    assembly.groups,
    assembly.fixed,
    shifted(spotRow(own.net, at, own.rows, own.rows.length), own.first),
  );
  if (!change) return undefined;
  const moving = parts
    .map((part) => ({ ...part, shares: change.slice(part.first, part.first + part.rows.length) }))
    .filter(({ shares }) => shares.some((share) => share !== 0));
  return {
    field: new Map(moving.map(({ id, shares }) => [id, shares])),
    ...rangeOf(moving.map(({ net, rows, shares }) => [net, multiplyRows(rows, shares, 1)])),
  };
}

/** Undefined if pins, locks or joins hold the spot fast at any reach. */
export function fairPull(
  document: ModelDocument,
  pulled: Shape,
  at: Uv,
  asked: number,
): FairPull | undefined {
  const spot = evaluate(netOf(pulled), ...at);
  // A mirrored shape is as far from the spot as from its nearest image, so that both halves may move alike.
  const spotsFor = ({ id }: Shape): Vec3[] =>
    mirrorsOn(document.mirrors, id).reduce(
      (spots, plane) => [...spots, ...spots.map((each) => mapPoint(reflectionIn(plane), each))],
      [spot],
    );
  const distancesTo = cachedByIdentity((shape: Shape) => distancesOf(netOf(shape), spotsFor(shape)));
  const reaches = reachesFrom(asked, netOf(pulled), Math.min(...distancesTo(pulled).points));
  const best = fairestOf(reaches, (reach) => {
    const movable = movableFrom(document, pulled.id, reach, distancesTo);
    return {
      ...movable,
      solve(tension) {
        const bump = solveField(document, pulled, at, movable, 'points', tension);
        return bump && { ...bump, movable, tension };
      },
    };
  });
  if (!best) return undefined;
  const fields = [0, 1, 2].map((axis) => {
    const channel = channelOf(document, axis);
    const isMirrored = [...best.field.keys()].some((id) => mirrorsOn(document.mirrors, id).length > 0);
    if (channel === 'points' || !isMirrored) return best.field;
    const bump = solveField(document, pulled, at, best.movable, channel, best.tension);
    return bump && bump.highest <= WILDEST ? bump.field : undefined;
  });
  return { fields, reach: best.reach };
}
