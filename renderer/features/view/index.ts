import { Blend, Circle, Globe, Grid2x2, Maximize, Slice, Sparkles, Tally3 } from 'lucide-react';
import { positionOf, selectedPoints } from '../../../core/commands/transform/deform.ts';
import { boundsOfPoints, unionOf, type Bounds } from '../../../core/math/bounds.ts';
import { boundsWithMeshes } from '../../../core/model/meshes.ts';
import type { Action } from '../../actions/action.ts';
import { actionsChanged } from '../../actions/changes.ts';
import { shownDocument, useEditor } from '../../state/editor.ts';
import { usePreferences, type Preferences } from '../../state/preferences.ts';
import { useSurfaceLook } from '../../state/surface-look.ts';
import { activePane, changeView, frameBounds, moveCamera, useView } from '../../state/view.ts';
import { lookingFrom, START_CAMERA, type Side } from '../../camera/camera.ts';
import { drawnShapes } from '../../viewport/drawn-shapes.ts';
import type { Feature } from '../feature.ts';
import { showClipFrame } from './clipping/clip-frame.ts';
import { canClip, followModel, toggleClipping, useClipSettings } from './clipping/clip-settings.ts';
import { ClipControls } from './clipping/ClipControls.tsx';
import { FinishProperties } from './FinishProperties.tsx';
import { presentIn, startPresenting, stopPresenting } from './presentation/presenting.ts';

type Details = Pick<Action, 'title' | 'description' | 'icon' | 'shortcuts'>;

const isPresented = (): boolean => useSurfaceLook.getState().isPresented;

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
    runs: 'now',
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
    runs: 'now',
    isChecked: () => usePreferences.getState().display === display && !isPresented(),
    run() {
      stopPresenting();
      usePreferences.setState({ display });
    },
  };
}

const layout = { menu: 'View', section: 'layout' } as const;
const lens = { menu: 'View', section: 'lens', runs: 'now' } as const;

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
      runs: 'now',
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
    {
      id: 'view.isocurves',
      title: 'Isocurves',
      description: 'Lines of constant u and v on each patch.',
      icon: Tally3,
      menu: 'View',
      section: 'display',
      runs: 'now',
      isChecked: () => usePreferences.getState().isocurves,
      run: () => usePreferences.setState(({ isocurves }) => ({ isocurves: !isocurves })),
    },
    {
      id: 'view.clip',
      title: 'Clipping Plane',
      description: 'Cuts the view open, to see inside walls. The model is not changed.',
      icon: Slice,
      menu: 'View',
      section: 'showing',
      runs: 'now',
      shortcuts: ['Shift+X'],
      isEnabled: canClip,
      isChecked: () => useClipSettings.getState().clip !== undefined,
      run: toggleClipping,
    },
    {
      id: 'view.presentation',
      title: 'Presentation',
      description: 'Studio light, shadows and finishes, without the grid and the edges.',
      icon: Sparkles,
      menu: 'View',
      section: 'showing',
      runs: 'now',
      shortcuts: ['Shift+P'],
      isChecked: isPresented,
      run: () => (isPresented() ? stopPresenting() : startPresenting()),
    },
  ],
  propertySections: [FinishProperties],
  viewportWidgets: [ClipControls],
  setUp(viewport) {
    presentIn(viewport);
    showClipFrame(viewport.stage);
    followModel();
    useSurfaceLook.subscribe(actionsChanged);
    useClipSettings.subscribe((now, before) => !now.clip !== !before.clip && actionsChanged());
  },
};
