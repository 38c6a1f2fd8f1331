// The dimensions of the object that the running command would make. They come from its arguments and not from the
// preview, so they are there too when a size is refused.
import { create } from 'zustand';
import { valueOf } from '../../core/commands/framework/arguments.ts';
import type { Arguments } from '../../core/commands/framework/command.ts';
import { attempted } from '../../core/commands/objects/attempt.ts';
import { findKind, type Dimension } from '../../core/commands/objects/kind.ts';
import { useEditor } from '../state/editor.ts';
import { usePointer } from '../state/pointer.ts';
import { useRunning } from '../state/running-command.ts';

const NONE: readonly Dimension[] = [];

/** `dragged` are ahead of the arguments, which follow as fast as the previews come. */
export const usePreviewHandles = create<{
  readonly given: readonly Dimension[];
  readonly dragged?: readonly Dimension[];
}>(() => ({ given: NONE }));

/** With these changes to the arguments. Undefined if they are not allowed. */
export function dimensionsOfCommand(changes: Arguments = {}): readonly Dimension[] | undefined {
  const { running } = useRunning.getState();
  const { tool } = usePointer.getState();
  const kind = running && !running.waiting ? findKind(running.command.name) : undefined;
  if (!kind?.dimensions || (tool && !tool.keepsDimensions)) return undefined;
  const [{ document }, given] = [useEditor.getState(), { ...running?.given, ...changes }];
  return attempted(() => {
    const values = Object.entries(kind.parameters).map(([key, parameter]) => [
      key,
      valueOf(key, parameter, given[key], document),
    ]);
    return kind.dimensions?.(Object.fromEntries(values), { document });
  });
}

function update(): void {
  usePreviewHandles.setState({ given: dimensionsOfCommand() ?? NONE });
}

useRunning.subscribe((now, before) => now.running?.given !== before.running?.given && update());
usePointer.subscribe((now, before) => now.tool !== before.tool && update());
