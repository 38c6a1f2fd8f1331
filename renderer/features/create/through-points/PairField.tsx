import type { ReactElement } from 'react';
import { Row } from '../../../fields/controls.tsx';
import { NumberField, type NumberFieldProps } from '../../../fields/NumberField.tsx';

type Pair = readonly [number, number];

interface Props extends Omit<NumberFieldProps, 'value' | 'onChange' | 'prefix'> {
  readonly hint?: string;
  /** With one, there is one field, and it sets both numbers. */
  readonly parts?: readonly string[];
  readonly value: Pair | undefined;
  onChange(value: Pair): void;
}

/** A row with a number for u and one for v. */
export function PairField({
  label,
  hint,
  parts = ['u', 'v'],
  value,
  onChange,
  ...limits
}: Props): ReactElement {
  const other = (at: number, typed: number): number => (parts.length > 1 ? (value?.[at] ?? typed) : typed);
  return (
    <Row label={label} hint={hint}>
      {parts.map((part, at) => (
        <NumberField
          {...limits}
          key={part}
          label={`${label} ${part}`.trim()}
          prefix={part}
          value={value?.[at]}
          onChange={(typed) => onChange(at === 0 ? [typed, other(1, typed)] : [other(0, typed), typed])}
        />
      ))}
    </Row>
  );
}
