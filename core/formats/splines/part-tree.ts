// An assembly as STEP and 3dm have it: parts that are defined once and placed any number of times.
import {
  mappedCurve,
  mappedSurface,
  reversedSpans,
  tooManyShapes,
  Allowance,
  type PiecewiseCurve,
  type PiecewiseSurface,
} from '../../construct/surfaces/piecewise.ts';
import { flipped } from '../../construct/surfaces/nets.ts';
import type { Net } from '../../bezier/net.ts';
import { composed, determinant, IDENTITY, mapPoint, type Affine } from '../../math/affine.ts';
import type { ModelDocument } from '../../model/document.ts';
import { findMeshFlaw, MOST_MESH_ELEMENTS, type Polygons, type ReferenceMesh } from '../../model/meshes.ts';
import { unitFactor, UNITS, type Unit } from '../../model/units.ts';
import { LIMITS } from '../../support/limits.ts';
import { counted } from '../../support/text.ts';
import { LimitError, UserError } from '../../support/user-error.ts';
import { spansOfBreaks } from '../../topology/assemble/paths.ts';
import { placedBody } from '../../topology/assemble/place.ts';
import { isSolid, type Body, type TrimmedFace } from '../../topology/body.ts';
import { READING_TOLERANCES } from '../tolerances.ts';
import { ModelBuilder, type Labels } from './model-builder.ts';

export type Content =
  | { readonly body: Body; readonly faces: readonly Labels[] }
  | { readonly surface: PiecewiseSurface }
  | { readonly curve: PiecewiseCurve }
  | { readonly mesh: Polygons };

/** What an item or an instance does not say of itself, it takes from the instance around it. */
export type Item = Content & { readonly labels: Labels };

export interface Instance {
  readonly part: Part;
  readonly placement: Affine;
  readonly labels: Labels;
}

export interface Part {
  readonly items: readonly Item[];
  readonly instances: readonly Instance[];
}

function isWholeSurface({ surface, loops }: TrimmedFace): boolean {
  const followsRim = (points: Float64Array): boolean =>
    [surface.u, surface.v].some((breaks, axis) => {
      const ends = [breaks[0], breaks[breaks.length - 1]];
      const reach = READING_TOLERANCES.isoline * (ends[1] - ends[0]);
      return ends.some((end) =>
        points.every((value, at) => at % 3 !== axis || Math.abs(value - end) <= reach),
      );
    });
  return loops.flat().every(({ path }) => path.nets.every(({ points }) => followsRim(points)));
}

/** A sheet of one face with nothing trimmed away comes in as ordinary patches, which can be edited and joined. */
export function itemOfBody(body: Body, faces: readonly Labels[], labels: Labels): Item {
  if (body.faces.length > 1 || isSolid(body) || !isWholeSurface(body.faces[0]))
    return { body, faces, labels };
  const { u, v, nets } = body.faces[0].surface;
  return {
    surface: { u: spansOfBreaks(u), v: spansOfBreaks(v), nets },
    labels: within(labels, { ...faces[0], name: undefined }),
  };
}

export function within(outer: Labels, own: Labels): Labels {
  return {
    name: own.name || outer.name,
    group: own.group || outer.group,
    color: own.color ?? outer.color,
    hidden: own.hidden || outer.hidden,
  };
}

/** A mirror would turn the front of a surface to the back, so u is reversed too. */
function placedSurface(surface: PiecewiseSurface, placement: Affine): PiecewiseSurface {
  const mapped = mappedSurface(surface, placement);
  if (determinant(placement) > 0) return mapped;
  return {
    ...mapped,
    u: reversedSpans(mapped.u),
    nets: mapped.nets.map((row) => row.map(flipped)).reverse(),
  };
}

function netsOf(item: Item): readonly Net[] {
  if ('body' in item) return item.body.faces.flatMap(({ surface }) => surface.nets.flat());
  return 'surface' in item ? item.surface.nets.flat() : 'curve' in item ? item.curve.nets : [];
}

/** Shapes, control points and elements of meshes, with every instance counted and none made. */
function sizeOf(part: Part, known: Map<Part, number[]>): number[] {
  const found = known.get(part);
  if (found) return found;
  const own = part.items.map((item) => [
    netsOf(item).length,
    netsOf(item).reduce((sum, { points }) => sum + points.length / 3, 0),
    'mesh' in item ? Math.max(item.mesh.faces.length, item.mesh.vertices.length) : 0,
  ]);
  const sizes = [...own, ...part.instances.map((instance) => sizeOf(instance.part, known))];
  const size = [0, 1, 2].map((kind) => sizes.reduce((sum, each) => sum + each[kind], 0));
  known.set(part, size);
  return size;
}

/** Undefined when there is nothing in it. Copies of a name are numbered. No part may hold itself. */
export function documentOfParts(root: Part): ModelDocument | undefined {
  const sizes = new Map<Part, number[]>();
  const [shapes, points, elements] = sizeOf(root, sizes);
  if (shapes + elements === 0) return undefined;
  if (shapes > LIMITS.shapes) throw tooManyShapes();
  new Allowance().spend(1, points);
  if (elements > MOST_MESH_ELEMENTS)
    throw new LimitError(
      `the file's meshes have more than ${counted(MOST_MESH_ELEMENTS, 'face')} or vertices.`,
    );

  const [builder, meshes, uses]: [ModelBuilder, ReferenceMesh[], Map<string, number>] = [
    new ModelBuilder(),
    [],
    new Map(),
  ];
  const numbered = (name: string): string => {
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    return count > 1 ? numbered(`${name.slice(0, LIMITS.nameLength / 2)} ${count}`) : name;
  };
  const add = (item: Item, placement: Affine, outer: Labels): void => {
    const given = within(outer, item.labels);
    const labels = { ...given, name: given.name && numbered(given.name) };
    if ('curve' in item) builder.addCurve(mappedCurve(item.curve, placement), labels);
    else if ('surface' in item) builder.addFace(placedSurface(item.surface, placement), labels);
    else if ('body' in item) {
      const faces = item.faces.map((face) => within({ ...labels, name: undefined }, face));
      builder.addBody(placedBody(item.body, placement), faces, labels);
    } else {
      const vertices = item.mesh.vertices.map((vertex) => mapPoint(placement, vertex));
      meshes.push({
        ...item.mesh,
        vertices,
        name: labels.name || numbered('Mesh'),
        ...(labels.hidden && { hidden: true }),
      });
    }
  };
  const place = (part: Part, placement: Affine, labels: Labels): void => {
    if (sizes.get(part)?.every((size) => size === 0)) return;
    for (const item of part.items) add(item, placement, labels);
    for (const inner of part.instances)
      place(inner.part, composed(placement, inner.placement), within(labels, inner.labels));
  };
  place(root, IDENTITY, {});
  const flaw = findMeshFlaw(meshes);
  if (flaw) throw new UserError(`a mesh is damaged: ${flaw.cause}.`);
  return { ...builder.finish(), meshes };
}

/** The unit that documents have for a file's, or else millimetres, and what lengths are multiplied by. */
export function nearestUnit(millimetres: number): { unit: Unit; factor: number } {
  const unit = UNITS.find(
    (each) => Math.abs(unitFactor(each, 'mm') / millimetres - 1) <= READING_TOLERANCES.same,
  );
  return unit ? { unit, factor: 1 } : { unit: 'mm', factor: millimetres };
}
