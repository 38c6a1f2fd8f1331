import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

/** Open CASCADE keeps its name, so that the command line finds it and a user can replace it. */
const output = {
  assetFileNames: ({ names }: { names: string[] }): string =>
    `assets/[name]${names.includes('replicad_single.wasm') ? '' : '-[hash]'}[extname]`,
};

/** Chromium parses each file on a thread of its own, so what the start needs is cut into a few of about equal size. */
const codeSplitting = {
  groups: [
    { name: 'babylon', test: /node_modules[\\/]@babylonjs/, tags: ['$initial' as const] },
    { name: 'libraries', test: /node_modules/, tags: ['$initial' as const] },
  ],
};

/** The renderer. `npx vite` serves it with hot reload; scripts/build.js builds it. */
export default defineConfig({
  root: fileURLToPath(new URL('renderer', import.meta.url)),
  base: './',
  publicDir: '../assets/icons',
  assetsInclude: ['**/*.zip'],
  plugins: [react()],
  // Only this build of the engine finds its WebAssembly beside a bundle.
  resolve: { alias: { rhino3dm: 'rhino3dm/rhino3dm.module.js' } },
  worker: { format: 'es', rolldownOptions: { output } },
  build: {
    // The oldest Chromium that the desktop tests run on.
    target: 'chrome114',
    outDir: '../dist/renderer',
    emptyOutDir: true,
    rolldownOptions: { output: { ...output, codeSplitting } },
    chunkSizeWarningLimit: 1500,
  },
});
