import type { TensorNet } from '../../bezier/net.ts';
import { startOf } from '../../construct/curves/chain.ts';
import { tensorOf } from '../../construct/surfaces/nets.ts';
import { mapPoint } from '../../math/affine.ts';
import { patchNormal } from '../../bezier/normal.ts';
import { breaksOfSpans } from '../../topology/assemble/paths.ts';
import { pieceAt } from '../../topology/evaluate.ts';
import { offsetSurface } from '../../construct/surfaces/offset.ts';
import { LimitError, UserError } from '../../support/user-error.ts';
import { dot, normalize, subtract } from '../../math/vec3.ts';
import type { Basis } from '../../construct/surfaces/b-spline-pieces.ts';
import { controlPoints, splineSurface } from '../splines/b-splines.ts';
import {
  domainOf,
  mappedSurface,
  polyline,
  reversedCurve,
  type Allowance,
  type PiecewiseCurve,
  type PiecewiseSurface,
} from '../../construct/surfaces/piecewise.ts';
import { extruded, revolved, ruled } from '../../construct/surfaces/swept.ts';
import { cubicPoints, readCurve, spansAt } from './curves.ts';
import type { Entity } from './file.ts';
import { placementOf } from './placement.ts';

/** What the readers of one file share. */
export interface Context {
  readonly allowance: Allowance;
  /** The ruled and offset surfaces that are not exact. */
  readonly approximated: Set<Entity>;
}

type SurfaceReader = (entity: Entity, context: Context) => PiecewiseSurface | undefined;

const READERS: Readonly<Record<number, SurfaceReader | undefined>> = {
  114: bicubicSpline,
  118: ruledSurface,
  120: revolution,
  122: tabulatedCylinder,
  128: bSpline,
  140: offset,
};

const known = new WeakMap<Entity, PiecewiseSurface | undefined>();

/** With its transform applied. Undefined for a kind that is not read, or has no end. */
export function readSurface(entity: Entity, context: Context): PiecewiseSurface | undefined {
  if (!known.has(entity)) {
    const surface = entity.blamed(() => READERS[entity.type]?.(entity, context));
    known.set(entity, surface && mappedSurface(surface, placementOf(entity)));
  }
  return known.get(entity);
}

function bSpline(entity: Entity, { allowance }: Context): PiecewiseSurface {
  const counts = [entity.count(1) + 1, entity.count(2) + 1];
  const degrees = [entity.count(3), entity.count(4)];
  const inU = entity.numbers(10, counts[0] + degrees[0] + 1);
  const inV = entity.numbers(10 + inU.length, counts[1] + degrees[1] + 1);
  const [at, count] = [10 + inU.length + inV.length, counts[0] * counts[1]];
  const control = controlPoints(entity.numbers(at + count, 3 * count), entity.numbers(at, count));
  const basis = (knots: number[], axis: number): Basis => ({
    degree: degrees[axis],
    knots,
    range: [entity.optional(at + 4 * count + 2 * axis), entity.optional(at + 4 * count + 2 * axis + 1)],
  });
  return splineSurface([basis(inU, 0), basis(inV, 1)], control, allowance);
}

/** Form 0 joins points at equal shares of the rails' lengths, and form 1 of their parameters. */
function ruledSurface(entity: Entity, { allowance, approximated }: Context): PiecewiseSurface | undefined {
  const [first, second] = [entity.part(1), entity.part(2)].map((rail) =>
    rail.type === 116 ? stationary(rail) : readCurve(rail, allowance),
  );
  if (!first || !second) return undefined;
  const rails = [first, entity.optional(3) === 1 ? reversedCurve(second) : second];
  const { surface, exact } = ruled(rails, entity.form === 0, allowance);
  if (!exact) approximated.add(entity);
  return surface;
}

/** A normal that is given back to front turns the distance round. Programs put all kinds of other vectors there. */
const OPPOSITE = -0.9;

function offset(entity: Entity, context: Context): PiecewiseSurface | undefined {
  const base = readSurface(entity.part(5), context);
  if (!base) return undefined;
  const [[i, u], [j, v]] = [base.u, base.v].map((spans) => {
    const [from, to] = domainOf(spans);
    return pieceAt(breaksOfSpans(spans), (from + to) / 2);
  });
  const isOpposite = dot(patchNormal(base.nets[i][j], u, v), normalize(entity.point(1))) < OPPOSITE;
  const by = (isOpposite ? -1 : 1) * entity.number(4);
  try {
    const surface = offsetSurface(base, by, context.allowance);
    context.approximated.add(entity);
    return surface;
  } catch (error) {
    // One that cannot be fitted is left out and counted, like a kind that is not read.
    if (error instanceof UserError && !(error instanceof LimitError)) return undefined;
    throw error;
  }
}

function stationary(entity: Entity): PiecewiseCurve {
  const point = mapPoint(placementOf(entity), entity.point(1));
  return polyline([point, point]);
}

function revolution(entity: Entity, { allowance }: Context): PiecewiseSurface | undefined {
  const [line, curve] = [entity.part(1), readCurve(entity.part(2), allowance)];
  if (line.type !== 110) throw entity.error(`its axis, entry ${line.pointer}, is not a line.`);
  const [start, end] = [1, 4].map((at) => mapPoint(placementOf(line), line.point(at)));
  return (
    curve && revolved(curve, start, subtract(end, start), [entity.number(3), entity.number(4)], allowance)
  );
}

function tabulatedCylinder(entity: Entity, { allowance }: Context): PiecewiseSurface | undefined {
  const curve = readCurve(entity.part(1), allowance);
  return curve && extruded(curve, subtract(entity.point(2), startOf(curve.nets)));
}

/** 48 coefficients for each patch, of x, y and z in turn, with s fastest. A filler follows each row. */
function bicubicSpline(entity: Entity, { allowance }: Context): PiecewiseSurface {
  const u = spansAt(entity, 5, entity.count(3));
  const v = spansAt(entity, 6 + u.length, entity.count(4));
  allowance.spend(u.length * v.length, 16);
  const powers = [0, 1, 2, 3];
  const nets = u.map((inU, i) =>
    v.map((inV, j): TensorNet => {
      const values = entity.numbers(7 + u.length + v.length + 48 * (i * (v.length + 1) + j), 48);
      const columns = powers.map((t) =>
        cubicPoints(
          powers.map((s) => [values[4 * t + s], values[16 + 4 * t + s], values[32 + 4 * t + s]]),
          inU.to - inU.from,
        ),
      );
      const rows = powers.map((s) =>
        cubicPoints(
          columns.map((column) => column[s]),
          inV.to - inV.from,
        ),
      );
      return tensorOf([3, 3], (s, t) => rows[s][t]);
    }),
  );
  return { u, v, nets };
}
