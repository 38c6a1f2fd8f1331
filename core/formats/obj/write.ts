import { asTensor } from '../../bezier/as-tensor.ts';
import { pickPoints, type ControlPoints } from '../../bezier/net.ts';
import { pointAt } from '../../math/vec3.ts';
import { allShapes, type ModelDocument } from '../../model/document.ts';
import { netOf, type Shape } from '../../model/shapes.ts';
import { exactNumber, singleLine } from '../../support/text.ts';
import type { Writing } from '../format.ts';
import { leftOutOf, requireShapes } from '../left-out.ts';
import { uFastest } from '../../construct/surfaces/b-spline-pieces.ts';
import { bezierKnots } from '../splines/b-splines.ts';

/** # would start a comment, and a backslash at the end would join the next line on. */
function nameText(name: string): string {
  return singleLine(name).replace(/#|\\$/g, '_') || 'Unnamed';
}

function controlOf(shape: Shape): ControlPoints & { degrees: readonly number[] } {
  if (shape.kind === 'curve') return { ...netOf(shape), degrees: [shape.degree] };
  const net = asTensor(netOf(shape));
  return { ...pickPoints(net, uFastest(net.degree)), degrees: net.degree };
}

/** As B-splines of one piece, which more programs read than `cstype bezier`. */
function* linesOf(document: ModelDocument): Generator<string> {
  yield `# Patchwright free-form geometry. Unit: ${document.unit}.\n`;
  const groups = new Map(document.groups.map(({ id, name }) => [id, nameText(name)]));
  let [written, group] = [0, 'default'];
  for (const shape of allShapes(document)) {
    const { points, weights, degrees } = controlOf(shape);
    const wanted = groups.get(shape.group ?? 0) ?? 'default';
    if (wanted !== group) yield `g ${(group = wanted)}\n`;
    const places = Array.from({ length: points.length / 3 }, (_, at) => at);
    const vertex = (at: number): string =>
      `v ${[...pointAt(points, at), ...(weights ? [weights[at]] : [])].map(exactNumber).join(' ')}`;
    yield [
      `o ${nameText(shape.name)}`,
      ...places.map(vertex),
      `cstype ${weights ? 'rat ' : ''}bspline`,
      `deg ${degrees.join(' ')}`,
      `${shape.kind === 'curve' ? 'curv 0 1' : 'surf 0 1 0 1'} ${places.map((at) => written + at + 1).join(' ')}`,
      ...degrees.map((degree, axis) => `parm ${'uv'[axis]} ${bezierKnots(degree).join(' ')}`),
      'end\n',
    ].join('\n');
    written += places.length;
  }
  if (group !== 'default' && document.meshes.length > 0) yield 'g default\n';
  for (const { name, vertices, faces } of document.meshes) {
    yield `o ${nameText(name)}\n`;
    for (const vertex of vertices) yield `v ${vertex.map(exactNumber).join(' ')}\n`;
    for (const face of faces) yield `f ${face.map((index) => written + index + 1).join(' ')}\n`;
    written += vertices.length;
  }
}

export function writeObj(document: ModelDocument): Writing {
  if (document.meshes.length === 0) requireShapes(document);
  return { chunks: linesOf(document), warnings: leftOutOf(document, 'obj', ['curves', 'unit', 'meshes']) };
}
