import type { ReactElement } from 'react';
import { runAction } from '../../../actions/action.ts';
import { Choice, Row } from '../../../fields/controls.tsx';
import { Message } from '../../../fields/Message.tsx';
import { PairField } from './PairField.tsx';
import { changeSource, choosePointFile, flatSize, usePointSource } from './point-source.ts';
import { ReadingOptions } from './ReadingOptions.tsx';

const ORIGINS = [
  { value: 'flat', label: 'Flat grid' },
  { value: 'paste', label: 'Paste' },
  { value: 'file', label: 'File' },
] as const;

/** More points than this a side are nobody's to drag one by one, and would hold up each keystroke. */
const MOST_FLAT_POINTS = 100;

/** Where Through Points gets its points, and how a file or pasted cells were understood. */
export function PointSourcePanel(): ReactElement {
  const state = usePointSource();
  const { origin, counts, pasted, file, reading, fault } = state;
  return (
    <div className="fields">
      <Row label="Points">
        <Choice
          label="Points from"
          options={ORIGINS}
          value={origin}
          onChange={(chosen) => changeSource({ origin: chosen })}
        />
      </Row>
      {origin === 'flat' && (
        <>
          <PairField
            live
            label="Count"
            hint="One point in v makes a curve."
            integer
            min={1}
            max={MOST_FLAT_POINTS}
            value={counts}
            onChange={(pair) => changeSource({ counts: pair })}
          />
          <PairField
            live
            label="Size"
            measure="length"
            above={0}
            value={flatSize(state)}
            onChange={(size) => changeSource({ size })}
          />
        </>
      )}
      {origin === 'paste' && (
        <textarea
          aria-label="Pasted points"
          placeholder={'Paste cells from a spreadsheet:\nx y z on each line, or heights.'}
          rows={5}
          spellCheck={false}
          value={pasted}
          onChange={({ target }) => changeSource({ pasted: target.value })}
        />
      )}
      {origin === 'file' && (
        <div className="buttons point-file">
          <button className="button" onClick={() => runAction({ run: choosePointFile })}>
            Choose File…
          </button>
          <span title={file?.name}>{file?.name}</span>
        </div>
      )}
      {fault && <Message level="error" text={fault} />}
      {reading?.warnings.map((text) => (
        <Message key={text} level="warning" text={text} />
      ))}
      {(reading || fault) && <ReadingOptions />}
    </div>
  );
}
