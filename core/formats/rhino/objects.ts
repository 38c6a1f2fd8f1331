// The objects of a 3dm file as a tree of parts: blocks are parts, and layers are groups.
import type {
  Brep,
  File3dm,
  File3dmObject,
  GeometryBase,
  InstanceReference,
  Layer,
  ObjectAttributes,
} from 'rhino3dm';
import { Allowance } from '../../construct/surfaces/piecewise.ts';
import { IDENTITY, inverseOf, type Affine } from '../../math/affine.ts';
import { colorOfRgb } from '../../model/palette.ts';
import { LIMITS } from '../../support/limits.ts';
import { expectSteps } from '../../support/progress.ts';
import { quoted } from '../../support/text.ts';
import { LimitError, UserError } from '../../support/user-error.ts';
import { assembleBodies } from '../../topology/assemble/assemble.ts';
import { Tally } from '../left-out.ts';
import type { FailedFace } from '../splines/failed-faces.ts';
import { cleanName, type Labels } from '../splines/model-builder.ts';
import { itemOfBody, type Instance, type Item, type Part } from '../splines/part-tree.ts';
import { freeingAfter, type Keep, type RhinoModule } from './engine.ts';
import { curveFrom, facesFrom, listed, polygonsFrom, surfaceFrom } from './geometry.ts';

const NOUNS: readonly (readonly [RegExp, string])[] = [
  [/^(Dim|Text|Leader|Annotation|Centermark)/, 'annotation'],
  [/^Hatch/, 'hatching'],
  [/^PointCloud/, 'point cloud'],
  [/^Point$/, 'point'],
  [/^Light/, 'light'],
];

function colorOf(color: object): string | undefined {
  const { r, g, b } = color as Record<'r' | 'g' | 'b', number>;
  return colorOfRgb([r, g, b].map((byte) => byte / 0xff));
}

export class ObjectReader {
  readonly failed: FailedFace[] = [];
  readonly leftOut = new Tally();
  /** What came in as something else. */
  subdivisionCages: number = 0;
  private readonly rhino: RhinoModule;
  private readonly file: File3dm;
  private readonly keep: Keep;
  private readonly allowance = new Allowance();
  private readonly layers: ReadonlyMap<number, Layer>;
  private readonly objects = new Map<
    string,
    { geometry: GeometryBase | null; attributes: ObjectAttributes }
  >();
  private readonly blocks = new Map<string, Part>();

  constructor(rhino: RhinoModule, file: File3dm, keep: Keep) {
    this.rhino = rhino;
    this.file = file;
    this.keep = keep;
    this.layers = new Map(listed(keep(file.layers())).map((layer) => [keep(layer).index, layer]));
    for (const object of listed<File3dmObject>(keep(file.objects())).map(keep)) {
      const attributes = keep(object.attributes());
      this.objects.set(attributes.id, { geometry: keep(object.geometry()), attributes });
    }
  }

  read(): Part {
    const { rhino, keep, objects } = this;
    const faceCounts = [...objects.values()].map(({ geometry }) =>
      geometry instanceof rhino.Brep ? keep(geometry.faces()).count : 0,
    );
    expectSteps(faceCounts.reduce((sum, count) => sum + count, 0));
    const isPlaced = ({ isInstanceDefinitionObject, activeSpace }: ObjectAttributes): boolean =>
      !isInstanceDefinitionObject && activeSpace !== rhino.ActiveSpace.PageSpace;
    return this.partOf(
      [...objects].flatMap(([id, { attributes }]) => (isPlaced(attributes) ? id : [])),
      0,
    );
  }

  private partOf(ids: readonly string[], depth: number): Part {
    if (depth > LIMITS.nesting) throw new UserError('a block holds itself.');
    const [items, instances]: [Item[][], Instance[]] = [[], []];
    for (const { geometry, attributes } of ids.flatMap((id) => this.objects.get(id) ?? [])) {
      const labels = this.labelsOf(attributes, depth);
      if (geometry instanceof this.rhino.InstanceReference)
        instances.push(...this.instanceOf(geometry, labels, depth));
      else
        items.push(
          this.itemsOf(geometry, labels, labels.name ? quoted(labels.name) : `object ${attributes.id}`),
        );
    }
    return { items: items.flat(), instances };
  }

  /** The members of a block go into the group of its instance. */
  private labelsOf(
    { name, layerIndex, visible, colorSource, objectColor }: ObjectAttributes,
    depth: number,
  ): Labels {
    const layer = this.layers.get(layerIndex);
    const { ColorFromObject, ColorFromParent } = this.rhino.ObjectColorSource;
    const color =
      colorSource === ColorFromObject
        ? objectColor
        : colorSource === ColorFromParent && depth > 0
          ? undefined
          : layer?.color;
    return {
      name: cleanName(name),
      group: depth === 0 && layer ? cleanName(layer.fullPath || layer.name) : undefined,
      color: color && colorOf(color),
      hidden: !visible || layer?.visible === false,
    };
  }

  private instanceOf(reference: InstanceReference, labels: Labels, depth: number): Instance[] {
    const { keep, blocks } = this;
    const [id, m] = [reference.parentIdefId, keep(reference.xform)];
    const definition = keep(keep(this.file.instanceDefinitions()).findId(id));
    const members = (definition?.getObjectIds() ?? []) as string[];
    const placement: Affine = m.isIdentity
      ? IDENTITY
      : [
          [m.m00, m.m01, m.m02, m.m03],
          [m.m10, m.m11, m.m12, m.m13],
          [m.m20, m.m21, m.m22, m.m23],
        ];
    if (members.length === 0 || !inverseOf(placement)) {
      this.leftOut.add(members.length === 0 ? 'linked or empty block' : 'flattened block');
      return [];
    }
    const part = blocks.get(id) ?? this.partOf(members, depth + 1);
    blocks.set(id, part);
    return [{ part, placement, labels: { ...labels, name: labels.name || cleanName(definition.name) } }];
  }

  private itemsOf(geometry: GeometryBase | null, labels: Labels, title: string): Item[] {
    const { rhino, allowance } = this;
    try {
      return freeingAfter((keep): Item[] => {
        if (geometry instanceof rhino.Brep) return this.bodiesOf(geometry, labels, title, keep);
        if (geometry instanceof rhino.Extrusion)
          return this.bodiesOf(keep(geometry.toBrep(true)), labels, title, keep);
        if (geometry instanceof rhino.Surface) return [{ surface: surfaceFrom(geometry, allowance), labels }];
        if (geometry instanceof rhino.Curve) return [{ curve: curveFrom(geometry, allowance), labels }];
        if (geometry instanceof rhino.Mesh) return [{ mesh: polygonsFrom(geometry, keep), labels }];
        const cage =
          geometry instanceof rhino.SubD && keep(rhino.Mesh.createFromSubDControlNet(geometry, false));
        if (cage) {
          this.subdivisionCages++;
          return [{ mesh: polygonsFrom(cage, keep), labels }];
        }
        this.leftOut.add(
          NOUNS.find(([pattern]) => pattern.test(geometry?.constructor.name ?? ''))?.[1] ?? 'other object',
        );
        return [];
      });
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof LimitError) throw error;
      if (geometry instanceof rhino.Curve) this.leftOut.add('faulty curve');
      else this.failed.push({ name: title, reason: error.message.replace(/\.$/, '') });
      return [];
    }
  }

  private bodiesOf(brep: Brep | null, labels: Labels, title: string, keep: Keep): Item[] {
    if (!brep) throw new UserError('its extrusion has no faces');
    const fail = (at: number, reason: string): void =>
      void this.failed.push({ name: `face ${at + 1} of ${title}`, reason });
    const faces = facesFrom(this.rhino, brep, this.allowance, keep).flatMap((face, at) => {
      if (typeof face !== 'string') return { face, at };
      fail(at, face);
      return [];
    });
    // Rhino has joined all that is meant to be joined.
    const tolerance = keep(this.file.settings()).modelAbsoluteTolerance;
    const { bodies, failures } = assembleBodies(
      faces.map(({ face }) => face),
      { tolerance, sews: false },
    );
    for (const { face, reason } of failures) fail(faces[face].at, reason);
    return bodies.map(({ body, sources }) =>
      itemOfBody(
        body,
        sources.map(() => ({})),
        labels,
      ),
    );
  }
}
