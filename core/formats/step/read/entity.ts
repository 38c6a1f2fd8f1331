import { coordinateFault } from '../../../model/validity.ts';
import type { Vec3 } from '../../../math/vec3.ts';
import { LimitError, UserError } from '../../../support/user-error.ts';
import { isList, isReference, isTyped, Scanner, type Typed, type Value } from './values.ts';

/** Its message begins with the entity, and has no full stop: it completes a sentence. */
export class EntityError extends UserError {
  readonly offset: number;

  constructor({ id, offset }: Entity, cause: string) {
    super(`#${id} ${cause}`);
    this.offset = offset;
  }
}

export interface EntityStore {
  readonly text: string;
  readonly byId: ReadonlyMap<number, Entity>;
}

/** A complex entity lists its parts by the alphabet. With these first, its fields stand as in a simple one. */
const SUPERTYPES = [
  'MEASURE_WITH_UNIT',
  'REPRESENTATION_ITEM',
  'REPRESENTATION',
  'REPRESENTATION_RELATIONSHIP',
  'PRODUCT_DEFINITION_RELATIONSHIP',
  'STYLED_ITEM',
  'MANIFOLD_SOLID_BREP',
  'CONNECTED_FACE_SET',
  'FACE',
  'EDGE',
  'B_SPLINE_CURVE',
  'B_SPLINE_SURFACE',
];

function rankOf({ type }: Typed): number {
  return SUPERTYPES.includes(type) ? SUPERTYPES.indexOf(type) : SUPERTYPES.length;
}

/** Longer than any chain of references that a program writes. One that refers to itself has no end. */
const DEEPEST = 200;
let depth = 0;

/** One numbered entity. It is parsed when it is first asked for. Fields count from 0, or back from −1. */
export class Entity {
  readonly id: number;
  readonly offset: number;
  readonly types: readonly string[];
  /** Its spline had a fold, which reading has smoothed over. */
  isMended?: true;
  private readonly store: EntityStore;
  private parsed?: { readonly parts: readonly Typed[]; readonly fields: readonly Value[] };

  /** Without `types` it is complex, and is parsed at once. */
  constructor(store: EntityStore, id: number, offset: number, types?: readonly string[]) {
    this.store = store;
    this.id = id;
    this.offset = offset;
    this.types = types ?? this.content.parts.map(({ type }) => type);
  }

  get fields(): readonly Value[] {
    return this.content.fields;
  }

  /** For messages: "offset curve 3d". */
  get noun(): string {
    return this.types
      .reduce((a, b) => (b.length > a.length ? b : a))
      .toLowerCase()
      .replaceAll('_', ' ');
  }

  is(...types: string[]): boolean {
    return this.types.some((type) => types.includes(type));
  }

  /** What a table has for the first of its types that the table names. */
  lookUp<Item>(table: Readonly<Record<string, Item>>): Item | undefined {
    const type = this.types.find((each) => Object.hasOwn(table, each));
    return type === undefined ? undefined : table[type];
  }

  /** The fields of one part of a complex entity, or all those of a simple one. */
  part(type: string): readonly Value[] | undefined {
    return this.content.parts.find((part) => part.type === type)?.values;
  }

  error(cause: string): EntityError {
    return new EntityError(this, cause);
  }

  /** Runs a reading of it. A fault that names no entity yet is laid to this one. */
  blamed<Result>(read: () => Result): Result {
    try {
      if (++depth > DEEPEST) throw this.error('is defined by itself');
      return read();
    } catch (error) {
      if (error instanceof EntityError || !(error instanceof UserError) || error instanceof LimitError)
        throw error;
      throw this.error(`is not valid: ${error.message.replace(/\.$/, '')}`);
    } finally {
      depth--;
    }
  }

  asEntity(value: Value): Entity {
    if (!isReference(value)) throw this.error('lacks a reference to another entity');
    const entity = this.store.byId.get(value.id);
    if (!entity) throw this.error(`refers to #${value.id}, which is not in the file`);
    return entity;
  }

  asNumber(value: Value): number {
    const number = isTyped(value) ? value.values[0] : value;
    if (typeof number !== 'number' || !Number.isFinite(number)) throw this.error('lacks a number');
    return number;
  }

  asList(value: Value): readonly Value[] {
    if (!isList(value)) throw this.error('lacks a list');
    return value;
  }

  entity(field: number): Entity {
    return this.asEntity(this.fields.at(field));
  }

  optional(field: number): Entity | undefined {
    return isReference(this.fields.at(field)) ? this.entity(field) : undefined;
  }

  list(field: number): readonly Value[] {
    return this.asList(this.fields.at(field));
  }

  entities(field: number): Entity[] {
    return this.list(field).map((value) => this.asEntity(value));
  }

  /** Those of its references, at any depth of its lists, that the file has. */
  references(value: Value = this.fields): Entity[] {
    if (isList(value)) return value.flatMap((each) => (each === undefined ? [] : this.references(each)));
    const entity = isReference(value) && this.store.byId.get(value.id);
    return entity ? [entity] : [];
  }

  number(field: number): number {
    return this.asNumber(this.fields.at(field));
  }

  numbers(field: number): number[] {
    return this.list(field).map((value) => this.asNumber(value));
  }

  /** The coordinates of a point or a direction. One in a plane has z = 0. */
  coordinates(): Vec3 {
    if (!this.is('CARTESIAN_POINT', 'DIRECTION'))
      throw this.error(`is a ${this.noun} where a point should be`);
    const [x = 0, y = 0, z = 0] = this.numbers(1);
    const fault = coordinateFault(x) ?? coordinateFault(y) ?? coordinateFault(z);
    if (fault) throw this.error(`is not valid: ${fault}`);
    return [x, y, z];
  }

  text(field: number): string {
    const value = this.fields.at(field);
    return typeof value === 'string' ? value : '';
  }

  /** True unless it is `.F.` */
  flag(field: number): boolean {
    return wordOf(this.fields.at(field)) !== 'F';
  }

  private get content(): NonNullable<Entity['parsed']> {
    if (this.parsed) return this.parsed;
    try {
      const parts = new Scanner(this.store.text, this.offset).parts().sort((a, b) => rankOf(a) - rankOf(b));
      if (parts.length === 0) throw new UserError('is empty');
      const fields = parts.length === 1 ? parts[0].values : parts.flatMap(({ values }) => values);
      return (this.parsed = { parts, fields });
    } catch (error) {
      throw error instanceof UserError ? this.error(error.message) : error;
    }
  }
}

export function wordOf(value: Value): string | undefined {
  return typeof value === 'object' && 'word' in value ? value.word : undefined;
}
