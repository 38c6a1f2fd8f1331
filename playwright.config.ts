import { defineConfig, type PlaywrightTestConfig } from '@playwright/test';
import { GRAPHICS_FLAGS, installedBrowser, QUICK_GRAPHICS_FLAGS } from './scripts/browser.js';

function inBrowser(flags: readonly string[]): PlaywrightTestConfig['use'] {
  return {
    viewport: { width: 1280, height: 800 },
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: installedBrowser(), args: [...flags, '--disable-quic'] },
  };
}

/** All projects run on what is in dist/ and release/test/; `npm test` builds those first. */
export default defineConfig({
  // Drawing in software takes every core that there is.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: 'list',
  use: { actionTimeout: 15_000 },
  projects: [
    {
      name: 'browser',
      testDir: 'test/e2e/browser',
      use: inBrowser(QUICK_GRAPHICS_FLAGS),
    },
    { name: 'desktop', testDir: 'test/e2e/desktop' },
    { name: 'pictures', testDir: 'test/e2e/pictures', use: inBrowser(GRAPHICS_FLAGS) },
    { name: 'bench', testDir: 'test/bench', use: inBrowser(QUICK_GRAPHICS_FLAGS) },
    { name: 'soak', testDir: 'test/e2e/soak' },
  ],
});
