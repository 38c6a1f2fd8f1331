import type { Feature } from './feature.ts';
import { listsInputs, objectPanels } from './object-panels.ts';

const found = import.meta.glob<Feature>('./**/index.ts', { eager: true, import: 'feature' });

/** Menus and the properties list what features add in this order. A feature that is not named here follows. */
const ORDER = [
  'properties',
  'file',
  'file/export-mesh',
  'edit',
  'select',
  'view',
  'create/drawing',
  'create/images',
  'create/through-points',
  'create/cages',
  'transform/pull',
  'transform',
  'shape',
  'seams',
  'analyse',
  'analyse/construction',
  'analyse/form',
  'help',
].map((folder) => `./${folder}/index.ts`);

export const FEATURES: readonly Feature[] = [...new Set([...ORDER, ...Object.keys(found)])].map(
  (path) => found[path],
);

for (const [command, panel] of FEATURES.flatMap((feature) => Object.entries(feature.objectPanels ?? {})))
  objectPanels.set(command, panel);
for (const command of FEATURES.flatMap((feature) => feature.listsInputs ?? [])) listsInputs.add(command);

type Tables = 'icons' | 'shortcuts' | 'commandPanels' | 'panels' | 'dialogs';

/** The entry for `key` in whichever feature's table has one. */
export function contribution<Table extends Tables>(
  table: Table,
  key: string | undefined,
): NonNullable<Feature[Table]>[string] | undefined {
  const entries = FEATURES.map((feature) => feature[table]?.[key ?? '']);
  return entries.find((entry) => entry !== undefined) as NonNullable<Feature[Table]>[string] | undefined;
}
