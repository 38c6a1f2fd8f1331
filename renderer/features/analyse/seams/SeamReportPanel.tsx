import { useState, type ReactElement } from 'react';
import type { SeamFinding } from '../../../../core/joins/report/finding.ts';
import { meets, type Thresholds } from '../../../../core/joins/report/orders.ts';
import { rankOf, tallyOfOrders, type SeamReport } from '../../../../core/joins/report/seam-report.ts';
import type { Continuity } from '../../../../core/model/continuity.ts';
import type { ModelDocument } from '../../../../core/model/document.ts';
import { NOTHING } from '../../../../core/model/selection.ts';
import { counted } from '../../../../core/support/text.ts';
import { Message } from '../../../fields/Message.tsx';
import { NumberField } from '../../../fields/NumberField.tsx';
import { Choice, Row } from '../../../fields/controls.tsx';
import { select } from '../../../state/editor.ts';
import { startFrom } from '../switches.ts';
import { EdgeButton, SeamRows } from './SeamRows.tsx';
import { COLUMNS, keyOf, limitOf, useReport, useReportSettings, type MeasureName } from './report.ts';

const ORDERS = (['C0', 'G1', 'C1', 'G2', 'C2'] as const).map((value) => ({ value, label: value }));
const PAGE = 50;

type Column = 'order' | MeasureName;
type Filter = 'all' | 'below' | 'opposed' | 'near' | 'open';

/** The worse comes first. */
function compare(column: Column, a: SeamFinding, b: SeamFinding): number {
  const name = column === 'order' ? limitOf(a) : column;
  return (column === 'order' && rankOf(a) - rankOf(b)) || b[name].value - a[name].value;
}

function ThresholdFields({
  thresholds: { gap, angle, curvature },
}: {
  readonly thresholds: Thresholds;
}): ReactElement {
  const set = (changes: Partial<Thresholds>): void =>
    useReportSettings.setState(({ thresholds }) => ({ thresholds: { ...thresholds, ...changes } }));
  return (
    <details className="disclosure">
      <summary>Thresholds</summary>
      <div className="fields">
        <Row label="Gap">
          <NumberField
            label="Largest gap"
            measure="length"
            above={0}
            step={gap}
            value={gap}
            onChange={(value) => set({ gap: value })}
            onClear={() => set({ gap: undefined })}
          />
        </Row>
        <Row label="Angle">
          <NumberField
            label="Largest angle"
            measure="angle"
            above={0}
            max={180}
            step={0.01}
            value={angle}
            onChange={(value) => set({ angle: value })}
            onClear={() => set({ angle: undefined })}
          />
        </Row>
        <Row label="Curvature, %">
          <NumberField
            label="Largest difference in curvature"
            above={0}
            max={200}
            value={100 * curvature}
            onChange={(value) => set({ curvature: value / 100 })}
            onClear={() => set({ curvature: undefined })}
          />
        </Row>
      </div>
    </details>
  );
}

function Findings({
  report,
  document,
}: {
  readonly report: SeamReport;
  readonly document: ModelDocument;
}): ReactElement {
  const wanted = useReportSettings((state) => state.wanted);
  const [filter, setFilter] = useState<Filter>('all');
  const [sort, setSort] = useState<{ column: Column; way: number }>({ column: 'order', way: 1 });
  const [most, setMost] = useState(PAGE);
  const { seams, nearMisses, open, thresholds } = report;
  const lists = {
    all: seams,
    below: seams.filter((seam) => !meets(seam, wanted)),
    opposed: seams.filter(({ opposed }) => opposed),
    near: nearMisses,
    open,
  };
  const titles = {
    all: 'All seams',
    below: `Below ${wanted}`,
    opposed: 'Opposed normals',
    near: 'Near misses',
    open: 'Open edges',
  };
  const options = (Object.keys(lists) as Filter[]).map((value) => ({
    value,
    label: `${titles[value]} (${lists[value].length})`,
  }));
  return (
    <>
      {nearMisses.length > 0 && filter !== 'near' && (
        <Message
          level="warning"
          text={`${counted(nearMisses.length, 'pair')} of open edges nearly ${nearMisses.length === 1 ? 'touches' : 'touch'}.`}
          buttons={[{ title: 'List Them', run: () => setFilter('near') }]}
        />
      )}
      <Row label="List">
        <Choice
          label="List"
          options={options}
          value={filter}
          onChange={(value: Filter) => setFilter(value)}
        />
      </Row>
      {filter === 'open' ? (
        <div>
          {open.slice(0, most).map((edge) => (
            <EdgeButton key={keyOf(edge)} edges={[edge]} document={document} />
          ))}
        </div>
      ) : (
        <table className="table seam-table">
          <thead>
            <tr>
              {(Object.keys(COLUMNS) as Column[]).map((column) => {
                const isSorted = sort.column === column;
                const rises = (column === 'order') === sort.way > 0;
                return (
                  <th
                    key={column}
                    scope="col"
                    aria-sort={isSorted ? (rises ? 'ascending' : 'descending') : undefined}
                  >
                    <button onClick={() => setSort({ column, way: isSorted ? -sort.way : 1 })}>
                      {COLUMNS[column]}
                    </button>
                  </th>
                );
              })}
            </tr>
          </thead>
          {[...lists[filter]]
            .sort((a, b) => sort.way * compare(sort.column, a, b))
            .slice(0, most)
            .map((seam) => (
              <SeamRows key={keyOf(seam.a, seam.b)} seam={seam} thresholds={thresholds} document={document} />
            ))}
        </table>
      )}
      {lists[filter].length > most && (
        <button className="button" onClick={() => setMost(2 * most)}>
          Show More ({lists[filter].length - most} left)
        </button>
      )}
    </>
  );
}

export function SeamReportPanel(): ReactElement {
  const { result, document, fault } = useReport();
  const wanted = useReportSettings((state) => state.wanted);
  if (fault) return <Message level="error" text={fault} />;
  if (!result || !document) return <p className="muted">Measuring…</p>;
  const tally = tallyOfOrders(result.seams).map(
    ([name, count]) => `${count} ${name === 'none' ? 'with a gap' : name}`,
  );
  const joinAll = (): void => {
    select(NOTHING);
    startFrom('seamReport', 'joinAll', { continuity: wanted });
  };
  return (
    <div className="fields">
      <p>
        {tally.length > 0
          ? `${counted(result.seams.length, 'seam')}: ${tally.join(', ')}.`
          : 'No edges touch.'}
      </p>
      <Row label="Require">
        <Choice
          label="Require"
          options={ORDERS}
          value={wanted}
          onChange={(value: Continuity) => useReportSettings.setState({ wanted: value })}
        />
      </Row>
      <ThresholdFields thresholds={result.thresholds} />
      {result.seams.some((seam) => !meets(seam, wanted)) && (
        <div className="buttons">
          <button className="button" onClick={joinAll}>
            Join All at {wanted}…
          </button>
        </div>
      )}
      <Findings report={result} document={document} />
    </div>
  );
}
