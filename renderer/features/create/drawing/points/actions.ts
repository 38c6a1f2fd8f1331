import type { Action } from '../../../../actions/action.ts';
import { dot, drawIcon } from '../../../../fields/draw-icon.ts';
import { openPanel } from '../../../../state/interface.ts';
import { usePointer } from '../../../../state/pointer.ts';
import { perform } from '../../../../state/steps.ts';
import { insertionOn, stepFor, type Insertion } from './insert-tool.ts';
import { hasOnePoint, insertBeside, selectedBends, selectedCurve, setCorners } from './selected-curve.ts';

export const INSERT_PANEL = 'insertPoints';

const INSERT_ICON = drawIcon(
  'insert-point',
  'M3 20c3-6 6-6 7.5-6M13.5 14c2 0 5 1 7.5 6',
  dot(12, 14),
  'M12 3v6M9 6h6',
);

function insertionAtMenu(): Insertion | undefined {
  const [{ menuSpot }, object] = [usePointer.getState(), selectedCurve()];
  return menuSpot && object && insertionOn(menuSpot, object);
}

/** In the Transform menu, and in the context menu whenever it can be done. */
function pointAction(action: Omit<Action, 'isEnabled'>, isEnabled: () => boolean): Action {
  return { ...action, menu: 'Transform', section: 'curve points', isEnabled, isOffered: isEnabled };
}

export const POINT_ACTIONS: readonly Action[] = [
  {
    id: 'curve.insertHere',
    title: 'Insert Point Here',
    icon: INSERT_ICON,
    isOffered: () => insertionAtMenu() !== undefined,
    run() {
      const insertion = insertionAtMenu();
      return insertion && perform([stepFor(insertion)]);
    },
  },
  pointAction(
    {
      id: 'curve.makeCorner',
      title: 'Make Corner',
      description: 'The curve turns sharply at the selected points.',
      icon: drawIcon('corner-point', 'M3 20C8 18 10 13 11 9M13 9c1 4 3 9 8 11', 'M10 5h4v4h-4z'),
      run: () => setCorners(true),
    },
    () => selectedBends().some(({ isCorner }) => !isCorner),
  ),
  pointAction(
    {
      id: 'curve.makeSmooth',
      title: 'Make Smooth',
      description: 'The curve runs smoothly past the selected corners.',
      icon: drawIcon('smooth-point', 'M3 20C4 12 7 8 10.5 7M13.5 7c3.5 1 6.5 5 7.5 13', dot(12, 7)),
      run: () => setCorners(false),
    },
    () => selectedBends().some(({ isCorner }) => isCorner),
  ),
  pointAction(
    { id: 'curve.insertBefore', title: 'Insert Point Before', run: () => insertBeside('before') },
    hasOnePoint,
  ),
  pointAction(
    { id: 'curve.insertAfter', title: 'Insert Point After', run: () => insertBeside('after') },
    hasOnePoint,
  ),
  pointAction(
    {
      id: 'curve.insertPoints',
      title: 'Insert Points',
      description: 'Adds points to a drawn curve where you click, also beyond its ends.',
      shortcuts: ['Shift+I', 'Insert'],
      run: () => openPanel(INSERT_PANEL),
    },
    () => selectedCurve() !== undefined,
  ),
];
