import { useState, type ReactElement } from 'react';
import type { PointOptions } from '../../../../core/formats/points/options.ts';
import { UNITS } from '../../../../core/model/units.ts';
import { Choice, Row, Toggle } from '../../../fields/controls.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { useEditor } from '../../../state/editor.ts';
import { PairField } from './PairField.tsx';
import { changeSource, OPTION_LABELS, usePointSource } from './point-source.ts';

const YES_OR_NO = [
  ['yes', 'Yes'],
  ['no', 'No'],
];

const CHOICES = {
  layout: [
    ['xyz', 'Grid of x y z'],
    ['curve', 'Curve'],
    ['triples', 'Rows of x y z'],
    ['heights', 'Heights'],
    ['offsets', 'Offsets'],
    ['airfoil', 'Airfoil'],
  ],
  header: YES_OR_NO,
  index: YES_OR_NO,
  decimal: [
    ['point', 'Point'],
    ['comma', 'Comma'],
  ],
  missing: [
    ['refuse', 'Refuse'],
    ['fill', 'Fill'],
  ],
} as const;

const UNIT_OPTIONS = UNITS.map((unit) => ({ value: unit, label: unit }));

/** How the points were understood, and the controls that correct it. They open by themselves when in doubt. */
export function ReadingOptions(): ReactElement {
  const { options, unit, reading, fault } = usePointSource();
  const documentUnit = useEditor(({ document }) => document.unit);
  const inDoubt = fault !== undefined || (reading?.warnings.length ?? 0) > 0;
  const [opened, setOpened] = useState(false);
  const change = (changes: PointOptions): void => changeSource({ options: { ...options, ...changes } });
  const choice = (key: keyof typeof CHOICES): ReactElement => (
    <Row label={OPTION_LABELS[key]}>
      <Choice
        label={OPTION_LABELS[key]}
        options={[['', 'Auto'], ...CHOICES[key]].map(([value, label]) => ({ value, label }))}
        value={options[key] ?? ''}
        onChange={(value) => change({ [key]: value || undefined })}
      />
    </Row>
  );
  const layout = reading?.layout ?? options.layout;
  const isMatrix = layout === 'heights' || layout === 'offsets';
  return (
    <details
      className="disclosure"
      open={opened || inDoubt}
      onToggle={({ currentTarget }) => setOpened(currentTarget.open)}
    >
      <summary>{reading?.summary[0] ?? 'How to read it'}</summary>
      <div className="fields">
        {reading && <p className="muted">{reading.summary.slice(1).join(' ')}</p>}
        {choice('layout')}
        <Row label="Unit" hint="The unit of these numbers. They are converted to the document's.">
          <Choice
            label="Unit of the points"
            options={UNIT_OPTIONS}
            value={unit ?? reading?.unit ?? documentUnit}
            onChange={(chosen) => changeSource({ unit: chosen })}
          />
        </Row>
        {(!isMatrix || options.rowLength !== undefined) && (
          <Row label={OPTION_LABELS.rowLength} hint="How many points of the list make a row of the grid.">
            <NumberField
              live
              integer
              min={2}
              label={OPTION_LABELS.rowLength}
              placeholder="Automatic"
              value={options.rowLength}
              onChange={(rowLength) => change({ rowLength })}
              onClear={() => change({ rowLength: undefined })}
            />
          </Row>
        )}
        {(isMatrix || !reading) && (
          <>
            <PairField
              live
              above={0}
              label={OPTION_LABELS.step}
              hint="The distance between columns (↔) and between rows (↕)."
              parts={['↔', '↕']}
              placeholder="Auto"
              value={options.step}
              onChange={(step) => change({ step })}
              onClear={() => change({ step: undefined })}
            />
            {choice('header')}
            {choice('index')}
          </>
        )}
        {choice('decimal')}
        {choice('missing')}
        <Toggle
          label={OPTION_LABELS.transpose}
          value={options.transpose ?? false}
          onChange={(transpose) => change({ transpose })}
        />
      </div>
    </details>
  );
}
