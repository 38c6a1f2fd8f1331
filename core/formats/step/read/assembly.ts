// The tree of parts. A part is a set of representations that share one frame. It is placed in another by a
// relationship that has a transformation, or by a mapped item.
import { composed, IDENTITY, inverseOf, linearAbout, type Affine } from '../../../math/affine.ts';
import { ORIGIN, scale } from '../../../math/vec3.ts';
import { within, type Instance, type Part } from '../../splines/part-tree.ts';
import type { Entity } from './entity.ts';
import type { StepFile } from './file.ts';
import { SETS, SOLIDS, SURFACE_MODELS, type ItemReader } from './items.ts';
import { matrixOf } from './placement.ts';
import { nameOf, type Styles } from './styles.ts';
import { unitsOf, UNSTATED, type Units } from './units.ts';

const WITH_TRANSFORMATION = 'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION';

export function unitsOfRepresentation(representation: Entity): Units {
  const [context] = representation.references(representation.fields[2] ?? []);
  return context ? unitsOf(context) : UNSTATED;
}

export function shapeRepresentations(file: StepFile): Entity[] {
  return file.all(...file.types.filter((type) => /(^|_)SHAPE_REPRESENTATION(_WITH_PARAMETERS)?$/.test(type)));
}

interface Node {
  readonly representations: Set<Entity>;
  /** The product definitions whose shape it is. */
  readonly products: Entity[];
  readonly children: { readonly node: Node; readonly placement: Affine; readonly source: Entity }[];
}

export class AssemblyReader {
  private readonly file: StepFile;
  private readonly items: ItemReader;
  private readonly styles: Styles;
  /** In the unit of the result. */
  private readonly millimetres: number;
  private readonly nodes = new Map<Entity, Node>();
  private readonly parts = new Map<Node, Part>();

  constructor(file: StepFile, items: ItemReader, styles: Styles, millimetres: number) {
    this.file = file;
    this.items = items;
    this.styles = styles;
    this.millimetres = millimetres;
  }

  read(): Part {
    const { file } = this;
    const usages = new Map<Entity, Entity | undefined>();
    for (const each of file.all('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION'))
      usages.set(each.entity(0), each.entity(1).optional(2));
    const relations = file.all('SHAPE_REPRESENTATION_RELATIONSHIP', WITH_TRANSFORMATION);
    const places = (relation: Entity): boolean => relation.is(WITH_TRANSFORMATION) || usages.has(relation);
    for (const relation of relations)
      if (!places(relation)) this.merge(relation.entity(2), relation.entity(3));
    for (const each of file.all('SHAPE_DEFINITION_REPRESENTATION')) {
      const product = each.entity(0).optional(2);
      if (
        product?.is('PRODUCT_DEFINITION', 'PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS') &&
        each.optional(1)
      )
        this.nodeOf(each.entity(1)).products.push(product);
    }
    for (const relation of relations) if (places(relation)) this.relate(relation, usages.get(relation));
    for (const representation of shapeRepresentations(file))
      for (const item of representation.references(representation.fields[1] ?? []))
        if (item.is('MAPPED_ITEM')) this.map(item, representation);

    const nodes = [...new Set(this.nodes.values())];
    const placed = new Set(nodes.flatMap(({ children }) => children.map(({ node }) => node)));
    const roots = nodes.filter(
      (node) => !placed.has(node) && (node.products.length > 0 || node.children.length > 0),
    );
    const instances = roots.map((node): Instance => ({
      part: this.partOf(node),
      placement: IDENTITY,
      labels: {},
    }));
    // A part that no root reaches can only lie in a ring, which this refuses.
    for (const node of placed) this.partOf(node);
    return { items: [], instances: [...instances, ...this.strays()] };
  }

  /** Shapes that no product claims are still read. Curves and bare surfaces of that kind may be mere annotation. */
  private strays(): Instance[] {
    const { file, items } = this;
    const kinds = [
      ...SOLIDS,
      ...SURFACE_MODELS,
      ...(file.all(...SETS, ...SOLIDS, ...SURFACE_MODELS).some((each) => items.seen.has(each)) ? [] : SETS),
    ];
    const isStray = (item: Entity): boolean =>
      item.is(...kinds) && !items.seen.has(item) && !item.references().some((shell) => items.seen.has(shell));
    const listed = shapeRepresentations(file).map((each) =>
      this.instanceOf(each, each.references(each.fields[1] ?? []).filter(isStray)),
    );
    return [...listed, this.instanceOf(undefined, file.all(...SOLIDS, ...SURFACE_MODELS).filter(isStray))];
  }

  private nodeOf(representation: Entity): Node {
    const node = this.nodes.get(representation) ?? {
      representations: new Set([representation]),
      products: [],
      children: [],
    };
    this.nodes.set(representation, node);
    return node;
  }

  private merge(...pair: Entity[]): void {
    const [kept, absorbed] = pair
      .map((each) => this.nodeOf(each))
      .sort((a, b) => b.representations.size - a.representations.size);
    for (const representation of absorbed.representations) {
      kept.representations.add(representation);
      this.nodes.set(representation, kept);
    }
  }

  private factorOf(representation: Entity | undefined): number {
    const own = representation && unitsOfRepresentation(representation).millimetres;
    return (own ?? this.millimetres) / this.millimetres;
  }

  /** Takes the frame `from`, which stands in one representation, to the frame `to` in another. */
  private motion([from, inner]: readonly Entity[], [to, outer]: readonly Entity[]): Affine {
    return composed(
      matrixOf(to, this.factorOf(outer)),
      inverseOf(matrixOf(from, this.factorOf(inner))) as Affine,
    );
  }

  /** The first representation should be the component, and have the first frame. Some programs swap either. */
  private relate(relation: Entity, usage: Entity | undefined): void {
    const pair = [relation.entity(2), relation.entity(3)];
    const component = usage?.optional(4);
    const isComponent = (each: Entity): boolean =>
      this.nodeOf(each).products.some((product) => product === component);
    const isSwapped = isComponent(pair[1]) && !isComponent(pair[0]);
    const transformation = relation.is(WITH_TRANSFORMATION) ? relation.entity(4) : undefined;
    let forward = IDENTITY;
    if (transformation?.is('ITEM_DEFINED_TRANSFORMATION')) {
      const frames = [transformation.entity(2), transformation.entity(3)];
      const holds = (at: number, frame: number): boolean =>
        pair[at].references(pair[at].fields[1] ?? []).includes(frames[frame]);
      if (!holds(0, 0) && holds(0, 1) && !holds(1, 1) && holds(1, 0)) frames.reverse();
      forward = this.motion([frames[0], pair[0]], [frames[1], pair[1]]);
    } else if (transformation) forward = matrixOf(transformation, this.factorOf(pair[1]));
    const [inner, outer] = (isSwapped ? pair.reverse() : pair).map((each) => this.nodeOf(each));
    if (inner !== outer)
      outer.children.push({
        node: inner,
        placement: isSwapped ? (inverseOf(forward) as Affine) : forward,
        source: relation,
      });
  }

  private map(item: Entity, outer: Entity): void {
    const source = item.entity(1);
    const [node, { children }] = [this.nodeOf(source.entity(1)), this.nodeOf(outer)];
    // A file may say the same both ways.
    if (
      children.some(
        (child) => child.node === node && (child.source === item || !child.source.is('MAPPED_ITEM')),
      )
    )
      return;
    children.push({
      node,
      placement: this.motion([source.entity(0), source.entity(1)], [item.entity(2), outer]),
      source: item,
    });
  }

  private instanceOf(representation: Entity | undefined, entities: readonly Entity[]): Instance {
    const units = representation ? unitsOfRepresentation(representation) : UNSTATED;
    const factor = this.factorOf(representation);
    return {
      part: { items: entities.flatMap((entity) => this.items.itemsOf(entity, units)), instances: [] },
      placement: factor === 1 ? IDENTITY : linearAbout(ORIGIN, (axis) => scale(axis, factor)),
      labels: representation ? this.styles.lookOf(representation) : {},
    };
  }

  /** The one body of a product takes the product's name, and its curves form a group of that name. */
  private partOf(node: Node): Part {
    const known = this.parts.get(node);
    if (known) return known;
    const listed = new Set<Entity>();
    const own = [...node.representations].map((each) =>
      this.instanceOf(
        each,
        each.entities(1).filter((item) => !listed.has(item) && listed.add(item)),
      ),
    );
    const product = node.products.at(0)?.optional(2)?.optional(2);
    const name = product && (nameOf(product, 1) ?? nameOf(product));
    const isAlone = own.flatMap(({ part }) => part.items).filter((item) => !('curve' in item)).length === 1;
    const named = own.map(({ part, ...rest }): Instance => {
      const items = part.items.map((item) => {
        if ('curve' in item)
          return { ...item, labels: within({ group: name && `${name} curves` }, item.labels) };
        return { ...item, labels: isAlone ? within(item.labels, { name }) : within({ name }, item.labels) };
      });
      return { ...rest, part: { ...part, items } };
    });
    const children = node.children.map(({ node: inner, placement, source }) => ({
      part: source.blamed(() => this.partOf(inner)),
      placement,
      labels: this.styles.lookOf(source),
    }));
    const part = { items: [], instances: [...named, ...children] };
    this.parts.set(node, part);
    return part;
  }
}
