import { useVirtualizer } from '@tanstack/react-virtual';
import {
  memo,
  useDeferredValue,
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactElement,
} from 'react';
import type { ModelDocument } from '../../core/model/document.ts';
import { selectionOf } from '../../core/model/selection.ts';
import type { Id } from '../../core/model/shapes.ts';
import { select, useEditor } from '../state/editor.ts';
import { usePanelSizes } from '../state/panel-sizes.ts';
import { MeshListRow } from './MeshListRow.tsx';
import { ObjectListRow } from './ObjectListRow.tsx';
import { objectRows, type MeshRow, type ObjectRow } from './object-rows.ts';
import { Sash } from './Sash.tsx';

const ROW_HEIGHT = 26;

interface Props {
  readonly document: ModelDocument;
  readonly shapes: readonly Id[];
}

/** Only the rows in sight are made, so ten thousand patches cost no more than ten. */
const Rows = memo(function Rows({ document, shapes }: Props): ReactElement {
  const height = usePanelSizes((sizes) => sizes.listHeight);
  const [toggled, setToggled] = useState<ReadonlySet<string>>(new Set());
  const [search, setSearch] = useState('');
  const [cursor, setCursor] = useState(0);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useMemo(() => objectRows(document, toggled, search), [document, toggled, search]);
  const selected = useMemo(() => new Set(shapes), [shapes]);
  // oxlint-disable-next-line react/incompatible-library -- nothing here is compiled or memoised around it
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });

  const onlyId = shapes.length === 1 ? shapes[0] : undefined;
  const onlyRow = useMemo(
    () =>
      onlyId === undefined
        ? -1
        : rows.findIndex((row) => row.shapes.length === 1 && row.shapes[0].id === onlyId),
    [onlyId, rows],
  );
  useEffect(() => {
    if (onlyRow >= 0) list.scrollToIndex(onlyRow);
  }, [onlyRow, list]);

  function choose(index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
    const range = shiftKey ? rows.slice(Math.min(cursor, index), Math.max(cursor, index) + 1) : [rows[index]];
    const ids = new Set(range.flatMap((row) => row.shapes.map(({ id }) => id)));
    const removes = (ctrlKey || metaKey) && [...ids].every((id) => selected.has(id));
    const present = useEditor.getState().selection.shapes;
    const kept = shiftKey || ctrlKey || metaKey ? present.filter((id) => !ids.has(id)) : [];
    select(selectionOf({ shapes: removes ? kept : [...kept, ...ids] }));
    setCursor(index);
  }

  function setOpen(row: ObjectRow | MeshRow, isOpen: boolean): void {
    if (row.kind === 'mesh' || row.isOpen !== !isOpen) return;
    setToggled(
      new Set(toggled.has(row.key) ? [...toggled].filter((key) => key !== row.key) : [...toggled, row.key]),
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    const next = { ArrowDown: cursor + 1, ArrowUp: cursor - 1, Home: 0, End: rows.length - 1, ' ': cursor }[
      event.key
    ];
    if (next !== undefined && rows[next]) {
      choose(next, event);
      list.scrollToIndex(next);
    } else if ((event.key === 'ArrowRight' || event.key === 'ArrowLeft') && rows[cursor]) {
      setOpen(rows[cursor], event.key === 'ArrowRight');
    } else return;
    event.preventDefault();
  }

  const items = list.getVirtualItems();
  const count = document.patches.length + document.curves.length + document.meshes.length;
  return (
    <section className="objects" style={{ height }} aria-label="Objects">
      <h2>
        Objects
        {count > 0 && (
          <input
            type="search"
            aria-label="Find objects"
            placeholder="Find"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        )}
      </h2>
      {rows.length === 0 && (
        <p className="muted empty">{count === 0 ? 'Nothing here yet.' : 'No name matches.'}</p>
      )}
      <div
        ref={scroller}
        className="object-rows"
        hidden={rows.length === 0}
        role="tree"
        aria-label="Objects"
        aria-multiselectable="true"
        aria-activedescendant={
          items.some(({ index }) => index === cursor) ? `object-${rows[cursor].key}` : undefined
        }
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: list.getTotalSize() }} role="presentation">
          {items.map(({ index, start }) => {
            const row = rows[index];
            if (row.kind === 'mesh') return <MeshListRow key={row.key} row={row} top={start} />;
            return (
              <ObjectListRow
                key={row.key}
                row={row}
                top={start}
                isSelected={row.kind !== 'pieces' && row.shapes.every(({ id }) => selected.has(id))}
                onChoose={(event) => choose(index, event)}
                onOpen={(isOpen) => setOpen(row, isOpen)}
              />
            );
          })}
        </div>
      </div>
      <Sash of="listHeight" />
    </section>
  );
});

/** The list follows an edit just after the viewport, since its rows take a pass over the whole model. */
export function ObjectList(): ReactElement {
  const document = useDeferredValue(useEditor((state) => state.document));
  const shapes = useDeferredValue(useEditor((state) => state.selection.shapes));
  return <Rows document={document} shapes={shapes} />;
}
