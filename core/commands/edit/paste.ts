import { z } from 'zod';
import { readDocument } from '../../formats/document/read.ts';
import { insertModel } from '../file/insert-model.ts';
import { defineCommand } from '../framework/command.ts';
import { plainParameter } from '../framework/parameters.ts';

export const paste = defineCommand({
  name: 'paste',
  title: 'Paste',
  description: "Adds copied shapes where they were, with their joins and groups, in the document's unit.",
  group: 'Objects',
  unlisted: true,
  parameters: {
    text: plainParameter(
      { label: 'Text', description: 'What Copy put on the clipboard, which is a Patchwright document.' },
      z.string(),
      { type: 'none' },
    ),
  },
  run: (document, { text }) =>
    insertModel(document, { document: readDocument({ name: 'The clipboard', text }), statesUnit: true }),
});
