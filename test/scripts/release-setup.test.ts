import { validateWorkflow } from '@action-validator/core';
import Ajv from 'ajv';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { parse } from 'yaml';

const config = parse(readFileSync('electron-builder.yml', 'utf8'));
const require = createRequire(import.meta.url);

it("has a workflow that fits GitHub's schema", () => {
  const workflow = readFileSync('.github/workflows/release.yml', 'utf8');
  expect(validateWorkflow(workflow).errors).toEqual([]);
  expect(validateWorkflow(workflow.replace('runs-on', 'run-on')).errors).not.toEqual([]);
});

it("has a builder configuration that fits electron-builder's schema, with the fuses set for releases", () => {
  const schema = JSON.parse(readFileSync('node_modules/app-builder-lib/scheme.json', 'utf8'));
  const validate = new Ajv({ strict: false, logger: false }).compile(schema);
  expect([validate(config), validate.errors]).toEqual([true, null]);
  expect(validate({ ...config, nsis: { oneClik: false } })).toBe(false);
  expect(config.electronFuses).toMatchObject({ runAsNode: false, enableNodeCliInspectArguments: false });
});

it('unpacks each start of the portable build into a folder of its own', () => {
  // The target cannot be built here, so this runs the lines of electron-builder that make the choice.
  const source = readFileSync(require.resolve('app-builder-lib/out/targets/nsis/NsisTarget.js'), 'utf8');
  const [choice] = /if \(.*unpackDirName.*\) \{\s*defines\.UNPACK_DIR_NAME = [^}]*\}/.exec(source);
  const sharedFolder = (unpackDirName) => {
    const defines = {};
    runInNewContext(choice, {
      unpackDirName,
      defines,
      builder_util_1: { generateKsuid: () => 'of the build' },
    });
    return defines.UNPACK_DIR_NAME;
  };
  expect([undefined, false].map(sharedFolder)).toEqual(['of the build', 'of the build']);
  expect(sharedFolder(config.portable.unpackDirName)).toBeUndefined();
});

it('starts the AppImage with the sandbox', async () => {
  const { default: AppImageTarget } = require('app-builder-lib/out/targets/appimage/AppImageTarget.js');
  const commandOf = (settings) => {
    const packager = { config: settings, platformSpecificBuildOptions: settings.linux, appInfo: {} };
    return new AppImageTarget('', packager, { computeDesktopEntry: async (_, exec) => exec }).desktopEntry
      .value;
  };
  expect(await commandOf({ ...config, appImage: undefined })).toBe('AppRun --no-sandbox %U');
  expect(await commandOf(config)).toBe('AppRun %U');
});
