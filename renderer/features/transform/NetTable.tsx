import type { ClipboardEvent, ReactElement } from 'react';
import { pointPlace } from '../../../core/bezier/net.ts';
import { shapeTarget } from '../../../core/commands/framework/targets.ts';
import { selectionOf, touchedShapes } from '../../../core/model/selection.ts';
import { Message } from '../../fields/Message.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { select, useEditor } from '../../state/editor.ts';
import { reportError } from '../../state/notices.ts';
import { perform } from '../../state/steps.ts';
import { copyText } from '../edit/clipboard.ts';
import { cellsOf, cellsText, COLUMNS, withPasted } from './net-cells.ts';

/** The control points of the selected shape as cells, which take a block pasted from a spreadsheet. */
export function NetTable(): ReactElement {
  const document = useEditor((state) => state.document);
  const selection = useEditor((state) => state.selection);
  const [shape, ...others] = touchedShapes(selection, document);
  if (!shape || others.length > 0)
    return <Message level="info" text="Select one patch or one curve. In a group, click it a second time." />;
  const cells = cellsOf(shape);
  const set = (points: number[][]): unknown =>
    perform([{ command: 'setNet', ...shapeTarget(shape.id, document), points }]);

  function paste(event: ClipboardEvent, row: number, column: number): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n;]/.test(text.trim())) return;
    event.preventDefault();
    try {
      set(withPasted(cells, text, row, column, document.unit));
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
      <table className="net-table" aria-label={`Control points of ${shape.name}`}>
        <thead>
          <tr>
            {[shape.kind === 'curve' ? 'i' : 'i, j', ...COLUMNS].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {cells.map((values, row) => {
            const place = pointPlace(shape, row)
              .slice(0, shape.kind === 'curve' ? 1 : 2)
              .join(', ');
            return (
              <tr
                key={`${shape.id} ${row}`}
                data-selected={selection.points.some(({ index }) => index === row)}
                onFocus={() => select(selectionOf({ points: [{ shape: shape.id, index: row }] }))}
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
