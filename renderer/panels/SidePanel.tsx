import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { contribution, FEATURES } from '../features/all.ts';
import { closePanel, useInterface } from '../state/interface.ts';
import { usePanelSizes } from '../state/panel-sizes.ts';
import { useRunning } from '../state/running-command.ts';
import { CommandPanel } from './CommandPanel.tsx';
import { Contained } from './Contained.tsx';
import { ObjectList } from './ObjectList.tsx';
import { Sash } from './Sash.tsx';

const SECTIONS = FEATURES.flatMap(({ propertySections = [] }) => propertySections);

/** The object list, and under it the running command, a feature's panel, or the selection's properties. */
export function SidePanel(): ReactElement {
  const running = useRunning((state) => state.running);
  const width = usePanelSizes((sizes) => sizes.sideWidth);
  const panel = contribution(
    'panels',
    useInterface((state) => state.panel),
  );
  return (
    <aside className="side" style={{ width }} aria-label="Objects and properties">
      <Sash of="sideWidth" />
      <ObjectList />
      <Contained key={running?.command.name ?? panel?.title}>
        {running ? (
          <CommandPanel running={running} />
        ) : (
          <section className="side-panel" aria-label={panel?.title ?? 'Properties'}>
            <h2>
              {panel?.title ?? 'Properties'}
              {panel && (
                <button className="icon-button small" aria-label="Close panel" onClick={closePanel}>
                  <X size={15} />
                </button>
              )}
            </h2>
            {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that the keyboard can scroll it */}
            <div className="side-panel-body" tabIndex={0}>
              {panel ? <panel.Content /> : SECTIONS.map((Section, at) => <Section key={at} />)}
            </div>
          </section>
        )}
      </Contained>
    </aside>
  );
}
