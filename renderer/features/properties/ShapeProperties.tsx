import { Ban, Check } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { shapeArguments } from '../../../core/commands/framework/needs.ts';
import type { ModelDocument } from '../../../core/model/document.ts';
import { modelArea, modelSolids } from '../../../core/model/measures.ts';
import { PALETTE } from '../../../core/model/palette.ts';
import { soleObject, touchedShapes } from '../../../core/model/selection.ts';
import { piecesText, type Shape } from '../../../core/model/shapes.ts';
import { roundedNumber } from '../../../core/support/text.ts';
import { Row, Section, TextField } from '../../fields/controls.tsx';
import { useEditor } from '../../state/editor.ts';
import { perform } from '../../state/steps.ts';

const KIND_NAMES = { tensor: 'Patch', triangle: 'Triangle', curve: 'Curve' } as const;

/** The area of more patches than this would hold up a click. */
const MOST_MEASURED = 300;
const REST_MS = 250;

function degreeText({ degree, weights, q }: Shape): string {
  return [[degree].flat().join(' × '), weights && 'rational', q !== undefined && 'q-form']
    .filter(Boolean)
    .join(', ');
}

/** The volume, if the shapes are one solid. It is worked out once the selection has rested. */
function useVolume(shapes: readonly Shape[], document: ModelDocument): number | undefined {
  const [known, setKnown] = useState<{ shapes: readonly Shape[]; volume: number }>();
  useEffect(() => {
    const patches = shapes.filter((shape) => shape.kind !== 'curve');
    if (patches.length === 0 || patches.length > MOST_MEASURED) return undefined;
    const timer = setTimeout(() => {
      const solids = modelSolids(document, patches);
      // Several solids may overlap, and then their sum would be wrong.
      if (solids.length === 1 && solids[0].patchCount === patches.length)
        setKnown({ shapes, volume: solids[0].volume });
    }, REST_MS);
    return () => clearTimeout(timer);
  }, [shapes, document]);
  return known?.shapes === shapes ? known.volume : undefined;
}

export function ShapeProperties(): ReactElement | null {
  const document = useEditor((state) => state.document);
  const selection = useEditor((state) => state.selection);
  const shapes = useMemo(() => touchedShapes(selection, document), [selection, document]);
  const volume = useVolume(shapes, document);
  if (shapes.length === 0) return null;
  const [first] = shapes;
  // A live object's name and kind stand in its own section.
  const isObject = soleObject(selection, document)?.outputs.length === shapes.length;
  const isSingle = shapes.length === 1 && !isObject;
  const patches = shapes.filter((shape) => shape.kind !== 'curve');
  const set = (title: string, changes: object): unknown =>
    perform([{ command: 'setProperties', ...shapeArguments(shapes, document), ...changes }], title);
  return (
    <Section
      title={
        isSingle
          ? KIND_NAMES[first.kind]
          : isObject
            ? patches.length > 0
              ? 'Surface'
              : 'Curve'
            : piecesText(shapes)
      }
    >
      {isSingle && (
        <>
          <Row label="Name">
            <TextField
              key={first.id}
              label="Name"
              value={first.name}
              onChange={(name) => set('Rename', { name })}
            />
          </Row>
          <Row label="Degree">{degreeText(first)}</Row>
        </>
      )}
      {patches.length > 0 && patches.length <= MOST_MEASURED && (
        <Row label="Area">
          {roundedNumber(modelArea(document, patches), 6)} {document.unit}²
        </Row>
      )}
      {volume !== undefined && (
        <Row label="Volume">
          {roundedNumber(volume, 6)} {document.unit}³
        </Row>
      )}
      <Row label="Colour" wide>
        <span className="swatches">
          {[{ name: 'No colour', color: undefined }, ...PALETTE].map(({ name, color }) => {
            const isChosen = shapes.every((shape) => shape.color === color);
            return (
              <button
                key={name}
                title={name}
                aria-label={name}
                aria-pressed={isChosen}
                style={{ background: color }}
                onClick={() => set('Colour', { color: color ?? null })}
              >
                {color ? isChosen && <Check size={13} /> : <Ban size={13} />}
              </button>
            );
          })}
          <input
            key={first.color}
            type="color"
            aria-label="Another colour"
            title="Another colour"
            defaultValue={first.color ?? '#808080'}
            // React's onChange is the `input` event, which would make a step of the history for every shade passed.
            ref={(input) => void (input && (input.onchange = () => set('Colour', { color: input.value })))}
          />
        </span>
      </Row>
    </Section>
  );
}
