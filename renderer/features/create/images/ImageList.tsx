import { Move, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { Section } from '../../../fields/controls.tsx';
import { useEditor, hasSelection } from '../../../state/editor.ts';
import { startCommand } from '../../../state/running-command.ts';
import { perform } from '../../../state/steps.ts';

/** Shown with the document's properties, since a picture cannot be picked in the viewport. */
export function ImageList(): ReactElement | null {
  const images = useEditor(({ document }) => document.images);
  if (useEditor(hasSelection) || images.length === 0) return null;
  return (
    <Section title="Reference images">
      {images.map(({ name, data: _data, ...placement }, image) => (
        <div key={image} className="image-row">
          <span>{name}</span>
          <button
            className="icon-button small"
            title="Place"
            aria-label={`Place ${name}`}
            onClick={() => startCommand('placeImage', { image, ...placement })}
          >
            <Move size={14} />
          </button>
          <button
            className="icon-button small"
            title="Delete"
            aria-label={`Delete ${name}`}
            onClick={() => perform([{ command: 'deleteImage', image }])}
          >
            <Trash2 size={14} />
          </button>
        </div>
      ))}
    </Section>
  );
}
