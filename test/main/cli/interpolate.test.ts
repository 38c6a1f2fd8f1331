import { interpolationsOf } from '../../support/objects.ts';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { patchwright, scratch } from '../../support/cli.ts';
import { readPath } from '../../support/files.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const RUNGE = [0, 1, 2]
  .map((y) =>
    Array.from({ length: 11 }, (_, k) => `${k / 5 - 1} ${y} ${1 / (1 + 25 * (k / 5 - 1) ** 2)}`).join('\n'),
  )
  .join('\n\n');

async function interpolate(text, ...args) {
  const { file } = scratch();
  const result = await patchwright(
    'interpolate',
    file('points.xyz', text),
    '-o',
    file('out.patchwright'),
    ...args,
  );
  return {
    ...result,
    document: existsSync(file('out.patchwright')) ? readPath(file('out.patchwright')).document : undefined,
  };
}

test('interpolate writes joined patches, and says how it read the file', async () => {
  const { document, out, error } = await interpolate(
    RUNGE,
    '--degree',
    '5',
    '--spacing',
    'chord',
    '--unit',
    'm',
  );
  expect([
    document.patches.length,
    document.joins.length,
    interpolationsOf(document),
    document.unit,
    error,
  ]).toEqual([20, 28, [], 'm', '']);
  expect(new Set(document.joins.map(({ continuity }) => continuity))).toEqual(new Set(['C4']));
  expect(out).toMatch(/3 × 11 points[^]*20 patches of degree 5 × 5, joined C4/);
  expect((await interpolate(RUNGE, '--live')).document.objects).toHaveLength(1);
});

test('one patch is written with a warning that offers the network; a fit gives its error', async () => {
  const { code, document, error } = await interpolate(RUNGE, '--single');
  expect([code, document.patches[0].degree]).toEqual([0, [2, 10]]);
  expect(error).toMatch(/warning: One patch overshoots.*Leave out --single/);
  expect((await interpolate(RUNGE, '--fit', '1,4')).out).toMatch(
    /degree 1 × 4\. Error: up to 0\.\d+ mm, at row \d, column 6/,
  );
});

test.each([
  [RUNGE.replace(/\n.*/, ''), [], 1, /points.xyz, line 1: row 1, which starts here, has 10 points/],
  [
    Array.from({ length: 40 }, (_, k) => `${k % 7} 1 ${k % 3} 5`).join('\n'),
    ['--single'],
    1,
    /limit is 32\. Leave out --single/,
  ],
  [RUNGE, ['--degree', '4'], 2, /Give 3, 5 or 1/],
  [RUNGE, ['--spacing', 'even'], 2, /centripetal/],
])('a failure writes nothing (%#)', async (text, args, code, message) => {
  const result = await interpolate(text, ...args);
  expect([result.code, result.document]).toEqual([code, undefined]);
  expect(result.error).toMatch(message);
});

test.skipIf(!hasShared)(
  "other programs' point files are understood",
  async () => {
    const sizes = {};
    for (const name of readdirSync(sharedPath('samples/points'))) {
      const { out, error } = await interpolate(readFileSync(sharedPath(`samples/points/${name}`)));
      sizes[name] = out.split('\n')[0] + error;
    }
    expect(sizes).toMatchObject({
      'airfoil_clarky_lednicer.dat': 'An airfoil: 121 points.',
      'airfoil_e387_selig.dat': 'An airfoil: 61 points.',
      'glass_grid.xyz': 'A grid of x y z points: 16 × 16 points.',
      'hull_cartopper_offsets.csv': 'A table of offsets: 13 × 3 points.',
      'hull_series60_offsets.txt': 'A matrix of heights: 8 × 13 points.',
      'mt_bruno_heights.csv': 'A matrix of heights: 24 × 25 points.',
      'volcano_heights.csv': 'A matrix of heights: 61 × 87 points.',
    });
  },
  30_000,
);
