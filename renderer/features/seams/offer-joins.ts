import { shapeArguments } from '../../../core/commands/framework/needs.ts';
import { joinBetween, joinsOn } from '../../../core/joins/lookup.ts';
import { findTouching } from '../../../core/joins/make/touching.ts';
import { faceAt } from '../../../core/model/bodies.ts';
import { findShape } from '../../../core/model/document.ts';
import { seamTolerance } from '../../../core/model/measures.ts';
import type { Id, Shape } from '../../../core/model/shapes.ts';
import { counted } from '../../../core/support/text.ts';
import { useEditor } from '../../state/editor.ts';
import { notify } from '../../state/notices.ts';
import type { Arrival } from '../../state/opening.ts';
import { perform } from '../../state/steps.ts';

/** Counting the seams of more shapes than this would hold up the opening. */
const MOST_COUNTED = 2_000;

/** Those that are still there, less the faces of bodies, which their edges hold together. */
function shapesLeft(ids: readonly Id[]): Shape[] {
  const { document } = useEditor.getState();
  return ids.flatMap((id) => (faceAt(document, id) ? [] : (findShape(document, id) ?? [])));
}

/** Other formats know no joins, so a model from one would tear at the first drag. */
export function offerJoins({ fileName, ids }: Arrival): void {
  const { document } = useEditor.getState();
  if (/\.patchwright$/i.test(fileName)) return;
  const shapes = shapesLeft(ids);
  const free =
    shapes.length > MOST_COUNTED
      ? undefined
      : findTouching(shapes, seamTolerance(document, shapes)).pairs.filter(
          ({ a, b }) => !joinBetween(document, a, b),
        );
  if (free ? free.length === 0 : shapes.every(({ id }) => joinsOn(document.joins, id).length > 0)) return;
  const run = (): void => {
    const targets = shapeArguments(shapesLeft(ids), useEditor.getState().document);
    perform([{ command: 'joinAll', continuity: 'keep', ...targets }]);
  };
  notify({
    level: 'info',
    text: `${fileName} has ${free ? counted(free.length, 'seam') : 'seams'} that would tear when edited. Joining holds each as smooth as it is, and moves nothing.`,
    buttons: [{ title: 'Join the seams', run }],
  });
}
