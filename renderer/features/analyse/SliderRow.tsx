import type { ReactElement } from 'react';
import type { NumberControl } from '../../../core/commands/framework/command.ts';
import { Row, Slider } from '../../fields/controls.tsx';
import { NumberField } from '../../fields/NumberField.tsx';

interface Props extends Pick<NumberControl, 'integer' | 'measure' | 'step'> {
  readonly label: string;
  readonly range: readonly [number, number];
  readonly value: number;
  onChange(value: number): void;
}

/** A number that can be typed or dragged. */
export function SliderRow({ range, step = 1, ...field }: Props): ReactElement {
  const { label, value, onChange } = field;
  return (
    <Row label={label}>
      <NumberField {...field} min={range[0]} max={range[1]} step={step} />
      <Slider label={label} range={range} step={step} value={value} onChange={onChange} />
    </Row>
  );
}
