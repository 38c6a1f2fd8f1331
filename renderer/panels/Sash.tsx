import { useRef, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import { usePanelSizes, type PanelSizes } from '../state/panel-sizes.ts';

const KEY_STEP = 26;

/** The side panel's sash is on its left, so it grows leftward. The list's is under it. */
const SASHES = {
  sideWidth: {
    label: 'Width of the side panel',
    orientation: 'vertical',
    least: 284,
    usual: 284,
    extent: 'offsetWidth',
    along: ({ clientX }: PointerEvent): number => -clientX,
    keys: ['ArrowRight', 'ArrowLeft'],
  },
  listHeight: {
    label: 'Height of the object list',
    orientation: 'horizontal',
    least: 62,
    usual: 170,
    extent: 'offsetHeight',
    along: ({ clientY }: PointerEvent): number => clientY,
    keys: ['ArrowUp', 'ArrowDown'],
  },
} as const;

/** The border by which its parent is sized, with the pointer or the arrow keys. A double click gives the usual size. */
export function Sash({ of }: { readonly of: keyof PanelSizes }): ReactElement {
  const { label, orientation, least, usual, extent, along, keys } = SASHES[of];
  const size = usePanelSizes((sizes) => sizes[of]);
  const grip = useRef(0);
  const resize = (to: number): void => void usePanelSizes.setState({ [of]: Math.max(least, Math.round(to)) });
  const present = ({ parentElement }: Element): number => parentElement?.[extent] ?? usual;

  function onPress(event: PointerEvent): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = present(event.currentTarget) - along(event);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!keys.some((key) => key === event.key)) return;
    event.preventDefault();
    resize(present(event.currentTarget) + (event.key === keys[0] ? -KEY_STEP : KEY_STEP));
  }

  return (
    <div
      className="sash"
      role="separator"
      aria-label={label}
      aria-orientation={orientation}
      aria-valuemin={least}
      aria-valuemax={orientation === 'vertical' ? innerWidth : innerHeight}
      aria-valuenow={size ?? usual}
      // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a separator that moves takes the focus
      tabIndex={0}
      onPointerDown={onPress}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && resize(grip.current + along(event))
      }
      onDoubleClick={() => usePanelSizes.setState({ [of]: undefined })}
      onKeyDown={onKeyDown}
    />
  );
}
