import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { ToggleGroup } from 'radix-ui';
import type { Step } from '../../core/commands/framework/command.ts';
import { LIMITS } from '../../core/support/limits.ts';
import { LiveEdit } from '../state/steps.ts';
import { afterSteps } from '../state/turns.ts';

/** A titled block of the side panel. */
export function Section({
  title,
  last,
  children,
}: {
  readonly title: string;
  /** Puts it below the other sections, for what few designers need. */
  readonly last?: boolean;
  readonly children: ReactNode;
}): ReactElement {
  return (
    <section className="section" data-last={last} aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

interface RowProps {
  readonly label: string;
  readonly hint?: string;
  /** Puts the label above, for controls that need the whole width. */
  readonly wide?: boolean;
  /** Small buttons at the end of a wide row's label. */
  readonly extra?: ReactNode;
  readonly children: ReactNode;
}

/** A label and its controls, or its value. */
export function Row({ label, hint, wide, extra, children }: RowProps): ReactElement {
  return (
    <div className="row" data-wide={wide} title={hint}>
      <span className="row-label">
        {label}
        {extra}
      </span>
      <span className="row-controls">{children}</span>
    </div>
  );
}

interface ControlProps<Value> {
  readonly label: string;
  readonly value: Value;
  onChange(value: Value): void;
}

/** Labels of this many letters in all fit side by side. */
const MOST_SEGMENT_LETTERS = 22;

/** A few short options side by side, or a drop-down list. */
export function Choice<Value extends string | number>({
  label,
  value,
  options,
  onChange,
}: ControlProps<Value> & {
  readonly options: readonly { readonly value: Value; readonly label: string }[];
}): ReactElement {
  // An empty key would mean that nothing is chosen.
  const keyOf = (each: Value): string => String(each) || ' ';
  const choose = (text: string): void => {
    const chosen = options.find((option) => keyOf(option.value) === text);
    if (chosen) onChange(chosen.value);
  };
  if (
    options.length > 5 ||
    options.reduce((sum, option) => sum + option.label.length, 0) > MOST_SEGMENT_LETTERS
  ) {
    return (
      <select aria-label={label} value={keyOf(value)} onChange={({ target }) => choose(target.value)}>
        {options.map((option) => (
          <option key={option.value} value={keyOf(option.value)}>
            {option.label}
          </option>
        ))}
      </select>
    );
  }
  return (
    <ToggleGroup.Root
      className="segments"
      type="single"
      aria-label={label}
      value={keyOf(value)}
      onValueChange={choose}
    >
      {options.map((option) => (
        <ToggleGroup.Item key={option.value} value={keyOf(option.value)}>
          {option.label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}

export function Toggle({ label, value, onChange }: ControlProps<boolean>): ReactElement {
  return (
    <label className="toggle">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

/** Reports on Enter or on leaving; Esc puts the old text back. */
export function TextField({ label, value, onChange }: ControlProps<string>): ReactElement {
  const [draft, setDraft] = useState<string>();
  const settle = (): void => {
    if (draft !== undefined && draft !== value) onChange(draft);
    setDraft(undefined);
  };
  return (
    <span className="input-box">
      <input
        type="text"
        aria-label={label}
        maxLength={LIMITS.nameLength}
        value={draft ?? value}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={settle}
        onKeyDown={(event) => {
          if (draft === undefined || (event.key !== 'Enter' && event.key !== 'Escape')) return;
          event.preventDefault();
          if (event.key === 'Enter') settle();
          else setDraft(undefined);
        }}
      />
    </span>
  );
}

interface SliderProps extends ControlProps<number> {
  readonly range: readonly [number, number];
  readonly step?: number;
  onFinish?(): void;
}

const SLIDER_STEPS = 200;

export function Slider({
  label,
  value,
  range: [min, max],
  step,
  onChange,
  onFinish,
}: SliderProps): ReactElement {
  return (
    <input
      type="range"
      aria-label={`${label} slider`}
      min={min}
      max={max}
      step={step ?? (max - min) / SLIDER_STEPS}
      value={value}
      onChange={({ target }) => onChange(target.valueAsNumber)}
      onPointerUp={onFinish}
      onKeyUp={onFinish}
      onBlur={onFinish}
    />
  );
}

/** A slider that edits the document live, as one step of the history. `value` should come from the shown document. */
export function EditSlider({
  stepFor,
  ...rest
}: Omit<SliderProps, 'onChange' | 'onFinish'> & { stepFor(value: number): Step }): ReactElement {
  const edit = useRef<LiveEdit>(undefined);
  // The document lags behind the thumb by a round trip to the session.
  const [ahead, setAhead] = useState<number>();
  const change = (value: number): void => {
    setAhead(value);
    (edit.current ??= new LiveEdit()).update(stepFor(value));
  };
  const finish = (): void => {
    edit.current?.finish();
    edit.current = undefined;
    void afterSteps(() => edit.current ?? setAhead((now) => (now === ahead ? undefined : now)));
  };
  return <Slider {...rest} value={ahead ?? rest.value} onChange={change} onFinish={finish} />;
}
