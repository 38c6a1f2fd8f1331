import {
  Blend,
  Circle,
  CircleDotDashed,
  Globe,
  Grid2x2,
  Hash,
  Magnet,
  Maximize,
  SquareDot,
  Tally3,
} from 'lucide-react';
import { positionOf, selectedPoints } from '../../../core/commands/transform/deform.ts';
import { boundsOfPoints, unionOf, type Bounds } from '../../../core/math/bounds.ts';
import { boundsWithMeshes } from '../../../core/model/meshes.ts';
import type { Action } from '../../actions/action.ts';
import { shownDocument, useEditor } from '../../state/editor.ts';
import { showDialog } from '../../state/interface.ts';
import { usePreferences, type Preferences } from '../../state/preferences.ts';
import { activePane, changeView, frameBounds, moveCamera, useView } from '../../state/view.ts';
import { lookingFrom, START_CAMERA, type Side } from '../../viewport/camera.ts';
import { drawnShapes } from '../../viewport/drawn-shapes.ts';
import type { Feature } from '../feature.ts';
import { PreferencesDialog } from './PreferencesDialog.tsx';
import { savePicture, photographWith } from './save-picture.ts';

type Details = Pick<Action, 'title' | 'description' | 'icon' | 'shortcuts'>;

function wholeExtent(): Bounds | undefined {
  return boundsWithMeshes(drawnShapes.extent, shownDocument().meshes);
}

function frameSelection(): void {
  const { selection, preview, document } = useEditor.getState();
  const points = selectedPoints(selection, document).flatMap((point) => positionOf(point, document));
  const boxes = (preview?.selection ?? selection).shapes.flatMap(
    (id) => drawnShapes.byId.get(id)?.bounds ?? [],
  );
  frameBounds(
    unionOf(points.length > 0 && shownDocument() === document ? [...boxes, boundsOfPoints(points)] : boxes) ??
      wholeExtent(),
  );
}

function sideAction(side: Side, title: string, shortcut: string): Action {
  return {
    id: `view.${side}`,
    title,
    menu: 'View',
    section: 'sides',
    shortcuts: [shortcut],
    run: () => moveCamera((camera) => lookingFrom(camera, side)),
  };
}

function displayAction(display: Preferences['display'], details: Details): Action {
  return {
    ...details,
    id: `view.${display}`,
    menu: 'View',
    section: 'display',
    isChecked: () => usePreferences.getState().display === display,
    run: () => usePreferences.setState({ display }),
  };
}

function toggleAction(
  key: 'isocurves' | `snap${'Grid' | 'Points' | 'Corners' | 'Curves'}`,
  details: Details,
): Action {
  return {
    ...details,
    id: `view.${key}`,
    ...(key === 'isocurves' ? { menu: 'View', section: 'display' } : { menu: 'Select', section: 'snap' }),
    isChecked: () => usePreferences.getState()[key],
    run: () => usePreferences.setState((state) => ({ [key]: !state[key] })),
  };
}

const layout = { menu: 'View', section: 'layout' } as const;
const lens = { menu: 'View', section: 'lens' } as const;

export const feature: Feature = {
  actions: [
    {
      ...layout,
      id: 'view.frame',
      title: 'Frame Selection',
      description: 'Fits the selection into the view, or everything if nothing is selected.',
      icon: Maximize,
      shortcuts: ['F'],
      run: frameSelection,
    },
    {
      ...layout,
      id: 'view.frameAll',
      title: 'Frame All',
      shortcuts: ['Home'],
      run: () => frameBounds(wholeExtent()),
    },
    {
      ...layout,
      id: 'view.four',
      title: 'Four Views',
      description: 'Top, perspective, front and right, side by side.',
      icon: Grid2x2,
      shortcuts: ['4'],
      isChecked: () => useView.getState().fourViews,
      run: () => changeView({ fourViews: !useView.getState().fourViews }),
    },
    sideAction('front', 'Front View', '1'),
    sideAction('right', 'Right View', '3'),
    sideAction('top', 'Top View', '7'),
    sideAction('back', 'Back View', 'Shift+1'),
    sideAction('left', 'Left View', 'Shift+3'),
    sideAction('bottom', 'Bottom View', 'Shift+7'),
    {
      ...lens,
      id: 'view.perspective',
      title: 'Perspective View',
      shortcuts: ['0'],
      run: () => moveCamera(({ target, distance }) => ({ ...START_CAMERA, target, distance })),
    },
    {
      ...lens,
      id: 'view.orthographic',
      title: 'Orthographic',
      shortcuts: ['5'],
      isChecked: () => activePane().projector.camera.orthographic,
      run: () => moveCamera((camera) => ({ ...camera, orthographic: !camera.orthographic })),
    },
    displayAction('shaded', { title: 'Shaded', icon: Circle }),
    displayAction('xray', { title: 'X-Ray', description: 'See and pick through surfaces.', icon: Blend }),
    displayAction('wireframe', { title: 'Wireframe', icon: Globe }),
    toggleAction('isocurves', {
      title: 'Isocurves',
      description: 'Lines of constant u and v on each patch.',
      icon: Tally3,
    }),
    toggleAction('snapGrid', {
      title: 'Snap to Grid',
      description: 'Holding Ctrl during a drag does the opposite.',
      icon: Hash,
    }),
    toggleAction('snapCorners', {
      title: 'Snap to Corners',
      description: 'Corners of patches and ends of curves.',
      icon: SquareDot,
    }),
    toggleAction('snapPoints', { title: 'Snap to Control Points', icon: CircleDotDashed }),
    toggleAction('snapCurves', {
      title: 'Snap to Curves',
      description: 'Curves, and the edges of patches.',
      icon: Magnet,
    }),
    {
      id: 'file.picture',
      title: 'Save Picture…',
      description: 'Saves the view as a PNG.',
      menu: 'File',
      section: 'extras',
      run: savePicture,
    },
    {
      id: 'preferences',
      title: 'Preferences…',
      menu: 'File',
      section: 'preferences',
      shortcuts: ['CmdOrCtrl+,'],
      run: () => showDialog('preferences'),
    },
  ],
  dialogs: { preferences: { title: 'Preferences', Content: PreferencesDialog } },
  setUp: ({ stage }) => photographWith(stage),
};
