import { netLegs } from '../../../core/bezier/net.ts';
import { pointAt } from '../../../core/math/vec3.ts';
import type { EdgeRef, PointRef } from '../../../core/model/references.ts';
import { NOTHING } from '../../../core/model/selection.ts';
import { useEditor } from '../../state/editor.ts';
import { activeMode } from '../../state/modes.ts';
import { usePointer } from '../../state/pointer.ts';
import type { ViewColor } from '../colors.ts';
import { drawnShapes } from '../drawn-shapes.ts';
import { lineLayer, pointLayer } from '../gpu/layers.ts';
import type { Polyline } from '../gpu/pieces.ts';
import type { Stage } from '../gpu/stage.ts';
import { shownPositions } from '../shown-handles.ts';
import { shownNets } from '../shown-nets.ts';
import { trimLine } from '../trim-lines.ts';
import { showHandles } from './handle-view.ts';

const MOST_SUNK_CURVES = 600;

function positionsOf(points: readonly PointRef[]): number[] {
  return points.flatMap(({ shape, index }) => {
    const coordinates = drawnShapes.byId.get(shape)?.shape.points ?? [];
    return 3 * index < coordinates.length ? pointAt(coordinates, index) : [];
  });
}

interface Marks {
  readonly points?: readonly number[];
  readonly edges?: readonly EdgeRef[];
  readonly lines?: readonly Polyline[];
}

/** Points, edges and curve ends picked out in one colour. */
function highlighter(stage: Stage, color: ViewColor, size: number): (marks: Marks) => void {
  const lineMarks = lineLayer(stage, { color, width: 3, behind: 'faint' });
  const pointMarks = pointLayer(stage, { color, size, behind: 'shown' });
  return ({ points = [], edges = [], lines = [] }) => {
    const edgeLines = edges.map((edge) => drawnShapes.edgeLine(edge) ?? []);
    const curveEnds = edgeLines.filter((line) => line.length === 3).flatMap((end) => Array.from(end));
    lineMarks.set([...lines, ...edgeLines]);
    pointMarks.set([...points, ...curveEnds]);
  };
}

/** Control nets, handles, and the marks on what is selected, hovered or in the way. */
export function showSelection(stage: Stage): void {
  const legs = lineLayer(stage, { color: 'net', width: 1.2, behind: 'faint' });
  const points = pointLayer(stage, { color: 'point', size: 8, behind: 'faint' });
  const sunkCurves = lineLayer(stage, { color: 'selected', width: 2, behind: 'faint' });
  showHandles(stage);
  const markHover = highlighter(stage, 'hover', 12);
  const markSelected = highlighter(stage, 'selected', 10);
  const markCulprits = highlighter(stage, 'danger', 13);

  const showNets = (): void => {
    const shapes = shownNets();
    const ends = (coordinates: readonly number[], [from, to]: [number, number]): number[] => [
      ...pointAt(coordinates, from),
      ...pointAt(coordinates, to),
    ];
    legs.set(shapes.flatMap((shape) => netLegs(shape).map((leg) => ends(shape.points, leg))));
    points.set(shapes.flatMap((shape) => shape.points));
    // A curve that is drawn on the grid may lie within a solid, and must still be seen while it is selected.
    const { nets } = useEditor.getState();
    const drawn = (nets.length > MOST_SUNK_CURVES ? [] : nets).flatMap(
      (id) => drawnShapes.byId.get(id) ?? [],
    );
    sunkCurves.set(drawn.flatMap(({ lines, shape }) => (shape.kind === 'curve' ? lines : [])));
  };
  const showMarks = (): void => {
    const { selection, culprits = NOTHING } = useEditor.getState();
    const { hover } = usePointer.getState();
    markSelected({
      points: [...positionsOf(selection.points), ...(activeMode() ? [] : shownPositions(selection.handles))],
      edges: selection.edges,
      lines: selection.trims.map((trim) => trimLine(trim) ?? []),
    });
    const lines = culprits.shapes.flatMap((id) => drawnShapes.byId.get(id)?.lines ?? []);
    markCulprits({
      points: [...positionsOf(culprits.points), ...shownPositions(culprits.handles)],
      edges: culprits.edges,
      lines,
    });
    if (hover?.type === 'point') markHover({ points: positionsOf([hover.point]) });
    else if (hover?.type === 'row') markHover({ lines: [positionsOf(hover.points)] });
    else if (hover?.type === 'trim') markHover({ lines: [trimLine(hover.trim) ?? []] });
    else if (hover?.type === 'edge') markHover({ edges: [hover.edge] });
    else markHover({ points: shownPositions(hover?.type === 'handle' ? [hover.handle] : []) });
  };

  useEditor.subscribe(() => {
    showNets();
    showMarks();
  });
  usePointer.subscribe((now, before) => {
    const showsOthers = now.filter !== before.filter || now.showsBezierPoints !== before.showsBezierPoints;
    if (showsOthers) showNets();
    if (showsOthers || now.hover !== before.hover) showMarks();
  });
}
