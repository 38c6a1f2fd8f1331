// Holds the import rules of docs/contributing/architecture.md.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOT } from './install.js';

/** Each layer of the core imports only itself and those before it. */
const CORE_LAYERS = [
  'support',
  'math',
  'bezier',
  'construct',
  'adjacency',
  'topology',
  'analysis',
  'mesh',
  'model',
  'joins',
  'formats',
  'solids',
  'commands',
];
const CORE_PACKAGES = [
  'immer',
  'zod',
  'jsonc-parser',
  'papaparse',
  'fflate',
  'delaunator',
  '@kninnug',
  'robust-predicates',
  'rhino3dm',
  'manifold-3d',
];

/** Each folder of the renderer imports only itself and those before it. */
const RENDERER_LAYERS = [
  'host',
  'workers',
  'session',
  'camera',
  'state',
  'viewport',
  'tools',
  'widgets',
  'actions',
  'fields',
  'features',
  'panels',
  'styles',
];

/** What each folder of `main` may import besides itself and the core. Only the desktop has Electron. */
const MAIN_IMPORTS = new Map([
  ['files', []],
  ['cli', ['main/files/', 'package.json']],
  // The protocol is the messages between the main process and the page.
  ['desktop', ['main/files/', 'renderer/host/protocol.ts']],
]);

/**
 * A file directly in an area is an entry point, and may import any layer.
 * @param {string[]} layers
 * @param {string} file
 * @param {string} target
 * @returns {string | undefined}
 */
function layerFault(layers, file, target) {
  const [area, layer, below] = file.split('/');
  const targetLayer = target.split('/')[1];
  const [own, wanted] = [layers.indexOf(layer), layers.indexOf(targetLayer)];
  return below === undefined || (wanted >= 0 && wanted <= own)
    ? undefined
    : `${area}/${layer} may not import ${area}/${targetLayer}`;
}

/**
 * Why `file` may not import `specifier`, if it may not.
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined}
 */
export function importFault(file, specifier) {
  const [area] = file.split('/');
  if (!specifier.startsWith('.')) {
    const name = specifier.split('/')[0];
    if (name === 'replicad-opencascadejs')
      return file.startsWith('core/solids/') ? undefined : 'only core/solids knows the engine';
    if (area === 'core')
      return CORE_PACKAGES.includes(name) ? undefined : 'the core uses no platform or interface package';
    if (area === 'renderer' && (name.startsWith('node:') || name === 'electron')) {
      return 'the renderer reaches the outside only through its Host';
    }
    if (name === '@babylonjs' && !file.startsWith('renderer/')) return 'only the renderer draws';
    if (specifier === '@babylonjs/core') return 'import Babylon.js by its deep paths';
    const isElectron = name === 'electron' && !file.startsWith('main/desktop/');
    return isElectron ? 'the command line runs without Electron' : undefined;
  }
  const target = posix.join(posix.dirname(file), specifier);
  const [targetArea] = target.split('/');
  if (area === 'core')
    return targetArea === 'core' ? layerFault(CORE_LAYERS, file, target) : 'the core imports only the core';
  if (area === 'renderer' && targetArea === 'renderer') return layerFault(RENDERER_LAYERS, file, target);
  const folder = file.split('/')[1];
  const [owner, allowed] =
    area === 'main'
      ? [`main/${folder}`, [`main/${folder}/`, 'core/', ...(MAIN_IMPORTS.get(folder) ?? [])]]
      : [area, ['core/', 'assets/', 'docs/', 'package.json']];
  return allowed.some((start) => target.startsWith(start)) ? undefined : `${owner} may not import ${target}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const area of ['core', 'main', 'renderer']) {
    for (const entry of readdirSync(join(ROOT, area), { recursive: true, encoding: 'utf8' })) {
      const file = `${area}/${entry.replaceAll('\\', '/')}`;
      if (!/\.tsx?$/.test(file)) continue;
      const source = readFileSync(join(ROOT, file), 'utf8');
      for (const [, specifier] of source.matchAll(/(?:\bfrom |^import |\bimport\(\s*)'([^']+)'/gm)) {
        const fault = importFault(file, specifier);
        if (!fault) continue;
        console.error(`${file} imports ${specifier}: ${fault}.`);
        process.exitCode = 1;
      }
    }
  }
}
