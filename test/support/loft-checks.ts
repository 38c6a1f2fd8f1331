import { expect } from 'vitest';
import { hullBounds } from '../../core/analysis/bounds.ts';
import { invertOnPatch } from '../../core/bezier/point-inversion.ts';
import { runStep } from '../../core/commands/run-step.ts';
import { netOf } from '../../core/model/shapes.ts';
import { SOUND } from './crossing-check.ts';
import { judged } from './lofts.ts';
import { made, samplesOf } from './modelling.ts';

const { PI, hypot, abs, max, min } = Math;

export function outcomeOf(steps) {
  const { document, notes = [] } = runStep(made(...steps.slice(0, -1)), steps.at(-1));
  return { document, notes, said: notes.map(({ text }) => text).join(' ') };
}

export const frusta = (rings) =>
  rings.slice(1).reduce((sum, [b, top], at) => {
    const [a, bottom] = rings[at];
    return sum + (PI * (top - bottom) * (a * a + a * b + b * b)) / 3;
  }, 0);
export const radiusOf = ([x, y]) => hypot(x, y);
const isInHull = (patch, point) => {
  const hull = hullBounds(netOf(patch));
  return point.every((value, axis) => value > hull.min[axis] - 1e-3 && value < hull.max[axis] + 1e-3);
};
export const gapTo = (patches, point) =>
  min(
    ...patches
      .filter((patch) => isInHull(patch, point))
      .map((patch) => invertOnPatch(netOf(patch), point).distance),
  );
export const expectThrough = ({ patches, curves }, tolerance) =>
  expect(max(...samplesOf(curves).map((point) => gapTo(patches, point)))).toBeLessThan(tolerance);
export const expectVolume = (document, volume) => {
  const solid = judged(document);
  expect(solid).toMatchObject(SOUND);
  expect(abs(solid.volume / volume - 1)).toBeLessThan(0.005);
  return solid;
};
export const continuitiesAcross = ({ joins }) =>
  new Set(joins.filter(({ a }) => a.edge[0] === 'v').map(({ continuity }) => continuity));
