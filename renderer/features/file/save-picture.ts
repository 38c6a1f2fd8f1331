import { UserError } from '../../../core/support/user-error.ts';
import { host } from '../../host/current-host.ts';
import { exactDocument } from '../../state/catching-up.ts';
import { notify } from '../../state/notices.ts';
import { suggestedName } from '../../state/saving.ts';
import { useSurfaceLook } from '../../state/surface-look.ts';
import { afterSteps } from '../../state/turns.ts';
import type { Stage } from '../../viewport/gpu/stage.ts';
import { ANALYSES, isOn } from '../analyse/switches.ts';
import { whilePresenting } from '../view/presentation/presenting.ts';

let subject: Stage | undefined;

export function photographWith(stage: Stage): void {
  subject = stage;
}

/** The model alone, in the presentation view. An analysis or the export preview is taken as it is seen. */
function photograph(stage: Stage): Promise<Blob | null> {
  const isAnalysed = useSurfaceLook.getState().isReplaced || ANALYSES.some(isOn);
  return isAnalysed ? stage.picture(false) : whilePresenting(() => stage.picture(true));
}

export async function savePicture(): Promise<void> {
  // The exact solids are on screen once they have had their turn.
  if (!(await exactDocument())) return;
  await afterSteps(() => undefined);
  const picture = subject && (await photograph(subject));
  if (!picture) throw new UserError('There is no view to take a picture of.');
  const file = await host.chooseTarget('Save Picture', suggestedName('png'), [
    { name: 'PNG image', extensions: ['png'] },
  ]);
  if (file && (await host.writeFile(file, 'export', [new Uint8Array(await picture.arrayBuffer())]))) {
    notify({ level: 'info', text: `Saved ${file.name}.` });
  }
}
