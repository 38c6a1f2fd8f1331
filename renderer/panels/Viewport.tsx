import { useEffect, useRef, useState, type ReactElement } from 'react';
import { FEATURES } from '../features/all.ts';
import { Message } from '../fields/Message.tsx';
import { host } from '../host/current-host.ts';
import { preparers } from '../state/work.ts';
import { drawnShapes } from '../viewport/drawn-shapes.ts';
import { exposeInspection } from '../viewport/inspection.ts';
import { useInterface } from '../state/interface.ts';
import { changeView, useView } from '../state/view.ts';
import { Stage } from '../viewport/gpu/stage.ts';
import { showGround } from '../viewport/scene/ground-grid.ts';
import { ModelView } from '../viewport/scene/model-view.ts';
import { showSelection } from '../viewport/scene/selection-view.ts';
import { PaneView } from '../widgets/PaneView.tsx';
import { ContextMenu } from './ContextMenu.tsx';
import { SelectionBar } from './SelectionBar.tsx';

const WIDGETS = FEATURES.flatMap(({ viewportWidgets = [] }) => viewportWidgets);

const NO_WEBGL =
  'The 3D view needs WebGL 2, which this computer does not offer. Updating the graphics driver usually helps. Opening, saving and exporting still work.';

function startScene(canvas: HTMLCanvasElement): boolean {
  let stage: Stage;
  try {
    stage = new Stage(canvas);
  } catch (error) {
    host.log(`The viewport could not start: ${String(error)}`);
    return false;
  }
  const model = new ModelView(stage);
  preparers.add((document) => drawnShapes.prepare(document));
  showGround(stage);
  for (const feature of FEATURES) feature.setUp?.({ stage, model });
  showSelection(stage);
  exposeInspection(stage);
  return true;
}

/** The canvas, with a pane over it for each camera. It is mounted once. */
export function Viewport(): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const panes = useView((state) => state.panes);
  const atStart = useInterface((state) => state.atStart);
  const [works, setWorks] = useState(true);
  const [menu, setMenu] = useState<{ x: number; y: number }>();

  useEffect(() => {
    const element = canvas.current;
    if (!element) return;
    const measure = (): void => {
      const { width, height } = element.getBoundingClientRect();
      if (width > 0 && height > 0) changeView({ width, height });
    };
    measure();
    new ResizeObserver(measure).observe(element);
    setWorks(startScene(element));
  }, []);

  return (
    <div className="viewport" inert={atStart}>
      <canvas ref={canvas} aria-hidden="true" />
      {panes.map((pane) => (
        <PaneView key={pane.name} pane={pane} onMenu={(x, y) => setMenu({ x, y })} />
      ))}
      {WIDGETS.map((Widget, at) => (
        <Widget key={at} />
      ))}
      <SelectionBar />
      {!works && (
        <div className="no-view">
          <Message level="error" text={NO_WEBGL} />
        </div>
      )}
      {menu && <ContextMenu {...menu} onClose={() => setMenu(undefined)} />}
    </div>
  );
}
