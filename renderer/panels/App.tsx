import { Tooltip } from 'radix-ui';
import type { ReactElement } from 'react';
import { useInterface } from '../state/interface.ts';
import { Contained } from './Contained.tsx';
import { Dialogs } from './Dialogs.tsx';
import { Notices } from './Notices.tsx';
import { SidePanel } from './SidePanel.tsx';
import { SlowWork } from './SlowWork.tsx';
import { StartView } from './StartView.tsx';
import { StatusBar } from './StatusBar.tsx';
import { ToolColumn } from './ToolColumn.tsx';
import { TopBar } from './TopBar.tsx';
import { Viewport } from './Viewport.tsx';
import { ViewportBar } from './ViewportBar.tsx';

const TOOLTIP_DELAY_MS = 250;

export function App(): ReactElement {
  const atStart = useInterface((state) => state.atStart);
  return (
    <Tooltip.Provider delayDuration={TOOLTIP_DELAY_MS} disableHoverableContent>
      <TopBar />
      <ToolColumn />
      <main data-start={atStart}>
        <ViewportBar />
        <Viewport />
        {atStart && <StartView />}
        <SlowWork />
        <Notices />
      </main>
      <Contained>
        <SidePanel />
      </Contained>
      <Contained>
        <StatusBar />
      </Contained>
      <Contained>
        <Dialogs />
      </Contained>
    </Tooltip.Provider>
  );
}
