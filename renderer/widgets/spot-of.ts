import { useView, type PaneName, type Spot } from '../state/view.ts';

type MouseLike = Pick<MouseEvent, 'clientX' | 'clientY' | 'shiftKey' | 'ctrlKey' | 'metaKey'>;

/** Where an event happened, in the pane whose element is given. */
export function spotOf(event: MouseLike, element: Element, name: PaneName): Spot {
  const { panes } = useView.getState();
  const { left, top } = element.getBoundingClientRect();
  return {
    pane: panes.find((pane) => pane.name === name) ?? panes[0],
    x: event.clientX - left,
    y: event.clientY - top,
    shift: event.shiftKey,
    control: event.ctrlKey || event.metaKey,
  };
}
