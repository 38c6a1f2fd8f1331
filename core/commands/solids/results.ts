// What the commands on solids share: their inputs as bodies, and their bodies as the pieces of an object.
import { addBodies } from '../../model/add-bodies.ts';
import { faceAt, withPatchIds } from '../../model/bodies.ts';
import { EMPTY_DOCUMENT, type ModelDocument } from '../../model/document.ts';
import { openEdgesAmong } from '../../model/object-inputs.ts';
import { selectionOf, type Selection } from '../../model/selection.ts';
import { appearanceOf, type Patch } from '../../model/shapes.ts';
import { middleOfEdge, openEdgesOf, sizeOf, SolidFault } from '../../solids/checks.ts';
import { operandsOf, type Operand } from '../../solids/operands.ts';
import { faceUnder, pointInFace } from '../../solids/probes.ts';
import { SOLID_TOLERANCES } from '../../solids/tolerances.ts';
import { counted, pointText, quoted } from '../../support/text.ts';
import { edgeUsesOf, isSolid, type Body } from '../../topology/body.ts';
import { CommandError, type Parameter, type Remedy } from '../framework/command.ts';
import { patchesParameter, type ShapeName } from '../framework/targets.ts';
import type { Built, Look, ObjectPiece } from '../objects/kind.ts';

/** An input that is an object, a group, a patch, or a list of them. */
export function bodiesParameter(
  label: string,
  description: string,
): Parameter<Patch[], ShapeName | ShapeName[]> {
  return { ...patchesParameter, label, description };
}

function openEdgeSelection(document: ModelDocument, { body, patches }: Operand): Selection {
  if (!faceAt(document, patches[0][0].id))
    return selectionOf({ edges: openEdgesAmong(document, patches.flat()) });
  const trims = openEdgesOf(body).map((edge) => {
    const [{ face, loop, trim }] = edgeUsesOf(body)[edge];
    return { shape: patches[face][0].id, trim: body.faces[face].loops.slice(0, loop).flat().length + trim };
  });
  return selectionOf({ trims });
}

/** Refuses an input that is open, and marks its open edges. */
export function solidsAmong(document: ModelDocument, patches: readonly Patch[]): Operand[] {
  const operands = operandsOf(document, patches);
  if (operands.length === 0) throw new CommandError(`${quoted(patches[0].name)} has no area.`);
  const sheet = operands.find(({ body }) => !isSolid(body));
  if (!sheet) return operands;
  const open = openEdgesOf(sheet.body);
  const where =
    open.length > 0
      ? `it has ${counted(open.length, 'open edge')}, as at ${pointText(middleOfEdge(sheet.body, open[0]))}`
      : 'it has no inside';
  throw new CommandError(`${quoted(sheet.name)} is not a solid: ${where}. Close it first.`, {
    culprits: openEdgeSelection(document, sheet),
  });
}

/** Turns a fault of the work into a refusal: "`what`: the fault. `wayOut`". */
export function refusingFaults<Value>(
  what: string,
  wayOut: string,
  work: () => Value,
  remedies?: readonly Remedy[],
): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof SolidFault
      ? new CommandError(`${what}: ${error.message}. ${wayOut}`, { remedies })
      : error;
  }
}

export interface FaceLabel {
  /** Where the face came from, without `.` or `/`. A face with the same label keeps its ids in a rebuild. */
  readonly key: string;
  readonly look?: Look;
}

/** Pieces are keyed `label.row.column`. A label that comes again gets `~1`, `~2` and so on. */
export function builtBodies(
  bodies: readonly Body[],
  labelOf: (body: number, face: number) => FaceLabel,
): Built {
  const uses = new Map<string, number>();
  const labels = bodies.map(({ faces }, body) => faces.map((_, face) => labelOf(body, face)));
  const pieces = bodies.flatMap(({ faces }, body) =>
    faces.flatMap(({ surface }, face) => {
      const { key, look } = labels[body][face];
      const count = uses.get(key) ?? 0;
      uses.set(key, count + 1);
      const label = count > 0 ? `${key}~${count}` : key;
      return surface.nets.flatMap((row, i) =>
        row.map((geometry, j): ObjectPiece => ({ key: `${label}.${i}.${j}`, geometry, look })),
      );
    }),
  );
  // A body without a name takes that of its object.
  const added = addBodies(
    EMPTY_DOCUMENT,
    bodies.map((body) => ({ body, name: '' })),
  );
  const places = new Map(added.ids.map((id, at) => [id, at]));
  const labelled = added.document.bodies.map((body, at) => ({
    ...body,
    faces: body.faces.map((face, nth) => ({ ...face, label: labels[at][nth].key })),
  }));
  return {
    pieces,
    bodies: (ids) => labelled.map((body) => withPatchIds(body, (id) => ids[places.get(id) ?? 0])),
    joins: () => ({}),
  };
}

/** For `ObjectKind.freed`: the faces of a body need no joins, so freeing one needs no engine. */
export const keepingBodies = (free: ModelDocument): ModelDocument => free;

/** The engine gives faces in no lasting order, so one of its own is known by its label. A hash keeps that short. */
function faceTag({ labels }: Operand, face: number): string {
  const label = labels?.[face];
  if (label === undefined) return `f${face}`;
  const hash = [...label].reduce(
    (sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 0x01000193),
    0x811c9dc5,
  );
  return `h${(hash >>> 0).toString(36)}`;
}

/**
 * Labels each face `s2f5` after the input and its face that it is part of, or `new`. It looks like that face if the
 * input is among the first `coloured`, and otherwise like the first input, as the wall of a hole does.
 */
export function builtFrom(
  bodies: readonly Body[],
  inputs: readonly Operand[],
  coloured: number = inputs.length,
): Built {
  const reach = SOLID_TOLERANCES.gap * sizeOf(inputs.map(({ body }) => body));
  const usual = appearanceOf(inputs[0].patches[0][0]);
  return builtBodies(bodies, (body, face) => {
    const point = pointInFace(bodies[body], face);
    for (const [at, input] of inputs.entries()) {
      const source = point ? faceUnder(input.body, point, reach) : -1;
      const patch = at < coloured ? input.patches[source]?.[0] : undefined;
      if (source >= 0)
        return { key: `s${at}${faceTag(input, source)}`, look: patch ? appearanceOf(patch) : usual };
    }
    return { key: 'new', look: usual };
  });
}

export function requireApart(first: readonly Patch[], second: readonly Patch[] = []): void {
  const ids = new Set(first.map(({ id }) => id));
  const twice = second.find(({ id }) => ids.has(id));
  if (twice)
    throw new CommandError(`${quoted(twice.name)} is given on both sides. Take two different objects.`);
}
