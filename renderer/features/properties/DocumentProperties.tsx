import type { ReactElement } from 'react';
import { seamTolerance } from '../../../core/model/measures.ts';
import { UNITS, type Unit } from '../../../core/model/units.ts';
import { roundedNumber } from '../../../core/support/text.ts';
import { NumberField } from '../../fields/NumberField.tsx';
import { Choice, Row, Section } from '../../fields/controls.tsx';
import { hasSelection, useEditor } from '../../state/editor.ts';
import { startCommand } from '../../state/running-command.ts';
import { useSettledDocument } from '../../state/settled-document.ts';
import { perform } from '../../state/steps.ts';

const UNIT_OPTIONS = UNITS.map((unit) => ({ value: unit, label: unit }));

/** Shown while nothing is selected. */
export function DocumentProperties(): ReactElement | null {
  const document = useSettledDocument();
  const isSelecting = useEditor(hasSelection);
  if (isSelecting) return null;
  const isEmpty = document.patches.length + document.curves.length === 0;
  // With a model there is a choice to make, between its size and its numbers.
  const chooseUnit = (unit: Unit): unknown =>
    isEmpty ? perform([{ command: 'setUnit', unit }]) : startCommand('setUnit', { unit });
  return (
    <Section title="Document">
      <Row label="Unit">
        <Choice label="Unit" options={UNIT_OPTIONS} value={document.unit} onChange={chooseUnit} />
      </Row>
      <Row
        label="Tolerance"
        hint="Edges this close count as touching. Left empty, it follows the model's size."
      >
        <NumberField
          label="Tolerance"
          measure="length"
          above={0}
          value={document.tolerance}
          placeholder={isEmpty ? 'Automatic' : `Automatic: ${roundedNumber(seamTolerance(document), 2)}`}
          onChange={(tolerance) => perform([{ command: 'setTolerance', tolerance }])}
          onClear={() => perform([{ command: 'setTolerance' }])}
        />
      </Row>
    </Section>
  );
}
