import { useId, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import type { NumberControl } from '../../core/commands/framework/command.ts';
import { variableNamesIn, type Measure } from '../../core/model/expression.ts';
import { evaluateIn } from '../../core/model/variables.ts';
import { roundedNumber } from '../../core/support/text.ts';
import { messageOf, UserError } from '../../core/support/user-error.ts';
import { useEditor } from '../state/editor.ts';
import { inTurn, mustWait } from '../state/turns.ts';

/** At rest a narrow field shows what fits; with the focus, any shows enough to edit from. */
const DIGITS = { narrow: 4, wide: 6, focused: 12 } as const;

export interface NumberFieldProps extends Omit<NumberControl, 'measure'> {
  readonly measure?: Measure;
  /** The field's name for a screen reader. */
  readonly label: string;
  /** A letter or two shown inside the field. */
  readonly prefix?: string;
  /** Leaves out the unit, for a cell of a table. */
  readonly bare?: boolean;
  /** Undefined shows the placeholder. */
  readonly value: number | undefined;
  readonly placeholder?: string;
  /** A limit that the value must exceed. */
  readonly above?: number;
  /** Reports each valid keystroke, and leaves Enter and Esc to the command. Otherwise, Enter or leaving reports. */
  readonly live?: boolean;
  onChange(value: number): void;
  /** The value as a recipe has it. An expression is shown in place of the number. */
  readonly written?: unknown;
  /** Takes an expression with variables, in place of `onChange`, so that the value can go on following them. */
  onExpression?: ((text: string) => unknown) | undefined;
  /** Lets the field be left empty. */
  onClear?(): void;
}

function check(value: number, { min, max, above, integer }: NumberFieldProps): number {
  if (integer && !Number.isInteger(value)) throw new UserError('It must be a whole number.');
  if (above !== undefined && value <= above) throw new UserError(`It must be more than ${above}.`);
  if (min !== undefined && value < min) throw new UserError(`It must be at least ${min}.`);
  if (max !== undefined && value > max) throw new UserError(`It must be at most ${max}.`);
  return value;
}

/** Takes expressions, variables and units. A bad value is marked with its reason, and changes nothing. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { label, prefix, value, placeholder, measure, live, step = 1, onClear } = props;
  const unit = useEditor(({ document }) => document.unit);
  const expression = typeof props.written === 'string' ? props.written : undefined;
  const [draft, setDraft] = useState<{ text: string; fault?: string; beside: number | undefined }>();
  const [hasFocus, setFocus] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => void (hasFocus && input.current?.select()), [hasFocus]);
  const whole = Math.ceil(Math.log10(Math.abs(value ?? 0) + 1));
  const digits = Math.min(
    DIGITS.focused,
    Math.max(whole, DIGITS[hasFocus ? 'focused' : prefix || props.bare || props.slider ? 'narrow' : 'wide']),
  );
  const faultId = useId();
  // A fault is about the value that it was typed over, and goes when that changes.
  const current = draft?.fault && draft.beside !== value ? undefined : draft;

  // A step is often made from the values of other fields too, so it is made in its turn, from the latest props.
  const latest = useRef(props);
  useLayoutEffect(() => void (latest.current = props));

  function report(text: string): string | undefined {
    try {
      if (onClear && text.trim() === '') inTurn(() => latest.current.onClear?.());
      else {
        const typed = check(evaluateIn(useEditor.getState().document, text, measure), props);
        const follows = props.onExpression && variableNamesIn(text).length > 0;
        inTurn(() => (follows ? latest.current.onExpression?.(text.trim()) : latest.current.onChange(typed)));
      }
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }

  function settle(): void {
    if (!current) return;
    const fault = live ? current.fault : report(current.text);
    setDraft(fault ? { text: current.text, fault, beside: value } : undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !live) settle();
    else if (event.key === 'Escape' && current && !live) setDraft(undefined);
    else if ((event.key === 'ArrowUp' || event.key === 'ArrowDown') && value !== undefined) {
      const by = (event.key === 'ArrowUp' ? step : -step) * (event.shiftKey ? 10 : 1);
      if (!(event.repeat && mustWait()))
        inTurn(() => report(roundedNumber((latest.current.value ?? value) + by, 15)) ?? setDraft(undefined));
    } else return;
    event.preventDefault();
  }

  return (
    <span className="number-field">
      <span
        className="input-box"
        data-prefix={prefix}
        data-expression={expression !== undefined}
        title={
          expression && value !== undefined
            ? `${expression} = ${roundedNumber(value, DIGITS.wide)}`
            : undefined
        }
      >
        {prefix && (
          <span className="prefix" aria-hidden="true">
            {prefix}
          </span>
        )}
        <input
          type="text"
          inputMode="decimal"
          autoComplete="off"
          aria-label={label}
          aria-invalid={current?.fault !== undefined}
          aria-describedby={current?.fault && faultId}
          placeholder={placeholder}
          value={current?.text ?? expression ?? (value === undefined ? '' : roundedNumber(value, digits))}
          onChange={({ target: { value: text } }) =>
            setDraft({ text, fault: live ? report(text) : undefined, beside: value })
          }
          ref={input}
          onFocus={() => setFocus(true)}
          onBlur={() => {
            setFocus(false);
            settle();
          }}
          onKeyDown={onKeyDown}
        />
        {!prefix && !props.bare && (measure || expression) && (
          <span className="suffix" aria-hidden="true">
            {expression && value !== undefined && `= ${roundedNumber(value)} `}
            {measure === 'length' ? unit : measure === 'angle' && '°'}
          </span>
        )}
      </span>
      {current?.fault && (
        <span id={faultId} className="fault" role="alert">
          {current.fault}
        </span>
      )}
    </span>
  );
}
