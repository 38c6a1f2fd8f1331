// Builds everything into dist/, or only the targets that are named: `node scripts/build.js cli renderer`.
// `--out=FOLDER` builds into another folder.
import { chmodSync, copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { ensureInstalled, ROOT, run } from './install.js';

ensureInstalled();
const { build } = await import('vite');

const LICENSE_LIST = 'licenses.json';
/** A bundle for Node loads these from its own folder. */
const ENGINES = ['rhino3dm/rhino3dm.wasm', 'manifold-3d/manifold.wasm'];
/** Open CASCADE is 23 MB, so the bundles for Node share the renderer's copy. This is the way to it from them. */
const OPEN_CASCADE = {
  library: 'replicad-opencascadejs',
  file: 'replicad_single.wasm',
  folder: '../renderer/assets',
};
const OPEN_CASCADE_NOTICE = `Patchwright makes use of Open CASCADE Technology (https://dev.opencascade.org), under the LGPL 2.1.
It is the file dist/renderer/assets/${OPEN_CASCADE.file}, unchanged from the npm package ${OPEN_CASCADE.library},
and may be replaced by another build with the same interface. In the desktop app it is under app.asar.unpacked.`;

/** @type {import('vite').Plugin} */
const sharedOpenCascade = {
  name: 'shared-open-cascade',
  transform(code, id) {
    const { library, file, folder } = OPEN_CASCADE;
    return id.includes(`/${library}/`)
      ? code.replace(`new URL("${file}"`, `new URL("${folder}/${file}"`)
      : undefined;
  },
};

/**
 * A self-contained bundle for Node, so that neither an installer nor the package needs node_modules.
 * @param {string} entry
 * @param {string} file
 * @param {boolean} [codeSplitting] What is imported late goes into files beside it, which a call may never need.
 * @returns {import('vite').InlineConfig}
 */
function nodeBundle(entry, file, codeSplitting = false) {
  return {
    root: ROOT,
    configFile: false,
    plugins: [sharedOpenCascade],
    ssr: { noExternal: true, external: ['electron'] },
    resolve: {
      alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js', rhino3dm: 'rhino3dm/rhino3dm.module.js' },
    },
    build: {
      ssr: entry,
      target: 'node18',
      rolldownOptions: {
        output: {
          format: file.endsWith('.cjs') ? 'cjs' : 'es',
          entryFileNames: file,
          chunkFileNames: '[name]-[hash].js',
          codeSplitting,
        },
      },
    },
  };
}

/** @type {Record<string, import('vite').InlineConfig>} */
const TARGETS = {
  cli: nodeBundle('main/cli/main.ts', 'patchwright.js', true),
  library: nodeBundle('core/index.ts', 'index.js'),
  main: nodeBundle('main/desktop/main.ts', 'main.cjs'),
  preload: nodeBundle('main/desktop/preload.ts', 'preload.cjs'),
  renderer: { configFile: join(ROOT, 'vite.config.ts') },
};

/**
 * The library's one file of types: those of core/index.ts, and one for each command.
 * @param {string} outDir
 * @returns {Promise<void>}
 */
async function writeTypes(outDir) {
  const folder = mkdtempSync(join(tmpdir(), 'patchwright-types-'));
  const flags = [
    '--noEmit',
    'false',
    '--declaration',
    '--emitDeclarationOnly',
    '--noCheck',
    '--rootDir',
    'core',
    '--outDir',
    folder,
  ];
  run(process.execPath, [join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc'), '-p', 'core', ...flags]);
  const generator = nodeBundle('scripts/step-types.ts', 'step-types.mjs');
  await build({
    ...generator,
    logLevel: 'warn',
    build: { ...generator.build, outDir: folder, emptyOutDir: false },
  });
  const { STEP_TYPES } = await import(pathToFileURL(join(folder, 'step-types.mjs')).href);
  const declared = readFileSync(join(folder, 'index.d.ts'), 'utf8');
  writeFileSync(join(outDir, 'index.d.ts'), declared + STEP_TYPES);
  rmSync(folder, { recursive: true });
}

const { values, positionals: asked } = parseArgs({
  options: { out: { type: 'string' } },
  allowPositionals: true,
});
/** @type {Map<string, string>} */
const licenses = new Map();
for (const [name, config] of Object.entries(TARGETS).filter(
  ([each]) => asked.length === 0 || asked.includes(each),
)) {
  const outDir = resolve(values.out ?? join(ROOT, 'dist'), name);
  await build({
    ...config,
    logLevel: 'warn',
    build: { ...config.build, outDir, emptyOutDir: true, license: { fileName: LICENSE_LIST } },
  });
  for (const { name: library, version, identifier, text } of JSON.parse(
    readFileSync(join(outDir, LICENSE_LIST), 'utf8'),
  )) {
    licenses.set(library, `${library} ${version} (${identifier})\n\n${text ?? ''}`.trim());
  }
  rmSync(join(outDir, LICENSE_LIST));
  if (name === 'cli' || name === 'library')
    for (const engine of ENGINES)
      copyFileSync(join(ROOT, 'node_modules', engine), join(outDir, basename(engine)));
  if (name === 'cli' || name === 'library') {
    const { library, file, folder } = OPEN_CASCADE;
    cpSync(join(ROOT, 'node_modules', library, 'dist', file), join(outDir, folder, file));
  }
  if (name === 'cli') chmodSync(join(outDir, 'patchwright.js'), 0o755);
  if (name === 'library') await writeTypes(outDir);
  if (name !== 'renderer') continue;
  const notices = [...licenses.values()].sort().join(`\n\n${'-'.repeat(80)}\n\n`);
  writeFileSync(
    join(outDir, 'third-party-licenses.txt'),
    `Patchwright includes these libraries.\n\n${OPEN_CASCADE_NOTICE}\n\n${notices}\n`,
  );
}
