import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { Vec3 } from '../../../core/math/vec3.ts';
import type { Join, JoinedEdge } from '../../../core/model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../../core/model/document.ts';
import { describeJoin } from '../../../core/joins/conflict.ts';
import { edgeKey } from '../../../core/joins/make/declare.ts';
import { joinsOn } from '../../../core/joins/lookup.ts';
import { pointOnEdge } from '../../../core/joins/make/pairing.ts';
import { joinHolds } from '../../../core/joins/make/touching.ts';
import { ownerOf } from '../../../core/model/objects.ts';
import { selectionOf } from '../../../core/model/selection.ts';
import type { Id, Shape } from '../../../core/model/shapes.ts';
import { cachedByIdentity } from '../../../core/support/cache.ts';
import { actionsChanged } from '../../actions/changes.ts';
import { select, shownDocument, useEditor } from '../../state/editor.ts';
import { usePointer } from '../../state/pointer.ts';
import { useRunning } from '../../state/running-command.ts';
import { isWorkingOnSeams, onSeamWork } from '../../state/seam-work.ts';
import { useSurfaceLook } from '../../state/surface-look.ts';
import { useView } from '../../state/view.ts';
import { drawnShapes } from '../../viewport/drawn-shapes.ts';
import { setLabels, type Label } from '../../viewport/labels.ts';
import type { Projector } from '../../camera/projector.ts';
import { isUncovered } from '../../viewport/picking.ts';

/** With more joins than this, only those of the selection are labelled. */
const MOST_LABELS = 300;
/** One who selects more whole patches than this is not looking at their seams. */
const MOST_ATTENDED = 4;
/** A seam shorter than this on the screen would be buried by its label. */
const SHORTEST_PIXELS = 60;

export const useSeamView = create<{ readonly labelsAll: boolean }>()(
  persist((): { labelsAll: boolean } => ({ labelsAll: false }), { name: 'seam-view' }),
);

function isSeenIn(position: Vec3, projector: Projector): boolean {
  const pane = useView.getState().panes.find((each) => each.projector === projector);
  return !pane || isUncovered(position, pane);
}

function isLongEnough(line: readonly Vec3[], projector: Projector): boolean {
  const [start, middle, end] = line.map((point) => projector.project(point));
  if (!start || !middle || !end) return true;
  return (
    [start, end].reduce((sum, { x, y }) => sum + Math.hypot(x - middle.x, y - middle.y), 0) >= SHORTEST_PIXELS
  );
}

/** A preview keeps each label shown or hidden as it was, which saves a ray for each at every step of a drag. */
const visibleIn = cachedByIdentity((_projector: Projector) => new WeakMap<Join, boolean>());

/** The point at a share of the way along a seam. */
function pointOnSeam(document: ModelDocument, edge: JoinedEdge, share: number): Vec3 {
  const [from, to] = edge.span ?? [0, 1];
  return pointOnEdge(document, edge, from + share * (to - from));
}

const middlesOn = cachedByIdentity((_shape: Shape) => new WeakMap<JoinedEdge, Vec3>());

function middleOf(document: ModelDocument, edge: JoinedEdge): Vec3 {
  const middles = middlesOn(shapeOf(document, edge.shape));
  const middle = middles.get(edge) ?? pointOnSeam(document, edge, 0.5);
  middles.set(edge, middle);
  return middle;
}

/** The free shapes whose points or edges are selected, or which are themselves, if they are few. */
function attendedShapes(document: ModelDocument): Set<Id> {
  const { selection, nets } = useEditor.getState();
  if (selection.shapes.length > MOST_ATTENDED || nets.length > MOST_LABELS) return new Set();
  return new Set(nets.filter((id) => !ownerOf(document, id)));
}

function labelledJoins(document: ModelDocument): readonly Join[] {
  const { isPresented, isReplaced } = useSurfaceLook.getState();
  if (isPresented || isReplaced) return [];
  if (document.joins.length <= MOST_LABELS) return document.joins;
  const { nets } = useEditor.getState();
  const near = new Set(nets.length > MOST_LABELS ? [] : nets.flatMap((id) => joinsOn(document.joins, id)));
  return near.size > MOST_LABELS ? [] : [...near];
}

function showLabels(): void {
  const { selection, culprits, nets, preview } = useEditor.getState();
  const document = shownDocument();
  const [chosen, blamed] = [selection, culprits].map((marks) => new Set(marks?.edges.map(edgeKey)));
  // A label that takes clicks would be in the way of control points, and of picking for a command or a tool.
  const clickable = nets.length === 0 && !useRunning.getState().running && !usePointer.getState().tool;
  const attended = attendedShapes(document);
  const showsAll = useSeamView.getState().labelsAll || isWorkingOnSeams();
  // A drag hides the labels that were not asked for, so that the shape is seen as it changes.
  const isQuiet = usePointer.getState().drag && preview && !showsAll && chosen.size + blamed.size === 0;
  const labels = (isQuiet ? [] : labelledJoins(document))
    .filter(({ a, b }) => drawnShapes.byId.has(a.shape) || drawnShapes.byId.has(b.shape))
    .flatMap((join): Label[] => {
      const { a, b, continuity } = join;
      const isIn = (keys: ReadonlySet<string>): boolean => keys.has(edgeKey(a)) || keys.has(edgeKey(b));
      // Only a file that was edited elsewhere can have a join that does not hold.
      const broken = !preview && !joinHolds(document, join);
      const tone = broken || isIn(blamed) ? 'danger' : isIn(chosen) ? 'selected' : undefined;
      const isWanted = attended.has(a.shape) || attended.has(b.shape) || (showsAll && continuity !== 'C0');
      if (!tone && !isWanted) return [];
      const position = middleOf(document, a);
      const line = (): Vec3[] => [pointOnSeam(document, a, 0), position, pointOnSeam(document, a, 1)];
      const hasLength = !tone && shapeOf(document, a.shape).kind !== 'curve';
      return [
        {
          position,
          text: broken ? `not ${continuity}` : continuity,
          title: describeJoin(join, document),
          tone,
          isVisible(projector) {
            const known = preview && visibleIn(projector).get(join);
            const isSeen =
              known ?? ((!hasLength || isLongEnough(line(), projector)) && isSeenIn(position, projector));
            visibleIn(projector).set(join, isSeen);
            return isSeen;
          },
          ...(clickable && {
            onClick: () => select(selectionOf({ edges: [{ shape: a.shape, edge: a.edge }] })),
          }),
        },
      ];
    });
  setLabels('seams', labels);
}

/** A seam shows its order while the user is working on it, or on seams at large. One that fails always does. */
export function labelSeams(): void {
  useEditor.subscribe(showLabels);
  useRunning.subscribe((now, before) => !now.running !== !before.running && showLabels());
  usePointer.subscribe((now, before) => now.tool !== before.tool && showLabels());
  useSurfaceLook.subscribe(showLabels);
  onSeamWork(showLabels);
  useSeamView.subscribe(() => {
    showLabels();
    actionsChanged();
  });
}
