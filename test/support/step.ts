// STEP files of our own making. An entity is written inside the one that uses it; `stepText` numbers them.

class Written {
  constructor(strings, values) {
    Object.assign(this, { strings, values });
  }
}

/** e`CIRCLE('',${placement},${radius})`. The same object used twice is one entity. */
export const e = (strings, ...values) => new Written(strings, values);

export function stepText(...roots) {
  const [ids, lines] = [new Map(), []];
  const textOf = (value) => {
    if (Array.isArray(value)) return `(${value.map(textOf).join(',')})`;
    if (typeof value === 'boolean') return value ? '.T.' : '.F.';
    if (!(value instanceof Written)) return String(value);
    if (!ids.has(value)) {
      ids.set(value, `#${ids.size + 1}`);
      const body = String.raw({ raw: value.strings }, ...value.values.map(textOf));
      lines.push(`${ids.get(value)}=${body};`);
    }
    return ids.get(value);
  };
  roots.flat().forEach(textOf);
  return ['ISO-10303-21;', 'HEADER;', 'ENDSEC;', 'DATA;', ...lines, 'ENDSEC;', 'END-ISO-10303-21;', ''].join(
    '\n',
  );
}

export const point = (at) => e`CARTESIAN_POINT('',${at})`;
export const direction = (along) => e`DIRECTION('',${along})`;
export const vertex = (at) => e`VERTEX_POINT('',${point(at)})`;
export const frame = (at = [0, 0, 0], axis = [0, 0, 1], reference = undefined) =>
  e`AXIS2_PLACEMENT_3D('',${point(at)},${direction(axis)},${reference ? direction(reference) : '$'})`;
export const line = (at, along) =>
  e`LINE('',${point(at)},${e`VECTOR('',${direction(along)},${Math.hypot(...along)})`})`;
export const circle = (radius, ...place) => e`CIRCLE('',${frame(...place)},${radius})`;
export const plane = (...place) => e`PLANE('',${frame(...place)})`;
export const edge = (start, end, curve, agrees = true) =>
  e`EDGE_CURVE('',${start},${end},${curve},${agrees})`;

/** All round a circle about Z. */
export function ring(radius, z) {
  const start = vertex([0, radius, z]);
  return edge(start, start, circle(radius, [0, 0, z]));
}

/** Each side is an edge, or [edge] for one that the loop runs against. */
export function bound(...sides) {
  const uses = sides.map((side) => e`ORIENTED_EDGE('',*,*,${[side].flat()[0]},${!Array.isArray(side)})`);
  return e`FACE_BOUND('',${e`EDGE_LOOP('',${uses})`},.T.)`;
}

export const face = (surface, bounds, agrees = true) => e`ADVANCED_FACE('',${bounds},${surface},${agrees})`;
export const shell = (faces) => e`CLOSED_SHELL('',${faces})`;
export const solid = (faces, name = '') => e`MANIFOLD_SOLID_BREP('${name}',${shell(faces)})`;
export const sheet = (faces) => e`SHELL_BASED_SURFACE_MODEL('',(${e`OPEN_SHELL('',${faces})`}))`;

/** A cylinder on the XY plane, without a seam: its wall, its top and its bottom. */
export function canFaces(radius, height) {
  const [low, high] = [ring(radius, 0), ring(radius, height)];
  return [
    face(e`CYLINDRICAL_SURFACE('',${frame()},${radius})`, [bound(low), bound([high])]),
    face(plane([0, 0, height]), [bound(high)]),
    face(plane(), [bound([low])], false),
  ];
}

const metres = (prefix) => e`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${prefix},.METRE.))`;
const converted = (name, kind, size, unit) =>
  e`(CONVERSION_BASED_UNIT('${name}',${e`${kind}_MEASURE_WITH_UNIT(${kind}_MEASURE(${size}),${unit})`})${kind}_UNIT()NAMED_UNIT(*))`;
const RADIAN = e`(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))`;
const UNITS = {
  mm: metres('.MILLI.'),
  m: metres('$'),
  micron: metres('.MICRO.'),
  in: converted('INCH', 'LENGTH', 2.54, metres('.CENTI.')),
  radian: RADIAN,
  degree: converted('degree', 'PLANE_ANGLE', 0.01745329, RADIAN),
};

/** `entities` are the roots to write. */
export function product(name, items, { unit = 'mm', angle = 'radian' } = {}) {
  const context = e`(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(${[UNITS[unit], UNITS[angle]]})REPRESENTATION_CONTEXT('',''))`;
  const shape = e`SHAPE_REPRESENTATION('',${items},${context})`;
  const version = e`PRODUCT_DEFINITION_FORMATION('','',${e`PRODUCT('id','${name}','',())`})`;
  const definition = e`PRODUCT_DEFINITION('','',${version},$)`;
  const entities = [
    e`SHAPE_DEFINITION_REPRESENTATION(${e`PRODUCT_DEFINITION_SHAPE('','',${definition})`},${shape})`,
  ];
  return { shape, definition, entities };
}

/** Takes the frame `from` in the component to `to` in the assembly. */
export function usage(assembly, component, from, to, isSwapped = false) {
  const [shapes, frames] = [
    [component.shape, assembly.shape],
    [from, to],
  ].map((pair) => (isSwapped ? pair.reverse() : pair));
  const motion = e`ITEM_DEFINED_TRANSFORMATION('','',${frames[0]},${frames[1]})`;
  const relation = e`(REPRESENTATION_RELATIONSHIP('','',${shapes[0]},${shapes[1]})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${motion})SHAPE_REPRESENTATION_RELATIONSHIP())`;
  const occurrence = e`NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',${assembly.definition},${component.definition},$)`;
  return e`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${e`PRODUCT_DEFINITION_SHAPE('','',${occurrence})`})`;
}

export function painted(item, colour) {
  const fill = e`SURFACE_STYLE_FILL_AREA(${e`FILL_AREA_STYLE('',(${e`FILL_AREA_STYLE_COLOUR('',${colour})`}))`})`;
  const side = e`SURFACE_STYLE_USAGE(.BOTH.,${e`SURFACE_SIDE_STYLE('',(${fill}))`})`;
  return e`STYLED_ITEM('',(${e`PRESENTATION_STYLE_ASSIGNMENT((${side}))`}),${item})`;
}

/** A washer of 20 by 5 with a bore of 6, as a whole file: 5 · π · (400 − 36) in volume. */
export function washerStep() {
  const [low, high, lowBore, highBore] = [ring(20, 0), ring(20, 5), ring(6, 0), ring(6, 5)];
  const washer = solid([
    face(e`CYLINDRICAL_SURFACE('',${frame()},20.)`, [bound(low), bound([high])]),
    face(plane([0, 0, 5]), [bound(high), bound([highBore])]),
    face(plane(), [bound([low]), bound(lowBore)], false),
    face(e`CYLINDRICAL_SURFACE('',${frame()},6.)`, [bound([lowBore]), bound(highBore)], false),
  ]);
  return stepText(product('Washer', [washer]).entities, painted(washer, e`COLOUR_RGB('',0.2,0.4,0.8)`));
}
