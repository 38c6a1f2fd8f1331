import { beforeAll, expect, it, vi } from 'vitest';
import { OPEN_CASCADE } from '../../../../core/solids/engine.ts';
import { reloaded } from '../../../support/files.ts';
import { expectSolid, made } from '../../../support/solid-steps.ts';
import { totalVolume } from '../../../support/solids.ts';

vi.setConfig({ testTimeout: 120_000, hookTimeout: 120_000 });
beforeAll(() => OPEN_CASCADE.load());

const { PI } = Math;
const live = true;
const BOX = { command: 'addBox', center: [0, 0, 0], size: [40, 30, 20], name: 'Box', live };
const picks = (...points) => points.map((near) => ({ near }));
const [TOP, BOTTOM] = [picks([0, 0, 10]), picks([0, 0, -10])];
const UPRIGHT = picks([20, 15, 0], [-20, 15, 0], [20, -15, 0], [-20, -15, 0]);
const UPPER = picks([0, 15, 10], [0, -15, 10], [20, 0, 10], [-20, 0, 10]);
const rounded = (radius, edges = 'sharp', object = 'Box', name = 'Rounded') => ({
  command: 'fillet',
  object,
  edges,
  radius,
  name,
  live,
});
const shell = (thickness, open = [], object = 'Rounded') => ({
  command: 'shell',
  object,
  thickness,
  open,
  live,
});

/** Steiner's formula, for the box with its faces moved in by `depth` and its edges rounded. */
function volumeOfBox(radius, depth = 0) {
  const [a, b, c] = BOX.size.map((side) => side - 2 * (depth + radius));
  return (
    a * b * c +
    2 * radius * (a * b + b * c + c * a) +
    PI * radius ** 2 * (a + b + c) +
    (4 / 3) * PI * radius ** 3
  );
}

it('opens the top of a rounded box, and follows as the wall grows past the radius', async () => {
  const thin = made([BOX, rounded(3), shell(2, TOP)]);
  await expectSolid(thin, volumeOfBox(3) - volumeOfBox(1, 2) - 34 * 24 * 2);
  for (const thickness of [3, 4]) {
    const thick = made([{ command: 'editObject', object: 'Shell', set: { thickness } }], thin);
    const cavity = (40 - 2 * thickness) * (30 - 2 * thickness) * (20 - thickness);
    expect(totalVolume(reloaded(thick)) / (volumeOfBox(3) - cavity)).toBeCloseTo(1, 4);
  }
});

it('leaves a sharp cavity under roundings of two radii, and a round one under a wider', () => {
  const start = made([BOX, rounded(3, UPRIGHT, 'Box', 'Upright'), rounded(1, picks([0, 15, 10]), 'Upright')]);
  for (const [thickness, corner] of [
    [2, 1],
    [3.5, 0],
  ]) {
    const floor = (40 - 2 * thickness) * (30 - 2 * thickness) - (4 - PI) * corner ** 2;
    const hollow = made([shell(thickness)], start);
    expect((totalVolume(start) - totalVolume(hollow)) / (floor * (20 - 2 * thickness))).toBeCloseTo(1, 4);
  }
});

it('opens a rounded top and a sharp bottom together', () => {
  const start = made([BOX, rounded(3, UPPER)]);
  const [cup, tube] = [BOTTOM, [...BOTTOM, ...TOP]].map((open) => totalVolume(made([shell(2, open)], start)));
  expect(cup - tube).toBeCloseTo(34 * 24 * 2, 1);
  expect(totalVolume(start) - totalVolume(made([shell(3.5, [...BOTTOM, ...TOP])], start))).toBeCloseTo(
    33 * 23 * 20,
    1,
  );
});

it('opens a can with rounded rims', () => {
  const can = made([
    { command: 'addCylinder', radius: 10, height: 20, base: [0, 0, -10], name: 'Box' },
    rounded(1),
  ]);
  expect(totalVolume(can) - totalVolume(made([shell(2, TOP)], can))).toBeCloseTo(PI * 64 * 18, 1);
});

it('refuses a rounded plate that is thinner than two walls', () => {
  const plate = made([{ ...BOX, size: [40, 30, 5] }, rounded(1)]);
  expect(() => made([shell(3)], plate)).toThrow(
    /wall of 3 does not fit.*largest that was found to work is 2\.[34]/,
  );
});

it.each([
  ['sharp corners', 0],
  ['corners that are tighter than the wall', 2],
])('leaves no inner face for a small chamfer at the foot of a case with %s', (_, cornerRadius) => {
  const start = made([
    { command: 'addRectangle', size: [40, 30], cornerRadius, center: [0, 0, -10], name: 'Outline' },
    { command: 'extrude', curve: 'Outline', by: [0, 0, 20], caps: true, name: 'Box' },
    {
      command: 'chamfer',
      object: 'Box',
      distance: 0.8,
      edges: picks([0, 15, -10], [0, -15, -10], [20, 0, -10], [-20, 0, -10]),
      name: 'Rounded',
    },
  ]);
  expect((totalVolume(start) - totalVolume(made([shell(2.5, TOP)], start))) / (35 * 25 * 17.5)).toBeCloseTo(
    1,
    4,
  );
});
