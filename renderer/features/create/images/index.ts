import { ImagePlus } from 'lucide-react';
import { stemOf } from '../../../../core/formats/file-names.ts';
import { LIMITS } from '../../../../core/support/limits.ts';
import { FileError } from '../../../../core/support/user-error.ts';
import { host } from '../../../host/current-host.ts';
import { startCommand } from '../../../state/running-command.ts';
import { activePane } from '../../../state/view.ts';
import { groundOf } from '../../../viewport/ground.ts';
import type { Feature } from '../../feature.ts';
import { showImages } from './image-view.ts';
import { ImageList } from './ImageList.tsx';
import './images.css';

/** Each kind of picture by the letters at the start of its file. */
const SIGNATURES = { png: /^.PNG/s, jpeg: /^\xff\xd8/, webp: /^RIFF.{4}WEBP/s } as const;
const SIGNATURE_BYTES = 12;

/** A new picture fills this much of the view's width. */
const FIRST_WIDTH = 0.7;

function dataUrlOf(blob: Blob): Promise<unknown> {
  return new Promise((resolve) =>
    Object.assign(new FileReader(), {
      onload: (event: ProgressEvent<FileReader>) => resolve(event.target?.result),
    }).readAsDataURL(blob),
  );
}

async function chooseImage(): Promise<void> {
  const file = await host.chooseFile('Reference Image', [
    { name: 'Pictures', extensions: ['png', 'jpg', 'jpeg', 'webp'] },
  ]);
  if (!file) return;
  const bytes = await host.readFile(file);
  const head = String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES));
  const [kind] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(head)) ?? [];
  if (!kind) throw new FileError(file.name, undefined, 'this is not a PNG, JPEG or WebP picture.');
  if (bytes.length > LIMITS.imageBytes)
    throw new FileError(file.name, undefined, `a picture may have at most ${LIMITS.imageBytes / 1e6} MB.`);
  const { projector } = activePane();
  const [first, second] = groundOf(projector).axes;
  startCommand('addImage', {
    data: await dataUrlOf(new Blob([bytes as BlobPart], { type: `image/${kind}` })),
    name: stemOf(file.name),
    plane: 'xyz'[first] + 'xyz'[second],
    width: Number((FIRST_WIDTH * projector.width * projector.pixelAt()).toPrecision(2)),
  });
}

export const feature: Feature = {
  actions: [
    {
      id: 'create.image',
      title: 'Reference Image…',
      description: 'Places a picture to trace over. It is saved with the document.',
      menu: 'Create',
      section: 'Draw',
      tool: 'Draw',
      icon: ImagePlus,
      run: chooseImage,
    },
  ],
  propertySections: [ImageList],
  setUp: ({ stage }) => showImages(stage),
};
