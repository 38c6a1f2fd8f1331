import { defineConfig } from 'vitest/config';

const ALL = 'test/**/*.test.ts';
/** These mock modules, or keep state in them. The others share theirs, which saves loading the core for each file. */
const ISOLATED = ['test/{main,renderer,library}/**/*.test.ts'];

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: { name: 'shared', include: [ALL], exclude: ISOLATED, isolate: false, restoreMocks: true },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
});
