import { LoaderCircle } from 'lucide-react';
import type { ReactElement } from 'react';
import { cancelSlowWork, useSlowWork } from '../state/work.ts';

/** Says what is taking long, over the top of the viewport. */
export function SlowWork(): ReactElement {
  const title = useSlowWork(({ slow }) => slow.at(0)?.title);
  const progress = useSlowWork((state) => (state.slow.length > 0 ? state.progress : undefined));
  return (
    <div className="slow-work" aria-live="polite">
      {title && (
        <div>
          <LoaderCircle size={15} aria-hidden="true" />
          <span>{title}…</span>
          {progress !== undefined && <progress value={progress} aria-label={title} />}
          <button className="button" onClick={cancelSlowWork}>
            Cancel <kbd>Esc</kbd>
          </button>
        </div>
      )}
    </div>
  );
}
