import { expect } from 'vitest';
import { runStep } from '../../core/commands/run-step.ts';
import { meshModel } from '../../core/formats/mesh/mesh-model.ts';
import { bodiesOf } from '../../core/model/bodies.ts';
import { expectSoundBody } from './body-check.ts';
import { judgeSolid, SOUND } from './crossing-check.ts';
import { made } from './modelling.ts';

export const circle = (name, radius, center = [0, 0, 0], plane = 'xy') => ({
  command: 'addCircle',
  radius,
  center,
  plane,
  name,
});
export const polyline = (name, points) => ({ command: 'drawCurve', by: 'lines', points, name });
export const line = (name, from, to) => ({ command: 'addLine', from, to, name });
export const arc = (name, from, through, to) => ({ command: 'addArc', from, through, to, name });

/** A closed polygon of pairs in a plane, such as 'xz', moved by `by`. */
export function polygon(name, pairs, plane = 'xy', by = [0, 0, 0]) {
  const points = pairs.map((pair) =>
    by.map((value, axis) => value + (pair[plane.indexOf('xyz'[axis])] ?? 0)),
  );
  return { ...polyline(name, points), closed: true };
}

export const box = (left, bottom, right, top) => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

/** The document after some steps, with what the last one said and warned of. */
export function outcomeOf(...steps) {
  const { document, notes = [] } = runStep(made(...steps.slice(0, -1)), steps.at(-1));
  const warnings = notes.filter(({ level }) => level === 'warning').map(({ text }) => text);
  return { document, notes, warnings };
}

/** The mesh is closed and free of crossings, and has this volume to 1%. */
export function expectSolid(document, volume, { tolerance = 0.02, ...more } = {}) {
  for (const body of bodiesOf(document)) expectSoundBody(body);
  const verdict = judgeSolid(meshModel(document, { tolerance }).scene.mesh);
  expect(verdict).toMatchObject({ ...SOUND, ...more });
  expect(Math.abs(verdict.volume / volume - 1)).toBeLessThan(0.01);
}
