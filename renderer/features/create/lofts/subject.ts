// The panel of a loft is the same while its command runs and once it is a live object.
import type { LoftValues } from '../../../../core/commands/create/surfaces/lofts/parameters.ts';
import { arrangementOf } from '../../../../core/commands/create/surfaces/lofts/plan.ts';
import type { Arguments } from '../../../../core/commands/framework/command.ts';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { edgeCurve } from '../../../../core/bezier/edges.ts';
import type { CurveNet, PatchNet } from '../../../../core/bezier/net.ts';
import { evaluate } from '../../../../core/bezier/wozny-chudy.ts';
import { liesOn } from '../../../../core/construct/curves/chain.ts';
import type { Section } from '../../../../core/construct/surfaces/lofts/arrange.ts';
import { LOFT_TOLERANCES } from '../../../../core/construct/surfaces/lofts/tolerances.ts';
import { mapPoint } from '../../../../core/math/affine.ts';
import type { Vec3 } from '../../../../core/math/vec3.ts';
import { shapeOf, type ModelDocument } from '../../../../core/model/document.ts';
import { ownerOf, ownPoint, type LiveObject } from '../../../../core/model/objects.ts';
import { netOf, type Id } from '../../../../core/model/shapes.ts';
import { trimChain } from '../../../../core/model/trims.ts';

export interface Subject {
  readonly values: LoftValues;
  /** The arguments as they are written, with their expressions. */
  readonly written: Arguments;
  /** Has the inputs, in the loft's own coordinates. */
  readonly document: ModelDocument;
  /** Undefined while the command runs. */
  readonly object?: LiveObject;
  change(changes: Arguments): void;
}

/** A curve or an edge among a loft's inputs. */
export interface Part {
  readonly key: 'curve' | 'edges' | 'trims';
  readonly shape: Id;
  readonly edge?: string;
  readonly trim?: number;
}

export interface Row extends Section {
  readonly name: string;
  /** One of the inputs that it is made of. A point has none. */
  readonly part: Part | undefined;
  readonly isHole: boolean;
}

export const partKey = ({ shape, edge, trim }: Omit<Part, 'key'>): string => `${shape} ${edge} ${trim}`;

export function toWorld({ object }: Subject, point: Vec3): Vec3 {
  return object?.placement ? mapPoint(object.placement, point) : point;
}

export function fromWorld({ object }: Subject, point: Vec3): Vec3 {
  return object ? ownPoint(object, point) : point;
}

/** What the user calls a shape: by its object or its group, if it has one. */
export function nameOf(document: ModelDocument, id: Id): string {
  const shape = shapeOf(document, id);
  return (ownerOf(document, id) ?? document.groups.find((group) => group.id === shape.group) ?? shape).name;
}

export interface Listing {
  /** The outer sections in the loft's order, and then the holes. */
  readonly rows: readonly Row[];
  readonly tolerance: number;
  /** All the inputs that a row is made of. */
  partsOf(row: Row): Part[];
}

/** Undefined where the inputs make no sections. */
export function listingOf(values: LoftValues, document: ModelDocument): Listing | undefined {
  const arrangement = attempted(() => arrangementOf(values, document));
  if (!arrangement) return undefined;
  const { tracks, tolerance } = arrangement;
  const { curve = [], edges = [], trims = [] } = values;
  const placed = (part: Part, net: CurveNet): { part: Part; middle: Vec3 } => ({
    part,
    middle: evaluate(net, 0.5),
  });
  const inputs = [
    ...curve.map((each) => placed({ key: 'curve', shape: each.id }, netOf(each))),
    ...edges.map((ref) =>
      placed({ key: 'edges', ...ref }, edgeCurve(netOf(shapeOf(document, ref.shape)) as PatchNet, ref.edge)),
    ),
    ...trims.map((ref) => placed({ key: 'trims', ...ref }, trimChain(document, ref)[0])),
  ];
  // A section that has become a point lies a few tolerances from its curves.
  const reach = LOFT_TOLERANCES.point * tolerance;
  const rows = tracks.flatMap((track, at) =>
    track.map((section): Row => {
      const part =
        section.position === undefined
          ? undefined
          : inputs.find(({ middle }) => liesOn(section.drawn, middle, reach))?.part;
      const name = part
        ? `${part.key === 'curve' ? '' : 'Edge of '}${nameOf(document, part.shape)}`
        : 'Point';
      return { ...section, part, name, isHole: at > 0 };
    }),
  );
  const partsOf = ({ drawn }: Row): Part[] =>
    inputs.flatMap(({ part, middle }) => (liesOn(drawn, middle, reach) ? part : []));
  return { rows, tolerance, partsOf };
}
