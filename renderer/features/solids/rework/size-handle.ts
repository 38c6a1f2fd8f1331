// The handle for the size of a fillet, a chamfer or a shell while its command runs. It comes from the arguments and not
// from the preview, so it is there too when the size is refused.
import { create } from 'zustand';
import { valueOf } from '../../../../core/commands/framework/arguments.ts';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { findKind, type Dimension } from '../../../../core/commands/objects/kind.ts';
import { roundedNumber } from '../../../../core/support/text.ts';
import { useEditor } from '../../../state/editor.ts';
import type { Drag } from '../../../state/pointer.ts';
import { editArguments, useRunning, type RunningCommand } from '../../../state/running-command.ts';
import type { Spot } from '../../../state/view.ts';
import { slidingTo } from '../../../tools/handle-drags.ts';
import { lineLayer, pointLayer } from '../../../viewport/gpu/layers.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import { setLabels } from '../../../viewport/labels.ts';

const COMMANDS = new Set(['fillet', 'chamfer', 'shell']);
/** In pixels. */
const REACH = 10;

/** `dragged` is ahead of the arguments, which follow as fast as the previews come. */
const useHandle = create<{ readonly given?: Dimension; readonly dragged?: Dimension }>(() => ({}));

function dimensionOf({ command, given, waiting }: RunningCommand): Dimension | undefined {
  const kind = COMMANDS.has(command.name) && !waiting ? findKind(command.name) : undefined;
  const { document } = useEditor.getState();
  return attempted(() => {
    const values = Object.entries(kind?.parameters ?? {}).map(([key, parameter]) => [
      key,
      valueOf(key, parameter, given[key], document),
    ]);
    return kind?.dimensions?.(Object.fromEntries(values), { document })[0];
  });
}

export function showSizeHandle(stage: Stage): void {
  const guide = lineLayer(stage, { color: 'guide', width: 1, behind: 'faint' });
  const knob = pointLayer(stage, { color: 'point', rim: 'guide', size: 13, behind: 'shown' });
  useRunning.subscribe(({ running }, before) => {
    if (running?.given !== before.running?.given)
      useHandle.setState({ given: running && dimensionOf(running) });
  });
  useHandle.subscribe(({ given, dragged }) => {
    const shown = given && (dragged ?? given);
    guide.set(shown && [[...shown.from, ...shown.position]]);
    knob.set(shown?.position);
    const text = `${shown?.label} ${roundedNumber(shown?.value ?? 0)}`;
    setLabels('size', shown ? [{ position: shown.position, text, tone: 'dimension' }] : []);
  });
}

/** Undefined unless the drag starts on the handle. */
export function dragSize(start: Spot): Drag | undefined {
  const { given } = useHandle.getState();
  const seen = given && start.pane.projector.project(given.position);
  if (!given || !seen || Math.hypot(seen.x - start.x, seen.y - start.y) > REACH) return undefined;
  const placeAt = slidingTo(given, start);
  const send = (value: number | undefined): void => {
    if (value !== undefined && value !== useHandle.getState().given?.value)
      editArguments({ [given.name]: value });
  };
  const follow = (): void => {
    if (!useRunning.getState().running?.isPending) send(useHandle.getState().dragged?.value);
  };
  const stop = useRunning.subscribe(() => queueMicrotask(follow));
  const end = (value: number | undefined): void => {
    stop();
    send(value);
    useHandle.setState({ dragged: undefined });
  };
  return {
    move(spot) {
      const position = placeAt(spot);
      const value = position ? (given.movedTo(position)[given.name] as number) : 0;
      if (!position || value <= 0) return;
      useHandle.setState({ dragged: { ...given, position, value } });
      follow();
    },
    finish: () => end(useHandle.getState().dragged?.value),
    cancel: () => end(given.value),
  };
}
