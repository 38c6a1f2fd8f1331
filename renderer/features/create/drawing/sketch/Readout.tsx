import { useEffect, useRef, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { roundedNumber } from '../../../../../core/support/text.ts';
import { isTextField } from '../../../../actions/shortcuts.ts';
import { NumberField } from '../../../../fields/NumberField.tsx';
import { inTurn } from '../../../../state/turns.ts';
import { numberOf } from '../written.ts';
import { useReadout } from './sketcher.ts';

/** In pixels: how far the box keeps from the pointer, and its size, which is narrow for coordinates. */
const BOX = { gap: 22, width: 160, narrow: 124, row: 26 } as const;

const STARTS_A_VALUE = /^[\p{L}\d.,(+_-]$/u;

/** Where the box starts along one side of the pane: away from the shape's first point, if there is room. */
function beside(pointer: number, first: number | undefined, size: number, room: number): number {
  const [before, after] = [pointer - BOX.gap - size, pointer + BOX.gap];
  const isClear = first === undefined || first <= pointer + BOX.gap;
  return before >= 0 && (!isClear || after + size > room) ? before : after;
}

/** What a key does while a shape is sketched, if anything. Before the first point, digits still turn the view. */
function meaningOf(event: KeyboardEvent, box: HTMLElement): (() => void) | undefined {
  const { key, target } = event;
  const sketcher = useReadout.getState().readout?.sketcher;
  if (!sketcher || !(target instanceof Element) || event.isComposing) return undefined;
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  const inputs = [...box.querySelectorAll('input')];
  const at = inputs.findIndex((input) => input === target);
  if (at < 0 && (isTextField(target) || target.closest('.side, [role$="dialog"], [role^="menu"]')))
    return undefined;
  const focus = (index: number): void => flushSync(() => inputs.at(index % inputs.length)?.focus());
  if (key === 'Tab') return () => focus(at < 0 ? 0 : at + (event.shiftKey ? -1 : 1));
  if (key === 'Enter' && (at >= 0 || sketcher.hasBegun)) {
    const invalid = inputs.findIndex(({ ariaInvalid }) => ariaInvalid === 'true');
    return () => (invalid >= 0 ? focus(invalid) : inTurn(() => sketcher.accept(true)));
  }
  if (at >= 0 || !sketcher.hasBegun) return undefined;
  if (key === 'Backspace') return () => sketcher.back();
  if (!STARTS_A_VALUE.test(key)) return undefined;
  return () => {
    focus(0);
    document.execCommand('insertText', false, key);
  };
}

/** The sizes that the pointer gives, beside it. Each can be typed over. */
export function Readout(): ReactElement | null {
  const readout = useReadout((state) => state.readout);
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const run = box.current && !event.defaultPrevented && meaningOf(event, box.current);
      if (!run) return;
      event.preventDefault();
      // The next key must find the fields of the next stage.
      if (event.key === 'Enter' || event.key === 'Backspace') flushSync(run);
      else run();
    };
    // On the document, it comes after the keys that are held back for a step, and before the shortcuts.
    document.addEventListener('keydown', onKey);
    return () => document.removeEventListener('keydown', onKey);
  }, []);
  if (!readout) return null;
  const { sketcher, placed, spot, origin, entries } = readout;
  const { left, top, projector } = spot.pane;
  const [width, seen] = [origin ? BOX.width : BOX.narrow, origin && projector.project(origin)];
  return (
    <div
      ref={box}
      className="sketch-readout"
      data-narrow={!origin}
      role="group"
      aria-label="Values at the pointer"
      style={{
        width,
        left: left + beside(spot.x, seen?.x, width, projector.width),
        top: top + beside(spot.y, seen?.y, BOX.row * entries.length, projector.height),
      }}
    >
      {entries.map(({ quantity: { name, label, measure, above, integer }, min, typed, pointed }) => (
        <div key={`${placed} ${name}`} data-typed={typed !== undefined}>
          <span>{label}</span>
          <NumberField
            live
            {...{ measure, above, min, integer }}
            label={`${label} at the pointer`}
            value={typed === undefined ? undefined : numberOf(typed)}
            written={typed}
            placeholder={roundedNumber(pointed, 6)}
            onChange={(value) => sketcher.type(name, value)}
            onExpression={(text) => sketcher.type(name, text)}
            onClear={() => sketcher.type(name, undefined)}
          />
        </div>
      ))}
    </div>
  );
}
