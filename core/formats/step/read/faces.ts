// Faces with their loops, in the form that bodies are assembled from.
import { areaVector } from '../../../construct/curves/chain.ts';
import { polyline, type Allowance, type PiecewiseCurve } from '../../../construct/surfaces/piecewise.ts';
import { length, normalize, subtract } from '../../../math/vec3.ts';
import { cachedByIdentity } from '../../../support/cache.ts';
import type { GivenFace, GivenSide } from '../../../topology/assemble/given.ts';
import { reversedLoop } from '../../../topology/assemble/sides.ts';
import type { Carrier } from './carriers.ts';
import { CURVE_READERS, segmentsOf } from './curves.ts';
import type { Entity } from './entity.ts';
import type { Geometry } from './geometry.ts';
import type { Sided, Support } from './supports.ts';
import { SURFACE_READERS } from './surfaces.ts';
import type { Units } from './units.ts';

type Loop = readonly GivenSide[];

export function turnedOver(face: GivenFace): GivenFace {
  return { ...face, reversed: !face.reversed, loops: face.loops.map(reversedLoop) };
}

export const FACES = ['ADVANCED_FACE', 'FACE_SURFACE', 'FACE', 'ORIENTED_FACE', 'CURVE_BOUNDED_SURFACE'];

export class FaceReader implements Geometry {
  readonly units: Units;
  readonly allowance: Allowance;
  /** The sides of polygons, by the points at their ends. */
  private readonly chords = new Map<string, PiecewiseCurve>();

  constructor(units: Units, allowance: Allowance) {
    this.units = units;
    this.allowance = allowance;
  }

  readonly curve = cachedByIdentity((entity: Entity): Carrier => this.readBy(CURVE_READERS, entity));
  readonly surface = cachedByIdentity((entity: Entity): Support => this.readBy(SURFACE_READERS, entity));

  /** Of a face, or of a surface that stands alone. */
  face(entity: Entity): GivenFace {
    return entity.blamed(() => {
      if (entity.is('ORIENTED_FACE')) {
        const face = this.face(entity.entity(-2));
        return entity.flag(-1) ? face : turnedOver(face);
      }
      if (entity.is('CURVE_BOUNDED_SURFACE')) return this.boundedSurface(entity);
      if (!entity.is(...FACES)) return { ...this.surface(entity).under([]), loops: [] };
      const bounds = entity.entities(1);
      const loops = bounds.map((bound) =>
        bound.flag(2) ? this.loop(bound.entity(1)) : reversedLoop(this.loop(bound.entity(1))),
      );
      const rim = loops.flat().flatMap(({ edge }) => edge ?? []);
      const {
        surface,
        reversed = false,
        lies = 'left',
      } = entity.optional(2) ? this.surface(entity.entity(2)).under(rim) : planeOf(entity);
      return {
        surface,
        reversed: reversed === entity.flag(3),
        loops: loops.filter((loop) => loop.length > 0),
        lies,
      };
    });
  }

  private readBy<Read>(
    readers: Readonly<Record<string, (entity: Entity, geometry: Geometry) => Read>>,
    entity: Entity,
  ): Read {
    const read = entity.lookUp(readers);
    if (!read) throw entity.error(`is of a kind that is not read (${entity.noun})`);
    return entity.blamed(() => read(entity, this));
  }

  private boundedSurface(entity: Entity): GivenFace {
    const loops = entity.entities(2).map((boundary) => segmentsOf(boundary, this).map((edge) => ({ edge })));
    const hasRim = entity.flag(3);
    const rim = hasRim ? [] : loops.flat().map(({ edge }) => edge);
    return { ...this.surface(entity.entity(1)).under(rim), loops, lies: hasRim ? 'outside' : 'inside' };
  }

  private loop(entity: Entity): Loop {
    if (entity.is('VERTEX_LOOP')) return [];
    const members = entity.entities(1);
    if (!entity.is('POLY_LOOP')) return members.map((member) => this.side(member));
    return members.map((from, at) => {
      const ends = [from, members[(at + 1) % members.length]].sort((a, b) => a.id - b.id);
      const key = ends.map(({ id }) => id).join();
      if (!this.chords.has(key)) this.chords.set(key, polyline(ends.map((end) => end.coordinates())));
      return { edge: this.chords.get(key), reversed: ends[0] !== from };
    });
  }

  private side(entity: Entity): GivenSide {
    if (!entity.is('ORIENTED_EDGE')) return { edge: this.edge(entity), reversed: !entity.flag(4) };
    const { edge, reversed } = entity.blamed(() => this.side(entity.entity(-2)));
    return { edge, reversed: reversed === entity.flag(-1) };
  }

  /** It runs as its curve does. */
  private readonly edge = cachedByIdentity((entity: Entity): PiecewiseCurve =>
    entity.blamed(() => {
      const [start, end] = (entity.flag(4) ? [1, 2] : [2, 1]).map((field) =>
        entity.entity(field).entity(1).coordinates(),
      );
      return this.curve(entity.entity(3)).between(start, end);
    }),
  );
}

/** A facet need not name its plane. Its largest loop runs counter-clockwise. */
function planeOf(face: Entity): Sided {
  const planes = face.entities(1).map((bound) => {
    const corners = bound
      .entity(1)
      .entities(1)
      .map((point) => point.coordinates());
    return { corners, normal: areaVector(bound.flag(2) ? corners : [...corners].reverse()) };
  });
  const largest = planes.sort((a, b) => length(b.normal) - length(a.normal)).at(0);
  if (!largest || length(largest.normal) === 0) throw face.error('has no area');
  const [origin, next] = largest.corners;
  return {
    surface: {
      kind: 'plane',
      origin,
      axis: normalize(largest.normal),
      reference: normalize(subtract(next, origin)),
    },
  };
}
