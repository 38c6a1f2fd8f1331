import { describe, expect, it } from 'vitest';
import { runStep } from '../../../../core/commands/run-step.ts';
import { made } from '../../../support/modelling.ts';

/** Away from the curves' own joints, and rounded to six digits as a user's would be. */
const at = (distance, z = 0) =>
  [Math.cos(0.3), Math.sin(0.3), 0].map((part, axis) =>
    Number((axis === 2 ? z : distance * part).toPrecision(6)),
  );
const circle = (radius, center) => ({ command: 'addCircle', radius, center });

function touchesOf(curves, step) {
  const start = made(...curves);
  const { notes = [] } = runStep(start, { curve: [...start.curves.keys()], ...step });
  return notes.filter(({ text }) => text.startsWith('Two outlines touch'));
}

const EXTRUDED = { command: 'extrude', by: [0, 0, 5], caps: true };

describe.each([
  ['warns', 0, 1],
  ['says nothing, with a wall of 0.05,', 0.05, 0],
])('%s of a hole', (_, wall, count) => {
  it.each([
    ['at the rim of a disc', [circle(20, at(0)), circle(5, at(15 - wall))], EXTRUDED],
    [
      'at a side of a plate',
      [{ command: 'addRectangle', size: [40, 30] }, circle(5, [3.3, 10 - wall, 0])],
      EXTRUDED,
    ],
    ['at another hole', [circle(20, at(0)), circle(5, at(-5)), circle(3, at(3 + wall))], EXTRUDED],
    [
      'at one end of a loft',
      [circle(20, at(0)), circle(5, at(0)), circle(20, at(0, 30)), circle(5, at(15 - wall, 30))],
      { command: 'loft', caps: true },
    ],
    [
      'in the profile of a ring',
      [circle(20, at(0)), circle(5, at(15 - wall))],
      { command: 'revolve', axis: [0, 1, 0], center: [-50, 0, 0] },
    ],
  ])('%s', (__, curves, step) => expect(touchesOf(curves, step)).toHaveLength(count));
});
