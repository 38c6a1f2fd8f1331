import { useEffect, useRef, type PointerEvent, type ReactElement } from 'react';
import { usePointer } from '../state/pointer.ts';
import { changeView, useView, type Pane, type Spot } from '../state/view.ts';
import { turnWheel } from '../tools/navigation.ts';
import { cancelDrag, move, press, release, repeatPress, wantsEarlyMove } from '../tools/pointer-machine.ts';
import { selectForMenu } from '../tools/select-tool.ts';
import { sideOf } from '../camera/camera.ts';
import { Gizmo } from './Gizmo.tsx';
import type { GizmoPart } from './gizmo-parts.ts';
import { Labels } from './Labels.tsx';
import { spotOf } from './spot-of.ts';
import { ViewCube } from './ViewCube.tsx';

interface Props {
  readonly pane: Pane;
  onMenu(clientX: number, clientY: number): void;
}

/** What lies over one pane of the canvas, and takes its input. */
export function PaneView({ pane, onMenu }: Props): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const isActive = useView(({ active, fourViews }) => fourViews && active === pane.name);
  const hasTool = usePointer(({ tool }) => tool !== undefined);
  const { name, left, top, projector } = pane;
  const { width, height, camera } = projector;
  const spot = (event: PointerEvent): Spot => spotOf(event, element.current ?? event.currentTarget, name);

  useEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: false };
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      turnWheel(spotOf(event, target, name), event);
    };
    // React's wheel listener is passive, and so could not keep a pinch from zooming the whole page.
    target.addEventListener('wheel', onWheel, options);
    target.addEventListener(
      'pointerrawupdate',
      (event) => wantsEarlyMove(event.timeStamp) && move(spotOf(event as MouseEvent, target, name)),
      options,
    );
    return () => listening.abort();
  }, [name]);

  function onPress(event: PointerEvent, part?: GizmoPart): void {
    event.stopPropagation();
    // A field that is being typed in must hand over its value before the selection changes.
    element.current?.focus();
    element.current?.setPointerCapture(event.pointerId);
    if (useView.getState().active !== name) changeView({ active: name });
    press(spot(event), event.button, event.altKey, part);
  }

  function onRelease(event: PointerEvent): void {
    if (!release(spot(event))) return;
    if (!hasTool) selectForMenu(spot(event));
    usePointer.setState({ menuSpot: spot(event) });
    onMenu(event.clientX, event.clientY);
  }

  const title = sideOf(camera) ?? (camera.orthographic ? 'orthographic' : 'perspective');
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- an application region takes its own input
    <div
      ref={element}
      className="pane"
      role="application"
      aria-label={`${title} view`}
      tabIndex={-1}
      data-pane={name}
      data-active={isActive}
      data-tool={hasTool}
      style={{ left, top, width, height }}
      onPointerDown={onPress}
      onMouseDown={({ detail }) => detail === 2 && repeatPress()}
      onPointerMove={(event) => move(spot(event))}
      onPointerUp={onRelease}
      onPointerLeave={() => move(undefined)}
      onPointerCancel={cancelDrag}
      onContextMenu={(event) => event.preventDefault()}
    >
      <Labels pane={pane} />
      <svg className="widgets" width={width} height={height} aria-hidden="true">
        <Gizmo pane={pane} onPress={onPress} />
        <PointerMarks pane={pane} />
      </svg>
      <span className="pane-title">{title}</span>
      <ViewCube pane={pane} />
    </div>
  );
}

function PointerMarks({ pane }: { readonly pane: Pane }): ReactElement {
  const box = usePointer((state) => state.box);
  const snap = usePointer((state) => state.snap);
  const snapped = snap && pane.projector.project(snap.position);
  return (
    <>
      {box?.from.pane.name === pane.name && (
        <path
          className="box"
          data-crossing={box.to.x < box.from.x}
          d={`M${box.from.x},${box.from.y}H${box.to.x}V${box.to.y}H${box.from.x}Z`}
        />
      )}
      {snapped && (
        <g className="snap" transform={`translate(${snapped.x},${snapped.y})`}>
          <circle r="8" />
          <text x="13" y="-10">
            {snap.label}
          </text>
        </g>
      )}
    </>
  );
}
