import { expect, test } from '@playwright/test';
import { OPEN_CASCADE } from '../../../core/solids/engine.ts';
import { attempted } from '../../../core/commands/objects/attempt.ts';
import { after, made } from '../../support/modelling.ts';
import { seeded } from '../../support/random.ts';
import { totalVolume } from '../../support/solids.ts';

const COUNT = 80;
const { PI } = Math;

/** Corners on an ellipse, unevenly spaced and rounded to six digits. */
function convexOutline(random, size) {
  const count = 3 + Math.floor(5 * random());
  const stretch = 0.6 + 0.4 * random();
  return Array.from({ length: count }, (_, at) => {
    const angle = (2 * PI * (at + 0.4 * random())) / count;
    return [size * Math.cos(angle), stretch * size * Math.sin(angle)].map((value) =>
      Number(value.toPrecision(6)),
    );
  });
}

/** The area and the length of a convex outline whose sides have moved in by `depth`. */
function inset(corners, depth) {
  let [area, length, tangents] = [0, 0, 0];
  corners.forEach(([x, y], at) => {
    const [[px, py], [nx, ny]] = [corners.at(at - 1), corners[(at + 1) % corners.length]];
    area += (x * ny - y * nx) / 2;
    length += Math.hypot(nx - x, ny - y);
    tangents += Math.tan((Math.atan2(ny - y, nx - x) - Math.atan2(y - py, x - px)) / 2);
  });
  return { area: area - length * depth + tangents * depth ** 2, length: length - 2 * tangents * depth };
}

/** Steiner's formula, for the prism shrunk by `depth` and then grown by a ball. */
function prismVolume(corners, height, depth, radius) {
  const [{ area, length }, h] = [inset(corners, depth), height - 2 * depth];
  return (
    area * h +
    radius * (2 * area + length * h) +
    PI * radius ** 2 * (length / 2 + h) +
    (4 / 3) * PI * radius ** 3
  );
}

test('shells of rounded prisms have the volumes of their closed forms, or are refused', async () => {
  test.setTimeout(3_600_000);
  await OPEN_CASCADE.load();
  const random = seeded(11);
  let refused = 0;
  for (let number = 0; number < COUNT; number++) {
    const size = 10 ** (4 * random() - 1.5);
    const [corners, height] = [convexOutline(random, size), (0.4 + random()) * size];
    const radius = (0.01 + 0.07 * random()) * size;
    const thickness = number % 5 === 0 ? radius : (0.01 + 0.07 * random()) * size;
    const open = number % 3 === 0 ? [] : [{ near: [0, 0, height] }];
    const prism = made(
      {
        command: 'drawCurve',
        points: corners.map((at) => [...at, 0]),
        closed: true,
        corners: [...corners.keys()],
        name: 'Outline',
      },
      { command: 'extrude', curve: 'Outline', by: [0, 0, height], caps: true, name: 'Prism' },
      { command: 'fillet', object: 'Prism', edges: 'sharp', radius, name: 'Rounded' },
    );
    const hollow = attempted(() => after(prism, { command: 'shell', object: 'Rounded', thickness, open }));
    const depth = Math.max(radius, thickness);
    const expected =
      prismVolume(corners, height, radius, radius) -
      prismVolume(corners, height, depth, depth - thickness) -
      open.length * thickness * inset(corners, depth).area;
    if (hollow) expect(totalVolume(hollow) / expected, `prism ${number}`).toBeCloseTo(1, 3);
    else refused++;
  }
  console.log(`${refused} of ${COUNT} were refused.`);
  expect(refused).toBeLessThanOrEqual(0.05 * COUNT);
});
