import { useEffect, useState, type ReactElement } from 'react';
import { usePointer } from '../../state/pointer.ts';

interface Props {
  /** Takes up a tool, and gives what puts it down. It must stay the same between renders. */
  readonly takeUp: () => () => void;
  readonly children: string;
}

/** Stays pressed for as long as its tool is in hand. */
export function PickingButton({ takeUp, children }: Props): ReactElement {
  const [isPicking, setPicking] = useState(false);
  useEffect(() => {
    if (!isPicking) return undefined;
    const putDown = takeUp();
    const stop = usePointer.subscribe((now, before) => now.tool !== before.tool && setPicking(false));
    return () => {
      stop();
      putDown();
    };
  }, [takeUp, isPicking]);
  return (
    <button className="button" aria-pressed={isPicking} onClick={() => setPicking(!isPicking)}>
      {children}
    </button>
  );
}
