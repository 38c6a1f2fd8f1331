import { useMemo, type ReactElement } from 'react';
import { arcLength } from '../../../core/bezier/arc-length.ts';
import type { Step } from '../../../core/commands/framework/command.ts';
import { shapeArguments } from '../../../core/commands/framework/needs.ts';
import { isQShape } from '../../../core/commands/shape/ordinary-form.ts';
import { faceAt } from '../../../core/model/bodies.ts';
import { findShape } from '../../../core/model/document.ts';
import { ownerOf } from '../../../core/model/objects.ts';
import { touchedShapes } from '../../../core/model/selection.ts';
import { netOf, type Curve } from '../../../core/model/shapes.ts';
import { cachedByIdentity } from '../../../core/support/cache.ts';
import { roundedNumber } from '../../../core/support/text.ts';
import { NumberField } from '../../fields/NumberField.tsx';
import { EditSlider, Row, Section } from '../../fields/controls.tsx';
import { useEditor } from '../../state/editor.ts';
import { openPanel } from '../../state/interface.ts';
import { usePacedDocument } from '../../state/settled-document.ts';
import { perform } from '../../state/steps.ts';

const LENGTH_DIGITS = 7;
const Q_RANGE = [0.01, 1] as const;

/** The length of more curves than this would hold up a click. */
const MOST_MEASURED = 300;

const lengthOf = cachedByIdentity((curve: Curve) => arcLength(netOf(curve), 10 ** -(LENGTH_DIGITS + 1)));

/** Length, q, and the ways to look closer at one shape. */
export function GeometryProperties(): ReactElement | null {
  const document = useEditor((state) => state.document);
  const shown = usePacedDocument();
  const selection = useEditor((state) => state.selection);
  const shapes = useMemo(() => touchedShapes(selection, document), [selection, document]);
  const curves =
    shapes.length > MOST_MEASURED
      ? []
      : shapes.map((shape) => findShape(shown, shape.id) ?? shape).filter((shape) => shape.kind === 'curve');
  const tunable = useMemo(
    () =>
      shapes.filter(({ id, kind }) => kind !== 'triangle' && !ownerOf(document, id) && !faceAt(document, id)),
    [shapes, document],
  );
  if (curves.length === 0 && tunable.length === 0 && shapes.length !== 1) return null;

  const directions = tunable.some(({ kind }) => kind === 'tensor')
    ? ['q in u', 'q in v']
    : tunable.length > 0
      ? ['q']
      : [];
  const [qu, qv = qu] = [(tunable[0] && findShape(shown, tunable[0].id)?.q) ?? 1].flat();
  const step = (command: string, values?: object): Step => ({
    command,
    ...shapeArguments(tunable, document),
    ...values,
  });
  const setQ = (at: number, value: number): Step => step('setQ', { q: at === 0 ? [value, qv] : [qu, value] });
  return (
    <Section title="Geometry" last>
      {curves.length > 0 && (
        <Row label="Length">
          {roundedNumber(
            curves.reduce((sum, curve) => sum + lengthOf(curve), 0),
            LENGTH_DIGITS,
          )}{' '}
          {document.unit}
        </Row>
      )}
      {directions.map((label, at) => (
        <Row
          key={label}
          label={label}
          hint="Below 1, the same control points make a q-Bézier shape, which pulls toward its chord."
        >
          <NumberField
            label={label}
            above={0}
            max={1}
            step={0.05}
            value={[qu, qv][at]}
            onChange={(value) => perform([setQ(at, value)])}
          />
          <EditSlider
            label={label}
            range={Q_RANGE}
            step={Q_RANGE[0]}
            value={[qu, qv][at]}
            stepFor={(value) => setQ(at, value)}
          />
        </Row>
      ))}
      <div className="buttons">
        {shapes.length === 1 && (
          <>
            <button className="button" onClick={() => openPanel('evaluate')}>
              Evaluate
            </button>
            <button className="button" onClick={() => openPanel('matrixForm')}>
              Matrix Form
            </button>
          </>
        )}
        {tunable.some(isQShape) && (
          <button
            className="button"
            title="The same shape, with ordinary control points."
            onClick={() => perform([step('toOrdinary')])}
          >
            To Ordinary Form
          </button>
        )}
      </div>
    </Section>
  );
}
