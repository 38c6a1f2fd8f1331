import { create } from 'zustand';
import { netSize } from '../../../../core/bezier/deviation.ts';
import { joinsOn } from '../../../../core/joins/lookup.ts';
import { diagonalOf, type Bounds } from '../../../../core/math/bounds.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../../core/model/document.ts';
import { hullOfShapes } from '../../../../core/model/measures.ts';
import { ownerOf, shapeIdsOf } from '../../../../core/model/objects.ts';
import { netOf, type Id, type Shape } from '../../../../core/model/shapes.ts';
import { cachedByIdentity } from '../../../../core/support/cache.ts';
import { LIMITS } from '../../../../core/support/limits.ts';
import type { DrawnShape } from '../../../viewport/drawn-shapes.ts';

/** The automatic reach is this share of the object's diagonal. */
const OF_OBJECT = 0.25;
/** Within fewer diagonals of the pulled shape than this, its joins may leave no point free. */
const OF_SHAPE = 1.5;
/** A lone shape must keep some of its points still, and so must an object of a few. */
const MOST_OF_OBJECT = 0.45;

/** One notch of a wheel changes the reach by about a tenth. */
const GROWTH_PER_PIXEL = 0.001;
/** The wheel takes the reach no lower than this share of the object's diagonal. */
const LEAST_OF_OBJECT = 1e-3;

/** The spot under the pointer, with the shapes of its object and that object's diagonal. */
interface Aim {
  readonly centre: Vec3;
  readonly drawn: readonly DrawnShape[];
  readonly size: number;
}

interface ReachState {
  /** What the user has set. */
  readonly chosen?: number;
  /** What suits the object that the pointer was last over. */
  readonly automatic?: number;
  readonly aim?: Aim;
}

export const useReach = create<ReachState>(() => ({}));

export function presentReach(): number {
  const { chosen, automatic = 0 } = useReach.getState();
  return chosen ?? automatic;
}

/** The shapes that a pull can spread over: those of one live object, or all that are joined together. */
export interface Body {
  readonly shapes: ReadonlySet<Id>;
  readonly size: number;
}

const bodiesIn = cachedByIdentity((_document: ModelDocument) => new Map<Id, Body>());

export function bodyOf(document: ModelDocument, { id }: Shape): Body {
  const bodies = bodiesIn(document);
  if (!bodies.has(id)) {
    const owner = ownerOf(document, id);
    const shapes = new Set(owner ? shapeIdsOf(owner) : [id]);
    for (const each of owner ? [] : shapes) {
      for (const { a, b } of joinsOn(document.joins, each))
        for (const { shape } of [a, b]) if (!ownerOf(document, shape)) shapes.add(shape);
    }
    const hull = hullOfShapes([...shapes].map((each) => shapeOf(document, each))) as Bounds;
    const body = { shapes, size: diagonalOf(hull) };
    for (const each of shapes) bodies.set(each, body);
  }
  return bodies.get(id) as Body;
}

export function aimAt(aim: Aim, shape: Shape): void {
  const wanted = Math.max(OF_OBJECT * aim.size, OF_SHAPE * netSize(netOf(shape)));
  useReach.setState({ aim, automatic: Number(Math.min(MOST_OF_OBJECT * aim.size, wanted).toPrecision(2)) });
}

/** Turning the wheel away widens the reach. */
export function turnReach(pixelsDown: number): void {
  const [reach, size] = [presentReach(), useReach.getState().aim?.size ?? 0];
  const turned = Math.max(LEAST_OF_OBJECT * size, reach * Math.exp(-GROWTH_PER_PIXEL * pixelsDown));
  useReach.setState({ chosen: Number(Math.min(LIMITS.coordinate, turned).toPrecision(4)) });
}
