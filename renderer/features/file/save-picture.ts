import { UserError } from '../../../core/support/user-error.ts';
import { host } from '../../host/current-host.ts';
import { notify } from '../../state/notices.ts';
import { suggestedName } from '../../state/saving.ts';
import type { Stage } from '../../viewport/gpu/stage.ts';

let subject: Stage | undefined;

export function photographWith(stage: Stage): void {
  subject = stage;
}

export async function savePicture(): Promise<void> {
  const canvas = subject?.scene.getEngine().getRenderingCanvas();
  subject?.draw();
  const picture = canvas && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
  if (!picture) throw new UserError('There is no view to take a picture of.');
  const file = await host.chooseTarget('Save Picture', suggestedName('png'), [
    { name: 'PNG image', extensions: ['png'] },
  ]);
  if (file && (await host.writeFile(file, 'export', [new Uint8Array(await picture.arrayBuffer())]))) {
    notify({ level: 'info', text: `Saved ${file.name}.` });
  }
}
