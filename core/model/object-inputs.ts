import { cachedByIdentity } from '../support/cache.ts';
import { findSharedEdges } from '../adjacency/shared-edges.ts';
import { edgeRow, edgesOf, type EdgeName } from '../bezier/edges.ts';
import { distance, pointAt } from '../math/vec3.ts';
import { facePatches } from './bodies.ts';
import { shapeOf, type ModelDocument } from './document.ts';
import { seamTolerance } from './measures.ts';
import {
  allInputsOf,
  findObject,
  inBuildOrder,
  isBuilt,
  mapInputs,
  ownerOf,
  type Input,
  type LiveObject,
  type Output,
} from './objects.ts';
import type { EdgeRef } from './references.ts';
import { netOf, type Id, type Shape } from './shapes.ts';

export function outputShapes(document: ModelDocument, { outputs }: LiveObject): Shape[] {
  const { patches, curves } = document;
  const known = shapesByOutputs(patches);
  const found = known.get(outputs);
  const shapes =
    found?.curves === curves ? found.shapes : outputs.map(({ shape }) => shapeOf(document, shape));
  known.set(outputs, { curves, shapes });
  return [...shapes];
}

/** Every frame of a drag starts from the same patches, and asks for an object's outputs twice. */
const shapesByOutputs = cachedByIdentity(
  (_patches: ModelDocument['patches']) =>
    new WeakMap<
      readonly Output[],
      { readonly curves: ModelDocument['curves']; readonly shapes: readonly Shape[] }
    >(),
);

const openEdgesByOutputs = new WeakMap<readonly Output[], readonly EdgeRef[]>();

/** The edges of an object's patches that touch no other of them. They are looked for once for each set of outputs. */
export function openEdgesOf(document: ModelDocument, object: LiveObject): readonly EdgeRef[] {
  let edges = openEdgesByOutputs.get(object.outputs);
  if (!edges)
    openEdgesByOutputs.set(
      object.outputs,
      (edges = openEdgesAmong(document, outputShapes(document, object))),
    );
  return edges;
}

/** The edges of these patches, and the ends of these curves, that touch no other. */
export function openEdgesAmong(document: ModelDocument, shapes: readonly Shape[]): EdgeRef[] {
  const tolerance = seamTolerance(document, shapes);
  const patches = shapes.filter((shape) => shape.kind !== 'curve');
  const { open } = findSharedEdges(
    patches.map((patch) => netOf(patch)),
    tolerance,
  );
  const ends = shapes.flatMap((shape) =>
    shape.kind === 'curve'
      ? edgesOf(shape).map((edge) => ({
          shape: shape.id,
          edge,
          point: pointAt(shape.points, edgeRow(shape, edge)[0]),
        }))
      : [],
  );
  return [
    ...open.flatMap(({ patch, edge, from, to }) =>
      to - from === 1 ? { shape: patches[patch].id, edge } : [],
    ),
    ...ends
      .filter((end) => !ends.some((other) => other !== end && distance(other.point, end.point) <= tolerance))
      .map(({ shape, edge }) => ({ shape, edge })),
  ];
}

/** The shapes or edges that an input stands for now. None, if a rebuild has taken its output away. */
export function partsOf(
  document: ModelDocument,
  input: Input,
): { readonly shape: Id; readonly edge?: EdgeName; readonly trim?: number }[] {
  if ('shape' in input) return [input];
  const { key, edge, trim } = input;
  const object = findObject(document, input.object);
  if (!object) return [];
  if (key === undefined && edge) return openEdgesOf(document, object).filter((open) => open.edge === edge);
  const outputs = key === undefined ? object.outputs : object.outputs.filter((output) => output.key === key);
  return outputs.map(({ shape }) => ({ shape, ...(edge && { edge }), ...(trim !== undefined && { trim }) }));
}

/** The shapes that an object is made from, whole or by an edge. */
export function inputShapeIds(document: ModelDocument, object: LiveObject): Id[] {
  // Each patch of a face gives the same list, which is spread once.
  const wholes = allInputsOf(object).flatMap((input) =>
    partsOf(document, input).map(({ shape }) => facePatches(document, shape) ?? shape),
  );
  return [...new Set([...new Set(wholes)].flat())];
}

/**
 * The objects that remain when some lose their recipes and some shapes are deleted. What was built on the former
 * goes on following their shapes; an object that loses an input or an output loses its recipe too.
 */
export function objectsWithout(
  document: ModelDocument,
  freed: Iterable<Id>,
  deleted: ReadonlySet<Id>,
): readonly LiveObject[] {
  if (document.objects.length === 0) return document.objects;
  const gone = new Set(freed);
  const isLost = (input: Input): boolean => {
    if ('object' in input && !gone.has(input.object)) return false;
    const parts = partsOf(document, input);
    return parts.length === 0 || parts.some(({ shape }) => deleted.has(shape));
  };
  for (const object of inBuildOrder(document.objects)) {
    if (object.outputs.some(({ shape }) => deleted.has(shape)) || allInputsOf(object).some(isLost))
      gone.add(object.id);
  }
  if (gone.size === 0) return document.objects;
  return document.objects
    .filter(({ id }) => !gone.has(id))
    .map((object) =>
      mapInputs(object, (input) =>
        'object' in input && gone.has(input.object) ? partsOf(document, input) : [input],
      ),
    );
}

/** Whether a recipe makes a seam, so that it takes no join: neither side can move, or one is built on the other's edge. */
export function isBuiltSeam(document: ModelDocument, a: EdgeRef, b: EdgeRef): boolean {
  const startsAt = (edge: EdgeRef, { shape }: EdgeRef): boolean => {
    const owner = ownerOf(document, shape);
    return (
      owner !== undefined &&
      allInputsOf(owner).some(
        (input) => 'shape' in input && input.shape === edge.shape && input.edge === edge.edge,
      )
    );
  };
  return (isBuilt(document, a.shape) && isBuilt(document, b.shape)) || startsAt(a, b) || startsAt(b, a);
}
