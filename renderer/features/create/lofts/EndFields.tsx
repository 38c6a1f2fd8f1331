import { MapPin } from 'lucide-react';
import type { ReactElement } from 'react';
import {
  END_SHAPES,
  isFree,
  loftParameters,
  type EndShape,
} from '../../../../core/commands/create/surfaces/lofts/parameters.ts';
import { vectorParameter } from '../../../../core/commands/framework/parameters.ts';
import { isPoint } from '../../../../core/construct/surfaces/lofts/places.ts';
import { Row } from '../../../fields/controls.tsx';
import { ParameterField } from '../../../fields/ParameterField.tsx';
import { editStep } from '../../../state/editing-objects.ts';
import { ToolButton } from './buttons.tsx';
import type { Listing, Subject } from './subject.ts';
import { tipTool } from './tools.ts';

/** How a loft ends on one side, 0 for its start: in what shape, and whether in a point. */
export function EndFields({
  subject,
  listing,
  side,
}: {
  subject: Subject;
  listing: Listing;
  side: number;
}): ReactElement {
  const { values, written, object, change } = subject;
  const [key, tipKey] = side === 0 ? (['start', 'startPoint'] as const) : (['end', 'endPoint'] as const);
  const rows = listing.rows.filter(({ isHole }) => !isHole);
  const [own, next] = side === 0 ? rows : [...rows].reverse();
  const isTip = isPoint(own.drawn);
  const suited: readonly EndShape[] = isTip
    ? ['pointed', 'rounded']
    : ['free', 'square', ...(own.part?.key === 'curve' ? [] : (['G1', 'G2'] as const))];
  const { label, description } = loftParameters[key];
  const shape = values[key] ?? suited[0];
  const choose = (chosen: EndShape): void => change({ [key]: isFree(chosen) ? undefined : chosen });
  return (
    <>
      <Row label={label} hint={description}>
        <select
          aria-label={label}
          value={shape}
          disabled={values.straight}
          onChange={({ target }) => choose(target.value as EndShape)}
        >
          {END_SHAPES.filter(([each]) => suited.includes(each) || each === shape).map(([each, title]) => (
            <option key={each} value={each}>
              {title}
            </option>
          ))}
        </select>
        {rows.length === listing.rows.length && (!isTip || values[tipKey]) && (
          <ToolButton
            label={`${label} in a point`}
            Icon={MapPin}
            toolFor={(done) => tipTool(subject, side, isTip ? next : own, done)}
          />
        )}
      </Row>
      {values[tipKey] && (
        <ParameterField
          parameter={vectorParameter({
            label: loftParameters[tipKey].label,
            description: 'Where the tip is.',
            measure: 'length',
          })}
          value={written[tipKey]}
          onChange={(point) => change({ [tipKey]: point })}
          stepFor={object && ((point) => editStep(object, { [tipKey]: point }))}
        />
      )}
    </>
  );
}
