import type { ReactElement } from 'react';
import type { Parameter } from '../../core/commands/framework/command.ts';
import { PALETTE } from '../../core/model/palette.ts';
import { Choice, Row, Slider, Toggle } from '../fields/controls.tsx';
import { NumberField } from '../fields/NumberField.tsx';

interface Props {
  readonly parameter: Parameter;
  readonly value: unknown;
  onChange(value: unknown): void;
}

const isNumber = (value: unknown): value is number => typeof value === 'number';

/** The field that a parameter's declaration asks for. */
export function ParameterField({ parameter, value, onChange }: Props): ReactElement | null {
  const { label, description, control, optional } = parameter;
  const written = typeof value === 'string' ? value : undefined;
  const onClear = optional ? () => onChange(undefined) : undefined;
  const row = (children: ReactElement | ReactElement[], wide: boolean = false): ReactElement => (
    <Row label={label} hint={description} wide={wide}>
      {children}
    </Row>
  );
  switch (control.type) {
    case 'none':
      return null;
    case 'number': {
      const number = isNumber(value) ? value : undefined;
      const { slider, step, integer } = control;
      return row(
        <>
          <NumberField
            {...control}
            live
            label={label}
            value={number}
            placeholder={optional ? '–' : ''}
            onChange={onChange}
            onClear={onClear}
          />
          {slider && (
            <Slider
              label={label}
              range={slider}
              step={integer ? 1 : step}
              value={number ?? slider[0]}
              onChange={onChange}
            />
          )}
        </>,
      );
    }
    case 'numbers': {
      const numbers = Array.isArray(value) && value.every(isNumber) ? value : undefined;
      const change =
        (at: number) =>
        (number: number): void =>
          onChange(control.labels.map((_, other) => (other === at ? number : (numbers?.[other] ?? number))));
      const fields = control.labels.map((part, at) => (
        <NumberField
          {...control}
          key={part}
          live
          label={`${label} ${part}`}
          prefix={part}
          value={numbers?.[at]}
          onChange={change(at)}
          onClear={onClear}
        />
      ));
      const { slider, integer, step } = control;
      if (!slider) return row(fields, control.labels.length > 2);
      return row(
        control.labels.map((part, at) => (
          <span key={part} className="stacked">
            {fields[at]}
            <Slider
              label={`${label} ${part}`}
              range={slider}
              step={integer ? 1 : step}
              value={numbers?.[at] ?? slider[0]}
              onChange={change(at)}
            />
          </span>
        )),
      );
    }
    case 'choice': {
      const options = optional ? [{ value: '', label: 'Auto' }, ...control.options] : control.options;
      return row(
        <Choice
          label={label}
          options={options}
          value={isNumber(value) ? value : (written ?? '')}
          onChange={(chosen) => onChange(chosen === '' ? undefined : chosen)}
        />,
      );
    }
    case 'toggle':
      return (
        <div title={description}>
          <Toggle label={label} value={value === true} onChange={onChange} />
        </div>
      );
    case 'color':
      return row(
        <input
          type="color"
          aria-label={label}
          value={written ?? PALETTE[0].color}
          onChange={({ target }) => onChange(target.value)}
        />,
      );
    case 'text': {
      const shared = { 'aria-label': label, value: written ?? '' };
      const change = (text: string): void => onChange(optional && text === '' ? undefined : text);
      return control.multiline
        ? row(
            <textarea
              {...shared}
              rows={5}
              spellCheck={false}
              onChange={({ target }) => change(target.value)}
            />,
            true,
          )
        : row(
            <span className="input-box">
              <input
                {...shared}
                type="text"
                placeholder={optional ? 'Automatic' : ''}
                onChange={({ target }) => change(target.value)}
              />
            </span>,
          );
    }
  }
}
