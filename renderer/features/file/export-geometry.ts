import { EXACT_FORMATS } from '../../../core/formats/exact-formats.ts';
import type { ExactFormat } from '../../../core/formats/format.ts';
import { PATCHWRIGHT } from '../../../core/formats/patchwright.ts';
import type { Action } from '../../actions/action.ts';
import { exactDocument } from '../../state/catching-up.ts';
import { exportFile } from '../../state/exporting.ts';
import { notify } from '../../state/notices.ts';

async function exportGeometry({ title, extensions }: ExactFormat): Promise<void> {
  const document = await exactDocument();
  if (!document) return;
  const written = await exportFile(
    `Export ${title}`,
    { name: title, extensions: [...extensions] },
    (api, name) => api.prepareModel(name, document),
  );
  if (!written) return;
  const { file, report: warnings } = written;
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
