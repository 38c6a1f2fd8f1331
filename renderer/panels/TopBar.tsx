import { Search } from 'lucide-react';
import type { ReactElement } from 'react';
import { runAction } from '../actions/action.ts';
import { findAction } from '../features/all-actions.ts';
import { shortcutText } from '../actions/shortcuts.ts';
import { ActionButton } from '../fields/ActionButton.tsx';
import { host } from '../host/current-host.ts';
import { useEditor } from '../state/editor.ts';
import { showDialog } from '../state/interface.ts';
import { useFile } from '../state/saving.ts';
import { MenuBar } from './MenuBar.tsx';

const BUTTONS = ['file.open', 'file.save', 'edit.undo', 'edit.redo'].flatMap((id) => findAction(id) ?? []);
const EXPORT = findAction('file.exportMesh');

export function TopBar(): ReactElement {
  return (
    <header className="top-bar">
      <img src="icon.svg" alt="" width={22} height={22} />
      {!host.native && <MenuBar />}
      {BUTTONS.slice(host.native ? 0 : 2).map((action) => (
        <ActionButton key={action.id} action={action} />
      ))}
      <DocumentTitle />
      <button className="button search" onClick={() => showDialog('palette')}>
        <Search size={14} aria-hidden="true" /> Commands <kbd>{shortcutText('CmdOrCtrl+K')}</kbd>
      </button>
      {EXPORT && (
        <button className="button primary" onClick={() => runAction(EXPORT)}>
          Export
        </button>
      )}
    </header>
  );
}

function DocumentTitle(): ReactElement {
  const { name, saved } = useFile();
  const isModified = useEditor(({ document }) => document !== saved);
  return (
    <h1>
      <span className="name">{name}</span>
      {isModified && <span className="muted">Edited</span>}
    </h1>
  );
}
