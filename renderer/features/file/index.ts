import { FilePlus, FolderOpen, Import, Save } from 'lucide-react';
import { showDialog } from '../../state/interface.ts';
import { chooseAndRead, newDocument } from '../../state/opening.ts';
import { save } from '../../state/saving.ts';
import type { Feature } from '../feature.ts';
import { EXPORT_ACTIONS } from './export-geometry.ts';
import { PreferencesDialog } from './PreferencesDialog.tsx';
import { photographWith, savePicture } from './save-picture.ts';
import { saveScript } from './save-script.ts';

const open = { menu: 'File', section: 'open' } as const;
const keep = { menu: 'File', section: 'save', runs: 'always' } as const;

export const feature: Feature = {
  actions: [
    { ...open, id: 'file.new', title: 'New', icon: FilePlus, shortcuts: ['CmdOrCtrl+N'], run: newDocument },
    {
      ...open,
      id: 'file.open',
      title: 'Open…',
      icon: FolderOpen,
      shortcuts: ['CmdOrCtrl+O'],
      run: () => chooseAndRead('Open'),
    },
    { ...keep, id: 'file.save', title: 'Save', icon: Save, shortcuts: ['CmdOrCtrl+S'], run: () => save() },
    {
      ...keep,
      id: 'file.saveAs',
      title: 'Save As…',
      shortcuts: ['CmdOrCtrl+Shift+S'],
      run: () => save(true),
    },
    {
      id: 'file.import',
      title: 'Import…',
      description: 'Adds the shapes of another file to this model.',
      menu: 'File',
      section: 'exchange',
      icon: Import,
      shortcuts: ['CmdOrCtrl+I'],
      run: () => chooseAndRead('Import'),
    },
    ...EXPORT_ACTIONS,
    {
      id: 'file.picture',
      title: 'Save Picture…',
      description: 'Saves the view as a PNG.',
      menu: 'File',
      section: 'extras',
      run: savePicture,
    },
    {
      id: 'file.script',
      title: 'Save Steps as a Script…',
      description: 'Writes the commands run so far, for patchwright run.',
      menu: 'File',
      section: 'extras',
      run: saveScript,
    },
    {
      id: 'preferences',
      title: 'Preferences…',
      menu: 'File',
      section: 'preferences',
      shortcuts: ['CmdOrCtrl+,'],
      run: () => showDialog('preferences'),
    },
  ],
  dialogs: { preferences: { title: 'Preferences', Content: PreferencesDialog } },
  setUp: ({ stage }) => photographWith(stage),
};
