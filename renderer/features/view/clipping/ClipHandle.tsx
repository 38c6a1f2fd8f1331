import { useEffect, useState, type PointerEvent, type ReactElement } from 'react';
import { addScaled, dot, lerp, type Vec3 } from '../../../../core/math/vec3.ts';
import { closestAlong, type Projected, type Projector } from '../../../camera/projector.ts';
import type { Pane } from '../../../state/view.ts';
import { spanAlong } from '../../../viewport/cut-faces.ts';
import { frameOf } from './clip-frame.ts';
import { changeClip, onPlane, type ClipSettings } from './clip-settings.ts';

/** The handle keeps this many pixels from the pane's sides. */
const INSET = 20;

/** Seen more nearly along its axis than this cosine, the plane follows the pointer's moves up and down. */
const END_ON = 0.97;

/** The middle of a side of the frame, the top if that is in sight, or else the plane's point amid the view. */
function gripOf(clip: ClipSettings, projector: Projector): { point: Vec3; seen: Projected } | undefined {
  const middles = frameOf(clip).map((corner, at, corners) => lerp(corner, corners[(at + 1) % 4], 0.5));
  for (const point of [...middles, onPlane(clip, projector.camera.target)]) {
    const seen = projector.project(point);
    if (seen && Math.min(seen.x, seen.y, projector.width - seen.x, projector.height - seen.y) > INSET)
      return { point, seen };
  }
  return undefined;
}

interface Hold {
  /** Where the plane was. */
  readonly position: number;
  positionAt(event: PointerEvent): number;
}

/** A double arrow on the plane, which slides it along its axis. Esc during the drag puts it back. */
export function ClipHandle({
  clip,
  pane,
}: {
  readonly clip: ClipSettings;
  readonly pane: Pane;
}): ReactElement | null {
  const [hold, setHold] = useState<Hold>();
  useEffect(() => {
    if (!hold) return undefined;
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      changeClip({ position: hold.position });
      setHold(undefined);
    };
    window.addEventListener('keydown', onKey, true);
    return () => window.removeEventListener('keydown', onKey, true);
  }, [hold]);

  const { projector, left, top } = pane;
  const { axis, position } = clip;
  const grip = gripOf(clip, projector);
  // The element must outlast a drag that takes it out of sight, since it has the pointer.
  if (!grip && !hold) return null;
  const facing = dot(axis, projector.axes.back);
  const isEndOn = Math.abs(facing) > END_ON;
  const ahead = grip && projector.project(addScaled(grip.point, axis, projector.pixelAt(grip.seen.depth)));
  const turn = ahead && !isEndOn ? Math.atan2(ahead.y - grip.seen.y, ahead.x - grip.seen.x) : Math.PI / 2;

  function take(press: PointerEvent): void {
    if (press.button !== 0 || !grip) return;
    press.currentTarget.setPointerCapture(press.pointerId);
    const { x, y } = grip.seen;
    const [startX, startY] = [press.clientX, press.clientY];
    const [low, high] = spanAlong(clip.reach, axis);
    const shiftAt = ({ clientX, clientY }: PointerEvent): number =>
      isEndOn
        ? Math.sign(facing) * (clientY - startY) * projector.pixelAt()
        : (closestAlong(projector.ray(x + clientX - startX, y + clientY - startY), grip.point, axis) ?? 0);
    setHold({ position, positionAt: (event) => Math.min(high, Math.max(low, position + shiftAt(event))) });
  }

  return (
    <svg
      className="clip-handle"
      viewBox="-22 -12 44 24"
      aria-hidden="true"
      style={{ left: left + (grip?.seen.x ?? -99), top: top + (grip?.seen.y ?? -99), rotate: `${turn}rad` }}
      onPointerDown={take}
      onPointerMove={(event) => hold && changeClip({ position: hold.positionAt(event) })}
      onLostPointerCapture={() => setHold(undefined)}
    >
      <title>Drag to move the clipping plane</title>
      <path d="M-20,0l9,-6v12zM20,0l-9,-6v12z" />
      <circle r="7" />
    </svg>
  );
}
