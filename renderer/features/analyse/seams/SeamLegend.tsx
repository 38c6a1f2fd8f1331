import type { ReactElement } from 'react';
import { meets } from '../../../../core/joins/report/orders.ts';
import { counted } from '../../../../core/support/text.ts';
import { useReport, useReportSettings } from './report.ts';

/** The counts of the report, beside the marks that stand for them. */
export function SeamLegend(): ReactElement {
  const result = useReport((state) => state.result);
  const wanted = useReportSettings((state) => state.wanted);
  if (!result) return <p className="muted">Measuring…</p>;
  const { seams, open } = result;
  const below = seams.filter((seam) => !meets(seam, wanted)).length;
  const keys = [
    ['━', 'good', `${counted(seams.length - below, 'seam')} at ${wanted} or above`],
    ['◆', 'danger', `${below} below ${wanted}`],
    ['■', 'guide', counted(open.length, 'open edge')],
    ['◯', 'selected', `${seams.filter(({ opposed }) => opposed).length} with opposed normals`],
  ];
  return (
    <ul className="legend-keys">
      {keys.map(([mark, color, text]) => (
        <li key={color}>
          <i aria-hidden="true" style={{ color: `var(--view-${color})` }}>
            {mark}
          </i>
          {text}
        </li>
      ))}
    </ul>
  );
}
