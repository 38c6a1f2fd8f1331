import { existsSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { patchwright, scratch } from '../support/cli.ts';
import { readPath } from '../support/files.ts';
import { freed } from '../support/objects.ts';
import { expectJoinsHold } from '../support/seams.ts';

const NAMES = readdirSync('assets/examples').flatMap((file) => /(.*)\.json$/.exec(file)?.[1] ?? []);
const SOLIDS = ['stool', 'vase', 'wing'];

it('has six examples, each with its picture', () => {
  expect(NAMES.filter((name) => existsSync(`assets/examples/${name}.webp`))).toHaveLength(6);
});

it.each(NAMES)('builds the %s with no warning, with joins that hold', async (name) => {
  const { file } = scratch();
  const built = await patchwright('run', `assets/examples/${name}.json`, '-o', file('a.patchwright'));
  expect([built.code, built.error.includes('warning')]).toEqual([0, false]);
  const document = freed(readPath(file('a.patchwright')).document);
  expect(document.joins.length).toBeGreaterThan(4);
  expectJoinsHold(document);
  const report = JSON.parse(
    (await patchwright('mesh', file('a.patchwright'), '-o', file('a.stl'), '--json')).out,
  );
  expect([report.openEdges === 0, report.nonManifoldEdges, report.misorientedEdges]).toEqual([
    SOLIDS.includes(name),
    0,
    0,
  ]);
});
