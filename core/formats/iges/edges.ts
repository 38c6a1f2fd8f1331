// The edges of a solid (504), which its faces share.
import { endOf, startOf } from '../../construct/curves/chain.ts';
import {
  joinedCurves,
  reversedCurve,
  type Allowance,
  type PiecewiseCurve,
  type Range,
} from '../../construct/surfaces/piecewise.ts';
import { distance, type Vec3 } from '../../math/vec3.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { nearestOnPath, partOfPath, pathOfCurve, pathSize } from '../../topology/assemble/paths.ts';
import { rangeOf } from '../../topology/evaluate.ts';
import { READING_TOLERANCES } from '../tolerances.ts';
import { readCurve } from './curves.ts';
import type { Entity } from './file.ts';

const edgesOfList = cachedByIdentity<Entity, Map<number, PiecewiseCurve | undefined>>(() => new Map());

/** The same object for each use of the edge whose parameters begin at `at`. */
export function edgeCurveOf(list: Entity, at: number, allowance: Allowance): PiecewiseCurve | undefined {
  const known = edgesOfList(list);
  if (!known.has(at)) {
    const curve = readCurve(list.part(at), allowance);
    const [start, end] = [at + 1, at + 3].map((k) => list.optionalPart(k)?.point(3 * list.number(k + 1) - 1));
    known.set(at, curve && start && end ? between(curve, start, end) : curve);
  }
  return known.get(at);
}

/** A curve ought to run from one vertex to the other. Some programs give it backwards, or give the whole circle. */
function between(curve: PiecewiseCurve, start: Vec3, end: Vec3): PiecewiseCurve {
  const path = pathOfCurve(curve);
  const [first, last, reach] = [
    startOf(curve.nets),
    endOf(curve.nets),
    READING_TOLERANCES.vertex * pathSize(path),
  ];
  const isNear = (a: Vec3, b: Vec3): boolean => distance(a, b) <= reach;
  if (isNear(first, start) && isNear(last, end)) return { ...curve };
  if (isNear(first, end) && isNear(last, start)) return reversedCurve(curve);
  const [from, to] = [start, end].map((vertex) => nearestOnPath(path, vertex, reach)?.at);
  if (from === undefined || to === undefined) return { ...curve };
  const part = ([low, high]: Range): PiecewiseCurve => {
    const { breaks, nets } = partOfPath(path, low, high);
    return { nets, spans: nets.map((_, at) => ({ from: breaks[at], to: breaks[at + 1] })) };
  };
  const [low, high] = rangeOf(path);
  if (!isNear(first, last))
    return from === to ? { ...curve } : from < to ? part([from, to]) : reversedCurve(part([to, from]));
  if (isNear(first, start)) return part([low, to]);
  if (isNear(last, end)) return part([from, high]);
  return from < to && !isNear(start, end)
    ? part([from, to])
    : joinedCurves([part([from, high]), part([low, to])]);
}
