// The built package, reached as its users reach it: through `bin` and `exports` in package.json.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const HERE = import.meta.dirname;

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export function node(args, cwd) {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, maxBuffer: Infinity }, (failure, out, error) =>
      resolve({ code: failure ? (failure.code ?? failure.signal) : 0, out, error }),
    );
  });
}

/** A project in a new folder that depends on the package at `root`, with a copy of `files/`. */
export async function projectUsing(root) {
  const folder = mkdtempSync(join(tmpdir(), 'patchwright-release-'));
  cpSync(join(HERE, 'files'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules', 'patchwright'), 'junction');
  const entry = createRequire(join(folder, 'package.json')).resolve('patchwright');
  return {
    folder,
    library: await import(pathToFileURL(entry).href),
    bin: join(root, readJson(root, 'package.json').bin.patchwright),
    compile: (...args) =>
      node(
        [
          join(root, 'node_modules', 'typescript', 'bin', 'tsc'),
          ...'--strict --target es2022 --module nodenext'.split(' '),
          ...args,
        ],
        folder,
      ),
  };
}
