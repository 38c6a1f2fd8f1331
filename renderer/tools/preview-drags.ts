import type { Arguments } from '../../core/commands/framework/command.ts';
import type { Drag } from '../state/pointer.ts';
import { editArguments, useRunning } from '../state/running-command.ts';
import type { Spot } from '../state/view.ts';
import { dimensionsOfCommand, usePreviewHandles } from '../viewport/preview-handles.ts';
import { nearestPoint } from '../viewport/ray-casting.ts';
import { placesOf } from './handle-drags.ts';

/** In pixels. */
const REACH = 10;

/** Changes the running command's arguments by one of its dimensions. Undefined unless the drag starts on one. */
export function dragPreviewHandle(start: Spot): Drag | undefined {
  const { given } = usePreviewHandles.getState();
  const nearest = nearestPoint(
    start,
    given.flatMap(({ position }) => position),
  );
  const before = useRunning.getState().running?.given;
  if (!nearest || nearest.gap > REACH || !before) return undefined;
  const dimension = given[nearest.place];
  const placeAt = placesOf(dimension, start);
  let unsent: Arguments | undefined;
  const send = (): void => {
    const changes = unsent;
    unsent = undefined;
    if (changes) editArguments(changes);
  };
  const follow = (): void => {
    if (!useRunning.getState().running?.isPending) send();
  };
  const stop = useRunning.subscribe(() => queueMicrotask(follow));
  const end = (): void => {
    stop();
    send();
    usePreviewHandles.setState({ dragged: undefined });
  };
  return {
    move(spot) {
      const position = placeAt(spot);
      const changes = position && dimension.movedTo(position);
      const dragged = changes && dimensionsOfCommand(changes);
      if (!dragged) return;
      unsent = changes;
      usePreviewHandles.setState({ dragged });
      follow();
    },
    finish: end,
    cancel() {
      unsent = Object.fromEntries(
        Object.keys(dimension.movedTo(dimension.position)).map((key) => [key, before[key]]),
      );
      end();
    },
  };
}
