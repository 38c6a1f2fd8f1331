import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { patchwright, scratch } from '../../support/cli.ts';
import { expectClose } from '../../support/close.ts';
import { readPath, textOf } from '../../support/files.ts';
import { hillsBpt } from '../../support/hill.ts';
import { documentOf, sphereNets } from '../../support/models.ts';

describe('info', () => {
  it('gives the counts, area and bounds of the surface itself', async () => {
    const { code, out } = await patchwright(
      'info',
      scratch().file('ball.bv', textOf('a.bv', documentOf(sphereNets(2)))),
      '--json',
    );
    const { area, volume, centroid, bounds, ...rest } = JSON.parse(out);
    expect([code, rest]).toMatchObject([0, { patches: 8, curves: 0, unit: 'mm', warnings: [] }]);
    expectClose([area, bounds.min, bounds.max], [16 * Math.PI, [-2, -2, -2], [2, 2, 2]], 1e-10);
    expectClose([volume, centroid], [(32 / 3) * Math.PI, [0, 0, 0]], 1e-9);
  });

  it('refuses a file past the size limit without reading it', async () => {
    const path = scratch().file('huge.bpt', '');
    truncateSync(path, 5e9);
    expect(await patchwright('info', path)).toEqual({
      code: 1,
      out: '',
      error: `${path}: the file is larger than the limit of 500 MB.\n`,
    });
  });
});

describe('convert', () => {
  it('passes a model through every format unchanged', async () => {
    const { file } = scratch();
    const names = ['in.bpt', 'a.BV', 'b.patchwright', 'c.bpt'];
    file(names[0], hillsBpt(3));
    for (let at = 1; at < names.length; at++)
      await patchwright('convert', file(names[at - 1]), '-o', file(names[at]));
    expect(readFileSync(file('c.bpt'), 'utf8')).toBe(hillsBpt(3));
  });
});

describe('run', () => {
  it('applies a script, naming patches by position or by name', async () => {
    const { file } = scratch();
    const script = [
      { command: 'movePoint', patch: 'Patch 2', point: [2, 1], by: [0, 0, 0.5] },
      { command: 'delete', patch: 0 },
    ];
    const { code } = await patchwright(
      'run',
      file('s.json', JSON.stringify(script)),
      file('in.bpt', hillsBpt(2)),
      '-o',
      file('out.patchwright'),
    );
    const { patches } = readPath(file('out.patchwright')).document;
    expect([code, patches.length, patches[0].points.slice(27, 30)]).toEqual([0, 1, [50, 10, 12.5]]);
  });

  it.each([
    ['{"command": "fly"}', 'step 2 (fly): There is no command "fly".'],
    [
      '{"command": "movePoint", "patch": 7, "point": [0, 0], "by": [0, 0, 1]}',
      'step 2 (movePoint): There is no patch 7: the model has 1 patch, counted from 0.',
    ],
    [
      '{"command": "movePoint", "patch": 0, "point": [4, 0], "by": [0, 0, 1]}',
      'step 2 (movePoint): "Patch 1", of degree 3 × 3, has no point [4, 0].',
    ],
    ['{"command": "movePoint", "patch": 0, "point": [0, 0]}', 'step 2 (movePoint): "by" is missing.'],
    ['{"command": "addPatch", "degree": [3, 40]}', 'step 2 (addPatch): "degree[1]": must be at most 32.'],
    [
      '{"command": "delete", "pach": 0}',
      'step 2 (delete): There is no parameter "pach"; it takes "patch", "curve" or "handles".',
    ],
    ['7', 'step 2: Expected an object with a "command".'],
  ])('is all or nothing, and names the line of %s', async (step, message) => {
    const { file, folder } = scratch();
    const result = await patchwright(
      'run',
      file('s.json', `[\n{"command": "addPatch"},\n${step}\n]`),
      '-o',
      file('out.bpt', 'old'),
    );
    expect(result).toEqual({ code: 1, out: '', error: `${file('s.json')}, line 3: ${message}\n` });
    expect([readFileSync(file('out.bpt'), 'utf8'), readdirSync(folder)]).toEqual([
      'old',
      ['out.bpt', 's.json'],
    ]);
  });
});

describe('exit codes', () => {
  it.each([
    [[]],
    [['fly']],
    [['info']],
    [['convert', 'a.bpt']],
    [['info', 'a.bpt', '--jsn']],
    [['web', '--port', 'x']],
  ])('is 2 for the call %j', async (args) => {
    expect(await patchwright(...args)).toMatchObject({ code: 2, out: '' });
  });

  it('is 1, with a sentence, for a file that is missing or cannot be written', async () => {
    const { file } = scratch();
    expect(await patchwright('info', file('none.bpt'))).toEqual({
      code: 1,
      out: '',
      error: `${file('none.bpt')}: it cannot be read: there is no such file or folder.\n`,
    });
    const { code, error } = await patchwright('convert', file('a.bpt', hillsBpt(1)), '-o', file('none/b.bv'));
    expect([code, error]).toEqual([
      1,
      `${file('none/b.bv')}: it cannot be written: there is no such file or folder.\n`,
    ]);
  });
});
