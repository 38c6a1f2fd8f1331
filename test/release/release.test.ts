// What release 0.1.0 promised. See README.md before changing anything in this folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { differences, TOLERANCE } from './compare.ts';
import { contentsOf, followersIn, resultOfCall, resultOfScript, savedOf } from './observe.ts';
import { HERE, node, projectUsing, readJson } from './package-under-test.ts';

const ROOT = join(HERE, '..', '..');
const SURFACE = readJson(HERE, 'surface.json');
const CALLS = Object.entries(readJson(HERE, 'results', 'calls.json'));
const SCRIPTS = readdirSync(join(HERE, 'scripts')).flatMap((file) => {
  const results = readJson(HERE, 'results', file);
  return Object.entries(readJson(HERE, 'scripts', file)).map(([name, script]) => [
    name,
    script,
    results[name],
  ]);
});

/** A better mesher may choose other triangles, within its tolerance of the same shape. */
const MESH_SHARE = 0.02;
const RULES = { json: 'open', labels: 'among', warnings: 'kind' };
const RULES_OF_COMMAND = {
  // Where the worst of many equal values lies is decided by rounding.
  check: { where: 'kind' },
  eval: { errorBound: 'kind', operations: 'kind', methods: 'among' },
  mesh: {
    triangles: 'kind',
    quads: 'kind',
    vertices: 'kind',
    deviation: 'kind',
    size: MESH_SHARE,
    bounds: MESH_SHARE,
    area: MESH_SHARE,
    volume: MESH_SHARE,
  },
};

let project;

beforeAll(async () => {
  const built = await node([join(ROOT, 'scripts', 'build.js'), 'cli', 'library'], ROOT);
  expect(built.code, built.out + built.error).toBe(0);
  project = await projectUsing(ROOT);
}, 300_000);

afterAll(() => project && rmSync(project.folder, { recursive: true }));

describe('a released script', () => {
  it.each(SCRIPTS)('gives what it gave: %s', (_, script, frozen) => {
    expect(differences(frozen, resultOfScript(project, script))).toEqual([]);
  });

  it('exists for every command, parameter, choice and default', () => {
    const steps = SCRIPTS.flatMap(([, script]) => script.steps);
    const unused = Object.entries(SURFACE.commands).flatMap(([command, parameters]) =>
      Object.entries(parameters).flatMap(([key, { choices = [], hasDefault }]) => {
        const given = steps.filter((step) => step.command === command).map((step) => step[key]);
        return [
          ...(given.some((value) => value !== undefined) ? [] : ['at all']),
          ...(hasDefault && !given.includes(undefined) ? ['by default'] : []),
          ...choices.filter((choice) => !given.includes(choice)),
        ].map((use) => `${command} ${key} ${use}`);
      }),
    );
    expect(unused).toEqual([]);
  });
});

describe('a released call', () => {
  it.concurrent.each(CALLS)('gives what it gave: patchwright %s', async (call, frozen) => {
    const rules = { ...RULES, ...RULES_OF_COMMAND[call.split(' ')[0]] };
    expect(differences(frozen, await resultOfCall(project, call), rules)).toEqual([]);
  });

  it('serves a file with web', async () => {
    const server = spawn(process.execPath, [project.bin, 'web', 'pair.bpt', '--port', '0'], {
      cwd: project.folder,
    });
    const ended = once(server, 'close');
    onTestFinished(async () => {
      server.kill();
      await ended;
    });
    const [printed] = await Promise.race([once(server.stdout, 'data'), ended]);
    expect(String(printed)).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n$/);
  });

  it('exists for every subcommand and flag', () => {
    const calls = CALLS.filter(([, { code }]) => code !== 2).map(([call]) => call.split(' '));
    const unused = Object.entries(SURFACE.calls).flatMap(([command, flags]) =>
      [command, ...flags]
        .filter((word) => !calls.some((words) => words[0] === command && words.includes(word)))
        .map((word) => `${command} ${word}`),
    );
    // It runs until it is stopped, so the test above calls it.
    expect(unused).toEqual(['web --port']);
  });
});

describe('a document of format 1', () => {
  const names = readdirSync(join(HERE, 'files')).filter((name) => name.endsWith('.patchwright'));

  it.each(names)('opens whole, to the last bit, and again once it is saved: %s', (name) => {
    const { readModel } = project.library;
    const opened = readModel(name, readFileSync(join(HERE, 'files', name)));
    const stored = contentsOf(readJson(HERE, 'files', name));
    const followers = readJson(HERE, 'results', 'followers.json')[name];
    for (const model of [opened, readModel(name, opened.write(name).bytes)]) {
      expect(model.warnings).toEqual([]);
      expect(contentsOf(savedOf(model))).toEqual(stored);
      expect(differences(followers, followersIn(project.library, model))).toEqual([]);
    }
  });

  it('exists for every field, and no field is left out of the comparison', () => {
    const fieldsOf = (value, path = '') => {
      if (Array.isArray(value)) return value.flatMap((entry) => fieldsOf(entry, path));
      if (typeof value !== 'object') return [];
      return Object.entries(value).flatMap(([key, entry]) => [
        path + key,
        ...fieldsOf(entry, `${path}${key}.`),
      ]);
    };
    const stored = names.map((name) => readJson(HERE, 'files', name));
    const [used, compared] = [stored, stored.map(contentsOf)].map((each) => new Set(fieldsOf(each)));
    expect(SURFACE.fields.filter((field) => !used.has(field))).toEqual([]);
    expect(
      SURFACE.fields.filter((field) => !compared.has(field) && !/\bid$|^interpolations/.test(field)),
    ).toEqual(['version', 'nextId']);
  });
});

it('compiles and runs a program that uses the whole library', async () => {
  expect(await project.compile('program.ts')).toEqual({ code: 0, out: '', error: '' });
  const { out, error } = await node(['program.js'], project.folder);
  expect(error).toBe('');
  const rules = { exports: 'among', warnings: 'kind', volume: MESH_SHARE };
  expect(differences(readJson(HERE, 'results', 'program.json'), JSON.parse(out), rules)).toEqual([]);
});

describe('the comparison', () => {
  const frozen = { name: 'A', points: [[1, 2]] };

  it.each([
    { points: [[1, 2]] },
    { name: 'B', points: [[1, 2]] },
    { name: 'A', points: [[2, 1]] },
    { name: 'A', points: [[1, 2 + 2 * TOLERANCE]] },
    { name: 'A', points: [[1, NaN]] },
    { name: 'A', points: [[1, '2']] },
    { name: 'A', points: [[1, 2, 1]] },
    { name: 'A', points: [] },
  ])('finds a removal or a change: %j', (found) => {
    expect(differences({ json: frozen }, { json: found }, RULES)).not.toEqual([]);
  });

  it('lets reports and documents gain keys, but not a key of format 1', () => {
    expect(differences({ json: frozen }, { json: { ...frozen, added: 1 } }, RULES)).toEqual([]);
    const saved = (fields) => contentsOf({ ...fields, patches: [{ id: 1, ...frozen, ...fields }] });
    expect(differences(saved({}), saved({ added: 1 }))).toEqual([]);
    expect(differences(saved({}), saved({ hidden: true }))).toHaveLength(1);
  });
});
