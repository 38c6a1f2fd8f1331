// A program that uses all that release 0.1.0 exports, written against that release's types.
import * as everything from 'patchwright';
import { emptyModel, PatchwrightError, readModel } from 'patchwright';
import type { ControlPoint, Curve, Mesh, MeshOptions, Model, Output, Patch, Point, Step } from 'patchwright';

// Steps in each way that the release's types allow: literal, computed, widened, extended and parsed.
interface NamedStep extends Step {
  readonly name: string;
}
class Lift implements Step {
  [parameter: string]: unknown;
  command = 'move';
  patch = 'Ball';
  by = [0, 0, 1];
}
const stepOf = (command: string, given: Record<string, unknown>): Step => ({ command, ...given });
const size: number[] = [4, 6];
const plane: string = 'xz';
const radius: unknown = 2;
const widened = [{ command: 'elevate', patch: 'Sheet', u: 1 }];
const named: NamedStep = { command: 'addTriangle', degree: 2, size: 6, name: 'Sail' };
const steps: Step[] = [{ command: 'addSphere', radius, name: 'Ball' }];
steps.push(
  { command: 'addPatch', degree: [1, 2], size, plane, name: 'Sheet' },
  named,
  new Lift(),
  ...widened,
);
steps.push(stepOf('movePoint', { patch: 'Sheet', point: [1, 1], by: [0, 3, 0] }));
steps.push(...(JSON.parse('[{ "command": "addCurve", "size": 8, "name": "Arch" }]') as Step[]));

const empty: Model = emptyModel();
const model = empty.run(steps).run([
  { command: 'setQ', curve: 'Arch', q: 0.5 },
  { command: 'addPatch', degree: [1, 1], size, plane, center: [0, 0, radius] },
]);
const ball = empty.run(steps.slice(0, 1));

function ofPatch(patch: Patch): object {
  const kind: 'tensor' | 'triangle' = patch.kind;
  const degree: readonly [number, number] = patch.degree;
  const points: ControlPoint[] = patch.controlPoints();
  const point: Point = patch.point(0.25, 0.5);
  const normals: Point[] = [patch.normal(0.25, 0.5), patch.normal(0, 0)];
  const derivatives: (readonly Point[])[] = patch.derivatives(0.25, 0.5, 2);
  return { name: patch.name, kind, degree, points, point, normals, derivatives, area: patch.area() };
}

function ofCurve(curve: Curve): object {
  const [x, y, z, weight]: ControlPoint = curve.controlPoints()[1];
  const derivatives: Point[] = curve.derivatives(0.25, 3);
  const { name, degree } = curve;
  return {
    name,
    degree,
    second: [x, y, z, weight],
    point: curve.point(0.25),
    derivatives,
    length: curve.length(),
  };
}

function ofMesh(source: Model, options?: MeshOptions): object {
  const mesh: Mesh = source.mesh(options);
  const positions: Float64Array = mesh.positions;
  const triangles: Uint32Array = mesh.triangles;
  const volume: number | undefined = mesh.volume;
  const vertex = (corner: number): number[] =>
    [0, 1, 2].map((axis) => positions[3 * triangles[corner] + axis]);
  let [enclosed, longest] = [0, 0];
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const [a, b, c] = [vertex(corner), vertex(corner + 1), vertex(corner + 2)];
    for (const [i, j, k] of [
      [0, 1, 2],
      [1, 2, 0],
      [2, 0, 1],
    ])
      enclosed += (a[i] * (b[j] * c[k] - b[k] * c[j])) / 6;
    longest = Math.max(longest, Math.hypot(...a.map((value, axis) => value - b[axis])));
  }
  return {
    arrays: [positions instanceof Float64Array, triangles instanceof Uint32Array],
    isOpen: mesh.openEdges > 0,
    volume: volume ?? 'undefined',
    facesOutward: volume === undefined || Math.abs(enclosed / volume - 1) < 0.001,
    isNear: mesh.deviation <= (options?.tolerance ?? Infinity),
    isFine: longest <= (options?.maxEdge ?? Infinity),
    warnings: mesh.warnings,
    written: ['obj', 'stl', '3mf', 'ply', 'glb'].map((extension) => isOutput(mesh.write(`a.${extension}`))),
  };
}

const isOutput = ({ bytes, warnings }: Output): boolean =>
  bytes instanceof Uint8Array && bytes.length > 0 && Array.isArray(warnings);

function refuses(action: () => unknown): boolean {
  try {
    action();
    return false;
  } catch (error) {
    return error instanceof PatchwrightError && error instanceof Error && error.message !== '';
  }
}

class OwnError extends PatchwrightError {
  readonly attempts = 7;
}
const makeError: new (message: string) => Error = PatchwrightError;
const own = new OwnError('Mine');

const saved: Output = model.write('a.patchwright');
const sheet = readModel('a.bpt', '1\n1 1\n0 0 0\n0 1 0\n1 0 0\n1 1 1\n');
const warnings: readonly string[] = readModel('a.csv', '0,1,2\n1,3,4\n2,4,7\n').warnings;
const unit: string = model.unit;

console.log(
  JSON.stringify({
    exports: Object.keys(everything),
    unit,
    names: [empty, model, readModel('a.patchwright', saved.bytes)].map(({ patches, curves }) =>
      [...patches, ...curves].map(({ name }) => name),
    ),
    patches: [model.patches[0], ...model.patches.slice(8), ...sheet.patches].map(ofPatch),
    curves: model.curves.map(ofCurve),
    meshes: [ofMesh(ball), ofMesh(ball, { tolerance: 0.01, maxAngle: 20 }), ofMesh(sheet, { maxEdge: 0.25 })],
    written: ['step', 'igs', 'obj', 'bv', 'bpt'].map((extension) => isOutput(sheet.write(`a.${extension}`))),
    warned: [warnings.length > 0, model.write('a.bv').warnings.length > 0],
    errors: [new makeError('Text').message, own.message, own.attempts, own instanceof PatchwrightError],
    refused: [
      () => model.run([{ command: 'noSuchCommand' }]),
      () => model.run([{ command: 'addSphere', radius: true }]),
      () => model.run([{ command: 'addSphere', radius: NaN }]),
      () => model.run([{ command: 'addSphere', radius: 1, noSuchParameter: 1 }]),
      () =>
        model.run([
          { command: 'delete', patch: 0 },
          { command: 'split', patch: 99 },
        ]),
      () => model.write('a.unknown'),
      () => model.write('a.bpt'),
      () => model.mesh({ tolerance: -1 }),
      () => model.patches[0].point(2, 0),
      () => readModel('a.patchwright', '{'),
    ].map(refuses),
    patchesAfterwards: model.patches.length,
  }),
);
