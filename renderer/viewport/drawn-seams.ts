import { contactsOf } from '../../core/adjacency/contacts.ts';
import { unionOf, type Bounds } from '../../core/math/bounds.ts';
import { defaultSeamTolerance } from '../../core/math/tolerances.ts';
import { OUTLINE_PLACES } from '../../core/mesh/stitches.ts';
import { faceAt } from '../../core/model/bodies.ts';
import type { ModelDocument } from '../../core/model/document.ts';
import { netOf, type Id } from '../../core/model/shapes.ts';
import { drawnShapes, type DrawnShape } from './drawn-shapes.ts';
import { shapesWhere } from './shape-index.ts';
import { clustersOf, type PlacedPatch } from './stitching.ts';

interface Seams {
  /** For each of the shape's drawn lines. */
  readonly smooth: readonly boolean[];
  readonly neighbours: readonly { readonly id: Id; readonly isOpposed: boolean }[];
  readonly isOpen: boolean;
}

/** Where a whole patch stands in a closed shell. */
export interface ShellPlace {
  /** The shell's patch with the lowest id. */
  readonly first: Id;
  /** It faces against the first that was asked about. */
  readonly isTurned: boolean;
}

/** As `seamTolerance`, but by the extent on screen, which is known already. */
export function drawnSeamTolerance(document: ModelDocument): number {
  return document.tolerance ?? defaultSeamTolerance(drawnShapes.extent);
}

function isWholePatch(drawn: DrawnShape | undefined): drawn is DrawnShape & PlacedPatch {
  return drawn?.mesh !== undefined && !drawn.isTrimmed;
}

/**
 * How the drawn patches meet: which edges are smooth, and which patches close up. A change is only noted, and the
 * last answers stand until `catchUp` is run, so that an edit never waits for this.
 */
class DrawnSeams {
  /** Called with the shapes whose smooth lines are others now, after any change to what is known. */
  readonly listeners = new Set<(changed: readonly Id[]) => void>();
  /** Some of the waiting patches have no earlier answer that could stand in: they are new, or a body's. */
  hasStrangers: boolean = false;
  private readonly known = new Map<Id, Seams>();
  private readonly edited = new Set<Id>();
  /** They are as they were, but meet or met an edited patch. */
  private readonly beside = new Set<Id>();
  private readonly shells = new Map<Id, ShellPlace | undefined>();

  constructor() {
    drawnShapes.listeners.add(({ reshaped, removed }) => {
      for (const { shape, mesh, isTrimmed } of reshaped) {
        this.edited.add(shape.id);
        this.hasStrangers ||= mesh !== undefined && (isTrimmed || !this.known.has(shape.id));
      }
      for (const id of removed) this.edited.add(id);
      if (removed.length > 0) this.shells.clear();
    });
  }

  /** How many shapes wait to be looked at. */
  get waiting(): number {
    return this.edited.size + this.beside.size;
  }

  smoothLines(id: Id): readonly boolean[] | undefined {
    return this.known.get(id)?.smooth;
  }

  /** Undefined unless the patch is part of a closed shell. */
  shellOf(id: Id): ShellPlace | undefined {
    if (this.shells.has(id)) return this.shells.get(id);
    const facings = new Map([[id, 1]]);
    let [isClosed, first] = [true, id];
    for (const [member, facing] of facings) {
      const { neighbours = [], isOpen = true } = this.known.get(member) ?? {};
      isClosed &&= !isOpen && drawnShapes.byId.has(member);
      first = Math.min(first, member);
      for (const next of neighbours)
        if (!facings.has(next.id)) facings.set(next.id, next.isOpposed ? -facing : facing);
    }
    for (const [member, facing] of facings)
      this.shells.set(member, isClosed ? { first, isTurned: facing < 0 } : undefined);
    return this.shells.get(id);
  }

  /** `document` is the one that is drawn. It may be dropped at any pause, and must be if that changes. */
  *catchUp(document: ModelDocument): Generator<void> {
    for (const id of this.edited) {
      const drawn = drawnShapes.byId.get(id);
      if (isWholePatch(drawn)) continue;
      const place = drawn && drawn.lines.length > 0 ? faceAt(document, id) : undefined;
      this.learn([
        [id, place && { smooth: drawnShapes.bodies.smoothLines(place), neighbours: [], isOpen: true }],
      ]);
      if (place) yield;
    }
    const tolerance = drawnSeamTolerance(document);
    const round = new Set(this.edited);
    for (const cluster of clustersAmong(round)) {
      this.learn(seamsOf(cluster, tolerance));
      // Neighbours that are in this round themselves need no second look.
      for (const id of this.beside) if (round.has(id)) this.beside.delete(id);
      yield;
    }
    for (const cluster of clustersAmong(this.beside)) {
      this.learn(seamsOf(cluster, tolerance));
      yield;
    }
    this.beside.clear();
    this.hasStrangers = false;
  }

  private learn(found: readonly (readonly [Id, Seams | undefined])[]): void {
    const changed: Id[] = [];
    for (const [id, seams] of found) {
      const old = this.known.get(id);
      if (seams) this.known.set(id, seams);
      else this.known.delete(id);
      if (String(old?.smooth) !== String(seams?.smooth)) changed.push(id);
      this.beside.delete(id);
      if (this.edited.delete(id))
        for (const each of [old, seams]) each?.neighbours.forEach((next) => this.beside.add(next.id));
    }
    this.shells.clear();
    for (const listener of this.listeners) listener(changed);
  }
}

function clustersAmong(ids: ReadonlySet<Id>): (readonly PlacedPatch[])[] {
  const patches = [...ids].map((id) => drawnShapes.byId.get(id)).filter(isWholePatch);
  return patches.length > 0 ? clustersOf(patches) : [];
}

function seamsOf(cluster: readonly PlacedPatch[], tolerance: number): [Id, Seams][] {
  const touch = (a: Bounds, b: Bounds): boolean =>
    a.min.every((low, axis) => low <= b.max[axis] + tolerance && b.min[axis] <= a.max[axis] + tolerance);
  const [own, box] = [new Set(cluster), unionOf(cluster.map(({ bounds }) => bounds)) as Bounds];
  const around = shapesWhere((bounds) => touch(bounds, box))
    .filter(isWholePatch)
    .filter((other) => !own.has(other) && cluster.some(({ bounds }) => touch(bounds, other.bounds)));
  const shapes = [...cluster, ...around].map(({ shape }) => shape);
  const nets = shapes.map((shape) => netOf(shape));
  return contactsOf(nets, cluster.length, tolerance).map(({ smooth, neighbours, isOpen }, at) => [
    shapes[at].id,
    {
      smooth: [0, 1, 2, 3].map((place) => smooth.some((edge) => OUTLINE_PLACES[edge] === place)),
      neighbours: neighbours.map(({ patch, isOpposed }) => ({ id: shapes[patch].id, isOpposed })),
      isOpen,
    },
  ]);
}

export const drawnSeams = new DrawnSeams();
