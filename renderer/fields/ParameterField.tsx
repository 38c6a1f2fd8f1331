import type { ReactElement } from 'react';
import { measureOf } from '../../core/commands/framework/arguments.ts';
import type { NumberControl, Parameter, Step } from '../../core/commands/framework/command.ts';
import { attempted } from '../../core/commands/objects/attempt.ts';
import { PALETTE } from '../../core/model/palette.ts';
import { evaluateIn } from '../../core/model/variables.ts';
import { useEditor } from '../state/editor.ts';
import { NumberField } from './NumberField.tsx';
import { PointingButtons } from './PointingButtons.tsx';
import { Choice, EditSlider, Row, Slider, TextField, Toggle } from './controls.tsx';

interface Props {
  readonly parameter: Parameter;
  readonly value: unknown;
  onChange(value: unknown): void;
  /** For a field that edits the document: it reports on Enter, and its slider makes one step of the history. */
  stepFor?(value: unknown): Step;
  /** Its coordinates are not the viewport's, so they cannot be pointed at. */
  readonly isPlaced?: boolean;
}

const isNumber = (value: unknown): value is number => typeof value === 'number';

/** The field that a parameter's declaration asks for. */
export function ParameterField({
  parameter,
  value,
  onChange,
  stepFor,
  isPlaced,
}: Props): ReactElement | null {
  const { label, description, control, optional } = parameter;
  const written = typeof value === 'string' ? value : undefined;
  const onClear = optional ? () => onChange(undefined) : undefined;
  useEditor((state) => state.document.variables);
  const numberFor = (given: unknown): number | undefined =>
    typeof given === 'string'
      ? attempted(() => evaluateIn(useEditor.getState().document, given, measureOf(parameter)))
      : isNumber(given)
        ? given
        : undefined;
  const numberField = (
    range: NumberControl,
    name: string,
    given: unknown,
    set: (typed: number | string) => void,
    prefix?: string,
  ): ReactElement => (
    <NumberField
      {...range}
      key={prefix}
      live={!stepFor}
      label={name}
      prefix={prefix}
      value={numberFor(given)}
      written={given}
      placeholder={optional && !prefix ? '–' : ''}
      onChange={set}
      onExpression={set}
      onClear={onClear}
    />
  );
  const sliderFor = (
    { slider, step, integer }: NumberControl,
    name: string,
    given: unknown,
    argumentFor: (slid: number) => unknown,
  ): ReactElement | undefined => {
    // A slider would replace an expression at a touch.
    if (!slider || typeof given === 'string') return undefined;
    const shared = {
      label: name,
      range: slider,
      step: integer ? 1 : step,
      value: numberFor(given) ?? slider[0],
    };
    return stepFor ? (
      <EditSlider {...shared} stepFor={(slid) => stepFor(argumentFor(slid))} />
    ) : (
      <Slider {...shared} onChange={(slid) => onChange(argumentFor(slid))} />
    );
  };
  const row = (children: ReactElement | ReactElement[], wide: boolean = false): ReactElement => (
    <Row label={label} hint={description} wide={wide}>
      {children}
    </Row>
  );
  switch (control.type) {
    case 'none':
      return null;
    case 'number':
      return row(
        <>
          {numberField(control, label, value, onChange)}
          {sliderFor(control, label, value, (slid) => slid)}
        </>,
      );
    case 'numbers': {
      const parts: readonly unknown[] = Array.isArray(value) ? value : control.labels.map(() => value);
      const withPart = (at: number, part: unknown): unknown[] =>
        control.labels.map((_, other) => (other === at ? part : (parts[other] ?? part)));
      const fields = control.labels.map((part, at) =>
        numberField(control, `${label} ${part}`, parts[at], (typed) => onChange(withPart(at, typed)), part),
      );
      if (control.means && !isPlaced) {
        const [x = 0, y = 0, z = 0] = parts.map(numberFor);
        const buttons = (
          <PointingButtons label={label} means={control.means} value={[x, y, z]} onChange={onChange} />
        );
        return (
          <Row label={label} hint={description} extra={buttons} wide>
            {fields}
          </Row>
        );
      }
      if (!control.slider) return row(fields, control.labels.length > 2);
      return row(
        control.labels.map((part, at) => (
          <span key={part} className="stacked">
            {fields[at]}
            {sliderFor(control, `${label} ${part}`, parts[at], (slid) => withPart(at, slid))}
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
      if (stepFor)
        return row(<TextField label={label} value={written ?? String(value ?? '')} onChange={onChange} />);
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
