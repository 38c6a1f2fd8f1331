import { Ban, Check } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { shapeArguments } from '../../../core/commands/framework/needs.ts';
import { PALETTE } from '../../../core/model/palette.ts';
import { soleObject, touchedShapes } from '../../../core/model/selection.ts';
import { piecesText, type Shape } from '../../../core/model/shapes.ts';
import { Row, Section, TextField } from '../../fields/controls.tsx';
import { useEditor } from '../../state/editor.ts';
import { perform } from '../../state/steps.ts';
import { SizeRows } from './SizeRows.tsx';

const KIND_NAMES = { tensor: 'Patch', triangle: 'Triangle', curve: 'Curve' } as const;

function degreeText({ degree, weights, q }: Shape): string {
  return [[degree].flat().join(' × '), weights && 'rational', q !== undefined && 'q-form']
    .filter(Boolean)
    .join(', ');
}

/** A live object's name and kind stand in its own section. */
function titleOf(shapes: readonly Shape[], isObject: boolean): string {
  if (isObject) return shapes.every(({ kind }) => kind === 'curve') ? 'Curve' : 'Surface';
  return shapes.length === 1 ? KIND_NAMES[shapes[0].kind] : piecesText(shapes);
}

export function ShapeProperties(): ReactElement | null {
  const document = useEditor((state) => state.document);
  const selection = useEditor((state) => state.selection);
  const shapes = useMemo(() => touchedShapes(selection, document), [selection, document]);
  const patches = useMemo(() => shapes.filter((shape) => shape.kind !== 'curve'), [shapes]);
  if (shapes.length === 0) return null;
  const [first] = shapes;
  const isObject = soleObject(selection, document)?.outputs.length === shapes.length;
  const isSingle = shapes.length === 1 && !isObject;
  const set = (title: string, changes: object): unknown =>
    perform([{ command: 'setProperties', ...shapeArguments(shapes, document), ...changes }], title);
  return (
    <Section title={titleOf(shapes, isObject)}>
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
      <SizeRows document={document} patches={patches} />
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
