import { z } from 'zod';
import type { ModelDocument } from '../../model/document.ts';
import { withFields } from '../../model/edit.ts';
import { imageDataSchema } from '../../model/images.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted } from '../../support/text.ts';
import { PLANE_OPTIONS } from '../create/placement.ts';
import { CommandError, defineCommand } from '../framework/command.ts';
import {
  centerParameter,
  choiceParameter,
  nameParameter,
  numberParameter,
  plainParameter,
} from '../framework/parameters.ts';
import { targetParameter } from '../framework/targets.ts';

const placement = {
  width: numberParameter({
    label: 'Width',
    description: 'The true width of the whole picture.',
    above: 0,
    measure: 'length',
  }),
  center: centerParameter('The middle of the picture.'),
  plane: choiceParameter({
    label: 'Plane',
    description: 'The view in which it stands square.',
    default: 'xz',
    options: PLANE_OPTIONS,
  }),
  opacity: numberParameter({
    label: 'Opacity',
    description: 'From 0 to 1.',
    default: 0.6,
    min: 0,
    max: 1,
    step: 0.05,
    slider: [0, 1],
  }),
};

const image = targetParameter(
  { label: 'Image', description: 'The position of the image, from 0.' },
  z.int().min(0),
  (position, { images }: ModelDocument) => {
    if (position < images.length) return position;
    throw new CommandError(
      `There is no image ${position}: the model has ${counted(images.length, 'image')}, counted from 0.`,
    );
  },
);

export const addImage = defineCommand({
  name: 'addImage',
  title: 'Reference Image',
  description: 'Places a picture to trace over. It is saved with the document.',
  group: 'Document',
  unlisted: true,
  parameters: {
    data: plainParameter(
      { label: 'Data', description: 'A PNG, JPEG or WebP file as a `data:` URL.' },
      imageDataSchema,
      { type: 'none' },
    ),
    ...placement,
    name: nameParameter({ label: 'Name', description: 'What it is called in the list.', default: 'Image' }),
  },
  run(document, added) {
    if (document.images.length === LIMITS.images)
      throw new CommandError(`A document holds at most ${counted(LIMITS.images, 'reference image')}.`);
    return { document: withFields(document, { images: [...document.images, added] }) };
  },
});

export const placeImage = defineCommand({
  name: 'placeImage',
  title: 'Place Image',
  description: 'Moves, sizes or fades a reference image.',
  group: 'Document',
  unlisted: true,
  parameters: { image, ...placement },
  run: (document, { image: position, ...changes }) => ({
    document: withFields(document, {
      images: document.images.map((old, at) => (at === position ? { ...old, ...changes } : old)),
    }),
  }),
});

export const deleteImage = defineCommand({
  name: 'deleteImage',
  title: 'Delete Image',
  description: 'Removes a reference image.',
  group: 'Document',
  unlisted: true,
  parameters: { image },
  run: (document, values) => ({
    document: withFields(document, { images: document.images.filter((_, at) => at !== values.image) }),
  }),
});
