import type { ReactElement } from 'react';
import { selectionSize } from '../../../core/model/selection.ts';
import { counted } from '../../../core/support/text.ts';
import { Choice, Row, Section } from '../../fields/controls.tsx';
import { Message } from '../../fields/Message.tsx';
import { useEditor } from '../../state/editor.ts';
import { combSelection, MOST_COMBED, useCombs, type CombSettings } from './combs.ts';
import { SliderRow } from './SliderRow.tsx';

const DIRECTIONS = [
  { value: 'u', label: 'u' },
  { value: 'v', label: 'v' },
  { value: 'both', label: 'Both' },
] as const;

export function CombPanel(): ReactElement {
  const { targets, size, teeth, along, isocurves } = useCombs();
  const hasSelection = useEditor(({ selection }) => selectionSize(selection) > 0);
  const set = useCombs.setState;
  return (
    <div className="fields">
      {targets.length === 0 ? (
        <Message level="info" text="Select curves, edges or patches." />
      ) : (
        <p className="muted">
          On {targets.length === MOST_COMBED && 'the first '}
          {counted(targets.length, 'item')}. They stay while you select and drag.
        </p>
      )}
      <div className="buttons">
        <button className="button" disabled={!hasSelection} onClick={() => combSelection()}>
          Use Selection
        </button>
        <button className="button" disabled={!hasSelection} onClick={() => combSelection(targets)}>
          Add Selection
        </button>
      </div>
      <SliderRow
        label="Size"
        range={[0.05, 10]}
        step={0.05}
        value={size}
        onChange={(value) => set({ size: value })}
      />
      <SliderRow
        label="Teeth"
        integer
        range={[4, 200]}
        value={teeth}
        onChange={(value) => set({ teeth: value })}
      />
      <Section title="On patches">
        <Row label="Along">
          <Choice
            label="Along"
            options={DIRECTIONS}
            value={along}
            onChange={(value: CombSettings['along']) => set({ along: value })}
          />
        </Row>
        <SliderRow
          label="Isocurves"
          integer
          range={[1, 15]}
          value={isocurves}
          onChange={(value) => set({ isocurves: value })}
        />
      </Section>
    </div>
  );
}
