// What the compiler makes of the built library's types. test/release has a program written against the first ones.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { COMMANDS } from '../../core/commands/catalog.ts';

const folder = mkdtempSync(join(tmpdir(), 'patchwright-typed-'));

beforeAll(
  () => void execFileSync(process.execPath, ['scripts/build.js', 'library', `--out=${folder}`]),
  300_000,
);
afterAll(() => rmSync(folder, { recursive: true }));

/** Those of the lines that the compiler objects to, and whatever else it says. */
function rejected(lines) {
  const head =
    "import { emptyModel, PatchwrightError, type CommandName, type Step } from './library/index.js';";
  writeFileSync(join(folder, 'typed.ts'), [head, ...lines].join('\n'));
  const flags =
    '--strict --declaration --emitDeclarationOnly --module preserve --pretty false typed.ts'.split(' ');
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [resolve('node_modules/typescript/bin/tsc'), ...flags],
    {
      cwd: folder,
      encoding: 'utf8',
    },
  );
  const complaints = (stdout + stderr).match(/^\S.*/gm) ?? [];
  return [...new Set(complaints.map((text) => lines[/^typed\.ts\((\d+)/.exec(text)?.[1] - 2] ?? text))];
}

const checked = (step) => `emptyModel().run([${step}] satisfies Step<CommandName>[]);`;

const jsonFilesIn = (path) =>
  readdirSync(path).flatMap((name) =>
    name.endsWith('.json') ? [JSON.parse(readFileSync(join(path, name), 'utf8'))] : [],
  );

it('has a type for every command, which every released script and every example fits', () => {
  const released = jsonFilesIn('test/release/scripts')
    .flatMap(Object.values)
    .flatMap(({ steps }) => steps);
  const steps = [...released, ...jsonFilesIn('assets/examples').flat()];
  expect(steps.length).toBeGreaterThan(400);
  const names = COMMANDS.map(({ name }) => `'${name}' satisfies Step<'${name}'>['command'];`);
  expect(rejected([...names, ...steps.map((step) => checked(JSON.stringify(step)))])).toEqual([]);
});

it('finds wrong arguments where a step is given its type, and nowhere else', () => {
  const wrongSteps = [
    "{ command: 'addSphre', radius: 1 }",
    "{ command: 'addSphere' }",
    "{ command: 'addSphere', radius: true }",
    "{ command: 'addSphere', radius: 1, centre: [0, 0, 0] }",
    "{ command: 'addSphere', radius: 1, height: 2 }",
    "{ command: 'addSphere', radius: 1, center: [0, 0] }",
    "{ command: 'addPatch', plane: 'zx' }",
    "{ command: 'grow', edges: [{ patch: 0, edge: 'left' }] }",
    "{ command: 'pin', points: [{ patch: 0, point: 'n' }] }",
    "{ command: 'flip', patch: { id: 'A' } }",
  ];
  const wrong = [
    ...wrongSteps.map(checked),
    "({ command: 'addBox', size: [1, 1, 1] }) satisfies Step<'addSphere'>;",
    "export type Unknown = Step<'addSphre'>;",
  ];
  const right = [
    ...wrongSteps.map((step) => `emptyModel().run([${step}]);`),
    checked("{ command: 'addSphere', radius: 'height/4', center: [0, 0, 'height'], live: true }"),
    checked("{ command: 'flip', patch: [{ id: 3 }, 'Lid', 0] }"),
    "const ball: Step<'addSphere'> = { command: 'addSphere', radius: 1 };",
    'export const plain: Step[] = [ball];',
    'export const inferred = plain.map((step) => step);',
    "export class Own extends PatchwrightError { code = 'OWN'; }",
    "export const isMine = (error: unknown) => error instanceof PatchwrightError && error.code === 'REFUSED';",
  ];
  expect(rejected([...wrong, ...right])).toEqual(wrong);
});
