import { createRequire } from 'node:module';
import { build } from 'vite';

/**
 * A source file's exports, bundled as the product is. vite-node reads every imported name through a getter,
 * which makes tight loops several times slower than what ships.
 */
export async function bundled(entry) {
  const { output } = await build({
    configFile: false,
    logLevel: 'warn',
    resolve: { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
    ssr: { noExternal: true, external: ['rhino3dm', 'manifold-3d', 'replicad-opencascadejs'] },
    build: { ssr: entry, write: false, rolldownOptions: { output: { format: 'cjs', codeSplitting: false } } },
  });
  const exports = {};
  new Function('exports', 'require', output[0].code)(exports, createRequire(import.meta.url));
  return exports;
}
