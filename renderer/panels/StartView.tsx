import { FilePlus, FolderOpen } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { runAction } from '../actions/action.ts';
import { Message } from '../fields/Message.tsx';
import { host } from '../host/current-host.ts';
import type { FileRef } from '../host/protocol.ts';
import { EXAMPLES, openExample } from '../state/examples.ts';
import { reportError } from '../state/notices.ts';
import { chooseAndRead, newDocument, openFile } from '../state/opening.ts';
import { recoveryOffer, useRecoveries } from '../state/recovery-offers.ts';

const MOST_RECENT = 5;

export function StartView(): ReactElement {
  const [recent, setRecent] = useState<FileRef[]>([]);
  const recoveries = useRecoveries((state) => state.recoveries);
  useEffect(() => void host.recentFiles().then(setRecent, reportError), []);
  const does = (run: () => unknown) => (): void => runAction({ run });
  return (
    <section className="start" aria-label="Start">
      <div className="start-page">
        <div className="start-head">
          <img src="icon.svg" alt="" width={52} height={52} />
          <div>
            <h2>Patchwright</h2>
            <p className="muted">Shape Bézier surfaces whose seams stay smooth.</p>
          </div>
          <button className="button large" onClick={does(() => chooseAndRead('Open'))}>
            <FolderOpen size={17} aria-hidden="true" /> Open…
          </button>
          <button className="button large primary" onClick={does(newDocument)}>
            <FilePlus size={17} aria-hidden="true" /> New
          </button>
        </div>
        {recoveries.map((recovery) => (
          <Message key={recovery.id} {...recoveryOffer(recovery)} />
        ))}
        {recent.length > 0 && <h3>Recent</h3>}
        {recent.slice(0, MOST_RECENT).map((file) => (
          <button key={file.token} className="recent" onClick={does(() => openFile(file))}>
            {file.name} <span className="muted">{file.folder}</span>
          </button>
        ))}
        {EXAMPLES.length > 0 && <h3>Examples</h3>}
        <div className="examples">
          {EXAMPLES.map((example) => (
            <button key={example.name} className="example" onClick={does(() => openExample(example))}>
              <img src={example.picture} alt="" />
              {example.title}
            </button>
          ))}
        </div>
      </div>
    </section>
  );
}
