import { useEffect, type ReactElement } from 'react';
import { distance, subtract } from '../../../core/math/vec3.ts';
import { counted, roundedNumber } from '../../../core/support/text.ts';
import { Row, Section } from '../../fields/controls.tsx';
import { Message } from '../../fields/Message.tsx';
import { usePacedDocument } from '../../state/settled-document.ts';
import { pickEnds, positionsOf, useMeasure } from './probe.ts';
import { vectorText } from './ProbeReadout.tsx';
import { useSizes } from './sizes.ts';

const DIGITS = 9;

function Distance(): ReactElement {
  const ends = useMeasure((state) => state.ends);
  const isPicking = useMeasure((state) => state.isPicking);
  const document = usePacedDocument();
  useEffect(() => (isPicking ? pickEnds() : undefined), [isPicking]);
  const [from, to] = positionsOf(ends, document);
  return (
    <Section title="Distance">
      {to && (
        <>
          <Row label="Length">
            {roundedNumber(distance(from, to), DIGITS)} {document.unit}
          </Row>
          <Row label="X, Y, Z">{vectorText(subtract(to, from), distance(from, to))}</Row>
        </>
      )}
      {isPicking && <p className="muted">Click the {ends.length === 0 ? 'first' : 'second'} point.</p>}
      <div className="buttons">
        <button
          className="button"
          disabled={isPicking}
          onClick={() => useMeasure.setState({ ends: [], isPicking: true })}
        >
          Pick Two Points
        </button>
        {(ends.length > 0 || isPicking) && (
          <button className="button" onClick={() => useMeasure.setState({ ends: [], isPicking: false })}>
            Clear
          </button>
        )}
      </div>
    </Section>
  );
}

function Sizes(): ReactElement {
  const { result, fault } = useSizes();
  if (fault) return <Message level="error" text={fault} />;
  if (!result) return <p className="muted">Measuring…</p>;
  const { unit, isSelection, patches, area, solids, loose, volume, centroid } = result;
  return (
    <Section title={isSelection ? 'Selection' : 'All that is shown'}>
      <Row label="Patches">{patches}</Row>
      <Row label="Area">
        {roundedNumber(area, DIGITS)} {unit}²
      </Row>
      <Row label="Volume">{solids > 0 ? `${roundedNumber(volume, DIGITS)} ${unit}³` : 'No closed shell'}</Row>
      {solids > 0 && <Row label="Centroid">{vectorText(centroid, Math.sqrt(area), 6)}</Row>}
      {solids > 0 && (solids > 1 || loose > 0) && (
        <p className="muted">
          Of {counted(solids, 'closed shell')}
          {loose > 0 && `, leaving out ${counted(loose, 'open patch')}`}.
        </p>
      )}
    </Section>
  );
}

export function MeasurePanel(): ReactElement {
  return (
    <>
      <Sizes />
      <Distance />
    </>
  );
}
