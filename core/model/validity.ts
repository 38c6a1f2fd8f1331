import { pointCount } from '../bezier/net.ts';
import { isInRange, LIMITS } from '../support/limits.ts';
import type { Geometry } from './shapes.ts';

export function coordinateFault(value: number): string | undefined {
  return Math.abs(value) <= LIMITS.coordinate
    ? undefined
    : `the coordinate ${value} is not within ±${LIMITS.coordinate.toExponential()}`;
}

export function weightFault(weight: number): string | undefined {
  if (!(weight > 0)) return `the weight ${weight} is not positive`;
  return weight >= 1 / LIMITS.weight && weight <= LIMITS.weight
    ? undefined
    : `the weight ${weight} is not between ${1 / LIMITS.weight} and ${LIMITS.weight.toExponential()}`;
}

export function degreeFault(degree: number): string | undefined {
  return Number.isInteger(degree) && degree >= 1 && degree <= LIMITS.degree
    ? undefined
    : `the degree ${degree} is not a whole number from 1 to ${LIMITS.degree}`;
}

function firstFault(
  values: readonly number[],
  faultOf: (value: number) => string | undefined,
): string | undefined {
  for (let at = 0; at < values.length; at++) {
    const fault = faultOf(values[at]);
    if (fault) return fault;
  }
  return undefined;
}

/** Why a shape could not be saved and read again, if anything. */
export function geometryFault(geometry: Geometry): string | undefined {
  const { degree, points, weights } = geometry;
  const count = pointCount(geometry);
  const complete = points.length === 3 * count && (!weights || weights.length === count);
  return (
    firstFault(typeof degree === 'number' ? [degree] : degree, degreeFault) ??
    (complete ? undefined : `its degree needs ${count} points, not ${points.length / 3}`) ??
    firstFault(weights ?? [], weightFault) ??
    (isInRange(points) ? undefined : firstFault(points, coordinateFault))
  );
}
