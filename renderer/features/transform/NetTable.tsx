import type { ClipboardEvent, ReactElement } from 'react';
import { counted } from '../../../core/support/text.ts';
import { Message } from '../../fields/Message.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { select, useEditor } from '../../state/editor.ts';
import { reportError } from '../../state/notices.ts';
import { usePointer } from '../../state/pointer.ts';
import { perform } from '../../state/steps.ts';
import { copyText } from '../edit/clipboard.ts';
import { cellsText, COLUMNS, withPasted } from './net-cells.ts';
import { netSourceOf } from './net-source.ts';

/** More fields than this would hold up every click. */
const MOST_ROWS = 1_100;

/** The control points or the handles of the selection as cells, which take a block pasted from a spreadsheet. */
export function NetTable(): ReactElement {
  const document = useEditor((state) => state.document);
  const selection = useEditor((state) => state.selection);
  const source = netSourceOf(
    selection,
    document,
    usePointer((state) => state.showsBezierPoints),
  );
  if (!source)
    return (
      <Message
        level="info"
        text="Select one patch, one curve, or one object that is drawn by points. In a group, click it a second time."
      />
    );
  if (source.cells.length > MOST_ROWS)
    return <Message level="info" text={`The table holds at most ${counted(MOST_ROWS, 'point')}.`} />;
  const { cells } = source;
  const set = (points: number[][]): Promise<boolean> => perform(source.stepsFor(points));

  function paste(event: ClipboardEvent, row: number, column: number): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n;]/.test(text.trim())) return;
    event.preventDefault();
    try {
      set(withPasted(cells, text, row, column, document));
    } catch (error) {
      reportError(error);
    }
  }

  return (
    <>
      <div className="buttons">
        <button className="button" onClick={() => copyText(cellsText(cells))}>
          Copy table
        </button>
        <span className="muted net-hint">Paste into any cell.</span>
      </div>
      <table className="net-table" aria-label={source.title}>
        <thead>
          <tr>
            {[source.indexName, ...COLUMNS.slice(0, cells[0].length)].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {cells.map((values, row) => {
            const place = source.placeOf(row);
            return (
              <tr
                key={`${source.id} ${row}`}
                data-selected={[...selection.points, ...selection.handles].some(({ index }) => index === row)}
                onFocus={() => select(source.selectionOf(row))}
              >
                <th scope="row">{place}</th>
                {values.map((value, column) => (
                  <td key={column} onPaste={(event) => paste(event, row, column)}>
                    <NumberField
                      bare
                      label={`${COLUMNS[column]} of ${place}`}
                      value={value}
                      {...(column < 3 ? { measure: 'length' } : { above: 0 })}
                      onChange={(typed) =>
                        set(
                          cells.map((line, at) =>
                            line.map((old, across) => (at === row && across === column ? typed : old)),
                          ),
                        )
                      }
                    />
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </>
  );
}
