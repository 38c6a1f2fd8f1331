import type { ReactElement } from 'react';
import { MOST_PLANES } from '../../../core/analysis/sections/sections.ts';
import { roundedNumber } from '../../../core/support/text.ts';
import { runAction } from '../../actions/action.ts';
import { Row, Section, Toggle } from '../../fields/controls.tsx';
import { Message } from '../../fields/Message.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { exportSections, fitPlanes, useSections, type ShownPlanes } from './sections.ts';

const NAMES = ['Stations', 'Buttocks', 'Waterlines'] as const;

function Planes({ planes }: { readonly planes: ShownPlanes }): ReactElement {
  const { axis, shown, first, spacing, count } = planes;
  const name = NAMES[axis];
  const change = (changes: Partial<ShownPlanes>): void =>
    useSections.setState(({ sets }) => ({
      sets: sets.map((set) => (set.axis === axis ? { ...set, ...changes } : set)),
    }));
  const step = Number(roundedNumber(spacing / 10, 1));
  return (
    <>
      <Toggle
        label={`${name}, along ${'XYZ'[axis]}`}
        value={shown}
        onChange={(value) => change({ shown: value })}
      />
      {shown && (
        <>
          <Row label="First">
            <NumberField
              label={`${name} first`}
              measure="length"
              step={step}
              value={first}
              onChange={(value) => change({ first: value })}
            />
          </Row>
          <Row label="Spacing">
            <NumberField
              label={`${name} spacing`}
              measure="length"
              above={0}
              step={step}
              value={spacing}
              onChange={(value) => change({ spacing: value })}
            />
          </Row>
          <Row label="Count">
            <NumberField
              label={`${name} count`}
              integer
              min={1}
              max={MOST_PLANES}
              value={count}
              onChange={(value) => change({ count: value })}
            />
          </Row>
        </>
      )}
    </>
  );
}

export function SectionPanel(): ReactElement {
  const { sets, apart } = useSections();
  if (sets.length === 0) return <Message level="info" text="Add a patch to cut." />;
  return (
    <div className="fields">
      {sets.map((planes) => (
        <Planes key={planes.axis} planes={planes} />
      ))}
      <div className="buttons">
        <button className="button" onClick={fitPlanes}>
          Fit to Model
        </button>
      </div>
      <Section title="Export at full size">
        <Toggle
          label="Each section apart"
          value={apart}
          onChange={(value) => useSections.setState({ apart: value })}
        />
        <div className="buttons">
          {(['svg', 'dxf'] as const).map((extension) => (
            <button
              key={extension}
              className="button"
              onClick={() => runAction({ run: () => exportSections(extension) })}
            >
              Export {extension.toUpperCase()}…
            </button>
          ))}
        </div>
      </Section>
    </div>
  );
}
