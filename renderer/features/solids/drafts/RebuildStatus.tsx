import type { ReactElement } from 'react';
import { stopCatchingUp, useCatchingUp } from '../../../state/catching-up.ts';

export function RebuildStatus(): ReactElement | null {
  if (!useCatchingUp(({ draft }) => draft !== undefined)) return null;
  return (
    <span role="status">
      Building the exact solids…{' '}
      <button className="link" title="They keep their last shapes, and are marked" onClick={stopCatchingUp}>
        Stop
      </button>
    </span>
  );
}
