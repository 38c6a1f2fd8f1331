import type { ReactElement } from 'react';
import { addCage } from '../../../../core/commands/cage/add-cage.ts';
import { readObjPolygons } from '../../../../core/formats/obj-polygons.ts';
import { decodeText } from '../../../../core/formats/text/decode.ts';
import { hullOfShapes } from '../../../../core/model/measures.ts';
import { runAction } from '../../../actions/action.ts';
import { host } from '../../../host/current-host.ts';
import {
  editArguments,
  framePreview,
  startCommand,
  useArguments,
  whenPreviewed,
} from '../../../state/running-command.ts';

export async function chooseCageFile(): Promise<void> {
  const file = await host.chooseFile('Import Cage', [
    { name: 'Wavefront OBJ', extensions: ['obj'] },
    { name: 'All files', extensions: ['*'] },
  ]);
  if (!file) return;
  const cage = readObjPolygons({ name: file.name, text: decodeText(await host.readFile(file)) });
  startCommand('addCage', { ...cage });
  whenPreviewed(({ document }) => framePreview(hullOfShapes(document.patches)));
}

/** Where the cage comes from: the shape of the fields below, or a file. */
export function CagePanel(): ReactElement {
  const { vertices } = useArguments(addCage);
  const standUp = (): void => editArguments({ vertices: vertices?.map(([x, y, z]) => [x, -z, y]) });
  return (
    <div className="buttons">
      <button className="button" onClick={() => runAction({ run: chooseCageFile })}>
        Load OBJ…
      </button>
      {vertices && (
        <>
          <button className="button" title="Many programs write OBJ files with Y up." onClick={standUp}>
            Turn Y up to Z
          </button>
          <button className="button" onClick={() => editArguments({ vertices: undefined, faces: undefined })}>
            Use a shape
          </button>
        </>
      )}
    </div>
  );
}
