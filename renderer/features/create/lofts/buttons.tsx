import type { LucideIcon } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { takeUpTool, usePointer, type PointerTool } from '../../../state/pointer.ts';
import { hidePreview } from '../../../state/running-command.ts';
import { showRubberBand } from '../drawing/rubber-band.ts';

interface Look {
  readonly label: string;
  readonly Icon: LucideIcon;
}

export function RowButton({
  label,
  Icon,
  isPressed,
  onClick,
}: Look & { readonly isPressed?: boolean; onClick(): void }): ReactElement {
  return (
    <button
      className="icon-button small"
      aria-label={label}
      aria-pressed={isPressed}
      title={label}
      // Enter must go on applying the command.
      onMouseDown={(event) => event.preventDefault()}
      onClick={onClick}
    >
      <Icon size={14} />
    </button>
  );
}

/** Takes the pointer until its tool is done, it is pressed again, or another tool is taken up. */
export function ToolButton({
  toolFor,
  hidesPreview = false,
  ...look
}: Look & { readonly hidesPreview?: boolean; toolFor(done: () => void): PointerTool }): ReactElement {
  const [tool, setTool] = useState<PointerTool>();
  const isInHand = usePointer((state) => tool !== undefined && state.tool === tool);
  // The tool goes by the loft as it is at the click, which may have changed since the button was pressed.
  const latest = useRef(toolFor);
  useEffect(() => void (latest.current = toolFor));
  useEffect(() => {
    if (!tool) return undefined;
    const putDown = takeUpTool(tool);
    if (hidesPreview) hidePreview(true);
    return () => {
      putDown();
      showRubberBand([]);
      hidePreview(false);
    };
  }, [tool, hidesPreview]);
  const done = (): void => setTool(undefined);
  const takeUp = (): void =>
    setTool({ ...toolFor(done), click: (spot) => latest.current(done).click?.(spot) });
  return <RowButton {...look} isPressed={isInHand} onClick={isInHand ? done : takeUp} />;
}
