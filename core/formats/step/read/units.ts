import { cachedByIdentity } from '../../../support/cache.ts';
import { wordOf, type Entity } from './entity.ts';

/** What the numbers of one representation mean. */
export interface Units {
  /** In a unit of length. Undefined where the file does not say. */
  readonly millimetres?: number;
  /** In a unit of angle. */
  readonly radians: number;
  /** The distance within which things touch, in the unit of length. */
  readonly tolerance: number;
}

export const UNSTATED: Units = { radians: 1, tolerance: 0 };

const PREFIXES: Readonly<Record<string, number>> = {
  KILO: 3,
  HECTO: 2,
  DECA: 1,
  DECI: -1,
  CENTI: -2,
  MILLI: -3,
  MICRO: -6,
  NANO: -9,
};

/** Programs round these, and some give them in the wrong unit, so the name decides. */
const NAMED: readonly (readonly [RegExp, number])[] = [
  [/^in(ch(es)?)?$/i, 25.4],
  [/^(foot|feet|ft)$/i, 304.8],
  [/^deg(rees?)?$/i, Math.PI / 180],
];

/** In millimetres or radians. */
function sizeOf(unit: Entity): number | undefined {
  return unit.blamed(() => {
    const si = unit.part('SI_UNIT');
    if (si) return 10 ** ((PREFIXES[wordOf(si.at(-2)) ?? ''] ?? 0) + (wordOf(si.at(-1)) === 'METRE' ? 3 : 0));
    const converted = unit.part('CONVERSION_BASED_UNIT');
    if (!converted) return undefined;
    const name = String(converted.at(-2));
    const size =
      NAMED.find(([pattern]) => pattern.test(name))?.[1] ?? amountOf(unit.asEntity(converted.at(-1)));
    if (size !== undefined && !(size > 0)) throw unit.error('is a unit of no size');
    return size;
  });
}

function amountOf(measure: Entity): number | undefined {
  const size = sizeOf(measure.entity(1));
  return size && measure.number(0) * size;
}

export const unitsOf = cachedByIdentity((context: Entity): Units => {
  const listed = (part: string): Entity[] => context.references(context.part(part)?.at(-1) ?? []);
  const [millimetres, radians = 1] = [
    ['LENGTH_UNIT', 'METRE'],
    ['PLANE_ANGLE_UNIT', 'RADIAN'],
  ].map(([kind, name]) => {
    const unit = listed('GLOBAL_UNIT_ASSIGNED_CONTEXT').find(
      (each) => each.is(kind) || wordOf(each.part('SI_UNIT')?.at(-1)) === name,
    );
    return unit && sizeOf(unit);
  });
  const gap = listed('GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT').find((each) =>
    each.optional(1)?.is('LENGTH_UNIT'),
  );
  return { millimetres, radians, tolerance: Math.max(0, ((gap && amountOf(gap)) ?? 0) / (millimetres ?? 1)) };
});
