import type { Obstacle } from '../../../../core/formats/mesh/printing.ts';
import { findShape } from '../../../../core/model/document.ts';
import { selectionOf, type Selection } from '../../../../core/model/selection.ts';
import { select, useEditor } from '../../../state/editor.ts';
import { closePanel, openPanel } from '../../../state/interface.ts';
import type { NoticeButton } from '../../../state/notices.ts';
import { startCommand, useRunning } from '../../../state/running-command.ts';
import { frameBounds } from '../../../state/view.ts';
import { changeMeshSettings, useExportSettings } from './export-settings.ts';
import { EXPORT_PANEL } from './meshing.ts';

/** Runs a command on a selection, and then comes back to the export. */
function detour(command: string, chosen: Selection): void {
  const { selection } = useEditor.getState();
  select(chosen);
  startCommand(command);
  const stop = useRunning.subscribe(({ running }) => {
    if (running) return;
    stop();
    select(selection);
    openPanel(EXPORT_PANEL);
  });
}

/** The buttons that show an obstacle and deal with it. */
export function curesFor({ kind, bounds, patches = [] }: Obstacle): NoticeButton[] {
  const culprits = (): Selection => selectionOf({ shapes: [...patches] });
  const unlocked = (): Selection => {
    const { document, selection } = useEditor.getState();
    const shapes = culprits().shapes.filter((id) => !findShape(document, id)?.locked);
    return selection.shapes.length > 0 ? selection : selectionOf({ shapes });
  };
  const cures: Record<Obstacle['kind'], NoticeButton[]> = {
    open: [
      { title: 'Thicken…', run: () => detour('thicken', unlocked()) },
      { title: 'Cap…', run: () => detour('cap', unlocked()) },
    ],
    nonManifold: useExportSettings.getState().mesh.unite
      ? []
      : [{ title: 'Unite Solids', run: () => changeMeshSettings({ unite: true }) }],
    misoriented: [],
    thinEdge: [],
    wall: [{ title: 'Change the Wall…', run: () => detour('thicken', culprits()) }],
    surface: [
      {
        title: 'Edit It',
        run() {
          closePanel();
          select(culprits());
          frameBounds(bounds);
        },
      },
    ],
  };
  return [{ title: 'Show', run: () => frameBounds(bounds) }, ...cures[kind]];
}
