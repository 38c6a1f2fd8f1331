import type { ReferenceMesh } from '../../../core/model/meshes.ts';
import type { Action } from '../../actions/action.ts';
import { useEditor } from '../../state/editor.ts';
import { smoothMesh } from '../../state/reference-meshes.ts';
import { startCommand } from '../../state/running-command.ts';
import { perform } from '../../state/steps.ts';

const shownMeshes = (): ReferenceMesh[] =>
  useEditor.getState().document.meshes.filter(({ hidden }) => !hidden);

const onMeshes: Pick<Action, 'menu' | 'section' | 'isEnabled'> = {
  menu: 'Edit',
  section: 'meshes',
  isEnabled: () => useEditor.getState().document.meshes.length > 0,
};

/** The object list has a button for each mesh. These act on all of them, and are within reach of the keyboard. */
export const MESH_ACTIONS: readonly Action[] = [
  {
    ...onMeshes,
    id: 'edit.placeMeshes',
    title: 'Place Reference Meshes',
    run: () => startCommand('placeMesh'),
  },
  {
    ...onMeshes,
    id: 'edit.toggleMeshes',
    title: 'Hide or Show Reference Meshes',
    run() {
      const hidden = shownMeshes().length > 0;
      perform([{ command: 'hideMesh', hidden }], hidden ? 'Hide' : 'Show');
    },
  },
  {
    ...onMeshes,
    id: 'edit.deleteMeshes',
    title: 'Delete Reference Meshes',
    run: () => perform([{ command: 'deleteMesh' }]),
  },
  {
    ...onMeshes,
    id: 'edit.meshAsCage',
    title: 'Use Reference Mesh as Cage',
    description: 'Turns the last reference mesh that is shown, a closed one of quads, into smooth patches.',
    isEnabled: () => shownMeshes().length > 0,
    run: () => shownMeshes().slice(-1).forEach(smoothMesh),
  },
];
