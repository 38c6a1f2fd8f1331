// A live object is what the designer made: it keeps its recipe, and its patches and curves are the result.
// They are stored like any others, so opening never rebuilds, and meshing and export know nothing of recipes.
// This file only holds and finds objects; core/commands/objects builds them.
import type { EdgeName } from '../bezier/edges.ts';
import { inverseOf, mapPoint, type Affine } from '../math/affine.ts';
import type { Vec3 } from '../math/vec3.ts';
import { cachedByIdentity } from '../support/cache.ts';
import { quoted } from '../support/text.ts';
import type { Id } from './shapes.ts';

/** A shape that an object has made. Its key names its place in the object, and survives a rebuild. */
export interface Output {
  readonly key: string;
  readonly shape: Id;
  /** Its u was reversed to make it face outward. */
  readonly flipped?: true;
}

/**
 * What an object is made from: a free shape, another object, or one output of that. With `edge` it is that edge;
 * of a whole object, all the open edges of that name, such as the rim of a vase.
 */
export type Input = ({ readonly shape: Id } | { readonly object: Id; readonly key?: string }) & {
  readonly edge?: EdgeName;
  /** In place of `edge`, where the shape is a patch of a trimmed face. */
  readonly trim?: number;
};

export interface LiveObject {
  readonly id: Id;
  readonly name: string;
  readonly command: string;
  /** As a script writes them, expressions included, but for the inputs. */
  readonly arguments: Readonly<Record<string, unknown>>;
  /** By parameter. */
  readonly inputs: Readonly<Record<string, readonly Input[]>>;
  /** From the coordinates of the arguments to the world's. */
  readonly placement?: Affine;
  /** The part of `placement` that moved the inputs too. They are taken back through it before a build. */
  readonly inputPlacement?: Affine;
  readonly outputs: readonly Output[];
  /** Why the last rebuild failed. The outputs are then those of the last good one. */
  readonly failure?: string;
  /** A draft has changed its inputs, and its outputs are still those of before. A file has `OUT_OF_DATE` for this. */
  readonly behind?: true;
  /** A join, pin or symmetry frees it, where other objects hold their neighbours to them. */
  readonly givesWay?: true;
}

export interface Objects {
  readonly objects: readonly LiveObject[];
}

/** The key of entry `at` in a grid of outputs: its row and its column, so that it survives a longer row. */
export function cellKey(at: number, columns: number): string {
  return `${Math.floor(at / columns)}.${at % columns}`;
}

/** Where an output stands: the position of its object, and its own among that object's outputs. */
type Owners = ReadonlyMap<Id, readonly [object: number, output: number]>;

let lastIndexed: { readonly lists: readonly (readonly Output[])[]; readonly owners: Owners } | undefined;

/** A drag makes a new list of objects for each frame with the same outputs, and these share one index. */
const ownersIn = cachedByIdentity((objects: readonly LiveObject[]): Owners => {
  const lists = objects.map(({ outputs }) => outputs);
  const known = lastIndexed;
  if (known?.lists.length === lists.length && lists.every((list, at) => list === known.lists[at]))
    return known.owners;
  const owners = new Map<Id, readonly [number, number]>();
  lists.forEach((list, object) => list.forEach(({ shape }, output) => owners.set(shape, [object, output])));
  if (lists.length > 0) lastIndexed = { lists, owners };
  return owners;
});

/** The live object that has made a shape, if one has. */
export function ownerOf({ objects }: Objects, shape: Id): LiveObject | undefined {
  const place = ownersIn(objects).get(shape);
  return place && objects[place[0]];
}

export function outputOf({ objects }: Objects, shape: Id): Output | undefined {
  const place = ownersIn(objects).get(shape);
  return place && objects[place[0]].outputs[place[1]];
}

/** Whether a shape's points follow from a recipe alone, so that no join may move them. */
export function isBuilt(document: Objects, shape: Id): boolean {
  const owner = ownerOf(document, shape);
  return owner !== undefined && !owner.givesWay;
}

const byId = cachedByIdentity(
  (objects: readonly LiveObject[]) => new Map(objects.map((object) => [object.id, object])),
);

export function findObject({ objects }: Objects, id: Id): LiveObject | undefined {
  return byId(objects).get(id);
}

/** A point of the model in the object's own coordinates, which are those from before it was placed. */
export function ownPoint({ placement }: LiveObject, point: Vec3): Vec3 {
  const back = placement && inverseOf(placement);
  return back ? mapPoint(back, point) : point;
}

export function failureText({ name, failure }: LiveObject): string {
  return `${quoted(name)} cannot be rebuilt, and keeps its last good shape. ${failure}`;
}

const OUT_OF_DATE = 'Its inputs have changed since it was built.';

/** Whether its rebuild is still to come. */
export function isBehind({ behind, failure }: LiveObject): boolean {
  return behind === true || failure === OUT_OF_DATE;
}

/** An object that is behind as one that has failed, so that nothing takes its shape for the exact one. */
export function markedIfBehind(object: LiveObject, failure: string = OUT_OF_DATE): LiveObject {
  const { behind: _behind, ...rest } = object;
  return isBehind(object) ? { ...rest, failure } : object;
}

/** What an export must say of the objects whose shapes are not those of their recipes. */
export function failureWarnings({ objects }: Objects): string[] {
  return objects
    .map((object) => markedIfBehind(object))
    .filter(({ failure }) => failure !== undefined)
    .map(failureText);
}

export function shapeIdsOf({ outputs }: LiveObject): Id[] {
  return outputs.map(({ shape }) => shape);
}

/** The objects that have made any of these shapes. */
export function ownersOf(document: Objects, shapes: readonly Id[]): LiveObject[] {
  return document.objects.length === 0
    ? []
    : [...new Set(shapes.flatMap((id) => ownerOf(document, id) ?? []))];
}

/** The objects of which every output is among these shapes. */
export function wholeObjectsAmong(document: Objects, shapes: readonly Id[]): LiveObject[] {
  const owners = ownersOf(document, shapes);
  const given = new Set(owners.length > 0 ? shapes : []);
  return owners.filter(({ outputs }) => outputs.every(({ shape }) => given.has(shape)));
}

/** Puts each object in the place of the one that has its id. */
export function withObjects<Holder extends Objects>(
  document: Holder,
  changed: readonly LiveObject[],
): Holder {
  if (changed.length === 0) return document;
  const replacements = new Map(changed.map((object) => [object.id, object]));
  return { ...document, objects: document.objects.map((object) => replacements.get(object.id) ?? object) };
}

export function isEdgeInput({ edge, trim }: Input): boolean {
  return edge !== undefined || trim !== undefined;
}

export function allInputsOf({ inputs }: LiveObject): Input[] {
  return Object.values(inputs).flat();
}

/** The same object where `map` leaves every input as it is. */
export function mapInputs(object: LiveObject, map: (input: Input) => readonly Input[]): LiveObject {
  let changed = false;
  const inputs = Object.entries(object.inputs).map(([parameter, list]): [string, Input[]] => [
    parameter,
    list.flatMap((input) => {
      const mapped = map(input);
      changed ||= mapped.length !== 1 || mapped[0] !== input;
      return mapped;
    }),
  ]);
  return changed ? { ...object, inputs: Object.fromEntries(inputs) } : object;
}

/** The objects in an order in which each follows all that it is made from. Those on a cycle are left out. */
export const inBuildOrder = cachedByIdentity((objects: readonly LiveObject[]): readonly LiveObject[] => {
  const waitsFor = new Map<LiveObject, number>();
  const users = new Map<Id, LiveObject[]>(objects.map(({ id }) => [id, []]));
  for (const object of objects) {
    const sources = new Set(allInputsOf(object).flatMap((input) => ('object' in input ? input.object : [])));
    waitsFor.set(object, sources.size);
    for (const id of sources) users.get(id)?.push(object);
  }
  const order = objects.filter((object) => waitsFor.get(object) === 0);
  for (const { id } of order) {
    for (const user of users.get(id) ?? []) {
      waitsFor.set(user, (waitsFor.get(user) ?? 0) - 1);
      if (waitsFor.get(user) === 0) order.push(user);
    }
  }
  return order;
});

/** The same object where its own id and all those that it names are others. */
export function withIds(object: LiveObject, idOf: (id: Id) => Id): LiveObject {
  return {
    ...mapInputs(object, (input) => [
      'object' in input ? { ...input, object: idOf(input.object) } : { ...input, shape: idOf(input.shape) },
    ]),
    id: idOf(object.id),
    outputs: object.outputs.map((output) => ({ ...output, shape: idOf(output.shape) })),
  };
}
