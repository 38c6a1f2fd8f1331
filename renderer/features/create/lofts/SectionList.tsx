import { ArrowDownWideNarrow, ArrowLeftRight, ArrowUp, Crosshair, Plus, Replace, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { loftParameters } from '../../../../core/commands/create/surfaces/lofts/parameters.ts';
import { isClosed } from '../../../../core/construct/curves/chain.ts';
import { isPoint } from '../../../../core/construct/surfaces/lofts/places.ts';
import { partsOf } from '../../../../core/model/object-inputs.ts';
import type { LiveObject } from '../../../../core/model/objects.ts';
import { selectionOf, type Selection } from '../../../../core/model/selection.ts';
import { select, useEditor } from '../../../state/editor.ts';
import { inputRows } from '../../properties/input-rows.ts';
import { pickInput } from '../../properties/InputPicker.tsx';
import { RowButton, ToolButton } from './buttons.tsx';
import { moved, removed, reversed } from './section-edits.ts';
import { partKey, type Listing, type Part, type Row, type Subject } from './subject.ts';
import { startTool } from './tools.ts';

const KEYS = ['curve', 'edges', 'trims'] as const;

function selectionOfRow({ values }: Subject, parts: readonly Part[]): Selection {
  const keys = new Set(parts.map(partKey));
  return selectionOf({
    shapes: parts.flatMap(({ key, shape }) => (key === 'curve' ? shape : [])),
    edges: values.edges?.filter((ref) => keys.has(partKey(ref))) ?? [],
    trims: values.trims?.filter((ref) => keys.has(partKey(ref))) ?? [],
  });
}

function replace(object: LiveObject, part: Part): void {
  const { document } = useEditor.getState();
  const row = inputRows(loftParameters[part.key], object.inputs[part.key] ?? [], document).findIndex(
    ({ inputs }) =>
      inputs.some((input) => partsOf(document, input).some((each) => partKey(each) === partKey(part))),
  );
  pickInput({ object, keys: [part.key, ...KEYS.filter((key) => key !== part.key)], row });
}

function SectionRow({
  subject,
  listing,
  row,
}: {
  subject: Subject;
  listing: Listing;
  row: Row;
}): ReactElement {
  const { object, values, change } = subject;
  const { name, part, isHole } = row;
  const place = listing.rows.indexOf(row);
  const places = [...listing.rows.keys()].filter((at) => listing.rows[at].part && !listing.rows[at].isHole);
  const isCurve = !isPoint(row.drawn);
  const takeTip = (): void => {
    const key = place === 0 ? 'start' : 'end';
    change({ [`${key}Point`]: undefined, [key]: undefined });
  };
  return (
    <div className="loft-row">
      {places.includes(place) ? (
        <select
          aria-label={`Number of ${name}`}
          value={place}
          onChange={({ target }) => change(moved(listing, row, Number(target.value)))}
        >
          {places.map((at) => (
            <option key={at} value={at}>
              {at + 1}
            </option>
          ))}
        </select>
      ) : (
        <span className="loft-number">{isHole ? 'Hole' : place + 1}</span>
      )}
      {object && part ? (
        <button
          className="link loft-name"
          title="Select it"
          onClick={() => select(selectionOfRow(subject, listing.partsOf(row)))}
        >
          {name}
        </button>
      ) : (
        <span className="loft-name">{name}</span>
      )}
      {places.indexOf(place) > 0 && (
        <RowButton
          label={`Move ${name} up`}
          Icon={ArrowUp}
          onClick={() => change(moved(listing, row, place - 1))}
        />
      )}
      {isCurve && (
        <RowButton
          label={`Reverse ${name}`}
          Icon={ArrowLeftRight}
          onClick={() => change(reversed(values, row))}
        />
      )}
      {isCurve && isClosed(row.drawn, listing.tolerance) && (
        <ToolButton
          label={`Move the start of ${name}`}
          Icon={Crosshair}
          toolFor={(done) => startTool(subject, row, done)}
        />
      )}
      {object && part && (
        <RowButton label={`Replace ${name}`} Icon={Replace} onClick={() => replace(object, part)} />
      )}
      {object && part && places.length > 1 && (
        <RowButton label={`Remove ${name}`} Icon={X} onClick={() => change(removed(subject, listing, row))} />
      )}
      {row.position === undefined && (
        <RowButton label={`Remove the ${place === 0 ? 'start' : 'end'} point`} Icon={X} onClick={takeTip} />
      )}
    </div>
  );
}

/** The sections by their numbers, with the means to reorder, reverse and restart them. */
export function SectionList({ subject, listing }: { subject: Subject; listing: Listing }): ReactElement {
  const { object, values, change } = subject;
  return (
    <div className="loft-list" role="group" aria-label="Sections">
      <div className="loft-row">
        <span className="row-label loft-name">Sections</span>
        {(values.directions ?? values.starts) && (
          <button className="link" onClick={() => change({ directions: undefined, starts: undefined })}>
            Untwist
          </button>
        )}
        {listing.rows.length > 2 && (
          <RowButton
            label="Sort the sections"
            Icon={ArrowDownWideNarrow}
            onClick={() => change({ order: 'nearest', sequence: undefined })}
          />
        )}
        {object && (
          <RowButton
            label={`Add to ${object.name}`}
            Icon={Plus}
            onClick={() => pickInput({ object, keys: KEYS })}
          />
        )}
      </div>
      {listing.rows.map((row, at) => (
        <SectionRow key={row.position ?? `tip ${at}`} subject={subject} listing={listing} row={row} />
      ))}
    </div>
  );
}
