// Between a command's arguments and a live object's stored recipe, in both directions.
import { inverseOf, type Affine } from '../../math/affine.ts';
import { bodiesAmong, mappedBody } from '../../model/bodies.ts';
import { findShape, placeOf, shapeOf, type ModelDocument } from '../../model/document.ts';
import { withShapes } from '../../model/edit.ts';
import { mapVariableNames } from '../../model/expression.ts';
import { inputShapeIds, outputShapes, partsOf } from '../../model/object-inputs.ts';
import { findObject, outputOf, ownerOf, type Input, type LiveObject } from '../../model/objects.ts';
import type { EdgeRef, TrimRef } from '../../model/references.ts';
import { mappedGeometry, type Id, type Shape } from '../../model/shapes.ts';
import { edgeOfTrim } from '../../model/trims.ts';
import { cachedByIdentity } from '../../support/cache.ts';
import { quoted } from '../../support/text.ts';
import { expressionsIn, mapExpressions, valueOf } from '../framework/arguments.ts';
import { CommandError, type Arguments, type Parameter } from '../framework/command.ts';
import { edgeTarget } from '../framework/targets.ts';
import { trimTarget } from '../framework/trim-targets.ts';
import { findKind, isInput, kindOf, type BuildContext, type Built, type ObjectKind } from './kind.ts';

/** The inputs for shapes or edges. All the shapes of an object, or a whole side of it, are stored as such. */
export function inputsFor(parameter: Parameter, value: unknown, document: ModelDocument): Input[] {
  if (parameter.refersTo === 'trims') {
    return (value as TrimRef[]).map(({ shape, trim }) => {
      const owner = ownerOf(document, shape);
      return owner ? { object: owner.id, key: outputOf(document, shape)?.key, trim } : { shape, trim };
    });
  }
  const parts = ([value].flat() as (Shape | EdgeRef)[]).map((each) =>
    'edge' in each ? { shape: each.shape, edge: each.edge } : { shape: each.id, edge: undefined },
  );
  const given = new Set(parts.map(({ shape, edge }) => `${shape}${edge}`));
  const verdicts = new Map<string, boolean>();
  const isWhole = (whole: Input & { readonly object: Id }, shape: Id): boolean => {
    if (parameter.refersTo === 'edge') return false;
    if (whole.edge && !partsOf(document, whole).some((part) => part.shape === shape)) return false;
    const key = `${whole.object}${whole.edge}`;
    if (!verdicts.has(key))
      verdicts.set(
        key,
        partsFor(parameter, [whole], document).every((part) => given.has(`${part.shape}${part.edge}`)),
      );
    return verdicts.get(key) === true;
  };
  const inputs = parts.map(({ shape, edge }): Input => {
    const [owner, side] = [ownerOf(document, shape), edge && { edge }];
    if (!owner) return { shape, ...side };
    const whole = { object: owner.id, ...side };
    return isWhole(whole, shape) ? whole : { ...whole, key: outputOf(document, shape)?.key };
  });
  return [...new Map(inputs.map((input) => [JSON.stringify(input), input])).values()];
}

/** Of an object with both patches and curves, a parameter takes only its own sort. */
export function partsFor(
  { refersTo }: Parameter,
  inputs: readonly Input[],
  document: ModelDocument,
): ReturnType<typeof partsOf> {
  const parts = inputs.flatMap((input) => partsOf(document, input));
  if (refersTo === 'trims')
    return parts.filter(({ shape, trim = -1 }) => edgeOfTrim(document, { shape, trim }));
  if (refersTo !== 'patches' && refersTo !== 'curves') return parts;
  return parts.filter(({ shape }) => placeOf(document, shape)?.list === refersTo);
}

/** How a step names these inputs. */
export function inputArgument(
  parameter: Parameter,
  inputs: readonly Input[],
  document: ModelDocument,
): unknown {
  const targets = partsFor(parameter, inputs, document).map(({ shape, edge, trim }) =>
    edge
      ? edgeTarget({ shape, edge }, document)
      : trim === undefined
        ? { id: shape }
        : trimTarget({ shape, trim }),
  );
  return parameter.refersTo === 'edge' ? targets[0] : targets.length > 0 ? targets : undefined;
}

/** The recipe of a new object. Defaults are written out, so that a later release may change them. */
export function recipeFor(
  kind: ObjectKind,
  written: Arguments,
  values: Arguments,
  document: ModelDocument,
): Pick<LiveObject, 'command' | 'arguments' | 'inputs' | 'givesWay'> {
  const [stored, inputs]: [Record<string, unknown>, Record<string, Input[]>] = [{}, {}];
  for (const [key, parameter] of Object.entries(kind.parameters)) {
    if (values[key] === undefined) continue;
    if (isInput(parameter)) inputs[key] = inputsFor(parameter, values[key], document);
    else stored[key] = written[key] ?? values[key];
  }
  return {
    command: kind.name,
    arguments: stored,
    inputs,
    ...(kind.givesWay?.(values) && { givesWay: true }),
  };
}

/** Long lists are checked once, and keep their identity, on which a kind may cache. */
const checkedLists = cachedByIdentity((_list: object) => new Map<Parameter, unknown>());

function storedValue(key: string, parameter: Parameter, argument: unknown, document: ModelDocument): unknown {
  const known = typeof argument === 'object' && argument !== null ? checkedLists(argument) : undefined;
  if (known?.has(parameter)) return known.get(parameter);
  const value = valueOf(key, parameter, argument, document);
  if (!known || expressionsIn(parameter, argument).length > 0) return value;
  known.set(parameter, JSON.stringify(value) === JSON.stringify(argument) ? argument : value);
  return known.get(parameter);
}

/** Spares the check of a long list that is a checked one with some valid points replaced. */
export function markChecked(parameter: Parameter, list: object): void {
  checkedLists(list).set(parameter, list);
}

/** The values of an object's arguments, without its inputs. */
export function argumentValues(document: ModelDocument, object: LiveObject): Arguments {
  const own = Object.entries(kindOf(object).parameters).filter(([, parameter]) => !isInput(parameter));
  return Object.fromEntries(
    own.map(([key, parameter]) => [key, storedValue(key, parameter, object.arguments[key], document)]),
  );
}

/** A document that has only these shapes. Its other lists still tell how they are joined and whose they are. */
export function documentOf(shapes: readonly Shape[], document: ModelDocument): ModelDocument {
  return withShapes(document, shapes, document.nextId);
}

function inputValue(
  key: string,
  parameter: Parameter,
  object: LiveObject,
  world: ModelDocument,
  local: ModelDocument,
): unknown {
  const inputs = object.inputs[key] ?? [];
  const lost = inputs.find((input) => partsFor(parameter, [input], world).length === 0);
  if (lost) {
    const source =
      'object' in lost ? findObject(world, lost.object)?.name : findShape(world, lost.shape)?.name;
    throw new CommandError(
      `The ${lost.edge || lost.trim !== undefined ? 'edge' : 'part'} of ${quoted(source ?? '')} that it was made from is gone.`,
    );
  }
  const parts = partsFor(parameter, inputs, world);
  if (parts.length === 0) return valueOf(key, parameter, undefined, local);
  if (parameter.refersTo === 'edges' || parameter.refersTo === 'trims') return parts;
  if (parameter.refersTo !== 'edge') return parts.map(({ shape }) => shapeOf(local, shape));
  if (parts.length > 1)
    throw new CommandError(`Its ${parameter.label.toLowerCase()} has been split, and it takes only one.`);
  return parts[0];
}

function mappedInputs(document: ModelDocument, object: LiveObject, matrix: Affine): ModelDocument {
  const shapes = inputShapeIds(document, object).map((id) => mappedGeometry(matrix, shapeOf(document, id)));
  return {
    ...documentOf(shapes, document),
    bodies: bodiesAmong(document, shapes).map((body) => mappedBody(body, matrix)),
  };
}

/** All that an object's kind is given to build it. Throws a `UserError` where the recipe no longer makes sense. */
export function valuesOfObject(
  document: ModelDocument,
  object: LiveObject,
): { values: Arguments; context: BuildContext } {
  const back = object.inputPlacement && inverseOf(object.inputPlacement);
  const local = back ? mappedInputs(document, object, back) : document;
  const inputs = Object.entries(kindOf(object).parameters).flatMap(([key, parameter]) =>
    isInput(parameter) ? [[key, inputValue(key, parameter, object, document, local)]] : [],
  );
  return {
    values: { ...argumentValues(document, object), ...Object.fromEntries(inputs) },
    context: {
      document: local,
      live: true,
      ...(!object.placement && { previous: outputShapes(document, object) }),
    },
  };
}

export function buildObject(document: ModelDocument, object: LiveObject): Built {
  const { values, context } = valuesOfObject(document, object);
  return kindOf(object).build(values, context);
}

/** The same object with each expression of its arguments rewritten. */
export function withExpressions(object: LiveObject, map: (text: string) => string): LiveObject {
  const entries = Object.entries(object.arguments).map(([key, argument]): [string, unknown] => {
    const parameter = findKind(object.command)?.parameters[key];
    return [key, parameter ? mapExpressions(parameter, argument, map) : argument];
  });
  return entries.every(([key, argument]) => argument === object.arguments[key])
    ? object
    : { ...object, arguments: Object.fromEntries(entries) };
}

/** The names in an object's expressions. */
export const variablesUsedBy = cachedByIdentity((object: LiveObject): ReadonlySet<string> => {
  const names = new Set<string>();
  withExpressions(object, (text) => mapVariableNames(text, (name) => (names.add(name), name)));
  return names;
});
