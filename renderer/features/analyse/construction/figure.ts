import { convexHull } from '../../../../core/analysis/construction/convex-hull.ts';
import { curveFrame } from '../../../../core/bezier/curvature.ts';
import { patchDerivatives } from '../../../../core/bezier/derivatives.ts';
import { netSize } from '../../../../core/bezier/deviation.ts';
import { netLegs, pointCount, type Net } from '../../../../core/bezier/net.ts';
import { patchNormal } from '../../../../core/bezier/normal.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { addScaled, cross, length, normalize, pointAt, type Vec3 } from '../../../../core/math/vec3.ts';
import { lineLayer, pointLayer, triangleLayer } from '../../../viewport/gpu/layers.ts';
import type { Triangles } from '../../../viewport/gpu/pieces.ts';
import type { Stage } from '../../../viewport/gpu/stage.ts';
import { setLabels } from '../../../viewport/labels.ts';
import { useConstructionSettings, useLesson, type Evaluating, type Refining } from './settings.ts';

type Line = readonly Vec3[];

interface Figure {
  /** The steps so far, and the present one. */
  readonly earlier?: readonly Line[];
  readonly earlierPoints?: Line;
  readonly present?: readonly Line[];
  readonly presentPoints?: Line;
  readonly hull?: readonly Line[];
  readonly tangents?: readonly Line[];
  readonly plane?: Line;
  /** The chain's points, which get their names. */
  readonly named?: Line;
}

/** Of the net's diagonal. */
const ARM = 0.16;

/** More points than these hide their lines, and more names the points. */
const MOST_DOTS = 400;
const MOST_NAMES = 16;

const pointsOf = (net: Net): Vec3[] =>
  Array.from({ length: pointCount(net) }, (_, at) => pointAt(net.points, at));
const legsOf = (net: Net): Line[] => netLegs(net).map((ends) => ends.map((at) => pointAt(net.points, at)));

function netsFigure(earlier: readonly Net[], present: readonly Net[]): Figure {
  return {
    earlier: earlier.flatMap(legsOf),
    earlierPoints: earlier.flatMap(pointsOf),
    present: present.flatMap(legsOf),
    presentPoints: present.flatMap(pointsOf),
  };
}

/** A curve's tangent and osculating plane; a patch's two tangents and their plane. */
function frameFigure({ subject: { net }, place: [u, v] }: Evaluating): Figure {
  const [point, arm] = [evaluate(net, u, v), ARM * netSize(net)];
  const through = (direction: Vec3): Line =>
    [-1.5, 1.5].map((side) => addScaled(point, direction, side * arm));
  const square = (a: Vec3, b: Vec3): Line =>
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([x, y]) => addScaled(addScaled(point, a, x * arm), b, y * arm));
  if (net.kind === 'curve') {
    const { tangent, normal } = curveFrame(net, u);
    return { tangents: tangent && [through(tangent)], plane: tangent && normal && square(tangent, normal) };
  }
  const [[, sv], [su]] = patchDerivatives(net, u, v, 1);
  const along = normalize(length(su) > length(sv) ? su : sv);
  return {
    tangents: [su, sv].map(normalize).map(through),
    plane: square(along, cross(patchNormal(net, u, v), along)),
  };
}

function figureOf(lesson: Evaluating | Refining): Figure {
  if (lesson.kind === 'refining')
    return { ...netsFigure(lesson.before?.nets ?? [], lesson.now.nets), earlierPoints: [] };
  const { construction, step, lastStep, subject } = lesson;
  const frame = step === lastStep && useConstructionSettings.getState().showsFrame ? frameFigure(lesson) : {};
  if (construction.kind === 'levels')
    return { ...frame, ...netsFigure(construction.levels.slice(0, step), [construction.levels[step]]) };
  const chain = construction.points.slice(0, step + 1);
  return {
    ...frame,
    // Each link of the chain goes a part of the way to the next control point.
    earlier: chain.slice(1).map((link, k) => [link, pointAt(subject.net.points, k + 1)]),
    earlierPoints: chain.slice(0, -1),
    present: [chain],
    presentPoints: chain.slice(-1),
    hull: convexHull(chain).map((face) => face.map((at) => chain[at])),
    named: lastStep < MOST_NAMES ? chain : [],
  };
}

function fansOf(faces: readonly Line[]): Triangles | undefined {
  const positions = faces.flatMap((face) =>
    face.slice(2).flatMap((corner, at) => [...face[0], ...face[at + 1], ...corner]),
  );
  return faces.length > 0
    ? { positions, indices: new Uint32Array(positions.length / 3).map((_, at) => at) }
    : undefined;
}

const flat = (lines: readonly Line[] = []): number[][] =>
  lines.filter((line) => line.length > 1).map((line) => line.flat());
const dots = (points: Line = []): number[] => (points.length > MOST_DOTS ? [] : points.flat());

export function drawFigure(stage: Stage): void {
  const hullFaces = triangleLayer(stage, { color: 'guide', opacity: 0.2, behind: 'shown' });
  const planeFace = triangleLayer(stage, { color: 'good', opacity: 0.22, behind: 'shown' });
  const earlier = lineLayer(stage, { color: 'guide', width: 1.2, opacity: 0.6, behind: 'shown' });
  const tangents = lineLayer(stage, { color: 'good', width: 1.6, behind: 'shown' });
  const present = lineLayer(stage, { color: 'guide', width: 2.4, behind: 'shown' });
  const earlierDots = pointLayer(stage, { color: 'guide', size: 6, behind: 'shown' });
  const presentDots = pointLayer(stage, { color: 'guide', size: 9, behind: 'shown' });
  useLesson.subscribe(({ lesson }) => {
    const figure = lesson ? figureOf(lesson) : {};
    const { plane, named = [] } = figure;
    hullFaces.set(fansOf(figure.hull ?? []));
    planeFace.set(plane && fansOf([plane]));
    earlier.set(flat(figure.earlier));
    tangents.set(flat(figure.tangents));
    present.set(flat(figure.present));
    earlierDots.set(dots(figure.earlierPoints));
    presentDots.set(dots(figure.presentPoints));
    setLabels(
      'construction',
      named.slice(1, -1).map((position, k) => ({ position, text: `Q${k + 1}` })),
    );
  });
}
