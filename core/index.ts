// The library: all that the npm package exports, and so all that is promised to programs. Its types name
// nothing from the rest of the core, which stays free to change.
import { patchArea } from './analysis/area.ts';
import { arcLength } from './bezier/arc-length.ts';
import { curveDerivatives, patchDerivatives } from './bezier/derivatives.ts';
import { weightAt } from './bezier/net.ts';
import { patchNormal } from './bezier/normal.ts';
import { evaluate } from './bezier/wozny-chudy.ts';
import { bySort } from './commands/framework/targets.ts';
import { handlesOf } from './commands/objects/handles.ts';
import { readAnyModel } from './commands/read-any-model.ts';
import { runSteps } from './commands/script.ts';
import { joinedBytes } from './formats/chunks.ts';
import { writeModel } from './formats/exact-formats.ts';
import type { Writing } from './formats/format.ts';
import { exportMesh } from './formats/mesh/export-mesh.ts';
import { isPrintable, meshModel, SMALLEST_ANGLE } from './formats/mesh/mesh-model.ts';
import { OPEN_CASCADE } from './solids/engine.ts';
import { RHINO } from './formats/rhino/engine.ts';
import { pointAt } from './math/vec3.ts';
import { MANIFOLD } from './mesh/boolean/mesh-boolean.ts';
import { EMPTY_DOCUMENT, shapeOf, type ModelDocument } from './model/document.ts';
import { outputShapes } from './model/object-inputs.ts';
import { allInputsOf, findObject, type LiveObject } from './model/objects.ts';
import { netOf, type Curve as StoredCurve, type Patch as StoredPatch, type Shape } from './model/shapes.ts';
import { valueOfVariable } from './model/variables.ts';
import { withoutUsedUp } from './model/used-up.ts';
import { LIMITS } from './support/limits.ts';
import { lazily } from './support/cache.ts';
import { failingAs, UserError } from './support/user-error.ts';

export type Point = readonly [x: number, y: number, z: number];
export type ControlPoint = readonly [x: number, y: number, z: number, weight: number];

export interface Curve {
  readonly name: string;
  readonly degree: number;
  /** Of the ordinary Bézier form, also for a q-curve. */
  controlPoints(): ControlPoint[];
  point(t: number): Point;
  /** Entry k is the k-th derivative; entry 0 is the point. */
  derivatives(t: number, order: number): Point[];
  length(): number;
}

export interface Patch {
  readonly name: string;
  readonly kind: 'tensor' | 'triangle';
  /** In u and in v. A triangle has the same in both. */
  readonly degree: readonly [number, number];
  /** Of the ordinary Bézier form, with j running fastest. */
  controlPoints(): ControlPoint[];
  point(u: number, v: number): Point;
  /** Of unit length, also on a collapsed edge. */
  normal(u: number, v: number): Point;
  /** Entry [k][l] is the derivative k times in u and l times in v, for k + l up to `order`. */
  derivatives(u: number, v: number, order: number): (readonly Point[])[];
  area(): number;
}

// The build fills this in from the declarations of the commands: see scripts/step-types.ts.
interface StepOfCommand {}

export type CommandName = keyof StepOfCommand;

/**
 * One entry of a script. `Step<'addSphere'>` has the parameters of that command, and `Step<CommandName>` is a
 * right step of any command. A plain `Step` may hold anything, and is checked only when it runs.
 */
export type Step<Name extends CommandName = never> = [Name] extends [never]
  ? { readonly command: string; readonly [parameter: string]: unknown }
  : StepOfCommand[Name];

export interface Output {
  readonly bytes: Uint8Array;
  /** What the format could not hold. */
  readonly warnings: readonly string[];
}

export interface MeshOptions {
  /** In model units; by default a thousandth of the diagonal. */
  readonly tolerance?: number;
  /** In degrees, between the normals of one triangle. */
  readonly maxAngle?: number;
  readonly maxEdge?: number;
  /** Makes one of the solids that overlap. Await `loadEngines` first. */
  readonly unite?: boolean;
}

export interface Mesh {
  /** x, y, z of each vertex, in the model's unit with Z up. Patches that touch share vertices. */
  readonly positions: Float64Array;
  /** Three vertices for each triangle, counter-clockwise as seen from outside. */
  readonly triangles: Uint32Array;
  readonly deviation: number;
  readonly openEdges: number;
  /** Undefined unless the mesh is closed. */
  readonly volume: number | undefined;
  /** It is a closed solid that does not pass through itself. */
  readonly printable: boolean;
  readonly warnings: readonly string[];
  /** In the mesh format that the name's extension chooses. */
  write(fileName: string): Output;
}

/** Something that keeps its recipe. Change it with the commands `editObject` and `moveHandle`. */
export interface ModelObject {
  readonly id: number;
  readonly name: string;
  /** The command that made it. */
  readonly command: string;
  /** As a script writes them, expressions included, but for the inputs. */
  readonly arguments: Readonly<Record<string, unknown>>;
  /** The names of the objects and free shapes that it is made from. */
  readonly inputs: readonly string[];
  readonly patches: readonly Patch[];
  readonly curves: readonly Curve[];
  /** Why it could not be rebuilt, if it could not. Its shapes are then the last good ones. */
  readonly failure: string | undefined;
  /** Where its handles are, in the order in which `moveHandle` counts them. */
  handles(): Point[];
}

export interface Variable {
  readonly name: string;
  readonly value: number;
  /** Undefined for a plain number. */
  readonly expression: string | undefined;
}

/** A model never changes: `run` gives a new one. */
export interface Model {
  readonly unit: string;
  readonly patches: readonly Patch[];
  readonly curves: readonly Curve[];
  readonly objects: readonly ModelObject[];
  readonly variables: readonly Variable[];
  /** From the reading or the steps that made this model. */
  readonly warnings: readonly string[];
  /** Applies the commands of a script, all or nothing. */
  run(steps: readonly (Step | Step<CommandName>)[]): Model;
  /**
   * In the exact format that the name's extension chooses. With `mergeFaces`, STEP, IGES and 3dm get one face for each
   * smooth grid or flat region, and STEP gets cylinders and the like as such.
   */
  write(fileName: string, options?: { readonly mergeFaces?: boolean }): Output;
  mesh(options?: MeshOptions): Mesh;
}

export interface PatchwrightError extends Error {
  /** The kind of failure. Later releases may add others. */
  readonly code:
    'UNKNOWN_COMMAND' | 'INVALID_ARGUMENT' | 'CANNOT_READ' | 'CANNOT_WRITE' | 'REFUSED' | (string & {});
  /** From `run`: the position of the step that failed, from 0. */
  readonly step?: number | undefined;
  /** From `readModel`: the line of the fault, from 1, where it has one. */
  readonly line?: number | undefined;
}

/** The class of every error that is about the input. Its message names the place and the cause. */
export const PatchwrightError: new (message: string) => PatchwrightError = UserError;

/**
 * Await it once before reading or writing a 3dm file, uniting a mesh, or making or rebuilding a Boolean or the like.
 * Calling it again does no harm.
 */
export async function loadEngines(): Promise<void> {
  await Promise.all([RHINO.load(), MANIFOLD.load(), OPEN_CASCADE.load()]);
}

export function emptyModel(): Model {
  return modelOf(EMPTY_DOCUMENT, () => []);
}

/** Reads any format that the app opens. The name chooses the format, and appears in messages. */
export function readModel(fileName: string, content: Uint8Array | string): Model {
  const bytes = typeof content === 'string' ? joinedBytes([content]) : content;
  const { document, warnings } = failingAs('CANNOT_READ', () => readAnyModel(fileName, bytes));
  return modelOf(document, () => warnings);
}

function modelOf(document: ModelDocument, warnings: () => readonly string[]): Model {
  return {
    unit: document.unit,
    patches: withoutUsedUp(document).patches.map(patchOf),
    curves: document.curves.map(curveOf),
    objects: document.objects.map((object) => objectOf(document, object)),
    variables: document.variables.map(({ name, value }) => ({
      name,
      value: valueOfVariable(document, name),
      expression: typeof value === 'string' ? value : undefined,
    })),
    get warnings() {
      return warnings();
    },
    run(steps) {
      if (!Array.isArray(steps)) throw new UserError('run takes a list of steps.', 'INVALID_ARGUMENT');
      const result = runSteps(steps, document);
      return modelOf(
        result.document,
        lazily(() => result.notes.flatMap((note) => (note.level === 'warning' ? note.text : []))),
      );
    },
    write: (fileName, options) =>
      outputOf(() => writeModel(fileName, document, { mergeFaces: options?.mergeFaces })),
    mesh: (options = {}) => meshOf(document, options),
  };
}

function objectOf(document: ModelDocument, object: LiveObject): ModelObject {
  const { id, name, command, failure } = object;
  const { patch = [], curve = [] } = bySort(outputShapes(document, object));
  const sources = allInputsOf(object).map((input) =>
    'object' in input ? findObject(document, input.object) : shapeOf(document, input.shape),
  );
  return {
    id,
    name,
    command,
    // A copy, so that a program cannot change the model through it.
    get arguments() {
      return JSON.parse(JSON.stringify(object.arguments));
    },
    inputs: [...new Set(sources)].flatMap((source) => source?.name ?? []),
    patches: patch.map(patchOf),
    curves: curve.map(curveOf),
    failure,
    handles() {
      const { points, dimensions } = handlesOf(document, object);
      return [...points, ...dimensions.map(({ position }) => position)].map((point) => [...point]);
    },
  };
}

function meshOf(document: ModelDocument, { tolerance, maxAngle, maxEdge, unite }: MeshOptions): Mesh {
  for (const [name, value] of Object.entries({ tolerance, maxEdge }))
    requireWithin(name, value ?? 1, Number.MIN_VALUE, LIMITS.coordinate);
  requireWithin('maxAngle', maxAngle ?? 1, SMALLEST_ANGLE, 180);
  const meshed = meshModel(document, { tolerance, maxAngle, maxEdge, unite });
  const { points, pointOf, triangles } = meshed.scene.mesh;
  return {
    positions: points.slice(),
    triangles: triangles.map((vertex) => pointOf[vertex]),
    deviation: meshed.deviation,
    openEdges: meshed.openEdges.length / 6,
    volume: meshed.volume,
    printable: isPrintable(meshed),
    warnings: meshed.warnings,
    write: (fileName) => outputOf(() => exportMesh(fileName, meshed, { unit: document.unit, up: 'z' })),
  };
}

function outputOf(write: () => Writing): Output {
  return failingAs('CANNOT_WRITE', () => {
    const { chunks, warnings } = write();
    return { bytes: joinedBytes(chunks), warnings };
  });
}

function requireWithin(name: string, value: number, least: number, most: number): number {
  if (value >= least && value <= most) return value;
  throw new UserError(
    `${name} must be ${least === Number.MIN_VALUE ? 'positive and at most' : `from ${least} to`} ${most}, not ${value}.`,
    'INVALID_ARGUMENT',
  );
}

function orderOf(order: number): number {
  return Math.floor(requireWithin('order', order, 0, 2 * LIMITS.degree));
}

function controlPointsOf(shape: Shape): ControlPoint[] {
  const net = netOf(shape);
  return Array.from({ length: net.points.length / 3 }, (_, index) => [
    ...pointAt(net.points, index),
    weightAt(net, index),
  ]);
}

function curveOf(curve: StoredCurve): Curve {
  return {
    name: curve.name,
    degree: curve.degree,
    controlPoints: () => controlPointsOf(curve),
    point: (t) => evaluate(netOf(curve), requireWithin('t', t, 0, 1)),
    derivatives: (t, order) => curveDerivatives(netOf(curve), requireWithin('t', t, 0, 1), orderOf(order)),
    length: () => arcLength(netOf(curve)),
  };
}

function patchOf(patch: StoredPatch): Patch {
  const at = (u: number, v: number): [number, number] => {
    if (patch.kind === 'triangle') requireWithin('u + v', u + v, 0, 1);
    return [requireWithin('u', u, 0, 1), requireWithin('v', v, 0, 1)];
  };
  return {
    name: patch.name,
    kind: patch.kind,
    degree: patch.kind === 'tensor' ? [...patch.degree] : [patch.degree, patch.degree],
    controlPoints: () => controlPointsOf(patch),
    point: (u, v) => evaluate(netOf(patch), ...at(u, v)),
    normal: (u, v) => patchNormal(netOf(patch), ...at(u, v)),
    derivatives: (u, v, order) => [...patchDerivatives(netOf(patch), ...at(u, v), orderOf(order))],
    area: () => patchArea(netOf(patch)),
  };
}
