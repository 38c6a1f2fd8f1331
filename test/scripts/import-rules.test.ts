import { expect, it } from 'vitest';
import { importFault } from '../../scripts/check-imports.js';

it.each([
  ['core/bezier/net.ts', '../model/shapes.ts'],
  ['core/mesh/a.ts', 'node:fs'],
  ['core/mesh/a.ts', '../../renderer/state/view.ts'],
  ['renderer/state/a.ts', 'electron'],
  ['renderer/state/a.ts', '../../main/files/site.ts'],
  ['renderer/viewport/a.ts', '@babylonjs/core'],
  ['renderer/state/a.ts', '../viewport/picking.ts'],
  ['renderer/viewport/scene/a.ts', '../../tools/drags.ts'],
  ['renderer/session/a.ts', '../state/editor.ts'],
  ['renderer/actions/a.ts', '../features/all.ts'],
  ['renderer/panels/a.ts', '../connect-host.ts'],
  ['renderer/unlisted/a.ts', '../state/editor.ts'],
  ['main/cli/a.ts', 'electron'],
  ['main/cli/a.ts', '../desktop/log.ts'],
  ['main/cli/a.ts', '../../renderer/host/protocol.ts'],
  ['main/files/a.ts', '../desktop/log.ts'],
  ['main/files/a.ts', '../cli/terminal.ts'],
  ['main/files/a.ts', '../../renderer/host/protocol.ts'],
  ['main/files/a.ts', 'electron'],
  ['main/unlisted/a.ts', '../desktop/log.ts'],
  ['main/unlisted/a.ts', 'electron'],
  ['main/desktop/a.ts', '../cli/terminal.ts'],
  ['main/desktop/a.ts', '../../renderer/state/view.ts'],
])('forbids %s to import %s', (file, specifier) => {
  expect(importFault(file, specifier)).toEqual(expect.any(String));
});

it.each([
  ['core/model/a.ts', '../bezier/net.ts'],
  ['main/desktop/a.ts', '../../renderer/host/protocol.ts'],
  ['main/desktop/a.ts', '../files/site.ts'],
  ['main/cli/commands/a.ts', '../../files/site.ts'],
  ['renderer/state/a.ts', '../../core/model/edit.ts'],
  ['renderer/tools/a.ts', '../viewport/picking.ts'],
  ['renderer/main.tsx', './panels/App.tsx'],
])('lets %s import %s', (file, specifier) => {
  expect(importFault(file, specifier)).toBeUndefined();
});
