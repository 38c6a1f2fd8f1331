// The solids, shells, surfaces and curves that a representation lists.
import { Allowance } from '../../../construct/surfaces/piecewise.ts';
import { cachedByIdentity } from '../../../support/cache.ts';
import { quoted } from '../../../support/text.ts';
import { assembleBodies } from '../../../topology/assemble/assemble.ts';
import type { GivenFace } from '../../../topology/assemble/given.ts';
import { Tally } from '../../left-out.ts';
import type { FailedFace } from '../../splines/failed-faces.ts';
import type { Labels } from '../../splines/model-builder.ts';
import { itemOfBody, within, type Item } from '../../splines/part-tree.ts';
import { CURVE_READERS } from './curves.ts';
import { EntityError, type Entity } from './entity.ts';
import { FaceReader, FACES, turnedOver } from './faces.ts';
import { nameOf, type Styles } from './styles.ts';
import { SURFACE_READERS } from './surfaces.ts';
import type { Units } from './units.ts';
import type { Value } from './values.ts';

export const SOLIDS = ['MANIFOLD_SOLID_BREP', 'BREP_WITH_VOIDS', 'FACETED_BREP'];
export const SURFACE_MODELS = ['SHELL_BASED_SURFACE_MODEL', 'FACE_BASED_SURFACE_MODEL'];
export const SETS = ['GEOMETRIC_SET', 'GEOMETRIC_CURVE_SET'];
const SHELLS = ['CLOSED_SHELL', 'OPEN_SHELL', 'CONNECTED_FACE_SET'];
const ORIENTED_SHELLS = ['ORIENTED_CLOSED_SHELL', 'ORIENTED_OPEN_SHELL'];
/** Items that are no shape. */
const SILENT = [
  'AXIS2_PLACEMENT_3D',
  'AXIS2_PLACEMENT_2D',
  'AXIS1_PLACEMENT',
  'CARTESIAN_TRANSFORMATION_OPERATOR_3D',
  'DIRECTION',
  'MAPPED_ITEM',
  'STYLED_ITEM',
  'DESCRIPTIVE_REPRESENTATION_ITEM',
  'MEASURE_REPRESENTATION_ITEM',
];

/** One face of a shell. It is looked up late, so that a missing one costs only itself. */
interface Member {
  readonly owner: Entity;
  readonly value: Value;
  readonly isTurned: boolean;
  readonly look: Labels;
}

export class ItemReader {
  readonly failed: FailedFace[] = [];
  readonly leftOut = new Tally();
  readonly seen = new Set<Entity>();
  private readonly styles: Styles;
  private readonly allowance = new Allowance();
  private readonly readerFor = cachedByIdentity((units: Units) => new FaceReader(units, this.allowance));
  private readonly known = new Map<Entity, Item[]>();

  constructor(styles: Styles) {
    this.styles = styles;
  }

  itemsOf(entity: Entity, units: Units): Item[] {
    const items = this.known.get(entity) ?? entity.blamed(() => this.read(entity, units));
    this.known.set(entity, items);
    this.seen.add(entity);
    return items;
  }

  private read(entity: Entity, units: Units): Item[] {
    if (entity.is(...SILENT)) return [];
    const labels = { ...this.styles.lookOf(entity), name: nameOf(entity) };
    if (entity.is(...SOLIDS, ...SURFACE_MODELS)) {
      const shells = entity.is(...SOLIDS)
        ? [entity.entity(1), ...entity.references(entity.fields[2] ?? [])]
        : entity.entities(1);
      const groups = entity.is(...SOLIDS) ? [shells] : shells.map((shell) => [shell]);
      return groups.flatMap((group) =>
        this.bodiesOf(
          group.flatMap((shell) => this.membersOf(shell)),
          units,
          labels,
        ),
      );
    }
    if (entity.is(...SHELLS, ...ORIENTED_SHELLS)) return this.bodiesOf(this.membersOf(entity), units, labels);
    if (entity.is(...SETS))
      return entity.entities(1).flatMap((member) =>
        this.itemsOf(member, units).map((item) => {
          const look = 'curve' in item ? this.styles.lookOf(entity, 'CURVE_STYLE') : labels;
          return { ...item, labels: within({ ...look, name: undefined }, item.labels) };
        }),
      );
    if (entity.lookUp(CURVE_READERS)) return this.curveOf(entity, units);
    // A plane that stands alone is a datum.
    if (entity.is(...FACES) || (entity.lookUp(SURFACE_READERS) && !entity.is('PLANE')))
      return this.bodiesOf(
        [{ owner: entity, value: { id: entity.id }, isTurned: false, look: {} }],
        units,
        labels,
      );
    this.leftOut.add(
      entity.is('CARTESIAN_POINT')
        ? 'point'
        : /text|annotation/.test(entity.noun)
          ? 'annotation'
          : entity.noun,
    );
    return [];
  }

  private curveOf(entity: Entity, units: Units): Item[] {
    try {
      const { whole } = this.readerFor(units).curve(entity);
      if (whole)
        return [
          { curve: whole, labels: { ...this.styles.lookOf(entity, 'CURVE_STYLE'), name: nameOf(entity) } },
        ];
      this.leftOut.add('endless curve');
    } catch (error) {
      if (!(error instanceof EntityError)) throw error;
      this.leftOut.add('faulty curve');
    }
    return [];
  }

  private membersOf(shell: Entity): Member[] {
    this.seen.add(shell);
    const look = this.styles.lookOf(shell);
    if (!shell.is(...ORIENTED_SHELLS))
      return shell.list(1).map((value) => ({ owner: shell, value, isTurned: false, look }));
    return shell
      .blamed(() => this.membersOf(shell.entity(-2)))
      .map((member) => ({ ...member, isTurned: member.isTurned === shell.flag(-1) }));
  }

  private bodiesOf(members: readonly Member[], units: Units, labels: Labels): Item[] {
    const titleOf = (face: Entity): string => {
      const name = nameOf(face) ?? labels.name;
      return name ? `#${face.id} of ${quoted(name)}` : `#${face.id}`;
    };
    const faces = members.flatMap(
      ({ owner, value, isTurned, look }): { given: GivenFace; title: string; labels: Labels }[] => {
        let title = `one of #${owner.id}`;
        try {
          const entity = owner.asEntity(value);
          this.seen.add(entity);
          title = `#${entity.id}`;
          title = titleOf(entity);
          const face = this.readerFor(units).face(entity);
          const own = within(look, { ...this.styles.lookOf(entity), name: nameOf(entity) });
          return [{ given: isTurned ? turnedOver(face) : face, title, labels: own }];
        } catch (error) {
          if (!(error instanceof EntityError)) throw error;
          this.failed.push({ name: title, reason: error.message });
          return [];
        }
      },
    );
    const { bodies, failures } = assembleBodies(
      faces.map(({ given }) => given),
      { tolerance: units.tolerance },
    );
    for (const { face, reason } of failures) this.failed.push({ name: faces[face].title, reason });
    return bodies.map(({ body, sources }) =>
      itemOfBody(
        body,
        sources.map((source) => faces[source].labels),
        labels,
      ),
    );
  }
}
