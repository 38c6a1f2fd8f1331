import { EXACT_FORMATS, writeModel } from '../../../core/formats/exact-formats.ts';
import type { ExactFormat } from '../../../core/formats/format.ts';
import { PATCHWRIGHT } from '../../../core/formats/patchwright.ts';
import type { Action } from '../../actions/action.ts';
import { host } from '../../host/current-host.ts';
import { useEditor } from '../../state/editor.ts';
import { notify } from '../../state/notices.ts';
import { slicedBlocks, suggestedName } from '../../state/saving.ts';

/** A model that the format cannot hold is refused before a file is asked for. */
async function exportGeometry({ title, extensions }: ExactFormat): Promise<void> {
  const name = suggestedName(extensions[0]);
  const { chunks, warnings } = writeModel(name, useEditor.getState().document);
  const file = await host.chooseTarget(`Export ${title}`, name, [
    { name: title, extensions: [...extensions] },
  ]);
  if (!file || !(await host.writeFile(file, 'export', slicedBlocks(chunks)))) return;
  notify({
    level: warnings.length > 0 ? 'warning' : 'info',
    text: [`Exported ${file.name}.`, ...warnings].join(' '),
  });
}

export const EXPORT_ACTIONS: readonly Action[] = EXACT_FORMATS.filter(
  (format) => format.write && format !== PATCHWRIGHT,
).map((format) => ({
  id: `file.export.${format.extensions[0]}`,
  title: `Export ${format.title} (.${format.extensions[0]})…`,
  description: 'Writes the exact surfaces, not a mesh.',
  menu: 'File',
  section: 'exact',
  run: () => exportGeometry(format),
}));
