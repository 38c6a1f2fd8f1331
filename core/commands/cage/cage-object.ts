import type { Cage } from '../../construct/cage/cage.ts';
import { verticesOf, type CageParts } from '../../construct/cage/parts.ts';
import { NONE, topologyOf } from '../../construct/cage/topology.ts';
import { determinant, inverseOf, mapPoint, type Affine } from '../../math/affine.ts';
import { ORIGIN, subtract, withCoordinate, type Vec3 } from '../../math/vec3.ts';
import { AXIS_NAMES } from '../../model/constraints.ts';
import type { ModelDocument } from '../../model/document.ts';
import { findObject, withObjects, type LiveObject } from '../../model/objects.ts';
import { coordinateFault } from '../../model/validity.ts';
import { selectionOf, touchedObjects, type Selection } from '../../model/selection.ts';
import { quoted } from '../../support/text.ts';
import { CommandError, type Note, type Outcome } from '../framework/command.ts';
import { attempted } from '../objects/attempt.ts';
import { setValues } from '../objects/handles.ts';
import { argumentValues, markChecked } from '../objects/recipe.ts';
import { CAGE_PARAMETERS, cageFrom, isApproximate, listsOf, type CageValues } from './recipe.ts';

export function isCage({ command }: LiveObject): boolean {
  return command === 'addCage';
}

function valuesOf(document: ModelDocument, object: LiveObject): CageValues {
  if (!isCage(object)) throw new CommandError(`${quoted(object.name)} is not a cage.`);
  return argumentValues(document, object) as CageValues;
}

function placed(cage: Cage, placement: Affine): Cage {
  return { ...cage, vertices: cage.vertices.map((vertex) => mapPoint(placement, vertex)) };
}

/** An object's cage where it stands in the world. Its `mirror` is still in the object's own coordinates. */
export function worldCageOf(document: ModelDocument, object: LiveObject): Cage | undefined {
  const cage = attempted(() => cageFrom(valuesOf(document, object)));
  return cage && object.placement ? placed(cage, object.placement) : cage;
}

/** An entry of a placement this small, of the largest in its row, is the rounding of a quarter turn. */
const ROUNDED_ZERO = 1e-14;

/** The world's axis across which a placed cage is symmetric, if it is one of them. */
function placedAxis(placement: Affine, axis: number): number {
  const isZero = (row: number, column: number): boolean =>
    Math.abs(placement[row][column]) <= ROUNDED_ZERO * Math.max(...placement[row].slice(0, 3).map(Math.abs));
  return [0, 1, 2].findIndex((row) =>
    [0, 1, 2].every((k) => (k === axis || isZero(row, k)) && (k === row || isZero(k, axis))),
  );
}

/**
 * A cage that is about to be edited. Its placement is worked into its vertices, so that distances are the world's.
 * Only a mirror that stands at a slant keeps it in its own coordinates.
 */
export class CageObject {
  readonly cage: Cage;
  readonly center: Vec3;
  private readonly document: ModelDocument;
  private readonly object: LiveObject;
  private readonly wasApproximate: boolean;

  constructor(document: ModelDocument, object: LiveObject) {
    const values = valuesOf(document, object);
    const { placement, ...unplaced } = object;
    const own = cageFrom(values);
    const axis = placement && own.mirror ? placedAxis(placement, own.mirror.axis) : 0;
    const bakes = placement !== undefined && axis >= 0;
    this.document = document;
    this.object = bakes ? unplaced : object;
    this.center = bakes ? mapPoint(placement, values.center) : values.center;
    this.cage = bakes
      ? { ...placed(own, placement), ...(own.mirror && { mirror: { axis, offset: this.center[axis] } }) }
      : own;
    this.wasApproximate = isApproximate(values);
  }

  /** A length of the world in the cage's coordinates. */
  length(value: number): number {
    const { placement } = this.object;
    return placement ? value / Math.cbrt(Math.abs(determinant(placement))) : value;
  }

  vector(value: Vec3 = ORIGIN): Vec3 {
    const back = this.object.placement && inverseOf(this.object.placement);
    return back ? subtract(mapPoint(back, value), mapPoint(back, ORIGIN)) : value;
  }

  /** Gives the object this cage. It is rebuilt after the command. */
  stored(cage: Cage, parts?: CageParts): Outcome {
    const fault = cage.vertices.flat().map(coordinateFault).find(Boolean);
    if (fault) throw new CommandError(`A vertex cannot go there: ${fault}.`);
    markChecked(CAGE_PARAMETERS.vertices, cage.vertices);
    const { mirror } = cage;
    const { document, notes = [] } = setValues(withObjects(this.document, [this.object]), this.object, {
      ...listsOf(cage),
      center: mirror ? withCoordinate(this.center, mirror.axis, mirror.offset) : this.center,
      mirror: mirror ? AXIS_NAMES[mirror.axis] : 'none',
      continuity: 'G2',
    });
    const raised: Note = {
      level: 'info',
      text: `${quoted(this.object.name)} is now G2, as box modelling needs.`,
    };
    return {
      document,
      selection: parts && cageSelection(this.object, cage, parts),
      notes: this.wasApproximate ? [...notes, raised] : notes,
    };
  }
}

/** Selects the handles at some parts of a cage, and notes which edges or faces they stand for. */
export function cageSelection({ id }: LiveObject, cage: Cage, parts: CageParts): Selection {
  const { edges = [], faces = [] } = parts;
  return selectionOf({
    handles: verticesOf(cage, parts).map((index) => ({ object: id, index })),
    cage: { object: id, edges, faces },
  });
}

export interface SelectedCage {
  readonly object: LiveObject;
  /** Where it stands in the world. */
  readonly cage: Cage;
  readonly parts: Required<CageParts>;
}

/** The one live cage that is selected, whole or in part. */
export function selectedCage(selection: Selection, document: ModelDocument): SelectedCage | undefined {
  const chosen = selection.cage && findObject(document, selection.cage.object);
  const [object, ...others] = chosen ? [chosen] : touchedObjects(selection, document);
  const cage = object && others.length === 0 && isCage(object) ? worldCageOf(document, object) : undefined;
  if (!cage) return undefined;
  const topology = topologyOf(cage.faces);
  const edges = selection.cage?.edges.filter((edge) => topology.sideOf(edge) !== NONE) ?? [];
  const faces = selection.cage?.faces.filter((face) => face < cage.faces.length) ?? [];
  const covered = new Set(verticesOf(cage, { edges, faces }));
  const vertices = selection.handles.flatMap(({ index }) =>
    covered.has(index) || topology.fanOf(index).length === 0 ? [] : index,
  );
  return { object, cage, parts: { vertices, edges, faces } };
}
