// A kind of object is declared once, with `defineObject`. That gives its command, its panel in the properties, its
// handles and its rebuild. `build` only makes geometry; putting it into the document is the same for all kinds.
import type { Net } from '../../bezier/net.ts';
import type { Affine } from '../../math/affine.ts';
import type { SparseRow } from '../../math/sparse/row.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { SolidMesh } from '../../mesh/boolean/mesh-boolean.ts';
import type { StoredBody } from '../../model/bodies.ts';
import type { Constraints } from '../../model/constraints.ts';
import type { ModelDocument } from '../../model/document.ts';
import type { LiveObject } from '../../model/objects.ts';
import type { Geometry, Id, Patch, Shape } from '../../model/shapes.ts';
import { quoted } from '../../support/text.ts';
import {
  CommandError,
  type Arguments,
  type Command,
  type Note,
  type Outcome,
  type Parameter,
  type Parameters,
  type ValuesOf,
} from '../framework/command.ts';

export type Look = Pick<Shape, 'color' | 'finish' | 'thickness'>;

/** One patch or curve of an object. */
export interface ObjectPiece {
  /**
   * Its place in the object, which a rebuild keeps. Write a place in a grid as `row.column`: a join at the end of a
   * row then follows when the row grows. What comes before a `/` names a part; parts are never joined to each other.
   */
  readonly key: string;
  /** Giving the same net as in the last build spares comparing it. */
  readonly geometry: Net | Geometry;
  readonly flipped?: boolean;
  /** For a new output. Without it, that looks like the others. */
  readonly look?: Look;
}

export interface Built {
  readonly pieces: readonly ObjectPiece[];
  readonly notes?: readonly Note[];
  /** Where some of the pieces are the surfaces of trimmed faces: their bodies, given the ids of the pieces. */
  bodies?(ids: readonly Id[]): readonly StoredBody[];
  /**
   * The joins that hold by construction, given the ids of the pieces. A live object stores none; it gets them when it
   * is freed. Without this they are measured.
   */
  joins?(ids: readonly Id[]): Partial<Pick<Constraints, 'joins' | 'poles'>>;
}

export interface BuildContext {
  /** Has the inputs, in the object's own coordinates. */
  readonly document: ModelDocument;
  /** The outputs before this rebuild, unless a placement has moved them. */
  readonly previous?: readonly Shape[];
  /** The result keeps its recipe. */
  readonly live?: boolean;
}

/** All that a kind is given to build an object. */
export interface Given<Declared extends Parameters> {
  readonly values: ValuesOf<Declared>;
  readonly context: BuildContext;
}

/** A handle that stands for a size, such as a radius or an angle. */
export interface Dimension {
  /** What `moveHandle` calls it. */
  readonly name: string;
  readonly label: string;
  /** A length, a ratio, or with `axis` an angle. */
  readonly value: number;
  readonly position: Vec3;
  /** Where its guide line starts. */
  readonly from: Vec3;
  /** It slides along its guide line, unless it turns about this axis through `from`. */
  readonly axis?: Vec3;
  /** The arguments that put it as near to a point as it can go. */
  movedTo(point: Vec3): Arguments;
}

/** New places of an object's points, by their positions. */
export type Moves = ReadonlyMap<number, Vec3>;

/** Why an object loses its recipe: its control points were edited, or anything else. */
export type FreeingCause = 'edited' | 'other';

export interface ObjectKind<Declared extends Parameters = Parameters> extends Omit<Command<Declared>, 'run'> {
  /** The name of a new object. */
  readonly noun: string | { of(values: ValuesOf<Declared>): string };
  /** Pure. Throws a `UserError` where there is no such shape. */
  build(values: ValuesOf<Declared>, context: BuildContext): Built;
  /** The inputs that it takes the place of: lists of patches. They are deleted, or kept out of sight if it is live. */
  readonly usesUp?: readonly string[];
  /** The meshes that stand in for it while an input is dragged. By default, those of the first input that it uses up. */
  draft?(
    values: ValuesOf<Declared>,
    meshesOf: (patches: readonly Patch[]) => SolidMesh[],
    context: BuildContext,
  ): SolidMesh[] | undefined;
  /** Its picks anew, when it or something beneath it has other inputs. `isSound` unless an input has failed to follow. */
  repicked?(old: Given<Declared>, now: Given<Declared>, isSound: boolean): Arguments;
  /** Its picks with what finds them again later, if an edit has given some by their places alone. */
  anchored?(now: Given<Declared>): Arguments | undefined;
  /** The parameters whose points are handles, in order. Each holds a point, a list of them, or rows of them. */
  readonly points?: readonly string[];
  /** The points, where they are worked out from other arguments. `moving` must then set whatever holds them. */
  derivedPoints?(values: ValuesOf<Declared>): readonly Vec3[];
  /** The pairs of points that are drawn joined. By default, neighbours in a list or a grid. */
  legs?(values: ValuesOf<Declared>): readonly (readonly [number, number])[];
  /** When points are moved: other `moves` in their place, such as with mirror images, and other arguments to `set`. */
  moving?(values: ValuesOf<Declared>, moves: Moves): { readonly moves?: Moves; readonly set?: Arguments };
  /** The points that are drawn as corners. */
  sharpPoints?(values: ValuesOf<Declared>): readonly number[];
  /** What `delete` does to these points of an object. Without it they cannot be deleted. */
  deletePoints?(document: ModelDocument, object: LiveObject, indices: readonly number[]): Outcome;
  /** For a kind that is linear in its points: each control point of a piece, as factors of them. */
  handleMap?(values: ValuesOf<Declared>, piece: number): readonly SparseRow[];
  dimensions?(values: ValuesOf<Declared>, context: BuildContext): readonly Dimension[];
  /** The parameters that are positions but no handles, such as a centre. */
  readonly anchors?: readonly string[];
  /** Whether mapping `points` and `anchors` maps the object, so that it needs no placement. By default a move does. */
  absorbs?(values: ValuesOf<Declared>, matrix: Affine): boolean;
  /** For a kind that is the mirror image of its inputs: the reflection. Moving the image then moves them. */
  reflection?(values: ValuesOf<Declared>): Affine;
  /** What else `editObject` must set, or clear with null, along with these changes. */
  editing?(changes: Arguments, values: ValuesOf<Declared>): Arguments;
  /** Whether a join, a pin or a mirror frees it. See `LiveObject.givesWay`. */
  givesWay?(values: ValuesOf<Declared>): boolean;
  /** In place of `Built.joins`: gives the outputs their constraints, in a document that has dropped the recipe. */
  freed?(
    free: ModelDocument,
    object: LiveObject,
    live: ModelDocument,
    cause: FreeingCause,
  ): ModelDocument | undefined;
}

// Rebuilding needs the kinds, and the commands that declare them need rebuilding. So they meet here.
const kinds = new Map<string, ObjectKind>();

export function registerKind(kind: ObjectKind): void {
  kinds.set(kind.name, kind);
}

export function findKind(command: string): ObjectKind | undefined {
  return kinds.get(command);
}

export function kindOf({ command }: Pick<LiveObject, 'command'>): ObjectKind {
  const kind = findKind(command);
  if (!kind) throw new CommandError(`There is no kind of object ${quoted(command)}.`);
  return kind;
}

export function isInput({ refersTo }: Parameter): boolean {
  return refersTo !== undefined && refersTo !== 'other';
}
