import type { ReactElement } from 'react';
import { roundedNumber } from '../../../../core/support/text.ts';
import { useEditor } from '../../../state/editor.ts';
import { curvatureUnit, DRAFT_COLORS, isCurvature, SCALE, useShading } from './settings.ts';

/** What the colours on the surfaces stand for. */
export function ShadingLegend(): ReactElement | undefined {
  const { mode, range, draft } = useShading();
  const unit = useEditor(({ document }) => document.unit);
  if (mode === 'draft') {
    const meanings = [
      `Undercut by ${draft}° or more`,
      'Undercut by less',
      `Less than ${draft}°`,
      `${draft}° or more`,
    ];
    return (
      <ul className="legend-keys">
        {[3, 2, 1, 0].map((at) => (
          <li key={at}>
            <i style={{ background: DRAFT_COLORS[at] }} /> {meanings[at]}
          </li>
        ))}
      </ul>
    );
  }
  if (!isCurvature(mode)) return undefined;
  const [low, high] = range;
  return (
    <div className="legend-scale">
      <i style={{ background: `linear-gradient(to right, ${SCALE.join(', ')})` }} />
      <span>{roundedNumber(low, 3)}</span>
      <span>
        {roundedNumber((low + high) / 2, 3)} {curvatureUnit(mode, unit)}
      </span>
      <span>{roundedNumber(high, 3)}</span>
    </div>
  );
}
