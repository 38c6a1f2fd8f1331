import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

/** The renderer. `npx vite` serves it with hot reload; scripts/build.js builds it. */
export default defineConfig({
  root: fileURLToPath(new URL('renderer', import.meta.url)),
  base: './',
  publicDir: '../assets/icons',
  plugins: [react()],
  // Only this build of the engine finds its WebAssembly beside a bundle.
  resolve: { alias: { rhino3dm: 'rhino3dm/rhino3dm.module.js' } },
  worker: { format: 'es' },
  build: {
    // The oldest Chromium that the desktop tests run on.
    target: 'chrome114',
    outDir: '../dist/renderer',
    emptyOutDir: true,
    chunkSizeWarningLimit: 3000,
  },
});
