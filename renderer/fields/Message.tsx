import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { runAction } from '../actions/action.ts';
import type { Notice } from '../state/notices.ts';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert } as const;

/** A note, warning or error, with the buttons that deal with it. */
export function Message({
  level,
  text,
  buttons = [],
  children,
}: Notice & { readonly children?: ReactNode }): ReactElement {
  const Icon = ICONS[level];
  return (
    <div className={`message ${level}`} role={level === 'error' ? 'alert' : 'status'}>
      <Icon size={16} aria-label={level} />
      <div className="message-body">
        <p>{text}</p>
        {buttons.map((button) => (
          <button key={button.title} className="button" onClick={() => runAction(button)}>
            {button.title}
          </button>
        ))}
      </div>
      {children}
    </div>
  );
}
