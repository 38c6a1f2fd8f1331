import { Squircle, Eye, EyeOff, Grid3x3, Move, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { counted } from '../../core/support/text.ts';
import { smoothMesh } from '../state/reference-meshes.ts';
import { startCommand } from '../state/running-command.ts';
import { perform } from '../state/steps.ts';
import type { MeshRow } from './object-rows.ts';
import { RowButton } from './ObjectListRow.tsx';

/** A reference mesh cannot be selected. The Edit menu does for the keyboard what these buttons do for the mouse. */
export function MeshListRow({ row, top }: { readonly row: MeshRow; readonly top: number }): ReactElement {
  const { key, mesh, position } = row;
  const hidden = mesh.hidden ?? false;
  const hideTitle = hidden ? 'Show' : 'Hide';
  return (
    <div
      id={`object-${key}`}
      className="object-row"
      role="treeitem"
      title={`A reference mesh of ${counted(mesh.faces.length, 'face')}${hidden ? ', hidden' : ''}`}
      aria-level={1}
      aria-selected={false}
      data-hidden={hidden}
      style={{ top }}
    >
      <Grid3x3 className="kind" size={13} aria-hidden="true" />
      <span className="name">{mesh.name}</span>
      <RowButton title="Use as cage" Icon={Squircle} always onClick={() => smoothMesh(mesh)} />
      <RowButton
        title="Place"
        Icon={Move}
        always
        onClick={() => startCommand('placeMesh', { mesh: position })}
      />
      <RowButton
        title="Delete"
        Icon={Trash2}
        always
        onClick={() => perform([{ command: 'deleteMesh', mesh: position }])}
      />
      <RowButton
        title={hideTitle}
        Icon={hidden ? EyeOff : Eye}
        always
        onClick={() => perform([{ command: 'hideMesh', mesh: position, hidden: !hidden }], hideTitle)}
      />
    </div>
  );
}
