import type { Outcome } from '../../../core/commands/framework/command.ts';
import { diagonalOf } from '../../../core/math/bounds.ts';
import { pointAt, scale, type Vec3 } from '../../../core/math/vec3.ts';
import { AXIS_NAMES } from '../../../core/model/constraints.ts';
import { shapeOf, type ModelDocument } from '../../../core/model/document.ts';
import { followersOf } from '../../../core/joins/restore/followers.ts';
import { joinsOn, mirrorsOn, polesOn } from '../../../core/joins/lookup.ts';
import { hullOfShapes } from '../../../core/model/measures.ts';
import type { PointRef } from '../../../core/model/references.ts';
import { touchedShapes } from '../../../core/model/selection.ts';
import { shownDocument, useEditor } from '../../state/editor.ts';
import { usePointer } from '../../state/pointer.ts';
import { useRunning } from '../../state/running-command.ts';
import { isWorkingOnSeams, onSeamWork } from '../../state/seam-work.ts';
import { tryQuietly } from '../../state/work.ts';
import { currentMovable } from '../../tools/movable.ts';
import { drawnShapes } from '../../viewport/drawn-shapes.ts';
import { lineLayer, pointLayer } from '../../viewport/gpu/layers.ts';
import type { Stage } from '../../viewport/gpu/stage.ts';

/** A larger selection is not tried in advance, and more followers than this are not marked. */
const MOST_TRIED_POINTS = 100;
const MOST_MARKS = 5_000;
/** The trial move, of the selected shapes' size. It has a part along every axis. */
const TRIAL: Vec3 = [0.011, 0.007, 0.013];
/** Lets a click be drawn before its trial runs. */
const TRIAL_DELAY_MS = 30;
/** How far a mirror plane is drawn beyond its shapes, of their size. */
const PLANE_MARGIN = 0.06;

function positionsOf(points: readonly PointRef[], document: ModelDocument): number[] {
  return points
    .filter(({ shape }) => drawnShapes.byId.has(shape))
    .flatMap(({ shape, index }) => pointAt(shapeOf(document, shape).points, index));
}

/** The selection moved a little. It also factors the joins, so that the drag itself starts at once. */
async function trialMove(): Promise<Outcome | undefined> {
  const { document, selection } = useEditor.getState();
  const count = selection.points.length + selection.edges.length;
  const shapes = count > 0 && count <= MOST_TRIED_POINTS ? touchedShapes(selection, document) : [];
  const { joins, mirrors, poles } = document;
  const isTied = shapes.some(
    ({ id }) => joinsOn(joins, id).length + mirrorsOn(mirrors, id).length + polesOn(poles, id).length > 0,
  );
  const [hull, movable] = isTied ? [hullOfShapes(shapes), currentMovable()] : [];
  if (!hull || !movable) return undefined;
  const result = await tryQuietly([movable.moveStep(scale(TRIAL, diagonalOf(hull)), 'world')]);
  return result && 'outcome' in result ? result.outcome : undefined;
}

/** A frame in each mirror plane of the selection, around the shapes that it mirrors. */
function planeOutlines(document: ModelDocument): number[][] {
  const { nets } = useEditor.getState();
  const planes = new Map(
    nets.flatMap((id) => mirrorsOn(document.mirrors, id)).map((each) => [`${each.axis}${each.offset}`, each]),
  );
  return [...planes.values()].flatMap(({ axis, offset }) => {
    const mirrored = document.mirrors.filter((each) => each.axis === axis && each.offset === offset);
    const hull = hullOfShapes(mirrored.map(({ a }) => shapeOf(document, a)));
    if (!hull) return [];
    const [across, margin] = [AXIS_NAMES.indexOf(axis), PLANE_MARGIN * diagonalOf(hull)];
    const corner = (highs: readonly number[]): number[] =>
      [0, 1, 2].map((k) =>
        k === across ? offset : highs[(k - across + 2) % 3] ? hull.max[k] + margin : hull.min[k] - margin,
      );
    return [
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
        [0, 0],
      ].flatMap(corner),
    ];
  });
}

/** Rings on the points that follow the selection, squares on pinned ones, and the mirror planes. */
export function markConstraints(stage: Stage): void {
  const followers = pointLayer(stage, { color: 'good', size: 13, mark: 'ring', behind: 'faint' });
  const pins = pointLayer(stage, { color: 'guide', size: 13, mark: 'square', behind: 'faint' });
  const planes = lineLayer(stage, { color: 'guide', width: 1.5, opacity: 0.8, behind: 'faint' });
  const markFollowers = (outcome: Outcome | undefined, shown: ModelDocument): void => {
    const points = outcome
      ? followersOf(useEditor.getState().document, outcome.document, outcome.held ?? [])
      : [];
    followers.set(points.length > MOST_MARKS ? [] : positionsOf(points, shown));
  };
  const markPins = (): void => {
    const shown = shownDocument();
    const { nets } = useEditor.getState();
    // A pin matters while something that it may hold back is selected.
    pins.set(nets.length > 0 || isWorkingOnSeams() ? positionsOf(shown.pins, shown) : []);
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const markTrial = async (): Promise<void> => {
    const state = useEditor.getState();
    const outcome = await trialMove();
    if (useEditor.getState() === state) markFollowers(outcome, state.document);
  };
  const update = (): void => {
    const { preview } = useEditor.getState();
    const shown = shownDocument();
    markPins();
    planes.set(planeOutlines(shown));
    clearTimeout(timer);
    const joining = useRunning.getState().running?.command.group === 'Seams';
    markFollowers(
      shown.joins.length + shown.mirrors.length > 0 && (preview?.held || joining) ? preview : undefined,
      shown,
    );
    if (!preview) timer = setTimeout(() => void markTrial(), TRIAL_DELAY_MS);
  };
  useEditor.subscribe(update);
  onSeamWork(markPins);
  usePointer.subscribe((now, before) => now.falloff !== before.falloff && update());
}
